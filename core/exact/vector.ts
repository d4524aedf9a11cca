import { fitsWord, wordGcd } from "./integer.ts";
import { estimateQuotient, Rational } from "./rational.ts";

/** A number as readers produce it: a safe integer or ±Infinity as a `number`, anything else as a `Rational`. */
export type Exact = number | Rational;

function resizedList<Item>(list: Item[] | undefined, length: number): Item[] | undefined {
  if (list === undefined) return undefined;
  const added = length - list.length;
  return added > 0 ? list.concat(new Array(added)) : list.slice(0, length);
}

/**
 * A column of exact numbers in typed arrays. An entry is one of:
 * - a word: a safe integer, or ±Infinity for an absent bound, with denominator 1;
 * - a short fraction: two safe integers in lowest terms;
 * - a long number: marked by denominator 0, kept as BigInts, with an estimate in place of its numerator.
 *
 * A vector has one owner. `resized` and `checkedCopy` share nothing that can change, and `get` makes a new `Rational`.
 */
export class ExactVector {
  readonly numerators: Float64Array;
  readonly length: number;
  /** Absent while every entry is a word. */
  denominators: Float64Array | undefined = undefined;
  private longNumerators: bigint[] | undefined = undefined;
  /** Absent while every long number is an integer. */
  private longDenominators: (bigint | undefined)[] | undefined = undefined;

  /** Takes over an array of words. */
  constructor(words: Float64Array) {
    this.numerators = words;
    this.length = words.length;
  }

  static filled(length: number, word = 0): ExactVector {
    const words = new Float64Array(length);
    return new ExactVector(word === 0 ? words : words.fill(word));
  }

  static from(values: readonly Exact[]): ExactVector {
    const vector = ExactVector.filled(values.length);
    for (let index = 0; index < values.length; index++) vector.set(index, values[index]);
    return vector;
  }

  /** The first entries of a vector that may have been written in any way. Throws unless each is a finite number. */
  static checkedCopy(source: ExactVector, length: number): ExactVector {
    const { numerators, denominators } = source;
    const copy = ExactVector.filled(length);
    for (let index = 0; index < length; index++) {
      const numerator = numerators[index];
      const denominator = denominators === undefined ? 1 : denominators[index];
      if (denominator === 0) copy.set(index, Rational.checkedCopy(source.get(index)));
      else if (!Number.isSafeInteger(numerator) || !Number.isSafeInteger(denominator) || denominator < 0)
        throw new RangeError(`entry ${index} is not an exact number`);
      else if (numerator !== 0) copy.setFraction(index, numerator, denominator);
    }
    return copy;
  }

  get hasOnlyWords(): boolean {
    return this.denominators === undefined;
  }

  isWord(index: number): boolean {
    return this.denominators === undefined || this.denominators[index] === 1;
  }

  isFinite(index: number): boolean {
    return Math.abs(this.numerators[index]) !== Number.POSITIVE_INFINITY;
  }

  sign(index: number): number {
    return Math.sign(this.numerators[index]) | 0;
  }

  /** The entry to a relative 2^-51, saturating at 1e±300; exact for a word. */
  estimate(index: number): number {
    return this.denominators === undefined
      ? this.numerators[index]
      : this.numerators[index] / (this.denominators[index] || 1);
  }

  /** The entry, which must be finite. */
  get(index: number): Rational {
    const denominator = this.denominators === undefined ? 1 : this.denominators[index];
    if (denominator === 0)
      return Rational.inLowestTerms((this.longNumerators as bigint[])[index], this.longDenominators?.[index] ?? 1n);
    const numerator = this.numerators[index];
    if (numerator === 0) return Rational.ZERO;
    return Rational.inLowestTerms(BigInt(numerator), denominator === 1 ? 1n : BigInt(denominator));
  }

  /** The terms of a finite entry, without making a `Rational`. */
  numeratorAt(index: number): bigint {
    return this.denominators?.[index] === 0 ? (this.longNumerators as bigint[])[index] : BigInt(this.numerators[index]);
  }

  denominatorAt(index: number): bigint {
    const short = this.denominators === undefined ? 1 : this.denominators[index];
    return short === 1 ? 1n : short === 0 ? (this.longDenominators?.[index] ?? 1n) : BigInt(short);
  }

  /** The entry, or undefined where it is infinite. */
  getFinite(index: number): Rational | undefined {
    return this.isFinite(index) ? this.get(index) : undefined;
  }

