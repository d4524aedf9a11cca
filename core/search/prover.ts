// From an adviser's multipliers to leaves that the checker will accept, with as few digits as will do.
//
// Any multipliers give a true bound, unless one misprices a variable that has no bound on that side. Rounding does
// that to about half of such variables in the basis. The cure is an anchor: multipliers that price all of them
// strictly the right way. A little of it, added before rounding, outweighs the errors and costs little of the bound.
import type { Leaf } from "../check/leaf.ts";
import { type TreeLeaf, writeLeaf } from "../check/tree-format.ts";
import { Rational } from "../exact/rational.ts";
import { largestOf } from "../exact/scaled.ts";
import type { Bounds } from "./bounds.ts";
import type { FloatingRow, Pool } from "./cuts/pool.ts";
import { Decimals } from "./decimals.ts";
import { type Multipliers, onlySide } from "./floating.ts";
import { simpleDenominator } from "./fractions.ts";
import type { Incumbent } from "./incumbent.ts";
import { belowDouble, SafeSum } from "./safe-sum.ts";

export interface Proof {
  readonly leaf: TreeLeaf;
  readonly bound: Rational;
}

/** Multipliers, with the prices that they give. */
export interface Anchor extends Multipliers {
  readonly prices: Float64Array;
}

/** Each try rounds this much finer than has been doing. */
const TRIES = [1, 1 / 30, 1e-4];
/** What floating multipliers are taken to be off by, as a share of the largest. */
const NOISE = 2 ** -36;
const LARGEST_DENOMINATOR = 2 ** 24;
/** Stands for the range of a variable that has no bound. */
const TYPICAL_RANGE = 100;

export class Prover {
  /** Of the latest proof in floating point. */
  readonly sum: SafeSum;
  private readonly pool: Pool;
  private readonly places: readonly number[];
  private readonly decimals: Decimals;
  private readonly anchor: Anchor | undefined;
  private readonly values: Float64Array;
  /** How much of the anchor outweighs the errors of rounding, for each unit of coarseness. */
  private readonly anchorShare: number = 0;
  /** How coarse a rounding has been losing no more than it may. */
  private coarseness = 1;

  constructor(pool: Pool, places: readonly number[], anchor: Anchor | undefined) {
    const { lower, upper } = pool.box;
    const rows = places.map((place) => pool.rows[place]);
    const widths = lower.map((bound, column) =>
      upper[column] - bound < Infinity ? upper[column] - bound : TYPICAL_RANGE,
    );
    const reachOf = ({ columns, values }: FloatingRow): number =>
      Math.sqrt(values.reduce((sum, value, entry) => sum + (value * widths[columns[entry]]) ** 2, 0)) || 1;
    const reaches = new Float64Array(rows.map(reachOf));
    [this.pool, this.places, this.anchor] = [pool, places, anchor];
    this.sum = new SafeSum(rows, pool);
    this.decimals = new Decimals(places, reaches);
    this.values = new Float64Array(rows.length);
    if (!anchor) return;
    const errors = new Float64Array(lower.length);
    for (const [row, { columns, values }] of rows.entries())
      for (let entry = 0; entry < columns.length; entry++)
        errors[columns[entry]] += Math.abs(values[entry]) / reaches[row];
    for (let column = 0; column < errors.length; column++) {
      const margin = onlySide(pool.box, column) * anchor.prices[column];
      if (margin > 0) this.anchorShare = Math.max(this.anchorShare, errors[column] / margin / 2);
    }
  }

  /** `objective` is about what duals prove. */
  closing(multipliers: Multipliers, objective: number, bounds: Bounds, incumbent: Incumbent): TreeLeaf | undefined {
    const isRay = multipliers.weight === 0;
    const needed = isRay ? 0 : incumbent.threshold;
    const margin = (isRay ? this.sum.roughly(multipliers, bounds.floating) : objective) - needed;
    if (this.roundedAbove(multipliers, margin / 2, needed, bounds) > needed) return this.decimals.written();
    for (const leaf of this.exactLeaves(multipliers))
      if (this.pool.judge.closes(leaf, bounds, incumbent.cost)) return writeLeaf(leaf);
    return undefined;
  }

  /** For a box that stays open. It may fall short of the objective by about `allowance`. */
  proof(duals: Multipliers, objective: number, allowance: number, bounds: Bounds): Proof | undefined {
    const least = this.roundedAbove(duals, allowance, objective - 2 * allowance, bounds);
    if (least > -Infinity) return { leaf: this.decimals.written(), bound: belowDouble(least) };
    for (const leaf of this.exactLeaves(duals)) {
      const exact = this.pool.judge.least(leaf, bounds);
      if (exact) return { leaf: writeLeaf(leaf), bound: Rational.of(exact.numerator, exact.denominator) };
    }
    return undefined;
  }

  /** Rounds ever finer until more than `needed` is proved. Gives what the last try proves at least. */
  private roundedAbove(multipliers: Multipliers, allowance: number, needed: number, bounds: Bounds): number {
    const { sum, anchor } = this;
    let least = sum.forget();
    for (let [attempt, floor] = [0, 0]; attempt < TRIES.length && allowance > 0 && sum.isSafe; attempt++) {
      const grain = allowance * this.coarseness * TRIES[attempt];
      const share = anchor && (anchor.weight === 0 || multipliers.weight > 0) ? grain * this.anchorShare + floor : 0;
      least = this.rounded(multipliers, grain, share) ? sum.least(this.decimals, bounds.floating) : sum.forget();
      if (anchor && least === -Infinity) floor += 2 * sum.shareLacking(anchor.prices, bounds.floating);
      if (!(least > needed)) continue;
      this.coarseness = Math.min(Math.max(this.coarseness * (attempt === 0 ? 1.05 : 0.5), 1e-6), 100);
      break;
    }
    return least;
  }

  private rounded({ weight, values }: Multipliers, grain: number, share: number): boolean {
    const { anchor, decimals } = this;
    if (!anchor || share === 0) return decimals.round(weight, values, grain);
    const total = weight + share * anchor.weight;
    for (let row = 0; row < values.length; row++)
      this.values[row] = (values[row] + share * anchor.values[row]) / (total || 1);
    return decimals.round(weight, this.values, grain);
  }

  /** True multipliers often have a small common denominator. Only they can close a tie, or price a free variable. */
  private *exactLeaves({ weight, values }: Multipliers): Iterable<Leaf> {
    const largest = largestOf(values);
    const unit = weight > 0 ? 1 : 1 / largest;
    const simple = simpleDenominator(values, unit, () => NOISE * largest * unit, LARGEST_DENOMINATOR);
    const fine = this.sum.isSafe ? undefined : 2 ** Math.max(Math.round(48 - Math.log2(largest * unit)), 0);
    for (const denominator of [simple, fine]) {
      if (!denominator || !Number.isFinite(largest * unit * denominator)) continue;
      const rounded = values.map((value) => Math.round(value * unit * denominator));
      const used = [...rounded.keys()].filter((row) => rounded[row] !== 0);
      const [rows, multipliers] = [used.map((row) => this.places[row]), used.map((row) => BigInt(rounded[row]))];
      yield { kind: weight > 0 ? "bound" : "infeasible", weight: BigInt(weight * denominator), rows, multipliers };
    }
  }
}
