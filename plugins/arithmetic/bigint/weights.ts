// Dual steepest-edge weights, by Forrest and Goldfarb's update. They only advise the pivot rule, so they and the two
// solves behind an update are in doubles, with a factorisation of their own.
import { factorise } from "../../shared/linear/elimination.ts";
import { FLOATS } from "../../shared/linear/field.ts";
import { Lu } from "../../shared/linear/lu.ts";
import { chosenLines, type Lines } from "../../shared/linear/sparse-list.ts";
import { Adjugate } from "./adjugate.ts";
import type { BasisSolver } from "./basis-solver.ts";

const usable = (weight: number): number => (weight > 1e-280 && weight < 1e280 ? weight : 1);

export class Weights {
  private readonly solver: BasisSolver;
  private known: Float64Array | undefined = undefined;
  private lu: Lu | undefined = undefined;

  constructor(solver: BasisSolver) {
    this.solver = solver;
  }

  of(row: number): number {
    const { system } = this.solver;
    return system instanceof Adjugate ? usable(system.weight(row)) : this.all()[row];
  }

  /** Call before the exchange, with the leaving row of the basis inverse. */
  update(inverseRow: readonly number[], row: number, entering: number): void {
    if (this.solver.system instanceof Adjugate) return;
    const weights = this.all();
    const lu = this.factorisation();
    if (!lu) return;
    const { rowSizes } = this.solver.columns;
    const balanced = new Float64Array(inverseRow).map((entry, index) => (entry || 0) * rowSizes[index]);
    const leavingWeight = balanced.reduce((sum, entry) => sum + entry * entry, 0);
    const overlaps = new Float64Array(weights.length);
    lu.solve(balanced, overlaps);
    const changes = lu.solveColumn(this.balanced([entering]), 0);
    changes.forEach((change, other) => {
      if (change === 0 || other === row) return;
      const ratio = change / changes[row];
      const added = ratio * ratio * leavingWeight;
      weights[other] = usable(
        Math.max(weights[other] - 2 * ratio * overlaps[other] + added, 1e-4 * Math.min(added, weights[other])),
      );
    });
    weights[row] = usable(leavingWeight / changes[row] ** 2);
    if (!lu.replaceColumn(row, changes)) this.lu = undefined;
  }

  /** At first exact for logicals; for other columns, what it would be if the basis were diagonal. */
  private all(): Float64Array {
    if (!this.known) {
      const { start, value } = this.balanced(this.solver.system.columns);
      const squaresAt = (position: number): number =>
        value.subarray(start[position], start[position + 1]).reduce((sum, entry) => sum + entry * entry, 0);
      this.known = new Float64Array(start.length - 1).map((_, position) => usable(1 / squaresAt(position)));
    }
    return this.known;
  }

  /** Undefined where the basis is singular in doubles. The weights then stay as they are. */
  private factorisation(): Lu | undefined {
    if (this.lu) return this.lu;
    const basic = this.solver.system.columns;
    const factors = factorise(FLOATS, basic.length, this.balanced(basic));
    if (factors.pivotRows.length === basic.length) this.lu = new Lu(FLOATS, factors);
    return this.lu;
  }

  private balanced(columns: readonly number[]): Lines {
    const { start, rows, estimates, rowSizes } = this.solver.columns;
    const lines = chosenLines({ start, index: rows, value: estimates }, columns);
    for (let entry = 0; entry < lines.value.length; entry++) lines.value[entry] /= rowSizes[lines.index[entry]];
    return lines;
  }
}
