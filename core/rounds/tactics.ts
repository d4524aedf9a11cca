// The two ways to run the rounds: their step 0, and their scale and threshold.
import { largestWord } from "../exact/scaled.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { LazyCosts } from "../interfaces/arithmetic.ts";
import type { Profile } from "../interfaces/profile.ts";
import type { ProjectionPlugin } from "../interfaces/projection.ts";
import type { RoundStart } from "./columns.ts";
import type { Delta } from "./delta.ts";
import { addNoise } from "./noise.ts";
import { LARGEST_WORD_SCALE, LEAST_ALLOWANCE, type RoundedCosts, roundExactly, roundToWords } from "./rounding.ts";

export interface Scaling {
  readonly rowCount: number;
  readonly structuralCount: number;
  readonly delta: Delta;
  readonly projection: ProjectionPlugin;
  readonly wordCostLimit: number | undefined;
  /** False for a network whose start copes with ties. */
  readonly needsNoise: boolean;
}

export interface Tactics {
  /** Whether to stop as soon as a round's basis is optimal for the true costs. */
  readonly stopsEarly: boolean;
  /** Whether later rounds on a network leave out the columns that rest at 0. */
  readonly compacts: boolean;
  /** How often the rounds may begin again on a network before its true costs, of any length, finish the solve. */
  readonly restarts: number;
  /** How many degenerate pivots in a row a direct solve makes before its costs are perturbed. */
  patience(scaling: Scaling): number;
  /** Step 0: whether the true costs need no rounds. */
  solvesDirectly(cost: ExactVector, scaling: Scaling): boolean;
  /** Costs whose every optimal basis is optimal for the true ones. */
  directCosts(start: RoundStart, scaling: Scaling): ExactVector;
  round(projected: LazyCosts, start: RoundStart, scaling: Scaling): RoundedCosts | undefined;
}

const published: Tactics = {
  stopsEarly: false,
  compacts: false,
  restarts: 0,
  patience: () => Number.POSITIVE_INFINITY,
  solvesDirectly(cost: ExactVector, { structuralCount, delta }: Scaling): boolean {
    const limit = BigInt(structuralCount) ** 2n * delta.value;
    for (let column = 0; column < structuralCount; column++) {
      const { numerator, denominator } = cost.get(column).abs();
      if (denominator !== 1n || numerator > limit) return false;
    }
    return true;
  },
  directCosts: ({ problem }) => problem.cost,
  round(
    projected: LazyCosts,
    start: RoundStart,
    { rowCount, structuralCount, delta, projection }: Scaling,
  ): RoundedCosts | undefined {
    const size = { rows: BigInt(rowCount), columns: BigInt(structuralCount), delta: delta.value };
    const threshold = size.columns * size.delta;
    return roundExactly(projected, start, projection.spread(size) * threshold, threshold);
  },
};

const wordScale = ({ wordCostLimit = LARGEST_WORD_SCALE }: Scaling): number =>
  Math.min(wordCostLimit, LARGEST_WORD_SCALE);

/** The room for noise in a rounded cost: enough to make ties rare, while 26 bits are left to the cost itself. */
const allowanceOf = (scaling: Scaling): number =>
  scaling.needsNoise ? Math.max(2 ** 8, Math.min(Math.floor(wordScale(scaling) / 2 ** 26), 2 ** 16)) : LEAST_ALLOWANCE;

/** With less room for noise than this, rounds break ties better. */
const LEAST_DIRECT_ALLOWANCE = 64;

/**
 * With Δ = 1, noise below an allowance adds up to less than m + 1 allowances on a circuit, so it cannot outweigh
 * a unit of cost times that. Gives an allowance for which such multiples of the costs are words, if there is one.
 */
function directAllowance(cost: ExactVector, scaling: Scaling): number | undefined {
  if (scaling.delta.source !== "structure") return undefined;
  const room = Math.floor(wordScale(scaling) / ((scaling.rowCount + 1) * (largestWord(cost) + 1)));
  return room < LEAST_DIRECT_ALLOWANCE ? undefined : Math.min(room, allowanceOf(scaling));
}

function multiples(costs: Float64Array, factor: number): Float64Array {
  const scaled = new Float64Array(costs.length);
  for (let index = 0; index < costs.length; index++) scaled[index] = factor * costs[index];
  return scaled;
}

const words: Tactics = {
  stopsEarly: true,
  compacts: true,
  restarts: 3,
  patience: ({ needsNoise }) => (needsNoise ? 30 : Number.POSITIVE_INFINITY),
  solvesDirectly(cost: ExactVector, scaling: Scaling): boolean {
    // With Hadamard's bound, a round's costs would be longer than the true ones.
    if (scaling.delta.source === "hadamard") return true;
    return scaling.needsNoise ? directAllowance(cost, scaling) !== undefined : largestWord(cost) <= wordScale(scaling);
  },
  directCosts(start: RoundStart, scaling: Scaling): ExactVector {
    const { cost } = start.problem;
    const allowance = scaling.needsNoise ? directAllowance(cost, scaling) : undefined;
    if (allowance === undefined) return cost;
    // Fixed columns are scaled too: an adviser may make one basic.
    return addNoise(multiples(cost.numerators, (scaling.rowCount + 1) * allowance), allowance, start);
  },
  round(projected: LazyCosts, start: RoundStart, scaling: Scaling): RoundedCosts | undefined {
    const { rowCount, delta, projection } = scaling;
    const spread = projection.spread({
      rows: BigInt(rowCount),
      columns: BigInt(start.columns.length),
      delta: delta.value,
    });
    const threshold = BigInt(rowCount + 1) * delta.value;
    const allowance = BigInt(allowanceOf(scaling));
    // A network keeps to words even where they are too short for Lemma 2: the driver copes with an empty J.
    if (delta.source === "structure" || (spread * (threshold + 1n) + 1n) * allowance <= wordScale(scaling)) {
      return roundToWords(projected, start, wordScale(scaling), Number(threshold * allowance), Number(allowance));
    }
    return roundExactly(projected, start, spread * threshold, threshold);
  },
};

export const TACTICS: Readonly<Record<Profile["rounds"], Tactics>> = { published, words };
