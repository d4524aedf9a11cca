// The arcs between one tree and the rest: which of them comes to cost nothing first, as the tree's potentials move.
import { Bytes, bytes, Ints, unfilledInts, Words } from "./arrays";
import { Network, STATUS_BITS } from "./network";
import { AT_UPPER } from "./protocol";
import { Stars } from "./stars";

/** So many nodes' entries are fetched together. */
const BATCH = 32;

export class Cut {
  readonly leaving: Stars;
  readonly entering: Stars;
  /** The owner lists the tree here. */
  readonly members: Ints;
  memberCount: i32 = 0;
  /** How far the potentials have moved, and the entry of the member `inner` that stopped them, if any did. */
  step: f64 = 0;
  stars: Stars | null = null;
  entry: i32 = 0;
  inner: i32 = 0;
  work: i64 = 0;
  /** Keeps the compiler from dropping the reads that only warm the cache. */
  touched: i32 = 0;
  private readonly state: Bytes;
  private readonly potentials: Words;
  private readonly isMember: Bytes;

  constructor(network: Network, potentials: Words) {
    this.leaving = new Stars(network, true);
    this.entering = new Stars(network, false);
    this.members = unfilledInts(network.nodeCount + 2);
    this.state = network.state;
    this.potentials = potentials;
    this.isMember = bytes(network.nodeCount);
  }

  /** Raises the potentials until flow can leave for nothing, or lowers them until it can enter, but at most so far. */
  move(raises: bool, farthest: f64): void {
    const members = this.members;
    const count = this.memberCount;
    const along = raises ? this.leaving : this.entering;
    this.step = farthest;
    this.stars = null;
    for (let index = 0; index < count; index++) this.isMember[members[index]] = 1;
    for (let first = 0; first < count; first += BATCH) {
      const end = min(first + BATCH, count);
      this.touched ^= along.touch(members, first, end);
      this.scan(along, first, end, false);
    }
    this.scan(raises ? this.entering : this.leaving, 0, count, true);
    const shift = this.step === Infinity ? 0 : raises ? this.step : -this.step;
    for (let index = 0; index < count; index++) {
      this.isMember[members[index]] = 0;
      this.potentials[members[index]] += shift;
    }
  }

  /** Notes that an arc has left the basis at this bound. */
  setStatus(arc: i32, tail: i32, head: i32, status: i32): void {
    const change = i32(status === AT_UPPER) - i32((this.state[arc] & STATUS_BITS) === AT_UPPER);
    this.leaving.fullCount[tail] += change;
    this.entering.fullCount[head] += change;
    this.state[arc] = u8(status);
  }

  /** Flow can go along an empty arc, and against a full one. */
  private scan(stars: Stars, first: i32, end: i32, isAgainst: bool): void {
    const potentials = this.potentials;
    const isMember = this.isMember;
    const sign: f64 = stars.isByTail ? 1 : -1;
    let step = this.step;
    for (let index = first; index < end; index++) {
      const node = this.members[index];
      if (isAgainst && stars.fullCount[node] === 0) continue;
      const own = potentials[node];
      const beyond = stars.start[node + 1];
      this.work += beyond - stars.start[node];
      for (let entry = stars.start[node]; entry < beyond; entry++) {
        const other = stars.neighbour(entry);
        const ratio = abs(stars.cost(entry) + sign * (potentials[other] - own));
        if (i32(ratio < step) <= i32(isMember[other])) continue;
        if (((this.state[stars.arc(entry)] & STATUS_BITS) === AT_UPPER) !== isAgainst) continue;
        step = ratio;
        this.stars = stars;
        this.entry = entry;
        this.inner = node;
      }
    }
    this.step = step;
  }
}
