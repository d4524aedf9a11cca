// Finds out about one box: that it is closed, or where its relaxation is fractional. Advice is tried first, with the
// cuts and then without, and an exact solve settles whatever advice cannot prove.
import type { Box, Leaf } from "../check/leaf.ts";
import { type TreeLeaf, writeLeaf } from "../check/tree-format.ts";
import { Rational } from "../exact/rational.ts";
import { estimates } from "../exact/scaled.ts";
import { ExactVector } from "../exact/vector.ts";
import type { AdviserPlugin } from "../interfaces/adviser.ts";
import type { Basis } from "../interfaces/problem.ts";
import { Advice } from "./advice.ts";
import type { Pool } from "./cuts/pool.ts";
import type { ExactRelaxation } from "./exact-relaxation.ts";
import { floatingBox } from "./floating.ts";
import { type Incumbent, nearestInteger } from "./incumbent.ts";
import type { Ledger } from "./ledger.ts";
import { Propagation } from "./propagation.ts";
import type { Proof, Prover } from "./prover.ts";
import { exactSplits, floatingSplits, type Parting, partingFrom, type Split } from "./splits.ts";
import type { SearchTree } from "./tree.ts";

/** `objective` is the relaxation's, in floating point. */
export type Finding =
  | { readonly kind: "closed"; readonly objective: number; readonly leaf: TreeLeaf }
  | {
      readonly kind: "fractional";
      readonly objective: number;
      readonly values: Float64Array;
      readonly splits: readonly Split[];
      /** In place of splits, where the point is integral and more points are wanted. */
      readonly parting?: Parting | undefined;
      readonly proof: Proof | undefined;
    };

/** Multipliers for an open node may lose this share of what is left of its gap, or the second of its relaxation. */
const [GAP_SHARE, OBJECTIVE_SHARE] = [1e-3, 1e-6];
/** Fixing by reduced costs keeps a leaf in the tree, which is worth it for this share of the variables still free. */
const LEAST_FIXED_SHARE = 0.05;

export interface NodeParts {
  readonly exact: ExactRelaxation;
  readonly adviser: AdviserPlugin | undefined;
}

export class Nodes {
  readonly pool: Pool;
  readonly incumbent: Incumbent;
  readonly integers: Int32Array;
  /** On the pool's active rows. */
  advice: Advice | undefined = undefined;
  /** On the model's own rows, as the exact solves are. */
  private plainAdvice: Advice | undefined = undefined;
  private rowsFollowed: Propagation | undefined = undefined;
  private readonly parts: NodeParts;
  private readonly ledger: Ledger;

  constructor(pool: Pool, incumbent: Incumbent, parts: NodeParts, ledger: Ledger) {
    const { integer } = pool.judge.model;
    [this.pool, this.incumbent, this.parts, this.ledger] = [pool, incumbent, parts, ledger];
    this.integers = Int32Array.from(integer.keys()).filter((column) => integer[column] === 1);
  }

  get propagation(): Propagation {
    this.rowsFollowed ??= new Propagation(this.pool);
    return this.rowsFollowed;
  }

  /** Opens the adviser anew, on the active rows. */
  async advise(start: Basis): Promise<Advice | undefined> {
    const { adviser } = this.parts;
    this.advice?.close();
    this.advice = adviser && (await Advice.open(adviser, this.pool, this.pool.active, start, this.ledger));
    return this.advice;
  }

  close(): void {
    this.advice?.close();
    this.plainAdvice?.close();
  }

  /** Of the tree's node in hand, which it may narrow. Without `needsProof`, it may be left with no multipliers of its own. */
  async examine(tree: SearchTree, needsProof: boolean): Promise<Finding> {
    let advice = this.advice;
    let finding = advice && (await this.confirm(advice, tree, needsProof));
    if (!finding && advice && !advice.isPlain) {
      advice = await this.plain();
      finding = await this.confirm(advice, tree, needsProof);
    }
    return finding ?? this.solveExactly(tree.bounds, advice?.hasOpinion ? advice.basis() : undefined);
  }

  /** About the least cost in the box. */
  async probe({ bounds }: SearchTree): Promise<number> {
    return (
      this.advice?.probe(bounds.floating, this.incumbent.cutoff) ??
      (await this.solveExactly(bounds, undefined)).objective
    );
  }

  /** Makes a floating point exact, and offers it. */
  async offer(values: Float64Array): Promise<void> {
    if (!this.offerRounded(values)) await this.offerCompleted(values);
  }

  proofFrom(leaf: Leaf, box: Box): Proof | undefined {
    const least = leaf.kind === "bound" ? this.pool.judge.least(leaf, box) : undefined;
    return least && { leaf: writeLeaf(leaf), bound: Rational.of(least.numerator, least.denominator) };
  }

  private async plain(): Promise<Advice> {
    const { pool, parts, advice, ledger } = this;
    const rows = [...Array(pool.judge.model.matrix.rowCount).keys()];
    if (advice?.isPlain) return advice;
    this.plainAdvice ??= await Advice.open(parts.adviser as AdviserPlugin, pool, rows, parts.exact.basis, ledger);
    return this.plainAdvice;
  }

