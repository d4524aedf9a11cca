// The checker's sum of least values, in doubles, less a bound on all their errors. It lets the search go on at the speed
// of floating point: the checker works each leaf out exactly before the answer leaves.
import type { Bound } from "../check/leaf.ts";
import { Rational } from "../exact/rational.ts";
import type { FloatingBox } from "../interfaces/adviser.ts";
import type { FloatingRow, Pool } from "./cuts/pool.ts";
import { type Multipliers, onlySide } from "./floating.ts";

/** Between these, no product of three overflows or underflows, and no estimate has saturated. */
const [SMALLEST, LARGEST] = [1e-60, 1e60];
const LARGEST_STEP = 2 ** 32;

export const isOrdinary = (value: number): boolean =>
  value === 0 || Math.abs(value) === Infinity || (Math.abs(value) > SMALLEST && Math.abs(value) < LARGEST);

/** The value itself, or a little less with fewer digits. */
export function belowDouble(value: number): Rational {
  const places = Math.min(Math.max(11 - Math.floor(Math.log10(Math.abs(value))), 0), 22);
  const scaled = value * 10 ** places;
  return Rational.of(BigInt(Math.floor(scaled - Math.abs(scaled) * 2 ** -50)), 10n ** BigInt(places));
}

export class SafeSum {
  /** Whether the model's numbers allow it. */
  readonly isSafe: boolean;
  private readonly rows: readonly FloatingRow[];
  private readonly cost: Float64Array;
  private readonly prices: Float64Array;
  /** For each price, the sum of its terms' sizes. */
  private readonly sizes: Float64Array;
  /** No sum here is off by more than this share of its terms' sizes. */
  private readonly error: number;
  private latest = -Infinity;

  constructor(rows: readonly FloatingRow[], { cost, box }: Pool) {
    [this.rows, this.cost] = [rows, cost];
    [this.prices, this.sizes] = [new Float64Array(cost.length), new Float64Array(cost.length)];
    this.error = (rows.length + cost.length + 32) * 2 ** -51;
    this.isSafe =
      [cost, box.lower, box.upper].every((numbers) => numbers.every(isOrdinary)) &&
      rows.every(({ values, lower, upper }) => isOrdinary(lower) && isOrdinary(upper) && values.every(isOrdinary));
  }

  forget(): number {
    this.latest = -Infinity;
    return this.latest;
  }

  /** The exact sum is at least this. */
  least(multipliers: Multipliers, { lower, upper }: FloatingBox): number {
    const { prices, sizes, error } = this;
    let [sum, size] = this.price(multipliers);
    for (let column = 0; column < prices.length; column++) {
      if (sizes[column] === 0) continue;
      const price = prices[column];
      const doubt = error * sizes[column];
      const bound = price > 0 ? lower[column] : upper[column];
      if (Math.abs(price) > doubt) {
        sum += price * bound;
        size += sizes[column] * Math.abs(bound);
      } else sum -= 2 * doubt * Math.max(-lower[column], upper[column]);
    }
    const least = sum - 3 * error * size;
    this.latest = Math.abs(least) < LARGEST ** 3 ? least : -Infinity;
    return this.latest;
  }

  /** Without the terms that have no least value. */
  roughly(multipliers: Multipliers, { lower, upper }: FloatingBox): number {
    const { prices } = this;
    let [sum] = this.price(multipliers);
    for (let column = 0; column < prices.length; column++) {
      const term = prices[column] * (prices[column] > 0 ? lower[column] : upper[column]);
      if (term > -Infinity) sum += term;
    }
    return sum;
  }

  /** How much of these prices would set right the variables that the latest sum priced towards no bound. */
  shareLacking(anchor: Float64Array, box: FloatingBox): number {
    const { prices, sizes, error } = this;
    let share = 0;
    for (let column = 0; column < prices.length; column++) {
      const side = onlySide(box, column);
      if (side * anchor[column] > 0)
        share = Math.max(share, (2 * error * sizes[column] - side * prices[column]) / (side * anchor[column]));
    }
    return share;
  }

  /** The bounds beyond which the latest sum would pass the threshold: fixing by reduced costs. */
  boundsBelow(threshold: number, integers: Int32Array, { lower, upper }: FloatingBox): Bound[] {
    const { prices, sizes, error } = this;
    const room = threshold - this.latest + error * (Math.abs(threshold) + Math.abs(this.latest));
    const bounds: Bound[] = [];
    for (let place = 0; place < integers.length && room > 0 && room < Infinity; place++) {
      const column = integers[place];
      const price = Math.abs(prices[column]) - 2 * error * sizes[column];
      const steps = Math.floor((room / price) * (1 + error));
      if (!(price > 0 && steps < upper[column] - lower[column])) continue;
      const value = prices[column] > 0 ? lower[column] + steps : upper[column] - steps;
      if (Math.abs(value) < LARGEST_STEP && steps < LARGEST_STEP)
        bounds.push({ column, side: prices[column] > 0 ? "upper" : "lower", value: BigInt(value) });
    }
    return bounds;
  }

  /** Gives the rows' part of the sum, and its size. */
  private price({ weight, values: multipliers }: Multipliers): [sum: number, size: number] {
    const { prices, sizes, cost, rows } = this;
    for (let column = 0; column < cost.length; column++) {
      prices[column] = weight * cost[column];
      sizes[column] = Math.abs(prices[column]);
    }
    let sum = 0;
    let size = 0;
    for (let row = 0; row < rows.length; row++) {
      const multiplier = multipliers[row];
      if (multiplier === 0) continue;
      const { columns, values, lower, upper } = rows[row];
      const own = multiplier * (multiplier > 0 ? lower : upper);
      sum += own;
      size += Math.abs(own);
      for (let entry = 0; entry < columns.length; entry++) {
        const term = multiplier * values[entry];
        prices[columns[entry]] -= term;
        sizes[columns[entry]] += Math.abs(term);
      }
    }
    return [sum, size];
  }
}
