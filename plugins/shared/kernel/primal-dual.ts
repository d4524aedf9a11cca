// The primal-dual method: with reduced costs that all have the right sign, send a maximum flow over the arcs that cost
// nothing, raise the potentials until more can go, and repeat. It needs a phase for each length of path, so it suits
// maximum flows, cuts and matchings, which take two or three. It declines where there are more.
import { Adjacency, ENTERING, LEAVING } from "./adjacency";
import { ArcList } from "./arc-list";
import { bytes, NONE, releaseTo, stackTop, Words, words } from "./arrays";
import { deliverForest, fetchForest } from "./basis";
import { DOWN, Forest, UP } from "./forest";
import { deliver, fetchWhole } from "./host";
import { deliverStuck, Method, MOMENT } from "./method";
import { NearestFirst } from "./nearest-first";
import { Network } from "./network";
import { COUNTERS, DECLINED, MOST_PHASES, POTENTIALS, PRICED, RUNNING } from "./protocol";
import { Pseudoflow } from "./pseudoflow";
import { deliverTrees } from "./trees";

export class PrimalDual extends Method {
  private phases: f64;
  private readonly potentials: Words;
  private readonly forest: Forest;
  private readonly adjacency: Adjacency;
  private readonly pseudoflow: Pseudoflow;

  constructor(network: Network) {
    super();
    const arcs = new ArcList(network);
    const forest = new Forest(arcs);
    arcs.addAll(1);
    fetchForest(forest, true);
    const potentials = fetchWhole<f64>(POTENTIALS, network.nodeCount);
    const adjacency = new Adjacency(arcs, LEAVING | ENTERING);
    this.phases = fetchWhole<f64>(COUNTERS, 1)[0];
    this.potentials = potentials;
    this.forest = forest;
    this.adjacency = adjacency;
    this.pseudoflow = new Pseudoflow(forest, adjacency, potentials);
  }

  advance(most: i32): i32 {
    const pseudoflow = this.pseudoflow;
    const stop = pseudoflow.work + MOMENT;
    let mergers = 0;
    while (mergers < most && this.ending === RUNNING && (mergers === 0 || pseudoflow.work < stop)) {
      if (pseudoflow.merge()) mergers++;
      else this.ending = this.nextPhase();
    }
    return mergers;
  }

  save(): void {
    deliver(POTENTIALS, this.potentials, this.potentials.length);
    deliver(COUNTERS, words(1).fill(this.phases), 1);
    deliverForest(this.forest);
  }

  private nextPhase(): i32 {
    const forest = this.forest;
    if (this.farthestSurplus(this.potentials) === NONE) {
      deliverTrees(forest, this.potentials);
      return PRICED;
    }
    if (++this.phases > MOST_PHASES) return DECLINED;
    this.cutArcsOnBounds();
    const scratch = stackTop();
    const distances = this.distancesToLack();
    const top = this.farthestSurplus(distances);
    if (distances[top] === Infinity) {
      const isInside = bytes(forest.apex);
      for (let node = 0; node < forest.apex; node++) isInside[node] = u8(distances[node] === Infinity);
      deliverStuck(isInside, top);
      deliverTrees(forest, null);
      return PRICED;
    }
    for (let node = 0; node < forest.apex; node++) this.potentials[node] += min(distances[node], distances[top]);
    releaseTo(scratch);
    this.pseudoflow.restart();
    return RUNNING;
  }

  /** Among the tops that have too much; NONE if there are none. */
  private farthestSurplus(distances: Words): i32 {
    const forest = this.forest;
    let farthest = NONE;
    for (let top = forest.firstChild(forest.apex); top !== NONE; top = forest.nextSibling(top))
      if (forest.excess(top) > 0 && (farthest === NONE || distances[top] > distances[farthest])) farthest = top;
    return farthest;
  }

  /** What is left of a tree then has room both ways, and so keeps one distance. */
  private cutArcsOnBounds(): void {
    const forest = this.forest;
    for (let node = 0; node < forest.apex; node++) {
      if (forest.parent[node] === forest.apex || (forest.room[2 * node + UP] > 0 && forest.room[2 * node + DOWN] > 0))
        continue;
      forest.cut(node, forest.room[2 * node + UP] === 0, 0);
    }
  }

  private distancesToLack(): Words {
    const forest = this.forest;
    const arcs = forest.arcs;
    const adjacency = this.adjacency;
    const frontier = new NearestFirst(forest.apex);
    for (let top = forest.firstChild(forest.apex); top !== NONE; top = forest.nextSibling(top))
      if (forest.excess(top) < 0) frontier.offer(top, 0);
    for (let node = frontier.take(); node !== NONE; node = frontier.take()) {
      for (let entry = adjacency.start[node]; entry < adjacency.start[node + 1]; entry++) {
        const slot = adjacency.slot[entry];
        const other = arcs.otherEnd(slot, node);
        if (forest.areJoined(node, other)) frontier.offer(other, frontier.distance[node]);
        else if (arcs.to[slot] === node)
          frontier.offer(other, frontier.distance[node] + arcs.reducedCost(slot, this.potentials));
      }
    }
    return frontier.distance;
  }
}
