// The checker's own matrix products. Every comparison is decided by integer arithmetic: in words where a bound
// on the terms shows that no digit is lost, and in BigInt otherwise.
import { bitLength, floorDivide, signOf } from "../exact/integer.ts";
import { Rational } from "../exact/rational.ts";
import { commonDenominator, type Quotient, scaleToIntegers } from "../exact/scaled.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { SparseMatrix } from "../model/model.ts";

/** A running sum that takes no gcds. */
export class Sum {
  numerator = 0n;
  denominator = 1n;

  addProduct(first: Quotient, second: Quotient): void {
    const numerator = first.numerator * second.numerator;
    const denominator = first.denominator * second.denominator;
    if (denominator === this.denominator) {
      this.numerator += numerator;
    } else if (this.denominator % denominator === 0n) {
      this.numerator += numerator * (this.denominator / denominator);
    } else if (denominator % this.denominator === 0n) {
      this.numerator = this.numerator * (denominator / this.denominator) + numerator;
      this.denominator = denominator;
    } else {
      this.numerator = this.numerator * denominator + numerator * this.denominator;
      this.denominator *= denominator;
    }
  }

  /** The sign of this / scale − other. */
  compare(scale: bigint, other: Rational): number {
    return signOf(this.numerator * other.denominator - other.numerator * this.denominator * scale);
  }
}

/** A vector, and the same times `scale`. */
export interface Operand {
  readonly vector: ExactVector;
  readonly scaled: ExactVector;
  readonly scale: bigint;
}

/** Clears the denominators, unless they are so unrelated that their multiple would dwarf each of them. */
export function operand(vector: ExactVector): Operand {
  let longest = 1n;
  for (let index = 0; index < vector.length; index++) {
    if (!vector.isWord(index) && vector.get(index).denominator > longest) longest = vector.get(index).denominator;
  }
  const scale = commonDenominator(vector, 1n << BigInt(2 * bitLength(longest) + 512)) || 1n;
  return { vector, scaled: scaleToIntegers(vector, scale), scale };
}

/** The sign of one entry of a product minus a finite entry of another vector. */
export type Comparison = (index: number, others: ExactVector) => number;

/** Compares the entries of A·x. */
export function rowComparison(matrix: SparseMatrix, { scaled, scale }: Operand): Comparison {
  const { columnStart, rowIndex, values } = matrix;
  const words = new Float64Array(matrix.rowCount);
  const sums = new Array<Sum | undefined>(matrix.rowCount);
  for (let column = 0; column < matrix.columnCount; column++) {
    if (scaled.sign(column) === 0) continue;
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      const row = rowIndex[entry];
      const term = values.numerators[entry] * scaled.numerators[column];
      const areWords = values.isWord(entry) && scaled.isWord(column);
      if (areWords && Math.abs(term) + Math.abs(words[row]) <= Number.MAX_SAFE_INTEGER) {
        words[row] += term;
      } else {
        sums[row] ??= new Sum();
        sums[row].addProduct(values.get(entry), scaled.get(column));
      }
    }
  }
  sums.forEach((sum, row) => {
    sum?.addProduct(Rational.of(BigInt(words[row])), Rational.ONE);
  });
  return (row, others) => {
    const sum = sums[row];
    if (sum) return sum.compare(scale, others.get(row));
    if (scale === 1n && others.isWord(row)) return Math.sign(words[row] - others.numerators[row]);
    return Rational.of(BigInt(words[row]), scale).compare(others.get(row));
  };
}

const FRACTION_BITS = 32n;

/** floor(value · 2^32), which is less than one unit from the value. */
function fixedPoint({ numerator, denominator }: Rational): bigint {
  return denominator === 1n ? numerator << FRACTION_BITS : floorDivide(numerator << FRACTION_BITS, denominator);
}

/** Compares the entries of Aᵀ·y. */
export function columnComparison(matrix: SparseMatrix, { vector, scaled, scale }: Operand): Comparison {
  const { columnStart, rowIndex, values } = matrix;
  const coefficients = values.numerators;
  const inWords = values.hasOnlyWords && vector.hasOnlyWords;
  const fixed: bigint[] = [];

  /** NaN if a partial sum might not fit a word. */
  function compareWords(column: number, other: number): number {
    let difference = -other;
    let size = Math.abs(other);
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      const term = coefficients[entry] * vector.numerators[rowIndex[entry]];
      difference += term;
      size += Math.abs(term);
    }
    return size <= Number.MAX_SAFE_INTEGER ? Math.sign(difference) : Number.NaN;
  }

  /** Encloses the difference between two short integers. NaN if the enclosure holds zero. */
  function compareEnclosed(column: number, other: Rational): number {
    let middle = -fixedPoint(other);
    let radius = 1;
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      const row = rowIndex[entry];
      const coefficient = coefficients[entry];
      fixed[row] ??= fixedPoint(vector.get(row));
      if (coefficient === 1) middle += fixed[row];
      else if (coefficient === -1) middle -= fixed[row];
      else middle += BigInt(coefficient) * fixed[row];
      radius += Math.abs(coefficient);
    }
    if (radius > Number.MAX_SAFE_INTEGER) return Number.NaN;
    return middle > radius ? 1 : middle < -radius ? -1 : Number.NaN;
  }

  function compareInFull(column: number, other: Rational): number {
    const sum = new Sum();
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      if (scaled.sign(rowIndex[entry]) !== 0) sum.addProduct(values.get(entry), scaled.get(rowIndex[entry]));
    }
    return sum.compare(scale, other);
  }

  fixed.length = matrix.rowCount;
  return (column, others) => {
    let sign = inWords && others.isWord(column) ? compareWords(column, others.numerators[column]) : Number.NaN;
    if (Number.isNaN(sign) && values.hasOnlyWords) sign = compareEnclosed(column, others.get(column));
    return Number.isNaN(sign) ? compareInFull(column, others.get(column)) : sign;
  };
}

/** Adds in pairs, so that long denominators meet only near the end. */
function total(terms: readonly Rational[], from = 0, to: number = terms.length): Rational {
  if (to - from <= 1) return terms[from] ?? Rational.ZERO;
  const middle = (from + to) >> 1;
  return total(terms, from, middle).add(total(terms, middle, to));
}

export function dotProduct(weights: ExactVector, { scaled, scale }: Operand): Rational {
  const terms: Rational[] = [];
  for (let index = 0; index < weights.length; index++) {
    if (scaled.sign(index) !== 0 && weights.sign(index) !== 0)
      terms.push(weights.get(index).multiply(scaled.get(index)));
  }
  return total(terms).divide(Rational.of(scale));
}
