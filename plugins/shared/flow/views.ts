// A subproblem as a flow: itself if its matrix is a network matrix, and its dual if the transpose is one.
import { ExactVector } from "../../../core/exact/vector.ts";
import type { Phase1Context } from "../../../core/interfaces/phase1.ts";
import {
  AT_LOWER,
  AT_UPPER,
  AT_ZERO,
  BASIC,
  isCold,
  isFixed,
  type Subproblem,
} from "../../../core/interfaces/problem.ts";
import type { Network } from "../../../core/interfaces/structure.ts";
import { supplyLimit, wordCostLimit } from "../graph/words.ts";
import { basicArcs, type FlowProblem, spanForest } from "./problem.ts";
import { boundsInWords, wordsUpTo } from "./rounding.ts";
import { spanAround } from "./spanning.ts";

/** Why the subproblem may have no optimum: a direction, or basic columns of which one cannot reach its bounds. */
export type Evidence = { readonly ray: ExactVector } | { readonly columns: readonly number[] };

export interface FlowView {
  readonly flow: FlowProblem;
  /** Makes the flow's spanning tree the current basis. */
  store(): void;
  /** Each of these also makes the forest a spanning tree. */
  explainCycle(signedArcs: readonly number[]): Evidence;
  explainCut(isInside: Uint8Array): Evidence;
}

function primalView(context: Phase1Context, { tail, head }: Network): FlowView {
  const { problem, basis: status, matrix, memory } = context;
  const nodeCount = matrix.rowCount + 1;
  const { lower, upper } = boundsInWords(problem, memory.keepsLooseBounds === 1);
  const cost = wordsUpTo(problem.cost, wordCostLimit(nodeCount));
  const flow = {
    tail,
    head,
    nodeCount,
    cost,
    lower,
    upper,
    supply: undefined,
    status,
    isCold: isCold(status, matrix.columnCount),
  };
  return {
    flow,
    store: () => {},
    explainCycle(signedArcs: readonly number[]): Evidence {
      const ray = ExactVector.filled(status.length);
      for (const signed of signedArcs) ray.set(Math.max(signed, ~signed), signed < 0 ? -1 : 1);
      spanForest(flow);
      return { ray };
    },
    explainCut: (isInside) => ({ columns: spanAround(flow, isInside) }),
  };
}

/** For each arc of a dual flow, its column and the bound that it stands for. */
function dualArcs(problem: Subproblem): [columnOf: Int32Array, sideOf: Uint8Array] {
  const { lower, upper } = problem;
  const [columnOf, sideOf] = [new Int32Array(2 * lower.length), new Uint8Array(2 * lower.length)];
  let count = 0;
  for (let column = 0; column < lower.length; column++) {
    const hasLower = lower.numerators[column] > -Infinity;
    const hasUpper = upper.numerators[column] < Infinity;
    if (hasLower || !hasUpper) {
      columnOf[count] = column;
      sideOf[count++] = hasLower ? AT_LOWER : AT_ZERO;
    }
    if (hasUpper && !(hasLower && isFixed(problem, column))) {
      columnOf[count] = column;
      sideOf[count++] = AT_UPPER;
    }
  }
  return [columnOf.subarray(0, count), sideOf.subarray(0, count)];
}

function balancesOf(costs: Float64Array, { tail, head }: Network, nodeCount: number): Float64Array {
  const supply = new Float64Array(nodeCount);
  for (let column = 0; column < costs.length; column++) {
    supply[tail[column]] += costs[column];
    supply[head[column]] -= costs[column];
  }
  return supply;
}

/** The lower bounds and then the upper ones. */
function pricesOf({ lower, upper }: Subproblem, nodeCount: number): Float64Array {
  const sides = lower.resized(2 * lower.length);
  if (upper.hasOnlyWords) sides.numerators.set(upper.numerators, lower.length);
  else for (let column = 0; column < upper.length; column++) sides.copy(lower.length + column, upper, column);
  return wordsUpTo(sides, wordCostLimit(nodeCount));
}

/**
 * Here x is a difference of potentials, so the reduced costs are a flow with the same balance at each node as the
 * costs. A positive one needs its column on the lower bound l, and adds l to the dual objective: an arc forwards at the
 * price −l. A negative one is an arc backwards at the price u. The flow's tree is the non-basic columns.
 */
function dualFlow(
  { problem, basis, matrix }: Phase1Context,
  network: Network,
  columnOf: Int32Array,
  sideOf: Uint8Array,
): FlowProblem {
  const [nodeCount, arcCount] = [matrix.columnCount + 1, columnOf.length];
  const prices = pricesOf(problem, nodeCount);
  const supply = balancesOf(wordsUpTo(problem.cost, supplyLimit(basis.length)), network, nodeCount);
  const [tail, head, status] = [new Int32Array(arcCount), new Int32Array(arcCount), new Uint8Array(arcCount)];
  const [cost, lower, upper] = [0, 0, 0].map(() => new Float64Array(arcCount));
  for (let arc = 0; arc < arcCount; arc++) {
    const column = columnOf[arc];
    const isUpper = sideOf[arc] === AT_UPPER;
    const isAlone = isUpper
      ? arc === 0 || columnOf[arc - 1] !== column
      : arc + 1 === arcCount || columnOf[arc + 1] !== column;
    tail[arc] = (isUpper ? network.head : network.tail)[column];
    head[arc] = (isUpper ? network.tail : network.head)[column];
    if (sideOf[arc] !== AT_ZERO) {
      cost[arc] = isUpper ? prices[basis.length + column] : -prices[column];
      upper[arc] = Number.POSITIVE_INFINITY;
    }
    if (isFixed(problem, column)) lower[arc] = Number.NEGATIVE_INFINITY;
    if (basis[column] !== BASIC && (isAlone || (basis[column] === AT_UPPER) === isUpper)) status[arc] = BASIC;
  }
  return { tail, head, nodeCount, cost, lower, upper, supply, status, isCold: isCold(basis, matrix.columnCount) };
}

function dualView(context: Phase1Context, network: Network): FlowView {
  const { basis } = context;
  const [columnOf, sideOf] = dualArcs(context.problem);
  const flow = dualFlow(context, network, columnOf, sideOf);
  return {
    flow,
    store(): void {
      basis.fill(BASIC);
      for (const arc of basicArcs(flow)) basis[columnOf[arc]] = sideOf[arc];
    },
    explainCycle([entering]: readonly number[]): Evidence {
      spanForest(flow);
      return { columns: [columnOf[Math.max(entering, ~entering)]] };
    },
    explainCut(isInside: Uint8Array): Evidence {
      const ray = ExactVector.filled(basis.length);
      for (let column = 0; column < basis.length; column++)
        ray.set(column, isInside[network.head[column]] - isInside[network.tail[column]]);
      spanForest(flow);
      return { ray };
    },
  };
}

/** The matrix must have been recognised. */
export function flowViewOf(context: Phase1Context): FlowView {
  return context.network ? primalView(context, context.network) : dualView(context, context.dualNetwork as Network);
}
