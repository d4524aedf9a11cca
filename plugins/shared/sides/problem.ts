// A network with side rows in doubles, in units that bring its costs, its bounds and each side row near 1.
import { estimates, largestOf } from "../../../core/exact/scaled.ts";
import type { Phase1Context } from "../../../core/interfaces/phase1.ts";
import type { SideRows } from "../../../core/interfaces/structure.ts";
import type { FloatingProblem } from "../floating/problem.ts";

export interface SideProblem extends FloatingProblem {
  readonly sides: SideRows;
  /** For each row, its place among the side rows, or -1. */
  readonly placeOf: Int32Array;
}

/** A power of two, so that no digit is lost. */
const unitNear = (size: number): number => (size > 0 && size < Infinity ? 2 ** Math.round(Math.log2(size)) : 1);

function divide(values: Float64Array, unit: number): void {
  for (let index = 0; unit !== 1 && index < values.length; index++) values[index] /= unit;
}

function leastSize(values: Float64Array): number {
  let least = Infinity;
  for (let index = 0; index < values.length; index++)
    if (values[index] !== 0) least = Math.min(least, Math.abs(values[index]));
  return least;
}

export function sideProblem({ matrix, problem }: Phase1Context, sides: SideRows): SideProblem {
  const { rowCount, columnCount, columnStart, rowIndex } = matrix;
  const entries = estimates(matrix.values, columnStart[columnCount]);
  const [cost, lower, upper] = [problem.cost, problem.lower, problem.upper].map((vector) => estimates(vector));
  const [placeOf, rowUnits] = [new Int32Array(rowCount).fill(-1), new Float64Array(rowCount).fill(1)];
  for (let entry = 0; entry < entries.length; entry++)
    rowUnits[rowIndex[entry]] = Math.max(rowUnits[rowIndex[entry]], Math.abs(entries[entry]));
  sides.rows.forEach((row, place) => {
    placeOf[row] = place;
    rowUnits[row] = unitNear(rowUnits[row]);
    cost[columnCount + row] *= rowUnits[row];
    lower[columnCount + row] /= rowUnits[row];
    upper[columnCount + row] /= rowUnits[row];
  });
  for (let entry = 0; entry < entries.length; entry++) entries[entry] /= rowUnits[rowIndex[entry]];
  divide(cost, unitNear(largestOf(cost)));
  const boundUnit = unitNear(Math.min(leastSize(lower), leastSize(upper)));
  for (const bounds of [lower, upper]) divide(bounds, boundUnit);
  return { rowCount, columnCount, columnStart, rowIndex, entries, cost, lower, upper, sides, placeOf };
}
