// From the forest on which a method ends to a spanning tree that says the same.
import { NONE } from "../../../core/interfaces/pivot-rule.ts";
import { BASIC } from "../../../core/interfaces/problem.ts";
import { DisjointSets } from "../../../core/structure/disjoint-sets.ts";
import { adjacencyOf, canCarry } from "../graph/adjacency.ts";
import { Heap } from "../heap.ts";
import type { Stuck, Trees } from "./method.ts";
import { type FlowProblem, spanForest, treesOf } from "./problem.ts";

/** The trees not yet joined, by how far their potentials can move one way before an arc to a joined tree stops them. */
class Frontier {
  readonly reach: Float64Array;
  readonly arc: Int32Array;
  private readonly heap: Heap;

  constructor(treeCount: number) {
    this.reach = new Float64Array(treeCount).fill(Number.POSITIVE_INFINITY);
    this.arc = new Int32Array(treeCount);
    this.heap = new Heap(treeCount);
  }

  offer(tree: number, reach: number, arc: number): void {
    if (reach >= this.reach[tree]) return;
    this.reach[tree] = reach;
    this.arc[tree] = arc;
    this.heap.set(tree, -reach);
  }

  nearest(): number {
    return this.heap.top();
  }

  drop(tree: number): void {
    this.heap.remove(tree);
  }
}

/**
 * Keeps every flow, and every reduced cost's sign. The potentials of all trees not yet joined move together until an
 * arc between them and the joined ones costs nothing, as in Dijkstra's method. That arc joins one more.
 * Where only fixed arcs are left, `links` come first.
 */
export function joinTrees(
  problem: FlowProblem,
  potentials: Float64Array,
  { count: treeCount, treeOf, arcsBetween }: Trees,
  links: readonly number[],
): void {
  const { tail, head, cost, status } = problem;
  const joined = new DisjointSets(treeCount);
  const link = (arc: number): void => {
    if (joined.join(treeOf[tail[arc]], treeOf[head[arc]])) status[arc] = BASIC;
  };
  const { start, neighbour, signedArc } = adjacencyOf(problem, treeCount, arcsBetween, treeOf);
  const [rising, falling] = [new Frontier(treeCount), new Frontier(treeCount)];
  const isJoined = new Uint8Array(treeCount);
  const join = (tree: number, shift: number): void => {
    isJoined[tree] = 1;
    rising.drop(tree);
    falling.drop(tree);
    for (let entry = start[tree]; entry < start[tree + 1]; entry++) {
      if (isJoined[neighbour[entry]] !== 0) continue;
      const signed = signedArc[entry];
      const arc = signed < 0 ? ~signed : signed;
      const reduced = potentials[head[arc]] - potentials[tail[arc]] + cost[arc];
      const inward = signed < 0 ? reduced : -reduced;
      if (canCarry(status, signed, -1)) rising.offer(neighbour[entry], shift + inward, arc);
      else falling.offer(neighbour[entry], -shift - inward, arc);
    }
  };
  for (let seed = 0; seed < treeCount; seed++) {
    if (isJoined[seed] !== 0) continue;
    join(seed, 0);
    for (;;) {
      const frontier = rising.nearest() === NONE ? falling : rising;
      const tree = frontier.nearest();
      if (tree === NONE) break;
      link(frontier.arc[tree]);
      join(tree, frontier === rising ? frontier.reach[tree] : -frontier.reach[tree]);
    }
  }
  links.forEach(link);
  for (let arc = status.length - 1; arc >= 0 && joined.setCount > 1; arc--) link(arc);
}

/** The connected piece of the stuck set that holds its node. It has too much as well. */
export function stuckPiece({ tail, head, nodeCount }: FlowProblem, { isInside, node }: Stuck): Uint8Array {
  const pieces = new DisjointSets(nodeCount);
  for (let arc = 0; arc < tail.length; arc++)
    if (isInside[tail[arc]] !== 0 && isInside[head[arc]] !== 0) pieces.join(tail[arc], head[arc]);
  return isInside.map((_, other) => Number(pieces.find(other) === pieces.find(node)));
}

/**
 * Spans a connected set from within, and each piece of the rest too. Returns the arcs that then join those pieces to
 * the set. Their cuts divide the set's own cut among them, so if that is too narrow, so is one of theirs.
 */
export function spanAround(problem: FlowProblem, isInside: Uint8Array): number[] {
  const { tail, head, status } = problem;
  const trees = treesOf(problem);
  for (let arc = 0; arc < tail.length; arc++)
    if (isInside[tail[arc]] === isInside[head[arc]] && trees.join(tail[arc], head[arc])) status[arc] = BASIC;
  return spanForest(problem, trees).filter((_, index) => index % 2 === 0);
}
