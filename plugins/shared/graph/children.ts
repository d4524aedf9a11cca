import { NONE } from "../../../core/interfaces/pivot-rule.ts";

/** Rooted trees in which a node changes its parent in constant time. */
export class ChildLists {
  private readonly parent: Int32Array;
  readonly firstChild: Int32Array;
  readonly nextSibling: Int32Array;
  private readonly previousSibling: Int32Array;

  /** It keeps `parent` up to date. `order` lists the nodes, the root first. */
  constructor(parent: Int32Array, order: Int32Array) {
    this.parent = parent;
    this.firstChild = new Int32Array(parent.length).fill(NONE);
    this.nextSibling = new Int32Array(parent.length);
    this.previousSibling = new Int32Array(parent.length);
    for (let place = order.length - 1; place > 0; place--) this.attach(order[place], parent[order[place]]);
  }

  private attach(node: number, parent: number): void {
    const next = this.firstChild[parent];
    this.parent[node] = parent;
    this.previousSibling[node] = NONE;
    this.nextSibling[node] = next;
    if (next !== NONE) this.previousSibling[next] = node;
    this.firstChild[parent] = node;
  }

  move(node: number, parent: number): void {
    const previous = this.previousSibling[node];
    const next = this.nextSibling[node];
    if (previous === NONE) this.firstChild[this.parent[node]] = next;
    else this.nextSibling[previous] = next;
    if (next !== NONE) this.previousSibling[next] = previous;
    this.attach(node, parent);
  }
}
