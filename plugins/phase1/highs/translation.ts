// Between our form and HiGHS's. HiGHS puts no costs on rows, so logicals may become columns of their own, in rows
// that are fixed at 0.
import type { BasisInput, Basis as HighsBasis, ModelData } from "highs";
import { BASIC, type Basis } from "../../../core/interfaces/problem.ts";
import { STATUSES } from "../../shared/highs-runtime.ts";
import type { FloatingProblem } from "./adviser.ts";

const HIGHS_BASIC = STATUSES.indexOf(BASIC);

export function modelData(problem: FloatingProblem, hasExplicitLogicals: boolean): ModelData {
  const { rowCount, columnCount, columnStart, rowIndex, entries, cost, lower, upper } = problem;
  const added = hasExplicitLogicals ? rowCount : 0;
  const numCols = columnCount + added;
  const starts = new Int32Array(numCols + 1);
  const indices = new Int32Array(entries.length + added);
  const values = new Float64Array(entries.length + added).fill(-1);
  starts.set(columnStart.subarray(0, columnCount + 1));
  indices.set(rowIndex.subarray(0, entries.length));
  values.set(entries);
  for (let row = 0; row < added; row++) {
    starts[columnCount + row + 1] = entries.length + row + 1;
    indices[entries.length + row] = row;
  }
  return {
    numCols,
    numRows: rowCount,
    colCost: cost.subarray(0, numCols),
    colLower: lower.subarray(0, numCols),
    colUpper: upper.subarray(0, numCols),
    rowLower: hasExplicitLogicals ? new Float64Array(rowCount) : lower.subarray(columnCount),
    rowUpper: hasExplicitLogicals ? new Float64Array(rowCount) : upper.subarray(columnCount),
    matrix: { format: "csc", numRows: rowCount, numCols, starts, indices, values },
  };
}

/** Takes a basis over the model's columns and rows or, where the logicals are explicit, over its columns alone. */
export function toHighsBasis(basis: Basis, { numCols, numRows }: ModelData): BasisInput {
  const codes = new Int32Array(numCols + numRows);
  for (let column = 0; column < basis.length; column++) codes[column] = STATUSES.indexOf(basis[column]);
  return { colStatus: codes.subarray(0, numCols), rowStatus: codes.subarray(numCols) };
}

/** An explicit logical is basic if its column or its row is. Undefined if HiGHS has no basis. */
export function fromHighsBasis({ colStatus, rowStatus }: HighsBasis, length: number): Basis | undefined {
  const basis = new Uint8Array(length);
  const firstLogical = length - rowStatus.length;
  for (let column = 0; column < colStatus.length; column++) basis[column] = STATUSES[colStatus[column]];
  for (let row = 0; row < rowStatus.length; row++) {
    if (colStatus.length < length || rowStatus[row] === HIGHS_BASIC)
      basis[firstLogical + row] = STATUSES[rowStatus[row]];
  }
  return basis.includes(BASIC) ? basis : undefined;
}
