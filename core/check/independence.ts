// Whether some columns of a matrix are independent on some of its rows. It eliminates modulo a number: pivots that have
// inverses there multiply to a determinant that is not 0, modulo that number and so at all.
import type { SparseMatrix } from "../model/model.ts";

/** Products of two residues are then exact in doubles. */
export const LARGEST_MODULUS = 2 ** 26;

/** NaN if there is none. */
function inverseOf(value: number, modulus: number): number {
  let [larger, smaller, before, factor] = [modulus, value, 0, 1];
  while (smaller > 1) {
    const quotient = Math.floor(larger / smaller);
    [larger, smaller, before, factor] = [smaller, larger - quotient * smaller, factor, before - quotient * factor];
  }
  return smaller === 1 ? (factor + modulus) % modulus : Number.NaN;
}

/** A column for which no pivot was found, or -1. It depends on the others, unless the modulus was an unlucky one. */
export function dependentColumn(
  { columnStart, rowIndex, values, rowCount }: SparseMatrix,
  columns: readonly number[],
  isRow: (row: number) => boolean,
  modulus: number,
): number {
  const residueOf = (value: bigint): number => (Number(value % BigInt(modulus)) + modulus) % modulus;
  const rows = Array.from({ length: rowCount }, () => new Map<number, number>());
  const open = new Map(columns.map((column) => [column, new Set<number>()]));
  for (const [column, holders] of open) {
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      if (!isRow(rowIndex[entry])) continue;
      const residue =
        (residueOf(values.numeratorAt(entry)) * inverseOf(residueOf(values.denominatorAt(entry)), modulus)) % modulus;
      if (Number.isNaN(residue)) return column;
      if (residue === 0) continue;
      rows[rowIndex[entry]].set(column, residue);
      holders.add(rowIndex[entry]);
    }
  }
  // Rows of one entry come first, which takes a tree apart in linear time.
  const singles = [...rows.keys()].filter((row) => rows[row].size === 1);
  function choosePivot(): [column: number, row: number | undefined] {
    for (let row = singles.pop(); row !== undefined; row = singles.pop())
      if (rows[row].size === 1) return [rows[row].keys().next().value as number, row];
    let [column, fewest] = [-1, Infinity];
    for (const [each, { size }] of open) {
      if (size < fewest) [column, fewest] = [each, size];
      if (size <= 1) break;
    }
    return [column, [...(open.get(column) as Set<number>)].sort((one, other) => rows[one].size - rows[other].size)[0]];
  }
  while (open.size > 0) {
    const [column, row] = choosePivot();
    const inverse = row === undefined ? Number.NaN : inverseOf(rows[row].get(column) as number, modulus);
    if (row === undefined || Number.isNaN(inverse)) return column;
    for (const each of rows[row].keys()) open.get(each)?.delete(row);
    for (const other of open.get(column) as Set<number>) {
      const factor = modulus - (((rows[other].get(column) as number) * inverse) % modulus);
      for (const [each, value] of rows[row]) {
        const residue = ((rows[other].get(each) ?? 0) + factor * value) % modulus;
        if (residue === 0) rows[other].delete(each);
        else rows[other].set(each, residue);
        open.get(each)?.[residue === 0 ? "delete" : "add"](other);
      }
      if (rows[other].size === 1) singles.push(other);
    }
    rows[row].clear();
    open.delete(column);
  }
  return -1;
}
