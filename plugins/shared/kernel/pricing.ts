// Finds entering arcs for the primal method: the best of the next block of the list that holds any with a negative
// reduced cost. A block is one stretch of the list, so that changes spread through a region in one sweep, or else it is
// broad, with a piece of each of several lanes. That finds the gains that matter most, wherever they are.
import { ArcList } from "./arc-list";
import { NONE } from "./arrays";
import { Neighbourhoods } from "./neighbourhood";
import { PatchedPotentials } from "./potentials";
import { Shortlist } from "./shortlist";

const LEAST_BLOCK = 10;
/** A block is this many times the root of the list's length. */
const SPARSE_BLOCK_FACTOR = 0.3;
const DENSE_BLOCK_FACTOR = 0.55;
/** Where a search takes this many blocks, arcs that can enter are scarce. */
const SCARCE_BLOCKS = 4;
/** A prime, so that no two lanes of an interleaved list run through the same places. */
const LANES = 31;
/** Blocks are broad in a dense network, and while this share of the pivots move flow and each takes so many steps. */
const BROAD_SHARE = 0.85;
const BROAD_STEPS = 150;

export class Pricing {
  work: i64 = 0;
  /** Where in a lane the next search begins. */
  next: i32 = 0;
  private readonly arcs: ArcList;
  private readonly potentials: PatchedPotentials;
  /** Only a dense network has one. */
  private readonly shortlist: Shortlist | null;
  private neighbourhoods: Neighbourhoods | null = null;
  /** Moving averages. */
  private blocksASearch: f64 = 0;
  private movingShare: f64 = 0;
  private stepsAPivot: f64 = 0;
  /** Of the present search. */
  private best: i32 = NONE;
  private least: f64 = 0;

  constructor(arcs: ArcList, potentials: PatchedPotentials, shortlist: Shortlist | null) {
    this.arcs = arcs;
    this.potentials = potentials;
    this.shortlist = shortlist;
  }

  /** The slot of an arc that can enter, or NONE at an optimum. */
  find(): i32 {
    const neighbourhoods = this.neighbourhoods;
    const near = neighbourhoods ? neighbourhoods.find() : NONE;
    if (near !== NONE) return near;
    const slot = this.search();
    return slot === NONE && this.refill() ? this.search() : slot;
  }

  notePivot(hasMovedFlow: bool, steps: f64): void {
    this.movingShare += (f64(hasMovedFlow) - this.movingShare) / 1024;
    this.stepsAPivot += (steps - this.stepsAPivot) / 1024;
  }

  /** Hears of a node at which the tree has changed. */
  notePlace(node: i32): void {
    if (this.blocksASearch < SCARCE_BLOCKS || this.shortlist) return;
    if (!this.neighbourhoods) this.neighbourhoods = new Neighbourhoods(this.arcs, this.potentials);
    (this.neighbourhoods as Neighbourhoods).note(node);
  }

  private search(): i32 {
    const count = this.arcs.count;
    const isDense = this.shortlist !== null;
    const block = max(LEAST_BLOCK, i32((isDense ? DENSE_BLOCK_FACTOR : SPARSE_BLOCK_FACTOR) * sqrt(f64(count))));
    const isBroad = isDense || (this.movingShare > BROAD_SHARE && this.stepsAPivot > BROAD_STEPS);
    const lanes = isBroad ? min(LANES, block / 4) : 1;
    const laneLength = (count + lanes - 1) / lanes;
    const width = block / lanes;
    let searched = 0;
    this.best = NONE;
    this.least = 0;
    while (searched < laneLength && this.best === NONE) {
      if (this.next >= laneLength) this.next = 0;
      const length = min(width, laneLength - this.next);
      for (let start = this.next; start < count; start += laneLength) {
        if (this.potentials.hasPatches) this.priceWithPatches(start, min(start + length, count));
        else this.priceWithoutPatches(start, min(start + length, count));
      }
      searched += length;
      this.next += length;
    }
    this.work += lanes * searched;
    this.blocksASearch += (f64(searched) / width - this.blocksASearch) / 64;
    return this.best;
  }

  private priceWithoutPatches(start: i32, end: i32): void {
    const from = this.arcs.from;
    const to = this.arcs.to;
    const cost = this.arcs.cost;
    const own = this.potentials.own;
    let best = this.best;
    let least = this.least;
    for (let slot = start; slot < end; slot++) {
      const reduced = own[to[slot]] - own[from[slot]] + cost[slot];
      if (reduced < least) {
        least = reduced;
        best = slot;
      }
    }
    this.best = best;
    this.least = least;
  }

  private priceWithPatches(start: i32, end: i32): void {
    const from = this.arcs.from;
    const to = this.arcs.to;
    const cost = this.arcs.cost;
    const own = this.potentials.own;
    const patchOf = this.potentials.patchOf;
    const offset = this.potentials.offset;
    let best = this.best;
    let least = this.least;
    for (let slot = start; slot < end; slot++) {
      const tail = from[slot];
      const head = to[slot];
      const reduced = own[head] + offset[patchOf[head]] - (own[tail] + offset[patchOf[tail]]) + cost[slot];
      if (reduced < least) {
        least = reduced;
        best = slot;
      }
    }
    this.best = best;
    this.least = least;
  }

  private refill(): bool {
    const shortlist = this.shortlist;
    if (!shortlist) return false;
    const before = this.arcs.count;
    shortlist.extend(this.potentials.flattened());
    this.work += this.arcs.network.window.arcCount;
    return this.arcs.count > before;
  }
}
