// The cycle that an entering arc closes: down from its summit to `from`, over the arc, and up from `to`.
import { Ints, ints, NONE, unfilledInts } from "./arrays";
import { DOWN, Forest, UP } from "./forest";
import { PatchedPotentials } from "./potentials";

/** So many more steps are climbed before a subtree is gathered to end the climb early, which may be in vain. */
const PATIENCE = 8;
/** Marks begin again at this, long before they could overflow. */
const LARGEST_MARK = 1 << 30;

export class Cycle {
  /** How much can go round. */
  amount: f64 = 0;
  /** The node whose arc leaves, or NONE for the entering arc itself. Its subtree has been gathered. */
  blocker: i32 = NONE;
  blocksRising: bool = false;
  work: i64 = 0;
  private readonly forest: Forest;
  private readonly potentials: PatchedPotentials;
  /** The nodes from `from` and from `to` upwards, without the summit. */
  private readonly falling: Ints;
  private readonly rising: Ints;
  private fallingCount: i32 = 0;
  private risingCount: i32 = 0;
  /** By node: `firstMark` plus its place in one of the two lists, or less if this climb has not come by. */
  private readonly mark: Ints;
  private firstMark: i32 = 1;

  constructor(forest: Forest, potentials: PatchedPotentials) {
    this.forest = forest;
    this.potentials = potentials;
    this.falling = unfilledInts(forest.apex + 2);
    this.rising = unfilledInts(forest.apex + 2);
    this.mark = ints(forest.apex + 1);
  }

  /** Finds the last arc from the summit on that has the least room. */
  measure(from: i32, to: i32, range: f64): void {
    this.blocksRising = false;
    this.amount = 0;
    if (this.climb(from, to)) return;
    const falling = this.falling;
    const rising = this.rising;
    const room = this.forest.room;
    let amount = range;
    let blocker = NONE;
    for (let index = 0, count = this.fallingCount; index < count; index++) {
      if (room[2 * falling[index] + DOWN] >= amount) continue;
      blocker = falling[index];
      amount = room[2 * blocker + DOWN];
    }
    for (let index = 0, count = this.risingCount; index < count; index++) {
      if (room[2 * rising[index] + UP] > amount) continue;
      blocker = rising[index];
      amount = room[2 * blocker + UP];
      this.blocksRising = true;
    }
    this.amount = amount;
    this.blocker = blocker;
    if (blocker !== NONE) this.potentials.gather(blocker);
  }

  send(): void {
    this.sendUp(this.falling, this.fallingCount, -this.amount);
    this.sendUp(this.rising, this.risingCount, this.amount);
  }

  /** The host's arcs in the cycle, the entering one first, each complemented where the cycle runs against it. */
  signedArcs(entering: i32): Ints {
    const forest = this.forest;
    const signedArc = forest.arcs.signedArc;
    const arcs = ints(1 + this.risingCount + this.fallingCount);
    arcs[0] = signedArc[entering];
    for (let index = 1; index < arcs.length; index++) {
      const isRising = index <= this.risingCount;
      const node = isRising ? this.rising[index - 1] : this.falling[index - 1 - this.risingCount];
      const signed = signedArc[forest.slotOf(node)];
      arcs[index] = forest.pointsUp(node) === isRising ? signed : ~signed;
    }
    return arcs;
  }

  private sendUp(nodes: Ints, count: i32, amount: f64): void {
    const room = this.forest.room;
    for (let index = 0; index < count; index++) {
      const node = nodes[index];
      room[2 * node + UP] -= amount;
      room[2 * node + DOWN] += amount;
    }
  }

  /**
   * Climbs from both ends in turn until one meets the other's trail. Every arc has room upwards, so the first on the
   * falling side without room downwards is the blocker, if it lies below the summit. Most pivots of a sparse flow end
   * so, however long their cycle is, and then this returns true.
   */
  private climb(from: i32, to: i32): bool {
    if (this.firstMark > LARGEST_MARK) {
      this.mark.fill(0);
      this.firstMark = 1;
    }
    const falling = this.falling;
    const rising = this.rising;
    const mark = this.mark;
    const parent = this.forest.parent;
    const room = this.forest.room;
    const first = this.firstMark;
    let stop = NONE;
    let trial = NONE;
    let down = from;
    let up = to;
    let place = 0;
    while (true) {
      if (down !== NONE) {
        if (mark[down] >= first) return this.meet(place, mark[down] - first, place, false);
        mark[down] = first + place;
        falling[place] = down;
        if (stop === NONE && room[2 * down + DOWN] === 0) {
          stop = down;
          trial = place + PATIENCE;
        }
        down = parent[down];
      }
      if (up !== NONE) {
        if (mark[up] >= first) return this.meet(mark[up] - first, place, place, false);
        mark[up] = first + place;
        rising[place] = up;
        up = parent[up];
      }
      if (place === trial && this.blocks(stop, to)) return this.meet(place, place, place, true);
      place++;
    }
  }

  private blocks(node: i32, to: i32): bool {
    if (node === this.forest.apex) return false;
    this.blocker = node;
    this.potentials.gather(node);
    return !this.potentials.isGathered(to);
  }

  private meet(fallingCount: i32, risingCount: i32, steps: i32, isEarly: bool): bool {
    this.fallingCount = fallingCount;
    this.risingCount = risingCount;
    this.firstMark += steps + 1;
    this.work += 2 * steps;
    return isEarly;
  }
}
