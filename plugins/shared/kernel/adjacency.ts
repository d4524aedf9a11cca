import { ArcList } from "./arc-list";
import { Ints, ints } from "./arrays";

export const LEAVING = 1;
export const ENTERING = 2;

/** The slots by node. Only lists of both kinds stay true when arcs are turned. */
export class Adjacency {
  /** A node's entries run from start[node] up to start[node + 1]. */
  readonly start: Ints;
  readonly slot: Ints;

  constructor(arcs: ArcList, kinds: i32) {
    const start = ints(arcs.network.nodeCount + 1);
    const slots = ints(popcnt(kinds) * arcs.count);
    if (kinds & LEAVING) tally(arcs.from, arcs.count, start);
    if (kinds & ENTERING) tally(arcs.to, arcs.count, start);
    for (let node = 1; node < start.length; node++) start[node] += start[node - 1];
    if (kinds & ENTERING) distribute(arcs.to, arcs.count, start, slots);
    if (kinds & LEAVING) distribute(arcs.from, arcs.count, start, slots);
    this.start = start;
    this.slot = slots;
  }
}

function tally(ends: Ints, count: i32, counts: Ints): void {
  for (let slot = 0; slot < count; slot++) counts[ends[slot]] += 1;
}

function distribute(ends: Ints, count: i32, start: Ints, slots: Ints): void {
  for (let slot = 0; slot < count; slot++) {
    const entry = start[ends[slot]] - 1;
    start[ends[slot]] = entry;
    slots[entry] = slot;
  }
}
