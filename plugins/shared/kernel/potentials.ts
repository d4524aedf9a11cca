// A pivot shifts the potentials of a whole subtree, and on a large network that is most of its cost. So the tree is
// divided into connected patches, and a potential is the node's own part plus its patch's offset. A pivot splits one
// patch and shifts the offsets below it: about √n steps in place of n. Patches slow pricing down, so
// they are drawn only once shifts have proved dear.
import { Ints, ints, NONE, unfilledInts, unfilledWords, Words, words } from "./arrays";
import { ChildLists } from "./children";
import { Forest } from "./forest";

/** A subtree up to this size is shifted node by node, and joins the patch that it moves to. */
const SMALL_SUBTREE = 16;
/** A patch has about this many times the root of the number of nodes. */
const PATCH_FACTOR = 0.7;
/** Patches are drawn anew once splitting and shifting them has taken this many steps for each node. */
const STEPS_A_NODE = 6;
/** Without patches, shifts may take this many steps each on average, of late. */
const STEPS_A_SHIFT = 48;
/** Potentials stay within 2^51 and shifts within 2^52, so an offset within this stays a word for one more shift. */
const LARGEST_OFFSET = f64(i64(1) << 52);

export class PatchedPotentials {
  readonly own: Words;
  readonly patchOf: Ints;
  readonly offset: Words;
  work: i64 = 0;
  /** While there are none, `own` is the whole potential. */
  hasPatches: bool = false;
  private readonly forest: Forest;
  private readonly patches: ChildLists;
  private readonly queue: Ints;
  private readonly weight: Ints;
  private readonly patchSize: i32;
  private patchCount: i32 = 1;
  private stepsLeft: i64 = 0;
  /** What was last gathered: the first `count` of the queue. */
  private top: i32 = 0;
  private count: i32 = 0;
  private holdsNodes: bool = false;

  /** An artificial arc costs nothing towards the apex, and `penalty` away from it. */
  constructor(forest: Forest, penalty: f64) {
    const apex = forest.apex;
    this.forest = forest;
    this.own = words(apex + 1);
    this.patchOf = ints(apex + 1);
    this.offset = unfilledWords(apex + 3);
    this.patches = new ChildLists(apex + 3);
    this.queue = unfilledInts(apex + 5);
    this.weight = unfilledInts(apex + 1);
    this.patchSize = max(SMALL_SUBTREE, i32(sqrt(f64(apex)) * PATCH_FACTOR));
    this.offset[0] = 0;
    this.price(penalty);
  }

  /** Afresh, and without patches. */
  price(penalty: f64): void {
    const forest = this.forest;
    const own = this.own;
    if (this.hasPatches) this.patchOf.fill(0);
    this.hasPatches = false;
    this.patchCount = 1;
    this.stepsLeft = STEPS_A_NODE * forest.apex;
    forest.list(forest.apex, this.queue);
    for (let index = 1; index <= forest.apex; index++) {
      const node = this.queue[index];
      const above = forest.parent[node];
      if (above === forest.apex) own[node] = forest.excess(node) < 0 ? -penalty : 0;
      else own[node] = own[above] + forest.costUp(node);
    }
  }

  at(node: i32): f64 {
    return this.own[node] + this.offset[this.patchOf[node]];
  }

  reducedCost(slot: i32): f64 {
    const arcs = this.forest.arcs;
    return this.at(arcs.to[slot]) - this.at(arcs.from[slot]) + arcs.cost[slot];
  }

  /** The whole potentials, until the next shift. */
  flattened(): Words {
    if (this.hasPatches) this.redraw();
    return this.own;
  }

  /** Notes the subtree that may move: its nodes if they are few, and else its patches. */
  gather(top: i32): void {
    const patchOf = this.patchOf;
    const queue = this.queue;
    this.top = top;
    const most = this.hasPatches ? SMALL_SUBTREE : queue.length;
    this.count = this.forest.list(top, queue, most);
    this.work += this.count;
    if (!this.hasPatches)
      this.stepsLeft = min(this.stepsLeft + STEPS_A_SHIFT - this.count, STEPS_A_NODE * i64(this.forest.apex));
    this.holdsNodes = this.count <= most;
    if (this.holdsNodes) return;
    if (patchOf[top] === patchOf[this.forest.parent[top]]) this.split(top);
    this.count = this.patches.list(patchOf[top], queue);
    this.spend(this.count);
  }

  isGathered(node: i32): bool {
    const wanted = this.holdsNodes ? node : this.patchOf[node];
    for (let index = 0; index < this.count; index++) if (this.queue[index] === wanted) return true;
    return false;
  }

