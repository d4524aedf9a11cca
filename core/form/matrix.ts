// The solver's own copy of a model's matrix, in integers.

import { wordGcd } from "../exact/integer.ts";
import { lazyFields } from "../exact/lazy.ts";
import { Rational } from "../exact/rational.ts";
import { commonStep } from "../exact/scaled.ts";
import { ExactVector } from "../exact/vector.ts";
import type { SparseMatrix } from "../model/model.ts";
import type { Structure } from "../structure/recognise.ts";

interface ScaledMatrix {
  readonly matrix: SparseMatrix;
  readonly rowFactors: ExactVector | undefined;
}

/** For each row, the factor that makes its entries coprime integers. Undefined if they are that already. */
function findRowFactors({
  rowCount,
  columnCount,
  columnStart,
  rowIndex,
  values,
}: SparseMatrix): ExactVector | undefined {
  const divisors = new Float64Array(rowCount);
  const long = new Map<number, Rational>();
  for (let entry = 0; entry < columnStart[columnCount]; entry++) {
    const row = rowIndex[entry];
    if (!values.isWord(entry)) long.set(row, commonStep(long.get(row) ?? Rational.ZERO, values.get(entry)));
    else if (divisors[row] !== 1) divisors[row] = wordGcd(divisors[row], values.numerators[entry]);
  }
  if (long.size === 0 && divisors.every((divisor) => divisor <= 1)) return undefined;
  const factors = ExactVector.filled(rowCount);
  for (let row = 0; row < rowCount; row++) factors.setFraction(row, 1, divisors[row] || 1);
  for (const [row, step] of long)
    factors.set(row, Rational.ONE.divide(commonStep(step, Rational.of(BigInt(divisors[row])))));
  return factors;
}

export function integerMatrix(source: SparseMatrix): ScaledMatrix {
  const { rowCount, columnCount, columnStart, rowIndex } = source;
  const rowFactors = findRowFactors(source);
  const scaled = source.values.resized(columnStart[columnCount]);
  for (let entry = 0; rowFactors && entry < scaled.length; entry++) scaled.scale(entry, rowFactors, rowIndex[entry], 1);
  const isInWords = scaled.denominators?.every((denominator) => denominator === 1);
  const values = isInWords ? new ExactVector(scaled.numerators) : scaled;
  return {
    matrix: { rowCount, columnCount, columnStart: columnStart.slice(), rowIndex: rowIndex.slice(), values },
    rowFactors,
  };
}

/** The network methods read only its size, so its arrays are copied when they are first asked for. */
export function unitMatrix(source: SparseMatrix, { signs, rowFactors }: Structure): ScaledMatrix {
  const arrays = lazyFields({
    columnStart: () => source.columnStart.slice(),
    rowIndex: () => source.rowIndex.slice(),
    values: () => new ExactVector(new Float64Array(signs)),
  });
  const matrix = Object.assign(arrays, { rowCount: source.rowCount, columnCount: source.columnCount });
  return { matrix, rowFactors };
}
