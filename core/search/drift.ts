// Branch after branch on the same variables is the mark of equations that have no integer solution along an edge of
// the relaxation. The search then slides along that edge, perhaps for ever, and never branches on the variables that
// rest on a bound there. This finds either a leaf, or the resting variable whose move would get it off the edge.
import type { Leaf } from "../check/leaf.ts";
import type { Model } from "../model/model.ts";
import { indivisibleSum } from "./lattice.ts";
import type { SearchTree } from "./tree.ts";

export type Escape = { readonly leaf: Leaf } | { readonly column: number; readonly atMost: bigint };

/** A variable drifts once it has this many branches above one node. */
export const DRIFT = 16;

/** `values` are the node's relaxed point. */
export function escapeFrom(model: Model, tree: SearchTree, values: Float64Array): Escape | undefined {
  const { bounds: box, timesBranched } = tree;
  const leaf = indivisibleSum(model, box);
  if (leaf) return { leaf };

  // A drifting variable rests on a bound too, but on one that the slide itself has just made.
  const most = timesBranched.reduce((first, second) => Math.max(first, second));
  const edge = { lower: box.lower.resized(), upper: box.upper.resized() };
  const resting: { column: number; atMost: bigint }[] = [];
  model.integer.forEach((isInteger, column) => {
    if (!isInteger || 2 * timesBranched[column] >= most || box.lower.compare(column, box.upper, column) === 0) return;
    const side = [box.lower, box.upper].find((bounds) => bounds.estimate(column) === values[column]);
    if (!side) return;
    edge.lower.copy(column, side, column);
    edge.upper.copy(column, side, column);
    resting.push({ column, atMost: side.get(column).numerator - (side === box.upper ? 1n : 0n) });
  });
  const rows = new Set(resting.length > 0 ? indivisibleSum(model, edge)?.rows : []);
  const { columnStart, rowIndex } = model.matrix;
  return resting.find(({ column }) =>
    rowIndex.subarray(columnStart[column], columnStart[column + 1]).some((row) => rows.has(row)),
  );
}
