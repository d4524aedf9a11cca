import { Ints, NONE, unfilledInts } from "./arrays";

/** Rooted trees in which a node changes its parent in constant time. No step has a branch that could be mispredicted. */
export class ChildLists {
  readonly parent: Ints;
  /** A node's first child at 2 · node, and its next sibling just behind. */
  readonly links: Ints;
  /** At node + 1, so that NONE has a place too: which link leads to the node. */
  private readonly linkTo: Ints;

  /** The lists of a node mean nothing until it is made a leaf. */
  constructor(nodeCount: i32) {
    this.parent = unfilledInts(nodeCount);
    this.links = unfilledInts(2 * nodeCount);
    this.linkTo = unfilledInts(nodeCount + 1);
  }

  firstChild(node: i32): i32 {
    return this.links[2 * node];
  }

  nextSibling(node: i32): i32 {
    return this.links[2 * node + 1];
  }

  makeLeaf(node: i32): void {
    this.links[2 * node] = NONE;
  }

  attach(node: i32, parent: i32): void {
    const links = this.links;
    const linkTo = this.linkTo;
    const next = links[2 * parent];
    this.parent[node] = parent;
    links[2 * parent] = node;
    linkTo[node + 1] = 2 * parent;
    links[2 * node + 1] = next;
    linkTo[next + 1] = 2 * node + 1;
  }

  move(node: i32, parent: i32): void {
    const link = this.linkTo[node + 1];
    const next = this.links[2 * node + 1];
    this.links[link] = next;
    this.linkTo[next + 1] = link;
    this.attach(node, parent);
  }

  /**
   * Writes the node's subtree to `nodes`, parents before children, and returns its size. It stops once that passes
   * `most`. Each node brings in its first child and its next sibling, so `nodes` needs two places to spare.
   */
  list(top: i32, nodes: Ints, most: i32 = i32.MAX_VALUE): i32 {
    const links = this.links;
    nodes[0] = top;
    nodes[1] = links[2 * top];
    let count = 1 + i32(nodes[1] !== NONE);
    for (let index = 1; index < count && count <= most; index++) {
      const child = links[2 * nodes[index]];
      const sibling = links[2 * nodes[index] + 1];
      nodes[count] = child;
      count += i32(child !== NONE);
      nodes[count] = sibling;
      count += i32(sibling !== NONE);
    }
    return count;
  }
}