  /** Shifts the gathered subtree, which is about to hang from `outer` by its node `inner`. */
  shift(inner: i32, outer: i32, amount: f64): void {
    const own = this.own;
    const patchOf = this.patchOf;
    const offset = this.offset;
    const patches = this.patches;
    const queue = this.queue;
    const count = this.count;
    if (!this.hasPatches) {
      for (let index = 0; index < count; index++) own[queue[index]] += amount;
      return;
    }
    let above = patchOf[outer];
    if (this.holdsNodes) {
      for (let index = 0; index < count; index++) {
        const node = queue[index];
        own[node] = own[node] + offset[patchOf[node]] + amount - offset[above];
        patchOf[node] = above;
      }
      return;
    }
    for (let patch = patchOf[inner]; above !== patchOf[this.top]; ) {
      const next = patches.parent[patch];
      patches.move(patch, above);
      above = patch;
      patch = next;
    }
    for (let index = 0; index < count; index++) {
      offset[queue[index]] += amount;
      if (abs(offset[queue[index]]) > LARGEST_OFFSET) this.stepsLeft = -1;
    }
  }

  /** Call between pivots. A pivot makes at most two patches. */
  settle(): void {
    if (this.stepsLeft < 0 || this.patchCount + 2 > this.offset.length) this.redraw();
  }

  private spend(steps: i32): void {
    this.work += steps;
    this.stepsLeft -= steps;
  }

  /**
   * Lists a patch's nodes from `top` down, and the tops of the patches that hang from them. It does not go below
   * `skipped`, and gives up with NONE after `most`.
   */
  private listPatch(top: i32, patch: i32, skipped: i32, most: i32): i32 {
    const patchOf = this.patchOf;
    const queue = this.queue;
    const links = this.forest.links;
    queue[0] = top;
    queue[1] = links[2 * top];
    let count = 1 + i32(queue[1] !== NONE);
    for (let index = 1; index < count; index++) {
      if (count > most) return NONE;
      const node = queue[index];
      const child = links[2 * node];
      const sibling = links[2 * node + 1];
      queue[count] = child;
      count += i32(child !== NONE) & i32(patchOf[node] === patch) & i32(node !== skipped);
      queue[count] = sibling;
      count += i32(sibling !== NONE);
    }
    this.work += count;
    return count;
  }

  /** Divides a patch above `top`. A hub can make one part huge, so the part that is found sooner gets the new number. */
  private split(top: i32): void {
    const patchOf = this.patchOf;
    const patches = this.patches;
    const parent = this.forest.parent;
    const apex = this.forest.apex;
    const old = patchOf[top];
    let patchTop = top;
    for (let most = 2 * this.patchSize; ; most *= 4) {
      const below = this.listPatch(top, old, NONE, most);
      if (below !== NONE) {
        this.renumber(below, old, this.newPatch(old, this.offset[old]));
        return;
      }
      this.spend(most);
      if (old === patchOf[apex]) continue;
      while (patchOf[parent[patchTop]] === old) patchTop = parent[patchTop];
      const above = this.listPatch(patchTop, old, top, most);
      if (above === NONE) continue;
      const patch = this.newPatch(patches.parent[old], this.offset[old]);
      this.renumber(above, old, patch);
      patchOf[top] = old;
      patches.move(old, patch);
      return;
    }
  }

  private renumber(count: i32, old: i32, patch: i32): void {
    const patchOf = this.patchOf;
    const queue = this.queue;
    for (let index = 0; index < count; index++) {
      const node = queue[index];
      if (patchOf[node] === old) patchOf[node] = patch;
      else this.patches.move(patchOf[node], patch);
    }
    this.stepsLeft -= count;
  }

  private newPatch(parent: i32, offset: f64): i32 {
    const patch = this.patchCount++;
    this.offset[patch] = offset;
    this.patches.makeLeaf(patch);
    this.patches.attach(patch, parent);
    return patch;
  }

  /** From the leaves up, a node becomes the top of a patch as soon as enough nodes have gathered under it. */
  private redraw(): void {
    const own = this.own;
    const patchOf = this.patchOf;
    const offset = this.offset;
    const queue = this.queue;
    const weight = this.weight;
    const patchSize = this.patchSize;
    const parent = this.forest.parent;
    const apex = this.forest.apex;
    for (let node = 0; node < apex; node++) own[node] += offset[patchOf[node]];
    this.forest.list(apex, queue);
    weight.fill(1);
    for (let index = apex; index > 0; index--) {
      const node = queue[index];
      weight[parent[node]] += weight[node] & -i32(weight[node] < patchSize);
    }
    this.hasPatches = true;
    this.patchCount = 1;
    this.patches.makeLeaf(0);
    for (let index = 1; index <= apex; index++) {
      const node = queue[index];
      patchOf[node] = weight[node] < patchSize ? patchOf[parent[node]] : this.newPatch(patchOf[parent[node]], 0);
    }
    this.work += 2 * apex;
    this.stepsLeft = STEPS_A_NODE * apex;
  }
}
