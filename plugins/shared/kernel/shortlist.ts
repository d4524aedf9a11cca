// In a dense network nearly all arcs are too dear ever to enter. So only a few are listed, and whenever none of those can
// enter, one pass over all arcs adds the best few of each node.
import { ArcList } from "./arc-list";
import { Ints, ints, Words, words } from "./arrays";
import { rangeOf } from "./host";
import { FIXED, LISTED, STATUS_BITS } from "./network";
import { AT_UPPER, AT_ZERO } from "./protocol";
import { WINDOW_SIZE } from "./window";

/** From this many arcs a node, a pass is dear enough to keep four of each in place of two. */
const VERY_DENSE_DEGREE = 100;

export class Shortlist {
  private readonly arcs: ArcList;
  /** A node's best arc from each of a few random groups is nearly as good as its best few. */
  private readonly groupBits: i32;
  /** By node and group: the largest gain, and the arc that has it. */
  private readonly gain: Words;
  private readonly arc: Ints;
  private readonly tail: Ints;
  private readonly head: Ints;
  private readonly cost: Words;
  private readonly suspects: Ints = ints(WINDOW_SIZE);

  constructor(arcs: ArcList) {
    const groupBits = arcs.network.movableCount / VERY_DENSE_DEGREE > arcs.network.nodeCount ? 2 : 1;
    const placeCount = arcs.network.nodeCount << groupBits;
    this.arcs = arcs;
    this.groupBits = groupBits;
    this.gain = words(placeCount);
    this.arc = ints(placeCount);
    this.tail = ints(placeCount);
    this.head = ints(placeCount);
    this.cost = words(placeCount);
  }

  /** Adds arcs that can enter at these potentials, if there are any. */
  extend(potentials: Words): void {
    const window = this.arcs.network.window;
    this.gain.fill(0);
    for (let first = 0; first < window.arcCount; first += WINDOW_SIZE) {
      window.showEnds(first);
      window.showCosts(first);
      this.weigh(potentials, first, this.sift(potentials, first));
    }
    this.listChosen();
  }

  /** Notes the arcs that might enter and are not listed, without a branch to mispredict. */
  private sift(potentials: Words, first: i32): i32 {
    const window = this.arcs.network.window;
    const state = this.arcs.network.state;
    const tail = window.tail;
    const head = window.head;
    const cost = window.cost;
    const suspects = this.suspects;
    let count = 0;
    for (let index = 0, end = window.countFrom(first); index < end; index++) {
      const own = state[first + index];
      const status = own & STATUS_BITS;
      const isCheap = potentials[head[index]] + cost[index] < potentials[tail[index]];
      suspects[count] = index;
      count += ((i32(isCheap) ^ i32(status === AT_UPPER)) | i32(status === AT_ZERO)) & i32(!(own & (FIXED | LISTED)));
    }
    return count;
  }

  private weigh(potentials: Words, first: i32, count: i32): void {
    const window = this.arcs.network.window;
    const gains = this.gain;
    const bits = this.groupBits;
    for (let suspect = 0; suspect < count; suspect++) {
      const index = this.suspects[suspect];
      const gain = abs(potentials[window.head[index]] - potentials[window.tail[index]] + window.cost[index]);
      const group = ((first + index) * 0x9e3779b1) >>> (32 - bits);
      const atTail = (window.tail[index] << bits) | group;
      const atHead = (window.head[index] << bits) | group;
      if (gain > gains[atTail]) this.choose(atTail, gain, first, index);
      if (gain > gains[atHead]) this.choose(atHead, gain, first, index);
    }
  }

  private choose(place: i32, gain: f64, first: i32, index: i32): void {
    const window = this.arcs.network.window;
    this.gain[place] = gain;
    this.arc[place] = first + index;
    this.tail[place] = window.tail[index];
    this.head[place] = window.head[index];
    this.cost[place] = window.cost[index];
  }

  /** Group by group, so that a block of the list draws on many nodes. */
  private listChosen(): void {
    const state = this.arcs.network.state;
    const groupCount = 1 << this.groupBits;
    for (let group = 0; group < groupCount; group++) {
      for (let place = group; place < this.gain.length; place += groupCount) {
        const arc = this.arc[place];
        if (this.gain[place] === 0 || state[arc] & LISTED) continue;
        this.arcs.add(arc, this.tail[place], this.head[place], this.cost[place], rangeOf(arc));
      }
    }
  }
}
