import type { ScaledVector } from "../../../core/exact/scaled.ts";
import type { ReducedCosts, Tableau } from "../../../core/interfaces/arithmetic.ts";
import { NONE, type PivotRule } from "../../../core/interfaces/pivot-rule.ts";
import { AT_LOWER, AT_UPPER, BASIC, type Basis, type Subproblem } from "../../../core/interfaces/problem.ts";
import { ChangedRows } from "../../shared/changed-rows.ts";
import type { SpanningTree } from "../../shared/graph/tree.ts";
import { wordBounds } from "../../shared/graph/words.ts";
import { LongFlows } from "./long-flows.ts";
import { LongPotentials } from "./long-potentials.ts";
import type { Flows, Potentials } from "./parts.ts";
import { fitsWords } from "./prices.ts";
import { WordFlows } from "./word-flows.ts";
import { WordPotentials } from "./word-potentials.ts";

/** A row of the tableau is the cut that its arc makes in the tree, and a column is the cycle that its arc closes. */
export class NetworkTableau implements Tableau {
  readonly rowCount: number;
  readonly isDualFeasible: boolean;
  readonly violations: Float64Array;
  readonly changedRows: Int32Array;
  private readonly tree: SpanningTree;
  private readonly basis: Basis;
  private readonly changed: ChangedRows;
  private readonly potentials: Potentials;
  private readonly flows: Flows;
  private readonly flips: number[] = [];
  private flipCount = 0;

  constructor(tree: SpanningTree, problem: Subproblem, basis: Basis) {
    this.rowCount = tree.root;
    this.tree = tree;
    this.basis = basis;
    this.changed = new ChangedRows(this.rowCount);
    this.changedRows = this.changed.rows;
    this.potentials = fitsWords(problem.cost, tree.root)
      ? new WordPotentials(tree, problem, basis)
      : new LongPotentials(tree, problem, basis);
    this.isDualFeasible = this.potentials.restColumns();
    const bounds = wordBounds(problem);
    this.flows = bounds
      ? new WordFlows(tree, bounds, basis, this.changed)
      : new LongFlows(tree, problem, basis, this.changed);
    this.violations = this.flows.violations;
  }

  get changedCount(): number {
    return this.changed.count;
  }

  get work(): number {
    return this.tree.listedCount;
  }

  basicColumn(row: number): number {
    return this.tree.parentArc[row];
  }

  compareViolations(first: number, second: number): number {
    return this.flows.compareViolations(first, second);
  }

  weight(row: number): number {
    return this.tree.size[row];
  }

  ratioTest(row: number, rule: PivotRule): number {
    this.tree.cut(row);
    for (;;) {
      const entering = this.walkBreakpoints(row, rule);
      if (this.potentials.confirmStep()) return entering;
    }
  }

  pivot(row: number, entering: number): boolean {
    const { tree, flows, basis } = this;
    const inner = tree.innerEnd(entering);
    const leavesAt = flows.excessSign(row) === tree.orientation(row) ? AT_UPPER : AT_LOWER;
    this.changed.clear();
    for (let index = 0; index < this.flipCount; index++) {
      const arc = this.flips[index];
      flows.flip(arc);
      this.setStatus(arc, basis[arc] === AT_LOWER ? AT_UPPER : AT_LOWER);
    }
    flows.exchange(row, entering, inner);
    this.setStatus(tree.parentArc[row], leavesAt);
    this.setStatus(entering, BASIC);
    tree.exchange(row, entering, inner);
    return this.potentials.shift();
  }

  reducedCosts(): ReducedCosts {
    return this.potentials.reducedCosts();
  }

  values(): ScaledVector {
    return this.flows.values();
  }

  private setStatus(arc: number, status: number): void {
    this.potentials.noteStatus?.(arc, status);
    this.basis[arc] = status;
  }

  private walkBreakpoints(row: number, rule: PivotRule): number {
    const { flows, potentials } = this;
    const isLongStep = rule.longStep === true;
    flows.beginStep(row);
    potentials.gatherBreakpoints(flows.excessSign(row) * this.tree.sideSign, rule, isLongStep ? flows : undefined);
    this.flipCount = 0;
    for (;;) {
      const arc = potentials.nextBreakpoint();
      if (arc === NONE || !isLongStep || flows.blocks(arc)) return arc;
      flows.passOver(arc);
      this.flips[this.flipCount++] = arc;
    }
  }
}
