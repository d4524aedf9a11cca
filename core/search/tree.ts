// The tree of a search. Every node without a branch has multipliers: its own once it is closed, and an ancestor's
// while it is open. So the tree is at all times a proof of the bound, and at the end a proof of the answer.
import type { Bound, Box } from "../check/leaf.ts";
import { NODE_BYTES } from "../check/limits.ts";
import { type Tree, type TreeLeaf, type TreeNarrowing, writeNarrowing } from "../check/tree-format.ts";
import type { Direction } from "../interfaces/branching.ts";
import type { Model } from "../model/model.ts";
import { Bounds, sideOfBranch } from "./bounds.ts";

export interface Fork {
  readonly column: number;
  readonly atMost: bigint;
  readonly down: TreeNode;
  readonly up: TreeNode;
}

export interface TreeNode {
  readonly parent: TreeNode | undefined;
  readonly depth: number;
  fork: Fork | undefined;
  leaf: TreeLeaf | undefined;
  /** They hold in its whole subtree. */
  narrowings: Narrowing[] | undefined;
}

export interface Narrowing {
  readonly written: TreeNarrowing;
  readonly bounds: readonly Bound[];
}

const sizeOf = (leaf: TreeLeaf | undefined): number =>
  leaf ? leaf.multipliers.length + (leaf.weight?.length ?? 0) : 0;

const forkAbove = (node: TreeNode): Fork => (node.parent as TreeNode).fork as Fork;

export const directionOf = (node: TreeNode): Direction => (node.parent?.fork?.up === node ? "up" : "down");

export class SearchTree {
  readonly root: TreeNode = { parent: undefined, depth: 0, fork: undefined, leaf: undefined, narrowings: undefined };
  /** The bounds at the node last moved to. */
  bounds: Bounds;
  /** For each variable, the branches on it above that node. */
  readonly timesBranched: Int32Array;
  /** About the length of the tree as JSON, or more. */
  bytes: number = NODE_BYTES;
  private readonly model: Model;
  /** From a child of the root down to that node. */
  private readonly path: { readonly node: TreeNode; readonly mark: number }[] = [];

  constructor(model: Model) {
    this.model = model;
    this.bounds = new Bounds(model);
    this.timesBranched = new Int32Array(model.lower.length);
  }

  /** While the root is all there is. */
  restart(box: Box): void {
    this.bounds = new Bounds(box);
    for (const { bounds } of this.root.narrowings ?? []) for (const bound of bounds) this.bounds.narrow(bound);
  }

  /** Leaves only the root, which the leaf closes. */
  collapse(leaf: TreeLeaf): void {
    Object.assign(this.root, { fork: undefined, narrowings: undefined, leaf });
  }

  /** Narrows the node last moved to, as the leaf proves. */
  narrow(leaf: TreeLeaf, bounds: readonly Bound[]): void {
    const node = this.path.at(-1)?.node ?? this.root;
    const written = writeNarrowing(leaf, bounds);
    node.narrowings ??= [];
    node.narrowings.push({ written, bounds });
    this.bytes += NODE_BYTES + sizeOf(leaf) + written.narrow.length;
    for (const bound of bounds) this.bounds.narrow(bound);
  }

  setLeaf(node: TreeNode, leaf: TreeLeaf | undefined): void {
    this.bytes += sizeOf(leaf) - sizeOf(node.leaf);
    node.leaf = leaf;
  }

  /** The children take over the node's multipliers. */
  branch(node: TreeNode, column: number, atMost: bigint): Fork {
    const { leaf } = node;
    const child = (): TreeNode => ({
      parent: node,
      depth: node.depth + 1,
      fork: undefined,
      leaf,
      narrowings: undefined,
    });
    this.bytes += 2 * NODE_BYTES + sizeOf(leaf) + this.model.columnNames.get(column).length + `${atMost}`.length;
    node.leaf = undefined;
    node.fork = { column, atMost, down: child(), up: child() };
    return node.fork;
  }

  /** Undoes branches up to the common ancestor, and makes those below it. */
  moveTo(target: TreeNode): void {
    const { path, bounds, timesBranched } = this;
    const descent: TreeNode[] = [];
    let shared = target;
    for (; shared.parent && path[shared.depth - 1]?.node !== shared; shared = shared.parent) descent.push(shared);
    if (shared.depth < path.length) bounds.backTo(path[shared.depth].mark);
    for (const { node } of path.splice(shared.depth)) timesBranched[forkAbove(node).column]--;
    for (const node of descent.reverse()) {
      const { column, atMost } = forkAbove(node);
      path.push({ node, mark: bounds.mark });
      bounds.narrow(sideOfBranch(column, atMost, directionOf(node)));
      timesBranched[column]++;
      for (const narrowing of node.narrowings ?? []) for (const bound of narrowing.bounds) bounds.narrow(bound);
    }
  }

  /** Depth first. `onLeaf` hears of each leaf's place. */
  written(onLeaf?: (node: TreeNode, place: number) => void): Tree["nodes"] {
    const written: Tree["nodes"][number][] = [];
    for (const waiting = [this.root]; waiting.length > 0; ) {
      const node = waiting.pop() as TreeNode;
      const { fork, narrowings = [] } = node;
      for (const narrowing of narrowings) written.push(narrowing.written);
      if (fork) waiting.push(fork.up, fork.down);
      else onLeaf?.(node, written.length);
      written.push(
        fork
          ? { variable: this.model.columnNames.get(fork.column), atMost: `${fork.atMost}` }
          : (node.leaf as TreeLeaf),
      );
    }
    return written;
  }
}
