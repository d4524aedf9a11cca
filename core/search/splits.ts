// The integer variables that a relaxed point leaves fractional.
import { floorDivide } from "../exact/integer.ts";
import { quotientToNumber } from "../exact/rational.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { FloatingBox } from "../interfaces/adviser.ts";
import type { Candidate } from "../interfaces/branching.ts";

export interface Split extends Candidate {
  readonly atMost: bigint;
}

/** Nearer to an integer than this, a floating value is not worth a branch until an exact solve confirms it. */
export const FAINT_FRACTION = 1e-6;
const LARGEST_READABLE = 2 ** 32;

export function floatingSplits(values: Float64Array, integers: Int32Array, { lower, upper }: FloatingBox): Split[] {
  const splits: Split[] = [];
  for (let place = 0; place < integers.length; place++) {
    const column = integers[place];
    const floor = Math.floor(values[column]);
    const fraction = values[column] - floor;
    if (fraction < FAINT_FRACTION || fraction > 1 - FAINT_FRACTION || Math.abs(floor) > LARGEST_READABLE) continue;
    if (floor >= lower[column] && floor < upper[column]) splits.push({ column, fraction, atMost: BigInt(floor) });
  }
  return splits;
}

export function exactSplits(values: ExactVector, integers: Int32Array): Split[] {
  return Array.from(integers)
    .filter((column) => !values.isWord(column) && !values.get(column).isInteger)
    .map((column) => {
      const { numerator, denominator } = values.get(column);
      const atMost = floorDivide(numerator, denominator);
      return { column, atMost, fraction: quotientToNumber(numerator - atMost * denominator, denominator) };
    });
}
