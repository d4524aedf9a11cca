// The primal network simplex method. Artificial arcs carry what the trees have left over through the apex, at a price
// above that of any path. The tree stays strongly feasible (every node can send flow up to the apex), because of the
// arcs that block a cycle the last one from its summit leaves. So no tree comes twice, whichever arc enters.
import { ArcList } from "./arc-list";
import { bytes, ints, NONE, words } from "./arrays";
import { deliverForest } from "./basis";
import { Cycle } from "./cycle";
import { growFirstForest } from "./first-forest";
import { Forest } from "./forest";
import { deliver, fetchWhole } from "./host";
import { deliverStuck, Method, MOMENT } from "./method";
import { Network } from "./network";
import { PatchedPotentials } from "./potentials";
import { Pricing } from "./pricing";
import { COUNTERS, CYCLE_ARCS, ENDLESS_CYCLE, POTENTIALS, PRICED, RUNNING } from "./protocol";
import { Shortlist } from "./shortlist";
import { deliverTrees } from "./trees";

export class PrimalSimplex extends Method {
  private readonly forest: Forest;
  private readonly potentials: PatchedPotentials;
  private readonly pricing: Pricing;
  private readonly cycle: Cycle;

  constructor(network: Network, largestCost: f64, isCold: bool) {
    super();
    const arcs = new ArcList(network);
    const forest = new Forest(arcs);
    const shortlist = network.isDense ? new Shortlist(arcs) : null;
    growFirstForest(forest, shortlist, isCold, largestCost);
    const potentials = new PatchedPotentials(forest, network.nodeCount * largestCost + 1);
    this.forest = forest;
    this.potentials = potentials;
    this.cycle = new Cycle(forest, potentials);
    this.pricing = new Pricing(arcs, potentials, shortlist);
    this.pricing.next = max(0, i32(fetchWhole<f64>(COUNTERS, 1)[0]));
  }

  advance(most: i32): i32 {
    const stop = this.work + MOMENT;
    let pivots = 0;
    while (pivots < most && this.work < stop) {
      this.potentials.settle();
      const slot = this.pricing.find();
      const before = this.cycle.work + this.potentials.work;
      if (slot === NONE) this.endPriced();
      else this.pivot(slot);
      this.pricing.notePivot(this.cycle.amount > 0, f64(this.cycle.work + this.potentials.work - before));
      if (this.ending !== RUNNING) break;
      pivots++;
    }
    return pivots;
  }

  /** Goes on from the same tree with the host's new costs. */
  reprice(largestCost: f64): void {
    this.forest.arcs.fetchCosts();
    this.potentials.price(this.forest.apex * largestCost + 1);
    this.ending = RUNNING;
  }

  save(): void {
    deliver(COUNTERS, words(1).fill(this.pricing.next), 1);
    deliverForest(this.forest);
  }

  private get work(): i64 {
    return this.cycle.work + this.potentials.work + this.pricing.work;
  }

  private pivot(slot: i32): void {
    const forest = this.forest;
    const cycle = this.cycle;
    const arcs = forest.arcs;
    const from = arcs.from[slot];
    const to = arcs.to[slot];
    const range = arcs.range[slot];
    cycle.measure(from, to, range);
    const amount = cycle.amount;
    const blocker = cycle.blocker;
    if (amount === Infinity) {
      const signedArcs = cycle.signedArcs(slot);
      deliver(CYCLE_ARCS, signedArcs, signedArcs.length);
      this.ending = ENDLESS_CYCLE;
      return;
    }
    if (amount > 0) cycle.send();
    if (blocker === NONE) {
      arcs.turn(slot);
      return;
    }

    const reduced = this.potentials.reducedCost(slot);
    // An artificial arc that has left is not needed again.
    if (forest.parent[blocker] !== forest.apex) forest.restArc(blocker, cycle.blocksRising);
    this.pricing.notePlace(blocker);
    this.pricing.notePlace(cycle.blocksRising ? to : from);
    // A free arc enters from zero, and has room without end both ways.
    const roomBack = arcs.isFree(slot) ? range : amount;
    if (cycle.blocksRising) {
      this.potentials.shift(to, from, -reduced);
      forest.rehang(blocker, to, from, ~slot, roomBack, range - amount);
    } else {
      this.potentials.shift(from, to, reduced);
      forest.rehang(blocker, from, to, slot, range - amount, roomBack);
    }
  }

  /** An arc with room from a tree that lacks nothing to one that does would have saved the artificial price. */
  private endPriced(): void {
    const forest = this.forest;
    this.ending = PRICED;
    deliverTrees(forest, null);
    deliver(POTENTIALS, this.potentials.flattened(), forest.apex);
    let stuck = forest.firstChild(forest.apex);
    while (stuck !== NONE && forest.excess(stuck) <= 0) stuck = forest.nextSibling(stuck);
    if (stuck === NONE) return;
    const isInside = bytes(forest.apex);
    const nodes = ints(forest.apex + 2);
    for (let top = forest.firstChild(forest.apex); top !== NONE; top = forest.nextSibling(top)) {
      if (forest.excess(top) >= 0)
        for (let index = forest.list(top, nodes) - 1; index >= 0; index--) isInside[nodes[index]] = 1;
    }
    deliverStuck(isInside, stuck);
  }
}
