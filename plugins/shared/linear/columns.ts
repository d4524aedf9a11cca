import { bitLength } from "../../../core/exact/integer.ts";
import type { SparseMatrix } from "../../../core/model/model.ts";
import type { Solution } from "./substitution.ts";

/** Products of two estimates in this range neither overflow nor underflow. */
const SAFE_RANGE = 2 ** 400;

/** The estimate, or NaN, which then spoils every sum that it enters, if it is outside the safe range. */
export function guarded(estimate: number): number {
  const size = Math.abs(estimate);
  return size === 0 || (size < SAFE_RANGE && size > 1 / SAFE_RANGE) ? estimate : Number.NaN;
}

/** Divides numerators by one denominator, to a relative 2^-51 or to NaN, from their leading digits alone. */
export function estimator(denominator: bigint): (numerator: bigint) => number {
  const shift = Number(denominator) < 2 ** 500 ? 0n : BigInt(bitLength(denominator) - 500);
  const divisor = Number(denominator >> shift);
  return (numerator) =>
    numerator === 0n ? 0 : guarded(Number(shift === 0n ? numerator : numerator >> shift) / divisor || Number.NaN);
}

export function estimatesOf({ numerators, denominator }: Solution): number[] {
  return numerators.map(estimator(denominator));
}

/** The columns of [A −I], exactly and as estimates. */
export class Columns {
  readonly rowCount: number;
  readonly start: Int32Array;
  readonly rows: Int32Array;
  readonly exact: readonly bigint[];
  readonly estimates: Float64Array;
  /** The largest entry of each row, by which steepest-edge weights undo the scaling to integers. */
  readonly rowSizes: Float64Array;

  constructor({ rowCount, columnCount, columnStart, rowIndex, values }: SparseMatrix) {
    const entryCount = columnStart[columnCount];
    this.rowCount = rowCount;
    this.start = new Int32Array(columnCount + rowCount + 1);
    this.rows = new Int32Array(entryCount + rowCount);
    this.estimates = new Float64Array(entryCount + rowCount).fill(-1);
    this.rowSizes = new Float64Array(rowCount).fill(1);
    const exact: bigint[] = [];
    this.start.set(columnStart.subarray(0, columnCount + 1));
    this.rows.set(rowIndex.subarray(0, entryCount));
    for (let entry = 0; entry < entryCount; entry++) {
      exact.push(values.numerators[entry] === 1 && values.isWord(entry) ? 1n : values.numeratorAt(entry));
      this.estimates[entry] = guarded(values.estimate(entry));
      this.rowSizes[rowIndex[entry]] = Math.max(this.rowSizes[rowIndex[entry]], Math.abs(this.estimates[entry]) || 1);
    }
    for (let row = 0; row < rowCount; row++) {
      this.start[columnCount + row + 1] = entryCount + row + 1;
      this.rows[entryCount + row] = row;
      exact.push(-1n);
    }
    this.exact = exact;
  }

  dot(column: number, vector: readonly bigint[]): bigint {
    let sum = 0n;
    for (let entry = this.start[column]; entry < this.start[column + 1]; entry++) {
      const value = vector[this.rows[entry]];
      if (value !== 0n) sum += this.exact[entry] * value;
    }
    return sum;
  }

  /** vector += factor · column */
  addTo(vector: bigint[], column: number, factor: bigint): void {
    for (let entry = this.start[column]; entry < this.start[column + 1]; entry++)
      vector[this.rows[entry]] += factor * this.exact[entry];
  }

  zeros(): bigint[] {
    return new Array<bigint>(this.rowCount).fill(0n);
  }
}
