// A problem in units that bring its numbers near 1, so that absolute tolerances mean something.
import type { Lines } from "../../linear/sparse-list.ts";
import { columnsOf, type FloatingProblem } from "../problem.ts";
import { unitsFor } from "../units.ts";

/** Over the variables and then the rows' logicals. */
export interface ScaledModel {
  readonly columns: Lines;
  readonly cost: Float64Array;
  /** A scaled value times its unit is the model's. Units are powers of two, so scaling loses no digit. */
  readonly units: Float64Array;
  readonly costUnit: number;
}

export function scaledModel(problem: FloatingProblem): ScaledModel {
  const { columnCount, entries, cost } = problem;
  const sizes = entries.map((entry) => Math.log2(Math.abs(entry)));
  const units = Float64Array.from(unitsFor(problem, sizes, 0), (exponent) => 2 ** exponent);
  const columns = columnsOf(problem);
  const { start, index, value } = columns;
  for (let column = 0; column < columnCount; column++)
    for (let at = start[column]; at < start[column + 1]; at++)
      value[at] *= units[column] / units[columnCount + index[at]];
  const largest = cost.reduce((most, each, column) => Math.max(most, Math.abs(each * units[column])), 0);
  const costUnit = (largest > 0 && largest < 1e300 ? 2 ** Math.round(Math.log2(largest)) : 1) / 2 ** 10;
  const costs = cost.map((each, column) => (each * units[column]) / costUnit);
  return { columns, cost: costs, units, costUnit };
}
