// Arcs by node, laid out for scans whose time goes to cache misses: all that is needed of an arc stands together.
import { Ints, ints, unfilledWords, Words } from "./arrays";
import { FIXED, Network, STATUS_BITS } from "./network";
import { AT_UPPER } from "./protocol";
import { WINDOW_SIZE } from "./window";

/** The movable arcs under their tails, or under their heads. */
export class Stars {
  readonly isByTail: bool;
  /** A node's entries run from start[node] up to start[node + 1]. */
  readonly start: Ints;
  /** By node: how many of its arcs rest on their upper bound, or did before they entered. */
  readonly fullCount: Ints;
  /** Whether any arc would want to leave its bound if all potentials were 0. */
  hasGain: bool = false;
  /** An entry takes two words: a cost, and a neighbour with an arc. */
  private readonly entries: Words;

  constructor(network: Network, isByTail: bool) {
    this.isByTail = isByTail;
    this.start = ints(network.nodeCount + 1);
    this.fullCount = ints(network.nodeCount);
    this.entries = unfilledWords(2 * network.movableCount + 2);
    const window = network.window;
    const near = isByTail ? window.tail : window.head;
    const far = isByTail ? window.head : window.tail;
    for (let first = 0; first < window.arcCount; first += WINDOW_SIZE) this.tally(network, first, near);
    for (let node = 1; node < this.start.length; node++) this.start[node] += this.start[node - 1];
    for (let first = 0; first < window.arcCount; first += WINDOW_SIZE) this.distribute(network, first, near, far);
  }

  cost(entry: i32): f64 {
    return this.entries[2 * entry];
  }

  neighbour(entry: i32): i32 {
    return changetype<Ints>(this.entries)[4 * entry + 2];
  }

  arc(entry: i32): i32 {
    return changetype<Ints>(this.entries)[4 * entry + 3];
  }

  /** Brings the nodes' entries into the cache. These reads overlap, where those of a scan would miss one by one. */
  touch(nodes: Ints, first: i32, end: i32): i32 {
    let seen = 0;
    for (let index = first; index < end; index++) {
      const begin = this.start[nodes[index]];
      const beyond = this.start[nodes[index] + 1];
      seen ^= this.arc(begin) ^ this.arc((begin + beyond) >> 1) ^ this.arc(max(beyond - 1, 0));
    }
    return seen;
  }

  private tally(network: Network, first: i32, near: Ints): void {
    network.window.showEnds(first);
    for (let index = 0, count = network.window.countFrom(first); index < count; index++)
      this.start[near[index]] += i32(!(network.state[first + index] & FIXED));
  }

  private distribute(network: Network, first: i32, near: Ints, far: Ints): void {
    const start = this.start;
    const cost = network.window.cost;
    const integers = changetype<Ints>(this.entries);
    network.window.showEnds(first);
    network.window.showCosts(first);
    for (let index = 0, count = network.window.countFrom(first); index < count; index++) {
      const state = network.state[first + index];
      if (state & FIXED) continue;
      const entry = start[near[index]] - 1;
      start[near[index]] = entry;
      this.entries[2 * entry] = cost[index];
      integers[4 * entry + 2] = far[index];
      integers[4 * entry + 3] = first + index;
      const isFull = (state & STATUS_BITS) === AT_UPPER;
      if (isFull) this.fullCount[near[index]] += 1;
      if (isFull ? cost[index] > 0 : cost[index] < 0) this.hasGain = true;
    }
  }
}
