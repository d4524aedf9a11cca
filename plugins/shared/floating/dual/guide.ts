import type { Adviser, Effort, Estimate, FloatingBox, FloatingModel } from "../../../../core/interfaces/adviser.ts";
import { BASIC, type Basis } from "../../../../core/interfaces/problem.ts";
import { problemOf } from "../problem.ts";
import { scaledModel } from "./scaled.ts";
import { FloatingSimplex } from "./simplex.ts";

/** So few pivots cost less than new factors. */
const FEW_CHANGES = 8;

export function open(model: FloatingModel, start: Basis): Adviser {
  const columnCount = model.cost.length;
  const scaled = scaledModel(problemOf(model));
  const { units, cost, costUnit } = scaled;
  const simplex = new FloatingSimplex(scaled, model.rowLower.length, start);
  const { inverse, values } = simplex;
  const rowUnits = units.subarray(columnCount);

  function setBounds({ lower, upper }: FloatingBox, offset: number): void {
    for (let index = 0; index < lower.length; index++) {
      simplex.lower[offset + index] = lower[index] / units[offset + index];
      simplex.upper[offset + index] = upper[index] / units[offset + index];
    }
  }

  setBounds({ lower: model.rowLower, upper: model.rowUpper }, columnCount);
  simplex.restrictTo(
    Uint8Array.from(start, (_, column) => Number(column >= columnCount || model.lower[column] < model.upper[column])),
  );
  let hasRun = false;
  return {
    relax(box: FloatingBox, { steps, seconds, cutoff = Infinity, isTrial }: Effort): Estimate {
      const before = simplex.pivots;
      const undo = isTrial && hasRun ? simplex.saved() : undefined;
      setBounds(box, 0);
      const status = simplex.run(steps, performance.now() + 1000 * seconds, cutoff / costUnit);
      const objective = simplex.objective() * costUnit;
      const isVoid = !Number.isFinite(objective) || (status === "unfinished" && simplex.isArtificial);
      if (isVoid) simplex.restart();
      undo?.();
      hasRun = true;
      return { status: isVoid ? "failed" : status, objective, pivots: simplex.pivots - before };
    },
    solution(): ReturnType<Adviser["solution"]> {
      const [point, duals] = [values.slice(0, columnCount), inverse.dualsOf(cost)];
      for (let column = 0; column < columnCount; column++) point[column] *= units[column];
      for (let row = 0; row < duals.length; row++) duals[row] *= costUnit / rowUnits[row];
      return { values: point, duals };
    },
    farkas: () =>
      inverse.rowOf(simplex.blocked.row).map((entry, row) => (-simplex.blocked.direction * entry) / rowUnits[row]),
    basis: () => simplex.basis,
    startFrom(basis: Basis): void {
      let changes = 0;
      for (let row = 0; row < inverse.basics.length; row++) if (basis[inverse.basics[row]] !== BASIC) changes++;
      if (changes <= FEW_CHANGES) return;
      simplex.basis.set(basis);
      simplex.restart();
    },
    close: () => {},
  };
}
