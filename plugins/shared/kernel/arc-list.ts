// The arcs that a method works with. Each has a slot, and is turned the way in which it has room: on leaving the basis
// at its other bound it is turned round. A free arc has a slot for each way.
import { Bytes, copied, Ints, ints, releaseTo, stackTop, unfilledWords, Words, words } from "./arrays";
import { fetch } from "./host";
import { FIXED, LISTED, Network, STATUS_BITS, WAS_BASIC } from "./network";
import { AT_LOWER, AT_UPPER, AT_ZERO, COSTS } from "./protocol";
import { WINDOW_SIZE } from "./window";

export class ArcList {
  readonly network: Network;
  count: i32 = 0;
  from: Ints = ints(0);
  to: Ints = ints(0);
  cost: Words = words(0);
  range: Words = words(0);
  /** The host's arc, or its bitwise complement if the slot runs against it. */
  signedArc: Ints = ints(0);

  constructor(network: Network) {
    this.network = network;
  }

  arcIn(slot: i32): i32 {
    const signed = this.signedArc[slot];
    return signed ^ (signed >> 31);
  }

  isFree(slot: i32): bool {
    return this.network.freeCount > 0 && (this.network.state[this.arcIn(slot)] & STATUS_BITS) === AT_ZERO;
  }

  otherEnd(slot: i32, node: i32): i32 {
    return this.from[slot] ^ this.to[slot] ^ node;
  }

  reducedCost(slot: i32, potentials: Words): f64 {
    return potentials[this.to[slot]] - potentials[this.from[slot]] + this.cost[slot];
  }

  turn(slot: i32): void {
    this.set(slot, ~this.signedArc[slot], this.to[slot], this.from[slot], -this.cost[slot]);
  }

  /** Lists an arc that rests. */
  add(arc: i32, tail: i32, head: i32, cost: f64, range: f64): void {
    if (this.count + 2 > this.from.length) this.reserve(2 * this.count + 16);
    this.put(this.count++, arc, tail, head, cost, range);
  }

  /** Lists every movable arc. With a stride above 1, neighbours in the list come from far apart in the host's. */
  addAll(stride: i32): void {
    const window = this.network.window;
    const state = this.network.state;
    const total = this.network.movableCount;
    this.reserve(total + this.network.freeCount);
    this.count = total;
    let lane = 0;
    let slot = 0;
    let rank = 0;
    for (let first = 0; first < window.arcCount; first += WINDOW_SIZE) {
      window.showAll(first);
      for (let index = 0, count = window.countFrom(first); index < count; index++) {
        if (state[first + index] & FIXED) continue;
        const range = window.upper[index] - window.lower[index];
        this.put(slot, first + index, window.tail[index], window.head[index], window.cost[index], range);
        slot += total / stride + i32(lane < total % stride);
        if (++lane < stride) continue;
        lane = 0;
        slot = ++rank;
      }
    }
  }

  addBasic(): void {
    const window = this.network.window;
    const state = this.network.state;
    for (let first = 0; first < window.arcCount; first += WINDOW_SIZE) {
      window.showAll(first);
      for (let index = 0, count = window.countFrom(first); index < count; index++) {
        if (!(state[first + index] & WAS_BASIC)) continue;
        const range = window.upper[index] - window.lower[index];
        this.add(first + index, window.tail[index], window.head[index], window.cost[index], range);
      }
    }
  }

  fetchCosts(): void {
    const scratch = stackTop();
    const costs = unfilledWords(this.network.window.arcCount);
    fetch(COSTS, 0, costs.length, costs);
    for (let slot = 0; slot < this.count; slot++)
      this.cost[slot] = costs[this.arcIn(slot)] * f64(1 | (this.signedArc[slot] >> 31));
    releaseTo(scratch);
  }

  /** Makes each listed arc's status the bound on which its slot rests. Of several slots, the last counts. */
  recordStatuses(statuses: Bytes): void {
    for (let slot = 0; slot < this.count; slot++)
      if (!this.isFree(slot)) statuses[this.arcIn(slot)] = u8(this.signedArc[slot] < 0 ? AT_UPPER : AT_LOWER);
  }

  private reserve(room: i32): void {
    if (room <= this.from.length) return;
    this.from = copied(this.from, this.count, room);
    this.to = copied(this.to, this.count, room);
    this.cost = copied(this.cost, this.count, room);
    this.range = copied(this.range, this.count, room);
    this.signedArc = copied(this.signedArc, this.count, room);
  }

  private put(slot: i32, arc: i32, tail: i32, head: i32, cost: f64, range: f64): void {
    const status = this.network.state[arc] & STATUS_BITS;
    this.network.state[arc] |= LISTED;
    this.range[slot] = range;
    if (status === AT_UPPER) this.set(slot, ~arc, head, tail, -cost);
    else this.set(slot, arc, tail, head, cost);
    if (status !== AT_ZERO) return;
    this.range[this.count] = range;
    this.set(this.count++, ~arc, head, tail, -cost);
  }

  private set(slot: i32, signedArc: i32, from: i32, to: i32, cost: f64): void {
    this.signedArc[slot] = signedArc;
    this.from[slot] = from;
    this.to[slot] = to;
    this.cost[slot] = cost;
  }
}
