import type { ScaledVector } from "../../../core/exact/scaled.ts";
import { ExactVector } from "../../../core/exact/vector.ts";
import { AT_UPPER, AT_ZERO, BASIC, type Basis, nextWith } from "../../../core/interfaces/problem.ts";
import type { ChangedRows } from "../../shared/changed-rows.ts";
import type { SpanningTree } from "../../shared/graph/tree.ts";
import type { WordBounds } from "../../shared/graph/words.ts";
import type { Flows } from "./parts.ts";

/** Keeps each tree arc's flow and bounds at its child node, measured upwards, so that a cycle walks only node arrays. */
export class WordFlows implements Flows {
  readonly violations: Float64Array;
  private readonly tree: SpanningTree;
  private readonly bounds: WordBounds;
  private readonly basis: Basis;
  private readonly changed: ChangedRows;
  private readonly flow: Float64Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private slope = Number.NaN;

  constructor(tree: SpanningTree, bounds: WordBounds, basis: Basis, changed: ChangedRows) {
    this.tree = tree;
    this.bounds = bounds;
    this.basis = basis;
    this.changed = changed;
    this.violations = new Float64Array(tree.root);
    this.flow = new Float64Array(tree.root + 1);
    this.least = new Float64Array(tree.root);
    this.most = new Float64Array(tree.root);
    this.gatherRestingFlows();
    this.sendUpwards();
  }

  excessSign(row: number): number {
    return this.flow[row] > this.most[row] ? 1 : -1;
  }

  compareViolations(first: number, second: number): number {
    return Math.sign(this.violations[first] - this.violations[second]);
  }

  beginStep(row: number): void {
    this.slope = this.violations[row];
  }

  blocks(arc: number): boolean {
    return this.range(arc) >= this.slope;
  }

  passOver(arc: number): void {
    this.slope -= this.range(arc);
  }

  flip(arc: number): void {
    const { tail, head } = this.tree.network;
    this.closeCycle(tail[arc], head[arc], this.basis[arc] === AT_UPPER ? -this.range(arc) : this.range(arc));
  }

  exchange(row: number, entering: number, inner: number): void {
    const { flow, least, most, violations } = this;
    const { parent, network } = this.tree;
    const excess = this.excessSign(row) * violations[row];
    const orientation = network.tail[entering] === inner ? 1 : -1;
    this.closeCycle(inner, network.tail[entering] + network.head[entering] - inner, excess);
    // On the path that turns over, each arc passes to its other end and is measured the other way.
    let carriedFlow = flow[inner];
    let carriedLeast = least[inner];
    let carriedMost = most[inner];
    for (let node = inner; node !== row; ) {
      node = parent[node];
      const turnedFlow = -carriedFlow;
      const turnedLeast = -carriedMost;
      const turnedMost = -carriedLeast;
      carriedFlow = flow[node];
      carriedLeast = least[node];
      carriedMost = most[node];
      least[node] = turnedLeast;
      most[node] = turnedMost;
      this.setFlow(node, turnedFlow);
    }
    this.place(inner, entering, orientation, orientation * this.restingFlow(entering) + excess);
  }

  values(): ScaledVector {
    const { tree, basis } = this;
    const words = new Float64Array(basis.length);
    for (let arc = this.nextOffZero(0); arc < basis.length; arc = this.nextOffZero(arc + 1)) {
      const flow = this.restingFlow(arc);
      if (flow !== 0) words[arc] = flow;
    }
    for (let node = 0; node < tree.root; node++)
      words[tree.parentArc[node]] = tree.orientation(node) * this.flow[node] + 0;
    return { numerators: new ExactVector(words), denominator: this.bounds.denominator };
  }

  private range(arc: number): number {
    return this.bounds.upper[arc] - this.bounds.lower[arc];
  }

  private restingFlow(arc: number): number {
    const status = this.basis[arc];
    if (status === BASIC || status === AT_ZERO) return 0;
    return status === AT_UPPER ? this.bounds.upper[arc] : this.bounds.lower[arc];
  }

  /** Skips arcs that cannot have a resting flow. */
  private nextOffZero(from: number): number {
    const { firstOffZero } = this.bounds;
    return from < firstOffZero ? Math.min(nextWith(this.basis, AT_UPPER, from), firstOffZero) : from;
  }

  /** Leaves in `flow` what each node receives over non-basic arcs. */
  private gatherRestingFlows(): void {
    const { flow } = this;
    const { tail, head } = this.tree.network;
    for (let arc = this.nextOffZero(0); arc < tail.length; arc = this.nextOffZero(arc + 1)) {
      const resting = this.restingFlow(arc);
      if (resting === 0) continue;
      flow[tail[arc]] -= resting;
      flow[head[arc]] += resting;
    }
  }

  private sendUpwards(): void {
    const { flow, tree } = this;
    for (let index = tree.root; index > 0; index--) {
      const node = tree.side[index];
      flow[tree.parent[node]] += flow[node];
      this.place(node, tree.parentArc[node], tree.orientation(node), flow[node]);
    }
  }

  private place(node: number, arc: number, orientation: number, flow: number): void {
    const { lower, upper } = this.bounds;
    this.least[node] = orientation > 0 ? lower[arc] : -upper[arc];
    this.most[node] = orientation > 0 ? upper[arc] : -lower[arc];
    this.setFlow(node, flow);
  }

  private setFlow(node: number, flow: number): void {
    this.flow[node] = flow;
    const above = flow - this.most[node];
    const below = this.least[node] - flow;
    this.violations[node] = above > 0 || below > 0 ? Math.max(above, below) : 0;
  }

  /** `amount` more goes from `from` to `to` outside the tree; this returns it through the tree. */
  private closeCycle(from: number, to: number, amount: number): void {
    const { flow, changed } = this;
    const { parent, size } = this.tree;
    let falling = from;
    let rising = to;
    while (falling !== rising) {
      const isRising = size[rising] < size[falling];
      const node = isRising ? rising : falling;
      this.setFlow(node, isRising ? flow[node] + amount : flow[node] - amount);
      changed.add(node);
      if (isRising) rising = parent[node];
      else falling = parent[node];
    }
  }
}
