import { NONE } from "../../../core/interfaces/pivot-rule.ts";
import { BASIC, type Basis, nextWith } from "../../../core/interfaces/problem.ts";
import type { Network } from "../../../core/interfaces/structure.ts";
import { ChildLists } from "./children.ts";

/** For each node: the number of its basic arcs, and their exclusive-or. */
function tally({ tail, head }: Network, basis: Basis, degree: Int32Array, mixed: Int32Array): void {
  for (let arc = nextWith(basis, BASIC, 0); arc < basis.length; arc = nextWith(basis, BASIC, arc + 1)) {
    degree[tail[arc]]++;
    degree[head[arc]]++;
    mixed[tail[arc]] ^= arc;
    mixed[head[arc]] ^= arc;
  }
}

/**
 * A basis of a network: a spanning tree, hung from the last node. Every other node is a row of the tableau, whose
 * basic column is the arc to its parent. That row of the basis inverse is ±1 on the node's subtree and 0 elsewhere.
 */
export class SpanningTree {
  readonly network: Network;
  readonly root: number;
  readonly parent: Int32Array;
  readonly parentArc: Int32Array;
  /** Of the node's subtree. */
  readonly size: Int32Array;
  /**
   * The first `sideCount` are the nodes on one side of the last cut, parents before children.
   * Before any cut they are all the nodes.
   */
  readonly side: Int32Array;
  sideCount = 0;
  /** 1 if that side is the subtree, -1 if it is the rest. */
  sideSign = 1;
  /** Equal to `cutNumber` for the nodes of that side. */
  readonly lastCut: Int32Array;
  cutNumber = 0;
  /** The nodes that all cuts so far have listed. */
  listedCount = 0;
  /** Made at the first cut: many trees are only looked at. */
  private children: ChildLists | undefined = undefined;

  constructor(network: Network, rowCount: number, basis: Basis) {
    const nodeCount = rowCount + 1;
    this.parent = new Int32Array(nodeCount).fill(NONE);
    this.network = network;
    this.root = rowCount;
    this.parentArc = new Int32Array(nodeCount);
    this.size = new Int32Array(nodeCount).fill(1);
    this.side = new Int32Array(nodeCount);
    this.lastCut = new Int32Array(nodeCount);
    this.hang(basis);
  }

  /** Whether it is still as a new tree for this basis would be. */
  isFreshFor(basis: Basis): boolean {
    for (let node = 0; node < this.root; node++) if (basis[this.parentArc[node]] !== BASIC) return false;
    return this.cutNumber === 0;
  }

  /** 1 if the node's arc points to its parent, else -1. */
  orientation(node: number): number {
    return this.network.tail[this.parentArc[node]] === node ? 1 : -1;
  }

  /** Lists the smaller of the two sides that the node's arc separates. */
  cut(node: number): void {
    const { side, lastCut } = this;
    this.children ??= new ChildLists(this.parent, side);
    const { firstChild, nextSibling } = this.children;
    const cutNumber = ++this.cutNumber;
    this.sideSign = 2 * this.size[node] <= side.length ? 1 : -1;
    side[0] = this.sideSign > 0 ? node : this.root;
    let count = 1;
    for (let index = 0; index < count; index++) {
      lastCut[side[index]] = cutNumber;
      for (let child = firstChild[side[index]]; child !== NONE; child = nextSibling[child]) {
        if (child !== node) side[count++] = child;
      }
    }
    this.sideCount = count;
    this.listedCount += count;
  }

  /** Of an arc across the last cut, the end that lies in the subtree. */
  innerEnd(arc: number): number {
    const { tail, head } = this.network;
    return (this.lastCut[tail[arc]] === this.cutNumber) === this.sideSign > 0 ? tail[arc] : head[arc];
  }

  /** After its cut, replaces the node's arc by `arc`, which joins `inner` in its subtree to the rest. The path between turns over. */
  exchange(node: number, arc: number, inner: number): void {
    const { parent, parentArc, size } = this;
    const outer = this.network.tail[arc] + this.network.head[arc] - inner;
    const moved = size[node];
    this.moveWeight(parent[node], outer, moved);
    let newParent = outer;
    let newArc = arc;
    let newSize = moved;
    for (let current = inner; newParent !== node; ) {
      const oldParent = parent[current];
      const oldArc = parentArc[current];
      const oldSize = size[current];
      (this.children as ChildLists).move(current, newParent);
      parentArc[current] = newArc;
      size[current] = newSize;
      newParent = current;
      newArc = oldArc;
      newSize = moved - oldSize;
      current = oldParent;
    }
  }

  /** An ancestor's subtree is the larger, so climbing from the smaller side meets at the nearest common ancestor. */
  private moveWeight(oldParent: number, newParent: number, weight: number): void {
    const { parent, size } = this;
    let losing = oldParent;
    let gaining = newParent;
    while (losing !== gaining) {
      if (size[losing] < size[gaining]) {
        size[losing] -= weight;
        losing = parent[losing];
      } else {
        size[gaining] += weight;
        gaining = parent[gaining];
      }
    }
  }

  /** Strips leaves one by one. A leaf's only arc is the exclusive-or of all that it has left, so no lists are needed. */
  private hang(basis: Basis): void {
    const { tail, head } = this.network;
    const { side, size, root, parent, parentArc, lastCut: degree } = this;
    tally(this.network, basis, degree, parentArc);
    let unplaced = root;
    for (let start = 0; start < root; start++) {
      for (let leaf = start; leaf !== root && degree[leaf] === 1; leaf = parent[leaf]) {
        const arc = parentArc[leaf];
        const above = tail[arc] + head[arc] - leaf;
        parent[leaf] = above;
        degree[leaf] = 0;
        degree[above]--;
        parentArc[above] ^= arc;
        size[above] += size[leaf];
        side[unplaced--] = leaf;
      }
    }
    parentArc[root] = NONE;
    if (unplaced !== 0 || degree[root] !== 0) throw new Error("the basis is not a spanning tree");
    side[0] = root;
    this.sideCount = side.length;
  }
}

/** For the transpose of a network matrix, whose tree is the columns that are not basic. */
export function nonBasicTree(graph: Network, root: number, basis: Basis): SpanningTree {
  const exchanged = new Uint8Array(basis.length);
  for (let arc = 0; arc < basis.length; arc++) if (basis[arc] !== BASIC) exchanged[arc] = BASIC;
  return new SpanningTree(graph, root, exchanged);
}
