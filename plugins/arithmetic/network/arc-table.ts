// Arcs by node, laid out for the ratio test, whose time goes to cache misses. It needs a node's leaving arcs or its
// entering ones, seldom both, and can rule out nearly all of them by their neighbour and a short estimate of the cost.
import type { Arcs } from "../../../core/interfaces/structure.ts";
import { accumulate } from "../../shared/graph/adjacency.ts";

/** A short estimate errs by less than this share of the cost. */
export const ROUGHNESS = 2 ** -23;

function countEnds(ends: Int32Array, isChosen: Uint8Array, counts: Int32Array): void {
  for (let arc = 0; arc < isChosen.length; arc++) counts[ends[arc]] += isChosen[arc];
}

export class ArcTable {
  /** A node's entries run from start[node] up to start[node + 1]. */
  readonly start: Int32Array;
  /** At 2 · entry: about what a unit costs that goes from the node to its neighbour. */
  readonly roughCost: Float32Array;
  /** At 2 · entry + 1, in the same memory. */
  readonly neighbour: Int32Array;
  readonly arc: Int32Array;
  /** By node: how many of its entries are of non-basic arcs whose flow can fall. The owner keeps it. */
  readonly fallingCount: Int32Array;

  /** Lists the arcs for which `isChosen` is 1 under their tails (direction 1) or their heads (-1). */
  constructor({ tail, head }: Arcs, cost: Float64Array, isChosen: Uint8Array, nodeCount: number, direction: number) {
    const [near, far] = direction > 0 ? [tail, head] : [head, tail];
    this.start = new Int32Array(nodeCount + 1);
    countEnds(near, isChosen, this.start);
    accumulate(this.start);
    this.roughCost = new Float32Array(2 * this.start[nodeCount]);
    this.neighbour = new Int32Array(this.roughCost.buffer);
    this.arc = new Int32Array(this.start[nodeCount]);
    this.fallingCount = new Int32Array(nodeCount);
    this.fill(near, far, cost, isChosen, direction);
  }

  private fill(near: Int32Array, far: Int32Array, cost: Float64Array, isChosen: Uint8Array, direction: number): void {
    const { start, roughCost, neighbour, arc: arcs } = this;
    for (let arc = 0; arc < isChosen.length; arc++) {
      if (isChosen[arc] === 0) continue;
      const entry = --start[near[arc]];
      roughCost[2 * entry] = direction * cost[arc];
      neighbour[2 * entry + 1] = far[arc];
      arcs[entry] = arc;
    }
  }
}
