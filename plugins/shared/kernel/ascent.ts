// Dual ascent on a forest. All reduced costs keep the right sign. A tree with too much raises its potentials until an
// arc out of it costs nothing, hangs itself from that arc and sends its excess on; one with too little does the reverse.
// Arcs that fill up are cut. A step costs only as much as the tree is large, so where flow runs between a few terminals
// over short paths, most of the network is never looked at. Where it does not, the method declines after a while.
import { ArcList } from "./arc-list";
import { NONE, Words, words } from "./arrays";
import { deliverForest, fetchForest } from "./basis";
import { Cut } from "./cut";
import { DOWN, Forest, UP } from "./forest";
import { Heap } from "./heap";
import { deliver, fetchWhole, rangeOf } from "./host";
import { Method, MOMENT } from "./method";
import { Network } from "./network";
import { AT_LOWER, AT_UPPER, COUNTERS, DECLINED, POTENTIALS, PRICED, RUNNING } from "./protocol";
import { Stars } from "./stars";
import { deliverTrees } from "./trees";

/** Random flows take 20 to 30. The limit also ends any cycling among ties. */
const MOST_STEPS_AN_ARC = 60;
/** With a top within this, its tree's potentials stay within 2^51, and every reduced cost is a word. */
const LARGEST_POTENTIAL = f64(i64(1) << 50);
/** A tree is taken unless it proves this much less steep than the next may be. */
const SLACK = 3;

function hasCosts(arcs: ArcList): bool {
  for (let slot = 0; slot < arcs.count; slot++) if (arcs.cost[slot] !== 0) return true;
  return false;
}

export class Ascent extends Method {
  private readonly forest: Forest;
  private readonly potentials: Words;
  private readonly cut: Cut;
  /** Tops by size / excess², the steepest edge of the dual simplex method. A size is a guess until the tree is listed. */
  private readonly waiting: Heap;
  /** What a full arc has kept of the last tree. It moves on at once, or its neighbours could hand the rest to and fro. */
  private unfinished: i32 = NONE;

  constructor(network: Network, isResumed: bool) {
    super();
    const forest = new Forest(new ArcList(network));
    if (network.basicCount > 0) forest.arcs.addBasic();
    fetchForest(forest, false);
    // The first forest may have turned some slots, and scans read an arc's state.
    forest.arcs.recordStatuses(forest.arcs.network.state);
    const potentials = fetchWhole<f64>(POTENTIALS, network.nodeCount);
    this.forest = forest;
    this.potentials = potentials;
    this.cut = new Cut(network, potentials);
    this.waiting = new Heap(network.nodeCount);
    for (let node = 0; node < network.nodeCount; node++) this.wait(node, 1);
    const counters = fetchWhole<f64>(COUNTERS, 2);
    this.cut.work = i64(max(counters[0], 0));
    if (isResumed && counters[1] >= 0 && counters[1] < network.nodeCount) this.unfinished = i32(counters[1]);
    if (network.freeCount > 0 || (!isResumed && (hasCosts(forest.arcs) || this.cut.leaving.hasGain)))
      this.ending = DECLINED;
  }

  advance(most: i32): i32 {
    const cut = this.cut;
    const stop = cut.work + MOMENT;
    const limit = MOST_STEPS_AN_ARC * i64(this.forest.arcs.network.window.arcCount);
    let pivots = 0;
    while (pivots < most && cut.work < stop && this.ending === RUNNING) {
      const top = this.choose();
      if (top === NONE) this.ending = PRICED;
      else if (cut.work < limit && this.move(top)) pivots++;
      else this.ending = DECLINED;
    }
    if (this.ending === PRICED) deliverTrees(this.forest, this.potentials);
    return pivots;
  }

  save(): void {
    const counters = words(2);
    counters[0] = f64(this.cut.work);
    counters[1] = this.unfinished;
    deliver(COUNTERS, counters, counters.length);
    deliver(POTENTIALS, this.potentials, this.potentials.length);
    deliverForest(this.forest);
  }

