import type { Adviser, Effort, Estimate, FloatingBox, FloatingModel } from "../../../../core/interfaces/adviser.ts";
import type { Basis } from "../../../../core/interfaces/problem.ts";
import { problemOf } from "../problem.ts";
import { scaledModel } from "./scaled.ts";
import { FloatingSimplex } from "./simplex.ts";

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

  function times(vector: Float64Array, factor: (index: number) => number): Float64Array {
    for (let index = 0; index < vector.length; index++) vector[index] *= factor(index);
    return vector;
  }

  setBounds({ lower: model.rowLower, upper: model.rowUpper }, columnCount);
  return {
    relax(box: FloatingBox, { steps, seconds }: Effort): Estimate {
      const before = simplex.pivots;
      setBounds(box, 0);
      const status = simplex.run(steps, performance.now() + 1000 * seconds);
      let objective = 0;
      for (let column = 0; column < columnCount; column++) objective += cost[column] * values[column] * costUnit;
      if (!Number.isFinite(objective)) simplex.restart();
      const isVoid = !Number.isFinite(objective) || (status === "unfinished" && simplex.isArtificial);
      return { status: isVoid ? "failed" : status, objective, pivots: simplex.pivots - before };
    },
    solution: () => ({
      values: times(values.slice(0, columnCount), (column) => units[column]),
      duals: times(inverse.dualsOf(cost), (row) => costUnit / rowUnits[row]),
    }),
    farkas: () =>
      times(inverse.rowOf(simplex.blocked.row).slice(), (row) => -simplex.blocked.direction / rowUnits[row]),
    basis: () => simplex.basis,
    close: () => {},
  };
}