  at(index: number): Exact {
    return this.isWord(index) ? this.numerators[index] : this.get(index);
  }

  /** `p` or `p/q`, without making a BigInt for a word. */
  text(index: number): string {
    return `${this.at(index)}`;
  }

  set(index: number, value: Exact): void {
    if (typeof value === "number") {
      this.store(index, value, 1);
    } else if (fitsWord(value.numerator) && fitsWord(value.denominator)) {
      this.store(index, Number(value.numerator), Number(value.denominator));
    } else {
      this.store(index, estimateQuotient(value.numerator, value.denominator), 0);
      this.storeLong(index, value);
    }
  }

  /** Sets the quotient of two safe integers, the second positive. */
  setFraction(index: number, numerator: number, denominator: number): void {
    const divisor = denominator === 1 ? 1 : wordGcd(numerator, denominator);
    this.store(index, numerator / divisor, denominator / divisor);
  }

  /** Sets this[index] to source[sourceIndex], or to its negative where `sign` is -1. */
  copy(index: number, source: ExactVector, sourceIndex: number, sign = 1): void {
    const denominator = source.denominators === undefined ? 1 : source.denominators[sourceIndex];
    this.store(index, sign * source.numerators[sourceIndex], denominator);
    if (denominator === 0) this.storeLong(index, sign < 0 ? source.get(sourceIndex).negate() : source.get(sourceIndex));
  }

  /** Multiplies a finite entry by a positive entry of `factors`, or divides it where `power` is -1. */
  scale(index: number, factors: ExactVector, factorIndex: number, power: 1 | -1): void {
    const [top, bottom] = [factors.numerators[factorIndex], factors.denominators?.[factorIndex] ?? 1];
    const numerator = this.numerators[index] * (power > 0 ? top : bottom);
    const denominator = (this.denominators?.[index] ?? 1) * (power > 0 ? bottom : top);
    if (bottom !== 0 && denominator !== 0 && Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator)) {
      this.setFraction(index, numerator, denominator);
    } else {
      const [value, factor] = [this.get(index), factors.get(factorIndex)];
      this.set(index, power > 0 ? value.multiply(factor) : value.divide(factor));
    }
  }

  /** The sign of this[index] − other[otherIndex]; infinities compare as usual. */
  compare(index: number, other: ExactVector, otherIndex: number): number {
    const mine = this.numerators[index];
    const theirs = other.numerators[otherIndex];
    if ((this.isWord(index) && other.isWord(otherIndex)) || !this.isFinite(index) || !other.isFinite(otherIndex)) {
      return mine > theirs ? 1 : mine < theirs ? -1 : 0;
    }
    return this.get(index).compare(other.get(otherIndex));
  }

  /** The first entries, without a copy. It takes the place of this vector, which may not be used afterwards. */
  head(length: number): ExactVector {
    const view = new ExactVector(this.numerators.subarray(0, length));
    view.denominators = this.denominators?.subarray(0, length);
    view.longNumerators = this.longNumerators;
    view.longDenominators = this.longDenominators;
    return view;
  }

  /** @deprecated The same as `head`. */
  trimmed(length: number): ExactVector {
    return this.head(length);
  }

  /** @deprecated The same as `resized`. */
  extended(length: number): ExactVector {
    return this.resized(length);
  }

  /** A copy, cut or padded with zeros to the given length. */
  resized(length: number = this.length): ExactVector {
    const kept = Math.min(length, this.length);
    const copy = ExactVector.filled(length);
    copy.numerators.set(this.numerators.subarray(0, kept));
    if (this.denominators) {
      copy.denominators = new Float64Array(length).fill(1, kept);
      copy.denominators.set(this.denominators.subarray(0, kept));
    }
    copy.longNumerators = resizedList(this.longNumerators, length);
    copy.longDenominators = resizedList(this.longDenominators, length);
    return copy;
  }

  private storeLong(index: number, { numerator, denominator }: Rational): void {
    this.longNumerators ??= new Array(this.length);
    this.longNumerators[index] = numerator;
    if (denominator !== 1n) this.longDenominators ??= new Array(this.length);
    if (this.longDenominators !== undefined) this.longDenominators[index] = denominator;
  }

  private store(index: number, numerator: number, denominator: number): void {
    // Adding zero turns -0 into 0.
    this.numerators[index] = numerator + 0;
    if (denominator !== 1) this.denominators ??= new Float64Array(this.length).fill(1);
    if (this.denominators !== undefined) this.denominators[index] = denominator;
  }
}
