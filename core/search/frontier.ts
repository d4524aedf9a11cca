// The open nodes, and the order in which they are taken: a dive while it lasts, and otherwise the most promising.
import type { Rational } from "../exact/rational.ts";
import type { Basis } from "../interfaces/problem.ts";
import type { TreeNode } from "./tree.ts";

export interface OpenNode {
  readonly node: TreeNode;
  /** Proved by the node's multipliers. */
  readonly bound: Rational;
  /** The parent's relaxation, in floating point. It only orders the nodes. */
  readonly estimate: number;
  /** Of the variable that the parent branched on, if it had one. */
  readonly fraction: number | undefined;
  /** The adviser's at the parent, if it was kept. */
  readonly basis?: Basis | undefined;
}

/** Of equals the shallower goes first, so that no endless chain of ties can keep a node waiting. */
function precedes(first: OpenNode, second: OpenNode): boolean {
  return first.estimate === second.estimate ? first.node.depth < second.node.depth : first.estimate < second.estimate;
}

export class Frontier {
  /** The node in hand. It is open until it is closed or branched, so an interruption loses nothing. */
  current: OpenNode | undefined = undefined;
  private readonly heap: OpenNode[] = [];

  get size(): number {
    return this.heap.length + Number(this.current !== undefined);
  }

  /** Of the nodes that wait. */
  get leastEstimate(): number {
    return this.heap[0]?.estimate ?? Number.POSITIVE_INFINITY;
  }

  all(): OpenNode[] {
    return this.current ? [this.current, ...this.heap] : [...this.heap];
  }

  add(open: OpenNode): void {
    const { heap } = this;
    let place = heap.length;
    for (; place > 0 && precedes(open, heap[(place - 1) >> 1]); place = (place - 1) >> 1)
      heap[place] = heap[(place - 1) >> 1];
    heap[place] = open;
  }

  /** Makes the given node the current one, or else the first that waits. */
  advance(next?: OpenNode): void {
    const { heap } = this;
    this.current = next ?? heap[0];
    const last = next ? undefined : heap.pop();
    if (last === undefined || heap.length === 0) return;
    let place = 0;
    for (let child = 1; child < heap.length; place = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[place] = heap[child];
    }
    heap[place] = last;
  }

  clear(): void {
    this.heap.length = 0;
    this.current = undefined;
  }

  leastBound(): Rational | undefined {
    let least = this.current?.bound;
    for (const { bound } of this.heap) if (least === undefined || bound.compare(least) < 0) least = bound;
    return least;
  }
}
