// Hochbaum's pseudoflow method for a maximum flow, on the arcs whose reduced cost is zero. A label is a lower bound on
// the steps to a top that lacks flow, and never falls from a top towards its leaves. The top with too much and the
// highest label looks in its tree for an arc one label down, hangs the tree from it, and sends its excess that way.
// Arcs that fill up are cut. So the basic arcs are always a forest, and no crossover is needed.

import { Adjacency } from "./adjacency";
import { Ints, ints, NONE, Words } from "./arrays";
import { DOWN, Forest, UP } from "./forest";

/** Labels are made exact again once the search has taken this many steps for each node and entry. */
const STEPS_BETWEEN_LABELLINGS = 1;

export class Pseudoflow {
  work: i64 = 0;
  private readonly forest: Forest;
  private readonly adjacency: Adjacency;
  private readonly potentials: Words;
  /** The label of a node that cannot reach any lack. */
  private readonly unreachable: i32;
  private readonly label: Ints;
  private readonly labelCount: Ints;
  /** The tops with too much, in a queue for each label. */
  private readonly firstWaiting: Ints;
  private readonly lastWaiting: Ints;
  private readonly nextWaiting: Ints;
  private highest: i32 = NONE;
  /** By node: where its searches for an arc and for a child go on. */
  private readonly nextEntry: Ints;
  private readonly nextChild: Ints;
  private readonly queue: Ints;
  private nextLabelling: i64 = 0;

  constructor(forest: Forest, adjacency: Adjacency, potentials: Words) {
    const length = forest.apex + 1;
    this.forest = forest;
    this.adjacency = adjacency;
    this.potentials = potentials;
    this.unreachable = forest.apex;
    this.label = ints(length);
    this.labelCount = ints(length);
    this.firstWaiting = ints(length);
    this.lastWaiting = ints(length);
    this.nextWaiting = ints(length);
    this.nextEntry = ints(length);
    this.nextChild = ints(length);
    this.queue = ints(length + 2);
  }

  /** Makes one merger of trees, or returns false if no excess can reach any lack. */
  merge(): bool {
    const firstWaiting = this.firstWaiting;
    const labelCount = this.labelCount;
    while (true) {
      if (this.work >= this.nextLabelling) this.labelExactly();
      while (this.highest >= 0 && firstWaiting[this.highest] === NONE) this.highest--;
      if (this.highest < 0) return false;
      const top = firstWaiting[this.highest];
      firstWaiting[this.highest] = this.nextWaiting[top];
      if (this.highest > 0 && labelCount[this.highest - 1] === 0) this.giveUp(top);
      else if (this.search(top)) return true;
    }
  }

  /** Call when the potentials have changed. */
  restart(): void {
    this.nextLabelling = 0;
  }

  /** Whether the slot's arc can carry flow from the node for nothing. */
  private isOpenFrom(slot: i32, node: i32): bool {
    const arcs = this.forest.arcs;
    return arcs.from[slot] === node && arcs.reducedCost(slot, this.potentials) === 0;
  }

  private wait(top: i32): void {
    const label = this.label[top];
    if (label === this.unreachable) return;
    this.nextWaiting[top] = NONE;
    if (this.firstWaiting[label] === NONE) this.firstWaiting[label] = top;
    else this.nextWaiting[this.lastWaiting[label]] = top;
    this.lastWaiting[label] = top;
    if (label > this.highest) this.highest = label;
  }

