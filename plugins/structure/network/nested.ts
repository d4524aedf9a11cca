// A short cut for the network matrices that people write most: a flow with totals, repeated rows, node limits or nested
// quotas. There a row's columns are all in the row that it hangs from, so the tree can be read off in two passes.
import type { Arcs, SignedMatrix } from "../../../core/interfaces/structure.ts";
import { RowSigns } from "../../shared/row-signs.ts";

/** A column's entries are marked in the bits of one integer. */
const LONGEST_COLUMN = 30;
const TOP = -1;

/** Orders the rows by their lengths, and equal ones by their numbers. */
function ranksOf({ rowCount, columnCount, columnStart, rowIndex }: SignedMatrix): Float64Array {
  const ranks = new Float64Array(rowCount);
  for (let entry = 0; entry < columnStart[columnCount]; entry++) ranks[rowIndex[entry]] += rowCount;
  for (let row = 0; row < rowCount; row++) ranks[row] += row;
  return ranks;
}

/** For each row: where its first column starts, and a bit for each longer row there that is in all its columns. */
function findHolders(matrix: SignedMatrix, ranks: Float64Array): [firsts: Int32Array, marks: Int32Array] | undefined {
  const { rowCount, columnCount, columnStart, rowIndex } = matrix;
  const [firsts, marks, lastColumn] = [0, 0, 0].map(() => new Int32Array(rowCount));
  firsts.fill(-1);
  for (let column = 0; column < columnCount; column++) {
    const start = columnStart[column];
    const end = columnStart[column + 1];
    if (end - start > LONGEST_COLUMN) return undefined;
    for (let entry = start; entry < end; entry++) lastColumn[rowIndex[entry]] = column;
    for (let entry = start; entry < end; entry++) {
      const row = rowIndex[entry];
      if (firsts[row] < 0) {
        firsts[row] = start;
        for (let other = start; other < end; other++)
          if (ranks[rowIndex[other]] > ranks[row]) marks[row] |= 1 << (other - start);
      }
      for (let left = marks[row]; left !== 0; left &= left - 1)
        if (lastColumn[rowIndex[firsts[row] + 31 - Math.clz32(left & -left)]] !== column) marks[row] ^= left & -left;
    }
  }
  return [firsts, marks];
}

/** For each row, the shortest of those that hold it. */
function parentsOf(matrix: SignedMatrix): Int32Array | undefined {
  const ranks = ranksOf(matrix);
  const [firsts, marks] = findHolders(matrix, ranks) ?? [];
  if (!firsts || !marks) return undefined;
  const parents = new Int32Array(matrix.rowCount).fill(TOP);
  for (let row = 0; row < parents.length; row++) {
    for (let left = marks[row]; left !== 0; left &= left - 1) {
      const holder = matrix.rowIndex[firsts[row] + 31 - Math.clz32(left & -left)];
      if (parents[row] === TOP || ranks[holder] < ranks[parents[row]]) parents[row] = holder;
    }
  }
  return parents;
}

/** Two rows of one column that hang from the same row must be at its two ends. No path has three such. */
function endsOf(
  { rowCount, columnCount, columnStart, rowIndex }: SignedMatrix,
  parents: Int32Array,
): RowSigns | undefined {
  const ends = new RowSigns(rowCount);
  const lastChild = new Int32Array(rowCount).fill(-1);
  for (let column = 0; column < columnCount; column++) {
    let tops = 0;
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      const parent = parents[rowIndex[entry]];
      if (parent === TOP) {
        if (++tops > 2) return undefined;
        continue;
      }
      const sibling = lastChild[parent];
      lastChild[parent] = entry;
      if (sibling >= columnStart[column] && !ends.relate(rowIndex[sibling], rowIndex[entry], -1)) return undefined;
    }
  }
  return ends;
}

/** Each row leads to the node of its own number. The arcs' directions are still to be settled. */
export function nestedTree(matrix: SignedMatrix): Arcs | undefined {
  const { rowCount } = matrix;
  const parents = parentsOf(matrix);
  const ends = parents && endsOf(matrix, parents);
  if (!parents || !ends) return undefined;
  const [tail, head] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  for (let row = 0; row < rowCount; row++) {
    let hung = row;
    while (parents[hung] !== TOP && ends.signOf(hung) < 0) hung = parents[hung];
    tail[row] = parents[hung] === TOP ? rowCount : parents[hung];
    head[row] = row;
  }
  return { tail, head };
}