  /** A tree in balance goes back to potential 0, or joins another on the way. Its row's logical can then hold it. */
  private needsWork(node: i32): bool {
    const forest = this.forest;
    return forest.parent[node] === forest.apex && (forest.excess(node) !== 0 || this.potentials[node] !== 0);
  }

  private weight(top: i32): f64 {
    return this.forest.excess(top) * this.forest.excess(top) + 0.25;
  }

  private wait(node: i32, size: i32): void {
    if (this.needsWork(node)) this.waiting.offer(node, size / this.weight(node));
  }

  /** Lists the next tree to move, and returns its top. */
  private choose(): i32 {
    const cut = this.cut;
    const unfinished = this.unfinished;
    this.unfinished = NONE;
    for (let top = unfinished === NONE ? this.waiting.take() : unfinished; top !== NONE; top = this.waiting.take()) {
      if (!this.needsWork(top)) continue;
      const most = top === unfinished ? Infinity : SLACK * this.waiting.leastKey * this.weight(top);
      cut.memberCount = this.forest.list(top, cut.members, i32(min(most, f64(i32.MAX_VALUE))));
      cut.work += cut.memberCount;
      if (cut.memberCount <= most) return top;
      this.wait(top, cut.memberCount);
    }
    return NONE;
  }

  /** False if nothing stops the tree, so that there is no feasible flow, or if its potentials have grown too large. */
  private move(top: i32): bool {
    const excess = this.forest.excess(top);
    const sends = excess > 0 || (excess === 0 && this.potentials[top] < 0);
    this.cut.move(sends, excess === 0 ? abs(this.potentials[top]) : Infinity);
    if (this.cut.step === Infinity || abs(this.potentials[top]) > LARGEST_POTENTIAL) return false;
    if (!this.cut.stars) return true;
    this.hang(top, sends);
    this.send(top, abs(excess), sends);
    return true;
  }

  /** Each time that an arc enters it gets a new slot. Its last one tells its status. */
  private hang(top: i32, sends: bool): void {
    const arcs = this.forest.arcs;
    const stars = this.cut.stars as Stars;
    const entry = this.cut.entry;
    const inner = this.cut.inner;
    const outer = stars.neighbour(entry);
    const range = rangeOf(stars.arc(entry));
    const slot = arcs.count;
    arcs.add(
      stars.arc(entry),
      stars.isByTail ? inner : outer,
      stars.isByTail ? outer : inner,
      stars.cost(entry),
      range,
    );
    this.forest.rehang(top, inner, outer, sends ? slot : ~slot, sends ? range : 0, sends ? 0 : range);
  }

  /** Sends the amount up from the old top to the new one, or fetches it from there. */
  private send(oldTop: i32, wanted: f64, sends: bool): void {
    const forest = this.forest;
    const room = forest.room;
    const way = sends ? UP : DOWN;
    const sign: f64 = sends ? 1 : -1;
    let amount = wanted;
    let isInOldTree = true;
    let node = oldTop;
    while (forest.parent[node] !== forest.apex) {
      const above = forest.parent[node];
      const left = amount - room[2 * node + way];
      if (left > 0) {
        amount -= left;
        this.cutFull(node, sends, sign * left);
        if (isInOldTree && this.unfinished === NONE) this.unfinished = node;
      } else {
        room[2 * node + way] -= amount;
        room[2 * node + (UP + DOWN - way)] += amount;
      }
      if (node === this.cut.inner) isInOldTree = false;
      node = above;
      this.cut.work++;
    }
    forest.setExcess(node, forest.excess(node) + sign * amount);
    this.wait(node, 1);
  }

  private cutFull(node: i32, isFullUpwards: bool, excess: f64): void {
    const arcs = this.forest.arcs;
    const slot = this.forest.slotOf(node);
    this.forest.cut(node, isFullUpwards, excess);
    if (arcs.signedArc[slot] < 0) this.cut.setStatus(arcs.arcIn(slot), arcs.to[slot], arcs.from[slot], AT_UPPER);
    else this.cut.setStatus(arcs.arcIn(slot), arcs.from[slot], arcs.to[slot], AT_LOWER);
    this.wait(node, 1);
  }
}