  private async confirm(advice: Advice, tree: SearchTree, needsProof: boolean): Promise<Finding | undefined> {
    const { incumbent } = this;
    const { bounds } = tree;
    const prover = advice.prover ?? (await advice.makeProver());
    const opinion = advice.opinionOf(bounds.floating, incumbent.farCutoff);
    if (!opinion) return undefined;
    const { values, objective, multipliers } = opinion;
    const splits = values ? floatingSplits(values, this.integers, bounds.floating) : [];
    if (
      values &&
      splits.length === 0 &&
      objective < incumbent.cutoff &&
      !incumbent.knows(values) &&
      !this.offerRounded(values)
    ) {
      if (advice.isPlain) return undefined;
      await this.offerCompleted(values);
    }
    if (objective >= incumbent.cutoff) {
      const leaf = prover.closing(multipliers, objective, bounds, incumbent);
      if (leaf) return { kind: "closed", objective, leaf };
      if (advice.isPlain) return undefined;
    }
    if (!values) return undefined;
    const gap = Math.max(incumbent.threshold - objective, 0);
    const allowance =
      Math.min(GAP_SHARE * gap, OBJECTIVE_SHARE * 100 * Math.abs(objective)) ||
      OBJECTIVE_SHARE * (1 + Math.abs(objective)) * 1e-3;
    const proof = prover.proof(multipliers, objective, gap < Infinity ? allowance : allowance / 100, bounds);
    const isTight = proof !== undefined && Math.abs(objective - proof.bound.approximate()) <= 3 * allowance;
    if ((needsProof || !isTight) && !(advice.isPlausible(opinion, bounds.floating) && (proof || !needsProof)))
      return undefined;
    const hasNarrowed = proof !== undefined && this.fixByReducedCosts(prover, proof, tree, splits.length === 0);
    const left = hasNarrowed ? floatingSplits(values, this.integers, bounds.floating) : splits;
    const parting =
      left.length === 0 && incumbent.wanted > 1 && objective < incumbent.cutoff
        ? partingFrom(values, this.integers, bounds)
        : undefined;
    return left.length > 0 || parting
      ? { kind: "fractional", objective, values, splits: left, parting, proof }
      : undefined;
  }

  private fixByReducedCosts({ sum }: Prover, { leaf }: Proof, tree: SearchTree, isTie: boolean): boolean {
    const { integers } = this;
    const { lower, upper } = tree.bounds.floating;
    const found = sum.boundsBelow(this.incumbent.threshold, integers, tree.bounds.floating);
    let free = 0;
    for (let place = 0; place < integers.length && found.length > 0; place++)
      if (lower[integers[place]] < upper[integers[place]]) free++;
    const isWorthIt = found.length > (isTie ? 0 : 1 + LEAST_FIXED_SHARE * free);
    if (isWorthIt) tree.narrow(leaf, found);
    return isWorthIt;
  }

  private async solveExactly(box: Box, start: Basis | undefined): Promise<Finding> {
    const { incumbent } = this;
    const { judge } = this.pool;
    const { values, leaf } = await this.parts.exact.solve(box, start, this.ledger);
    const splits = values ? exactSplits(values, this.integers) : [];
    if (values && splits.length === 0) incumbent.offer(values);
    const proof = this.proofFrom(leaf, box);
    const objective = proof?.bound.approximate() ?? Number.POSITIVE_INFINITY;
    if (proof ? judge.isNoBetter(proof.bound, incumbent.cost) : judge.closes(leaf, box, undefined))
      return { kind: "closed", objective, leaf: writeLeaf(leaf) };
    if (!values || !proof || (splits.length === 0 && incumbent.wanted === 1))
      throw new Error("the checker refused the exact solution of a node");
    const point = estimates(values);
    const parting = splits.length === 0 ? partingFrom(point, this.integers, box) : undefined;
    if (splits.length === 0 && !parting) return { kind: "closed", objective, leaf: proof.leaf };
    return { kind: "fractional", objective, values: point, splits, parting, proof };
  }

  /** Where all values are about whole, rounding may make the point exact. */
  private offerRounded(values: Float64Array): boolean {
    const isWhole =
      this.integers.length === values.length || values.every((value) => Math.abs(value - Math.round(value)) < 1e-9);
    return isWhole && this.incumbent.offer(ExactVector.from(Array.from(values, nearestInteger)));
  }

  /** Fixes the integer variables, and solves for the others. */
  private async offerCompleted(values: Float64Array): Promise<void> {
    const { lower, upper } = this.pool.judge.box;
    const box = { lower: lower.resized(), upper: upper.resized() };
    for (const column of this.integers) {
      box.lower.set(column, nearestInteger(values[column]));
      box.upper.copy(column, box.lower, column);
      if (box.lower.compare(column, lower, column) < 0 || box.upper.compare(column, upper, column) > 0) return;
    }
    const advice = this.advice && (await this.plain());
    await this.solveExactly(box, advice?.opinionOf(floatingBox(box), Infinity) && advice.basis());
  }
}
