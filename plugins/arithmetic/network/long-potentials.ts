import { Rational } from "../../../core/exact/rational.ts";
import { compareQuotients, type Quotient } from "../../../core/exact/scaled.ts";
import type { ReducedCosts } from "../../../core/interfaces/arithmetic.ts";
import { NONE, type PivotRule } from "../../../core/interfaces/pivot-rule.ts";
import { type Basis, isFixed, restColumns, type Subproblem } from "../../../core/interfaces/problem.ts";
import { type Adjacency, adjacencyOf, canCarry } from "../../shared/graph/adjacency.ts";
import type { SpanningTree } from "../../shared/graph/tree.ts";
import { breakTie } from "../../shared/tie-break.ts";
import type { Potentials } from "./parts.ts";
import { LongPrices, rationalPotentials } from "./prices.ts";

interface Breakpoint {
  readonly arc: number;
  readonly ratio: Quotient;
}

/** Potentials of any length, for costs that no round has shortened. */
export class LongPotentials implements Potentials {
  private readonly tree: SpanningTree;
  private readonly problem: Subproblem;
  private readonly basis: Basis;
  private readonly potentials: Rational[];
  /** Its exact values follow the potentials as they move; its estimates do not. */
  private readonly live: LongPrices;
  private readonly adjacency: Adjacency;
  private breakpoints: Breakpoint[] = [];
  private last: Breakpoint | undefined = undefined;
  private direction = 0;

  constructor(tree: SpanningTree, problem: Subproblem, basis: Basis) {
    this.tree = tree;
    this.problem = problem;
    this.basis = basis;
    this.potentials = rationalPotentials(tree, problem.cost);
    this.live = new LongPrices(tree, problem.cost, this.potentials);
    const movable = Int32Array.from(basis.keys()).filter((arc) => !isFixed(problem, arc));
    this.adjacency = adjacencyOf(tree.network, this.potentials.length, movable);
  }

  restColumns(): boolean {
    return restColumns(this.problem, this.basis, (arc) => this.live.sign(arc));
  }

  reducedCosts(): ReducedCosts {
    return new LongPrices(this.tree, this.problem.cost, this.potentials);
  }

  gatherBreakpoints(direction: number, rule: PivotRule): void {
    const { side, sideCount, lastCut, cutNumber } = this.tree;
    const { start, neighbour, signedArc } = this.adjacency;
    this.direction = direction;
    this.breakpoints = [];
    for (const node of side.subarray(0, sideCount)) {
      for (let entry = start[node]; entry < start[node + 1]; entry++) {
        if (lastCut[neighbour[entry]] === cutNumber || !canCarry(this.basis, signedArc[entry], direction)) continue;
        const arc = Math.max(signedArc[entry], ~signedArc[entry]);
        const { numerator, denominator } = this.live.exact(arc);
        this.breakpoints.push({ arc, ratio: { numerator: numerator < 0n ? -numerator : numerator, denominator } });
      }
    }
    this.breakpoints.sort(
      (first, second) => compareQuotients(second.ratio, first.ratio) || breakTie(rule, second.arc, first.arc),
    );
  }

  nextBreakpoint(): number {
    this.last = this.breakpoints.pop();
    return this.last?.arc ?? NONE;
  }

  confirmStep(): boolean {
    return true;
  }

  shift(): boolean {
    const { numerator, denominator } = (this.last as Breakpoint).ratio;
    const step = Rational.of(BigInt(this.direction) * numerator, denominator);
    for (const node of this.tree.side.subarray(0, this.tree.sideCount))
      this.potentials[node] = this.potentials[node].add(step);
    return step.isZero;
  }
}
