// A minimum-cost flow in machine words, on which the network methods work.
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type Basis, nextWith } from "../../../core/interfaces/problem.ts";
import type { Arcs } from "../../../core/interfaces/structure.ts";
import { DisjointSets } from "../../../core/structure/disjoint-sets.ts";

/**
 * All numbers are integers. No cost passes `wordCostLimit`, and the finite bounds and the supplies add up to less
 * than 2^52, so every flow of every tree is a word. An arc's reduced cost is cost − potential[tail] + potential[head].
 */
export interface FlowProblem extends Arcs {
  readonly nodeCount: number;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Absent in a circulation. */
  readonly supply?: Float64Array;
  /** The basic arcs are a forest. The methods change it in place. */
  readonly status: Basis;
  /** Whether the basis is the plain first one, which is worth nothing. */
  readonly isCold: boolean;
}

/** Puts an arc on its upper bound or else its lower one, as far as it has them. */
export function rest({ status, lower, upper }: FlowProblem, arc: number, prefersUpper: boolean): void {
  const hasLower = lower[arc] > Number.NEGATIVE_INFINITY;
  const hasUpper = upper[arc] < Number.POSITIVE_INFINITY;
  status[arc] = hasUpper && (prefersUpper || !hasLower) ? AT_UPPER : hasLower ? AT_LOWER : AT_ZERO;
}

export function basicArcs({ status, nodeCount }: FlowProblem): Int32Array {
  const arcs = new Int32Array(nodeCount);
  let count = 0;
  for (let arc = nextWith(status, BASIC, 0); arc < status.length; arc = nextWith(status, BASIC, arc + 1))
    arcs[count++] = arc;
  return arcs.subarray(0, count);
}

export function treesOf(problem: FlowProblem): DisjointSets {
  const trees = new DisjointSets(problem.nodeCount);
  const arcs = basicArcs(problem);
  for (let index = 0; index < arcs.length; index++) trees.join(problem.tail[arcs[index]], problem.head[arcs[index]]);
  return trees;
}

/** Makes the forest a spanning tree with any arcs, the last first. Returns each, and the status that it had, in turn. */
export function spanForest(problem: FlowProblem, trees: DisjointSets = treesOf(problem)): number[] {
  const { tail, head, status } = problem;
  const added: number[] = [];
  for (let arc = status.length - 1; arc >= 0 && trees.setCount > 1; arc--) {
    if (!trees.join(tail[arc], head[arc])) continue;
    added.push(arc, status[arc]);
    status[arc] = BASIC;
  }
  return added;
}
