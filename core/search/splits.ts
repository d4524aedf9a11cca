// The integer variables that a relaxed point leaves fractional.
import type { Box } from "../check/leaf.ts";
import { floorDivide } from "../exact/integer.ts";
import { quotientToNumber } from "../exact/rational.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { FloatingBox } from "../interfaces/adviser.ts";
import type { Candidate, Direction } from "../interfaces/branching.ts";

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

/** A branch on a variable that is not fractional, with the side that holds the point. */
export interface Parting {
  readonly column: number;
  readonly atMost: bigint;
  readonly near: Direction;
}

/**
 * A step towards the box that holds only this point's integer values; undefined in that box. Variables above their lower bounds
 * go first, since in an assignment they settle the rest.
 */
export function partingFrom(values: Float64Array, integers: Int32Array, { lower, upper }: Box): Parting | undefined {
  let resting: number | undefined;
  for (const column of integers) {
    if (lower.compare(column, upper, column) === 0) continue;
    const value = Math.min(Math.round(values[column]), upper.estimate(column));
    if (!(value > lower.estimate(column))) resting ??= column;
    else {
      const [least, most] = [lower.getFinite(column)?.numerator, upper.getFinite(column)?.numerator];
      const atMost = BigInt(value) - 1n;
      // Past 2⁵³ the value is only near the point's, and any branch within the bounds is some headway.
      if (atMost >= (least ?? atMost) && atMost < (most ?? atMost + 1n)) return { column, atMost, near: "up" };
      return { column, atMost: least ?? (most as bigint) - 1n, near: "down" };
    }
  }
  return resting === undefined ? undefined : { column: resting, atMost: lower.get(resting).numerator, near: "down" };
}
