// Where the primal method begins.
import { words } from "./arrays";
import { fetchForest } from "./basis";
import { directionFor, growCheapestPaths } from "./cheapest-paths";
import { Forest } from "./forest";
import { Shortlist } from "./shortlist";

const LEAST_STRIDE = 3;

/** At these potentials, the arcs that can enter are those between the tops and the others, and the cheapest gain most. */
function listCheapest(forest: Forest, shortlist: Shortlist, direction: f64, largestCost: f64): void {
  const excess = forest.arcs.network.excess;
  const potentials = words(excess.length);
  for (let node = 0; node < excess.length; node++)
    if (direction * excess[node] > 0) potentials[node] = direction * (largestCost + 1);
  shortlist.extend(potentials);
}

/** Lists the first arcs, which are all unless there is a shortlist, and grows the forest. */
export function growFirstForest(forest: Forest, shortlist: Shortlist | null, isCold: bool, largestCost: f64): void {
  const arcs = forest.arcs;
  // With a stride of a node's arcs, a block holds one arc of each of many nodes.
  if (!shortlist) arcs.addAll(max(LEAST_STRIDE, arcs.network.movableCount / forest.apex));
  if (isCold) {
    const direction = directionFor(arcs.network.excess);
    if (shortlist) listCheapest(forest, shortlist, direction, largestCost);
    growCheapestPaths(forest, direction);
  } else {
    if (shortlist) arcs.addBasic();
    fetchForest(forest, true);
  }
}
