import { largestSize } from "../../../core/exact/scaled.ts";
import { surveyOf } from "../../../core/form/survey.ts";
import type { ReducedCosts } from "../../../core/interfaces/arithmetic.ts";
import type { PivotRule } from "../../../core/interfaces/pivot-rule.ts";
import {
  AT_LOWER,
  AT_UPPER,
  BASIC,
  type Basis,
  isFixed,
  pricesOut,
  restingStatus,
  type Subproblem,
} from "../../../core/interfaces/problem.ts";
import { canCarry } from "../../shared/graph/adjacency.ts";
import type { SpanningTree } from "../../shared/graph/tree.ts";
import { type ArcTable, ROUGHNESS } from "./arc-table.ts";
import { Breakpoints } from "./breakpoints.ts";
import type { Flows, Potentials } from "./parts.ts";
import { WordPrices, wordPotentials } from "./prices.ts";
import { WorkingSet } from "./working-set.ts";

/** The root's potential may wander this far before all are shifted back; `wordCostLimit` allows for it. */
const ROOT_SLACK = 2 ** 50;
const WORKING_ARCS_A_NODE = 16;

export class WordPotentials implements Potentials {
  private readonly tree: SpanningTree;
  private readonly problem: Subproblem;
  private readonly basis: Basis;
  private readonly potentials: Float64Array;
  private readonly prices: WordPrices;
  private readonly breakpoints = new Breakpoints();
  /** Chosen at the first ratio test: many tableaus are opened only to be looked at. */
  private workingSet: WorkingSet | undefined = undefined;
  /** Of a ratio from a short estimate. That is an integer too, so the sum itself is exact. */
  private readonly largestError: number;
  private direction = 0;

  constructor(tree: SpanningTree, problem: Subproblem, basis: Basis) {
    this.tree = tree;
    this.problem = problem;
    this.basis = basis;
    this.potentials = wordPotentials(tree, problem.cost.numerators);
    this.largestError = ROUGHNESS * largestSize(problem.cost.numerators);
    this.prices = new WordPrices(tree.network, problem.cost.numerators, this.potentials);
  }

  restColumns(): boolean {
    const { problem, basis, potentials } = this;
    const { tail, head } = this.tree.network;
    const cost = problem.cost.numerators;
    const [lower, upper] = [problem.lower.numerators, problem.upper.numerators];
    const { firstOffZero } = surveyOf(problem);
    let isDualFeasible = true;
    // From the logicals down, so that the engine has seen every branch before it compiles the loop.
    for (let arc = basis.length - 1; arc >= 0; arc--) {
      const reduced = cost[arc] - potentials[tail[arc]] + potentials[head[arc]];
      const status = basis[arc];
      if (status === AT_LOWER && reduced >= 0 && (arc < firstOffZero || lower[arc] > -Infinity)) continue;
      if (status === BASIC || (status === AT_UPPER && reduced <= 0 && upper[arc] < Infinity) || isFixed(problem, arc))
        continue;
      basis[arc] = restingStatus(basis[arc], reduced, problem.lower.isFinite(arc), problem.upper.isFinite(arc));
      if (!pricesOut(basis[arc], reduced)) isDualFeasible = false;
    }
    return isDualFeasible;
  }

  reducedCosts(): ReducedCosts {
    return this.prices;
  }

  gatherBreakpoints(direction: number, rule: PivotRule, flows: Flows | undefined): void {
    const workingSet = this.workingSet ?? this.chooseWorkingSet();
    const { leaving, entering } = workingSet;
    this.direction = direction;
    this.breakpoints.clear();
    workingSet.work += this.scan(direction > 0 ? leaving : entering, false, flows);
    workingSet.work += this.scan(direction > 0 ? entering : leaving, true, flows);
    this.breakpoints.order(rule);
  }

  noteStatus(arc: number, status: number): void {
    this.workingSet?.noteStatus(arc, status);
  }

  nextBreakpoint(): number {
    return this.breakpoints.next();
  }

  confirmStep(): boolean {
    const workingSet = this.workingSet as WorkingSet;
    if (workingSet.covers(this.breakpoints.ratio)) return true;
    this.workingSet = workingSet.renewed(this.potentials);
    return false;
  }

  shift(): boolean {
    const { potentials } = this;
    const { side, sideCount, root } = this.tree;
    const step = this.direction * this.breakpoints.ratio;
    if (step === 0) return true;
    for (let index = 0; index < sideCount; index++) potentials[side[index]] += step;
    (this.workingSet as WorkingSet).track(side, sideCount, potentials);
    if (Math.abs(potentials[root]) > ROOT_SLACK) this.recentre();
    return false;
  }

  /** Against the arcs, only those count whose flow can fall. Returns the number of entries that it looked at. */
  private scan(table: ArcTable, isAgainst: boolean, flows: Flows | undefined): number {
    const { start, roughCost, neighbour, fallingCount } = table;
    const { potentials, breakpoints, largestError } = this;
    const { side, sideCount, lastCut, cutNumber } = this.tree;
    let reach = breakpoints.limit + largestError;
    let work = 0;
    for (let index = 0; index < sideCount; index++) {
      const node = side[index];
      if (isAgainst && fallingCount[node] === 0) continue;
      const own = potentials[node];
      const end = start[node + 1];
      work += end - start[node];
      for (let entry = start[node]; entry < end; entry++) {
        const other = neighbour[2 * entry + 1];
        if (Math.abs(potentials[other] - own + roughCost[2 * entry]) > reach || lastCut[other] === cutNumber) continue;
        this.weigh(table.arc[entry], node, flows);
        reach = breakpoints.limit + largestError;
      }
    }
    return work;
  }

  /** By dual feasibility, an arc that can carry flow the way in which the side moves has a ratio of at least 0. */
  private weigh(arc: number, node: number, flows: Flows | undefined): void {
    const { breakpoints } = this;
    const way = this.tree.network.tail[arc] === node ? this.direction : -this.direction;
    const ratio = way * this.prices.estimate(arc);
    if (ratio > breakpoints.limit || !canCarry(this.basis, arc, way)) return;
    breakpoints.add(arc, ratio);
    if (flows === undefined || flows.blocks(arc)) breakpoints.limit = ratio;
  }

  private recentre(): void {
    const { potentials } = this;
    const offset = potentials[this.tree.root];
    for (let node = 0; node < potentials.length; node++) potentials[node] -= offset;
    this.workingSet = undefined;
  }

  private chooseWorkingSet(): WorkingSet {
    const isMovable = new Uint8Array(this.basis.length);
    let movableCount = 0;
    for (let arc = 0; arc < isMovable.length; arc++) {
      isMovable[arc] = isFixed(this.problem, arc) ? 0 : 1;
      movableCount += isMovable[arc];
    }
    const arcs = {
      ...this.tree.network,
      cost: this.problem.cost.numerators,
      isMovable,
      movableCount,
      basis: this.basis,
    };
    this.workingSet = new WorkingSet(arcs, this.potentials, WORKING_ARCS_A_NODE * this.potentials.length);
    return this.workingSet;
  }
}
