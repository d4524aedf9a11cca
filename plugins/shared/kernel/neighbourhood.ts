// In a long thin network, few arcs can enter at any time, and each pivot makes the next one possible close by. A search
// of the whole list for each would take quadratic time, so the places of recent pivots are searched first.
import { Adjacency, ENTERING, LEAVING } from "./adjacency";
import { ArcList } from "./arc-list";
import { Ints, ints, NONE } from "./arrays";
import { PatchedPotentials } from "./potentials";

/** How many entries a search looks at, breadth first. It passes by any node that has more. */
const REACH = 64;
/** How many places are kept: a power of two. */
const MOST_PLACES = 4096;

export class Neighbourhoods {
  private readonly arcs: ArcList;
  private readonly potentials: PatchedPotentials;
  private readonly adjacency: Adjacency;
  /** A stack in a ring. */
  private readonly places: Ints = ints(MOST_PLACES);
  private latest: i32 = 0;
  private placeCount: i32 = 0;
  private readonly queue: Ints = ints(2 * REACH + 1);
  private readonly lastSearch: Ints;
  private searches: i32 = 0;

  constructor(arcs: ArcList, potentials: PatchedPotentials) {
    this.arcs = arcs;
    this.potentials = potentials;
    this.adjacency = new Adjacency(arcs, LEAVING | ENTERING);
    this.lastSearch = ints(arcs.network.nodeCount);
  }

  note(node: i32): void {
    this.places[++this.latest & (MOST_PLACES - 1)] = node;
    this.placeCount = min(this.placeCount + 1, MOST_PLACES);
  }

  /** A slot that can enter, near the latest place that has one, or NONE. */
  find(): i32 {
    for (; this.placeCount > 0; this.placeCount--, this.latest--) {
      const slot = this.bestNear(this.places[this.latest & (MOST_PLACES - 1)]);
      if (slot !== NONE) return slot;
    }
    return NONE;
  }

  private bestNear(centre: i32): i32 {
    const arcs = this.arcs;
    const queue = this.queue;
    const lastSearch = this.lastSearch;
    const start = this.adjacency.start;
    const slots = this.adjacency.slot;
    const search = ++this.searches;
    let best = NONE;
    let least: f64 = 0;
    let looked = 0;
    queue[0] = centre;
    lastSearch[centre] = search;
    for (let index = 0, count = 1; index < count && looked < REACH && best === NONE; index++) {
      const node = queue[index];
      const end = start[node + 1];
      if (end - start[node] > REACH) continue;
      looked += end - start[node];
      const own = this.potentials.at(node);
      for (let entry = start[node]; entry < end; entry++) {
        const slot = slots[entry];
        const other = arcs.otherEnd(slot, node);
        const rise = this.potentials.at(other) - own;
        const reduced = arcs.cost[slot] + rise * f64(2 * i32(arcs.from[slot] === node) - 1);
        if (reduced < least) {
          least = reduced;
          best = slot;
        }
        queue[count] = other;
        count += i32(lastSearch[other] !== search);
        lastSearch[other] = search;
      }
    }
    this.potentials.work += looked;
    return best;
  }
}
