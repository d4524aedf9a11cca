// Potentials and reduced costs of a tree, in words and in long numbers.
import { lcm } from "../../../core/exact/gcd.ts";
import { signOf } from "../../../core/exact/integer.ts";
import { estimateQuotient, LARGEST_ESTIMATE, Rational, SMALLEST_ESTIMATE } from "../../../core/exact/rational.ts";
import { largestWord, type Quotient } from "../../../core/exact/scaled.ts";
import { type Exact, ExactVector } from "../../../core/exact/vector.ts";
import type { Prices } from "../../../core/interfaces/arithmetic.ts";
import type { Network } from "../../../core/interfaces/structure.ts";
import type { SpanningTree } from "../../shared/graph/tree.ts";
import { wordCostLimit } from "../../shared/graph/words.ts";

export const fitsWords = (cost: ExactVector, rowCount: number): boolean =>
  largestWord(cost) <= wordCostLimit(rowCount + 1);

/** The tree must not have been cut yet. */
export function wordPotentials(tree: SpanningTree, cost: Float64Array): Float64Array {
  const { side, parent, parentArc } = tree;
  const potentials = new Float64Array(side.length);
  for (let index = 1; index < side.length; index++) {
    const node = side[index];
    potentials[node] = potentials[parent[node]] + tree.orientation(node) * cost[parentArc[node]];
  }
  return potentials;
}

/** Past this, a common denominator would make every potential longer than it need be. */
const LARGEST_DENOMINATOR = 1n << 256n;

/** Of the costs in the tree, or 0n if it is too large. */
function treeDenominator({ parentArc, root }: SpanningTree, cost: ExactVector): bigint {
  let common = 1n;
  for (let node = 0; node < root && common <= LARGEST_DENOMINATOR; node++) {
    const denominator = cost.denominatorAt(parentArc[node]);
    if (denominator !== 1n && common % denominator !== 0n) common = lcm(common, denominator);
  }
  return common <= LARGEST_DENOMINATOR ? common : 0n;
}

/** Adds up the costs on each node's path from the root. `sign` is 1 for an arc that points up. */
function pathSums<Sum>(
  tree: SpanningTree,
  cost: ExactVector,
  zero: Sum,
  add: (above: Sum, arc: number, sign: number) => Sum,
): Sum[] {
  const { side, parent, parentArc } = tree;
  const sums = new Array<Sum>(side.length).fill(zero);
  for (let index = 1; index < side.length; index++) {
    const node = side[index];
    const above = sums[parent[node]];
    sums[node] = cost.sign(parentArc[node]) === 0 ? above : add(above, parentArc[node], tree.orientation(node));
  }
  return sums;
}

export const rationalPotentials = (tree: SpanningTree, cost: ExactVector): Rational[] =>
  pathSums(tree, cost, Rational.ZERO, (above, arc, sign) =>
    sign > 0 ? above.add(cost.get(arc)) : above.subtract(cost.get(arc)),
  );

/** Over one denominator where the costs allow it, since the sums then need no gcds. */
export function longPotentials(tree: SpanningTree, cost: ExactVector): Quotient[] {
  const denominator = treeDenominator(tree, cost);
  if (denominator === 0n) return rationalPotentials(tree, cost);
  return pathSums<Quotient>(tree, cost, { numerator: 0n, denominator }, ({ numerator }, arc, sign) => {
    const own = cost.numeratorAt(arc);
    const step = denominator === 1n ? own : own * (denominator / cost.denominatorAt(arc));
    return { numerator: sign > 0 ? numerator + step : numerator - step, denominator };
  });
}

function dualsOf({ tail }: Network, rowCount: number, reducedCost: (arc: number) => Exact): ExactVector {
  const duals = ExactVector.filled(rowCount);
  for (let row = 0; row < rowCount; row++) duals.set(row, reducedCost(tail.length - rowCount + row));
  return duals;
}

export class WordPrices implements Prices {
  private readonly network: Network;
  private readonly cost: Float64Array;
  private readonly potentials: Float64Array;

  constructor(network: Network, cost: Float64Array, potentials: Float64Array) {
    this.network = network;
    this.cost = cost;
    this.potentials = potentials;
  }

  /** Exact, since it is a word. */
  estimate(arc: number): number {
    return this.cost[arc] - this.potentials[this.network.tail[arc]] + this.potentials[this.network.head[arc]];
  }

  sign(arc: number): number {
    return Math.sign(this.estimate(arc)) | 0;
  }

  exact(arc: number): Quotient {
    return { numerator: BigInt(this.estimate(arc)), denominator: 1n };
  }

  duals(): ExactVector {
    return dualsOf(this.network, this.potentials.length - 1, (arc) => this.estimate(arc));
  }
}

/** Signs come from estimates where their error bound leaves no doubt, and from long arithmetic otherwise. */
export class LongPrices implements Prices {
  private readonly network: Network;
  private readonly cost: ExactVector;
  private readonly potentials: readonly Quotient[];
  private readonly estimates: Float64Array;
  private readonly parentArc: Int32Array;

  constructor(tree: SpanningTree, cost: ExactVector, potentials: readonly Quotient[]) {
    this.network = tree.network;
    this.parentArc = tree.parentArc.slice();
    this.cost = cost;
    this.potentials = potentials;
    this.estimates = new Float64Array(potentials.length);
    for (let node = 0; node < potentials.length; node++) {
      this.estimates[node] = estimateQuotient(potentials[node].numerator, potentials[node].denominator);
    }
  }

  estimate(arc: number): number {
    return this.estimateAbove(arc, 1 / 8);
  }

  sign(arc: number): number {
    const estimate = this.estimateAbove(arc, 2 ** -49);
    return Number.isNaN(estimate) ? signOf(this.exact(arc).numerator) : Math.sign(estimate) | 0;
  }

  exact(arc: number): Quotient {
    const top = this.cost.numeratorAt(arc);
    const bottom = this.cost.denominatorAt(arc);
    const from = this.potentials[this.network.tail[arc]];
    const to = this.potentials[this.network.head[arc]];
    if (from === to) return { numerator: top, denominator: bottom };
    const areAlike = from.denominator === to.denominator;
    const rise = areAlike
      ? to.numerator - from.numerator
      : to.numerator * from.denominator - from.numerator * to.denominator;
    const denominator = areAlike ? to.denominator : to.denominator * from.denominator;
    if (denominator === bottom) return { numerator: top + rise, denominator };
    return {
      numerator: top * denominator + rise * bottom,
      denominator: denominator * bottom,
    };
  }

  duals(): ExactVector {
    return dualsOf(this.network, this.potentials.length - 1, (arc) => {
      const { numerator, denominator } = this.exact(arc);
      return Rational.of(numerator, denominator);
    });
  }

  /** The error is below 2^-50 of the terms' total size. NaN unless the sum keeps that share of it, or the arc is basic. */
  private estimateAbove(arc: number, share: number): number {
    const cost = this.cost.estimate(arc);
    const from = this.estimates[this.network.tail[arc]];
    const to = this.estimates[this.network.head[arc]];
    const size = Math.abs(cost) + Math.abs(from) + Math.abs(to);
    const sum = cost - from + to;
    const isUnsaturated = size === 0 || (size < LARGEST_ESTIMATE && size > SMALLEST_ESTIMATE * 2 ** 60);
    if (isUnsaturated && Math.abs(sum) >= share * size) return sum;
    return this.parentArc[this.network.tail[arc]] === arc || this.parentArc[this.network.head[arc]] === arc
      ? 0
      : Number.NaN;
  }
}