  /** Breadth first from the tops that lack flow. A node passes its label to its ancestors at once. */
  private labelExactly(): void {
    const forest = this.forest;
    const label = this.label;
    const queue = this.queue;
    const unreachable = this.unreachable;
    const start = this.adjacency.start;
    label.fill(unreachable);
    this.labelCount.fill(0);
    let count = 0;
    for (let top = forest.firstChild(forest.apex); top !== NONE; top = forest.nextSibling(top)) {
      if (forest.excess(top) >= 0) continue;
      label[top] = 0;
      queue[count++] = top;
    }
    for (let index = 0; index < count; index++) {
      const node = queue[index];
      this.labelCount[label[node]] += 1;
      for (let entry = start[node]; entry < start[node + 1]; entry++) {
        const slot = this.adjacency.slot[entry];
        let other = forest.arcs.otherEnd(slot, node);
        if (label[other] !== unreachable || !(forest.areJoined(node, other) || this.isOpenFrom(slot, other))) continue;
        for (; other !== forest.apex && label[other] === unreachable; other = forest.parent[other]) {
          label[other] = label[node] + 1;
          queue[count++] = other;
        }
      }
    }
    for (let node = 0; node < forest.apex; node++) this.nextEntry[node] = start[node];
    this.firstWaiting.fill(NONE);
    for (let top = forest.firstChild(forest.apex); top !== NONE; top = forest.nextSibling(top))
      if (forest.excess(top) > 0) this.wait(top);
    this.nextLabelling = this.work + STEPS_BETWEEN_LABELLINGS * (forest.apex + start[forest.apex]);
  }

  /** No node has the label below, so nothing in this tree can reach a lack. */
  private giveUp(top: i32): void {
    const label = this.label;
    const labelCount = this.labelCount;
    const queue = this.queue;
    const count = this.forest.list(top, queue);
    for (let index = 0; index < count; index++) {
      labelCount[label[queue[index]]] -= 1;
      label[queue[index]] = this.unreachable;
    }
    this.work += count;
  }

  /** Depth first through the nodes that share the top's label. Each that has no arc down is raised, after its children. */
  private search(top: i32): bool {
    const label = this.label;
    const labelCount = this.labelCount;
    const nextChild = this.nextChild;
    const parent = this.forest.parent;
    const level = label[top];
    let node = top;
    while (true) {
      const entry = this.entryDown(node, level - 1);
      if (entry !== NONE) {
        this.hang(top, node, entry);
        return true;
      }
      let child = this.forest.firstChild(node);
      while (true) {
        while (child !== NONE && label[child] !== level) child = this.forest.nextSibling(child);
        if (child !== NONE) break;
        labelCount[level] -= 1;
        labelCount[level + 1] += 1;
        label[node] = level + 1;
        this.nextEntry[node] = this.adjacency.start[node];
        if (node === top) {
          this.wait(top);
          return false;
        }
        node = parent[node];
        child = nextChild[node];
      }
      nextChild[node] = this.forest.nextSibling(child);
      node = child;
    }
  }

  private entryDown(node: i32, level: i32): i32 {
    const slots = this.adjacency.slot;
    const to = this.forest.arcs.to;
    const end = this.adjacency.start[node + 1];
    let entry = this.nextEntry[node];
    while (entry < end && !(this.label[to[slots[entry]]] === level && this.isOpenFrom(slots[entry], node))) entry++;
    this.work += entry - this.nextEntry[node] + 1;
    this.nextEntry[node] = entry;
    return entry < end ? entry : NONE;
  }

  private hang(top: i32, inner: i32, entry: i32): void {
    const forest = this.forest;
    const room = forest.room;
    const slot = this.adjacency.slot[entry];
    const range = forest.arcs.range[slot];
    let amount = forest.excess(top);
    forest.rehang(top, inner, forest.arcs.to[slot], slot, range, forest.arcs.isFree(slot) ? range : 0);
    let node = top;
    for (; amount > 0 && forest.parent[node] !== forest.apex; this.work++) {
      const above = forest.parent[node];
      if (amount > room[2 * node + UP]) {
        const left = amount - room[2 * node + UP];
        amount = room[2 * node + UP];
        forest.cut(node, true, left);
        this.wait(node);
      } else {
        room[2 * node + UP] -= amount;
        room[2 * node + DOWN] += amount;
      }
      node = above;
    }
    if (amount === 0) return;
    const before = forest.excess(node);
    forest.setExcess(node, before + amount);
    if (before <= 0 && before + amount > 0) this.wait(node);
  }
}
