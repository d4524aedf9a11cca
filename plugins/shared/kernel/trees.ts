// What the host needs to join the forest's trees.
import { Ints, ints, releaseTo, stackTop, unfilledInts, Words } from "./arrays";
import { Forest } from "./forest";
import { deliver } from "./host";
import { FIXED, Network } from "./network";
import { ARCS_BETWEEN, BASIC, TREE_COUNT, TREES } from "./protocol";
import { WINDOW_SIZE } from "./window";

function topsByNode(forest: Forest): Ints {
  const topOf = unfilledInts(forest.apex);
  const order = unfilledInts(forest.apex + 3);
  forest.list(forest.apex, order);
  for (let index = 1; index <= forest.apex; index++) {
    const node = order[index];
    topOf[node] = forest.parent[node] === forest.apex ? node : topOf[forest.parent[node]];
  }
  return topOf;
}

/** Union-find, with path halving. */
function leaderOf(above: Ints, member: i32): i32 {
  let node = member;
  for (; above[node] !== node; node = above[node]) above[node] = above[above[node]];
  return node;
}

/** Makes basic the fixed arcs of a stretch that cost nothing and join two trees. */
function linkTightly(network: Network, potentials: Words, above: Ints, first: i32): void {
  const window = network.window;
  window.showEnds(first);
  window.showCosts(first);
  for (let index = 0, end = window.countFrom(first); index < end; index++) {
    if (!(network.state[first + index] & FIXED)) continue;
    if (potentials[window.head[index]] + window.cost[index] !== potentials[window.tail[index]]) continue;
    const one = leaderOf(above, window.tail[index]);
    const other = leaderOf(above, window.head[index]);
    if (one === other) continue;
    above[min(one, other)] = max(one, other);
    network.state[first + index] = FIXED | u8(BASIC);
  }
}

function findBetween(network: Network, treeOf: Ints, first: i32, found: Ints, foundBefore: i32): i32 {
  const state = network.state;
  const tail = network.window.tail;
  const head = network.window.head;
  let count = foundBefore;
  network.window.showEnds(first);
  for (let index = 0, end = network.window.countFrom(first); index < end; index++)
    if (!(state[first + index] & FIXED) && treeOf[tail[index]] !== treeOf[head[index]]) found[count++] = first + index;
  return count;
}

/**
 * With potentials, it first joins the trees that the last arcs, the rows' logicals, hold at just those. That is only for
 * an optimum from a cold start: a fixed arc outside the first basis has no cost in a round, and no basic arc may leave a
 * stuck set.
 */
export function deliverTrees(forest: Forest, potentials: Words | null): void {
  const network = forest.arcs.network;
  const arcCount = network.window.arcCount;
  const scratch = stackTop();
  const above = topsByNode(forest);
  if (potentials)
    for (let first = max(0, arcCount - forest.apex + 1); first < arcCount; first += WINDOW_SIZE)
      linkTightly(network, potentials, above, first);
  const treeOf = unfilledInts(forest.apex);
  let treeCount = 0;
  for (let node = forest.apex - 1; node >= 0; node--) if (above[node] === node) treeOf[node] = treeCount++;
  for (let node = 0; node < forest.apex; node++) treeOf[node] = treeOf[leaderOf(above, node)];
  const between = unfilledInts(network.movableCount);
  let count = 0;
  for (let first = 0; first < arcCount && treeCount > 1; first += WINDOW_SIZE)
    count = findBetween(network, treeOf, first, between, count);
  deliver(TREE_COUNT, ints(1).fill(treeCount), 1);
  deliver(TREES, treeOf, forest.apex);
  deliver(ARCS_BETWEEN, between, count);
  releaseTo(scratch);
}
