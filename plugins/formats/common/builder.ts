import { InputError } from "../../../core/errors.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { type Exact, ExactVector } from "../../../core/exact/vector.ts";
import type { Limits } from "../../../core/interfaces/format.ts";
import type { Model, NameList, SparseMatrix } from "../../../core/model/model.ts";
import { Warnings } from "./faults.ts";

export function grown(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

/**
 * Gathers a model in typed arrays, within the limits. Entries that come column by column are kept as they are;
 * in any other order they are sorted at the end, and repeated ones add up.
 */
export class ModelBuilder {
  name = "";
  sense: Model["sense"] = "minimize";
  constant = Rational.ZERO;
  readonly warnings = new Warnings();
  rowCount = 0;
  rowLower = ExactVector.filled(0);
  rowUpper = ExactVector.filled(0);
  columnCount = 0;
  cost: ExactVector;
  lower: ExactVector;
  upper: ExactVector;
  integer: Uint8Array;
  entryCount = 0;
  values: ExactVector;
  private readonly limits: Limits;
  private columnStart: Int32Array;
  private rowIndex: Int32Array;
  /** Present once entries are out of order. */
  private entryColumns: Int32Array | undefined = undefined;

  /** Room that is never filled costs no memory, while growing copies: a generous guess is the cheaper error. */
  constructor(limits: Limits, expectedColumns = 0, expectedEntries = 0) {
    const columns = Math.ceil(Math.min(expectedColumns, limits.columns));
    const entries = Math.ceil(Math.min(expectedEntries, limits.nonzeros));
    this.limits = limits;
    this.cost = ExactVector.filled(columns);
    this.lower = ExactVector.filled(columns);
    this.upper = ExactVector.filled(columns);
    this.integer = new Uint8Array(columns);
    this.columnStart = new Int32Array(columns + 1);
    this.rowIndex = new Int32Array(entries);
    this.values = ExactVector.filled(entries);
  }

  /** Adds rows that are fixed at 0, and returns the first. */
  addRows(count: number): number {
    if (this.rowCount + count > this.rowLower.length) {
      const room = this.roomFor(this.rowCount, "rows", count);
      this.rowLower = this.rowLower.resized(room);
      this.rowUpper = this.rowUpper.resized(room);
    }
    this.rowCount += count;
    return this.rowCount - count;
  }

  addRow(lower: Exact, upper: Exact): number {
    const row = this.addRows(1);
    this.rowLower.set(row, lower);
    this.rowUpper.set(row, upper);
    return row;
  }

  /** Makes room for so many more at once, which saves the copies of growing by steps. */
  reserve(columns: number, entries: number): void {
    if (this.columnCount + columns > this.integer.length) this.growColumns(columns);
    if (this.entryCount + entries > this.rowIndex.length) this.growEntries(entries);
  }

  /** Adds a variable from 0 up, without cost. */
  addColumn(): number {
    if (this.columnCount === this.integer.length) this.growColumns();
    this.columnStart[this.columnCount] = this.entryCount;
    this.upper.numerators[this.columnCount] = Number.POSITIVE_INFINITY;
    return this.columnCount++;
  }

  /** Returns the place in `values` for the caller to fill. In column order, a row may not repeat within a column. */
  addEntry(column: number, row: number): number {
    if (this.entryCount === this.rowIndex.length) this.growEntries();
    if (column !== this.columnCount - 1) this.allowAnyOrder();
    if (this.entryColumns !== undefined) this.entryColumns[this.entryCount] = column;
    this.rowIndex[this.entryCount] = row;
    return this.entryCount++;
  }

  setEntry(column: number, row: number, value: Exact): void {
    const entry = this.addEntry(column, row);
    this.values.set(entry, value);
  }

  allowAnyOrder(): Int32Array {
    if (this.entryColumns === undefined) {
      this.entryColumns = new Int32Array(this.rowIndex.length);
      this.columnStart[this.columnCount] = this.entryCount;
      for (let column = 0; column < this.columnCount; column++)
        this.entryColumns.fill(column, this.columnStart[column], this.columnStart[column + 1]);
    }
    return this.entryColumns;
  }

  /** The column and row of each entry so far. */
  *places(): Iterable<[column: number, row: number]> {
    const columns = this.allowAnyOrder();
    for (let entry = 0; entry < this.entryCount; entry++) yield [columns[entry], this.rowIndex[entry]];
  }

  finish(columnNames: NameList, rowNames: NameList): Model {
    const { name, sense, constant, columnCount, rowCount, entryCount } = this;
    this.columnStart[columnCount] = entryCount;
    const values = this.values.head(entryCount);
    const isClean = this.entryColumns === undefined && !values.numerators.includes(0);
    return {
      name,
      sense,
      constant,
      matrix: isClean
        ? {
            rowCount,
            columnCount,
            columnStart: this.columnStart.subarray(0, columnCount + 1),
            rowIndex: this.rowIndex.subarray(0, entryCount),
            values,
          }
        : this.sortedMatrix(),
      columnNames,
      cost: this.cost.head(columnCount),
      lower: this.lower.head(columnCount),
      upper: this.upper.head(columnCount),
      integer: this.integer.subarray(0, columnCount),
      rowNames,
      rowLower: this.rowLower.head(rowCount),
      rowUpper: this.rowUpper.head(rowCount),
      warnings: this.warnings.list(),
    };
  }

  private sortedMatrix(): SparseMatrix {
    const { columnCount, rowCount, entryCount } = this;
    const columns = this.allowAnyOrder();
    const first = new Int32Array(columnCount).fill(-1);
    const next = new Int32Array(entryCount);
    for (let entry = entryCount - 1; entry >= 0; entry--) {
      next[entry] = first[columns[entry]];
      first[columns[entry]] = entry;
    }
    const columnStart = new Int32Array(columnCount + 1);
    const rowIndex = new Int32Array(entryCount);
    const values = ExactVector.filled(entryCount);
    const lastOfRow = new Int32Array(rowCount).fill(-1);
    let kept = 0;
    for (let column = 0; column < columnCount; column++) {
      for (let entry = first[column]; entry >= 0; entry = next[entry]) {
        const earlier = lastOfRow[this.rowIndex[entry]];
        lastOfRow[this.rowIndex[entry]] = entry;
        if (earlier < 0 || columns[earlier] !== column) continue;
        this.values.set(entry, this.values.get(entry).add(this.values.get(earlier)));
        this.values.set(earlier, 0);
      }
      for (let entry = first[column]; entry >= 0; entry = next[entry]) {
        if (this.values.sign(entry) === 0) continue;
        rowIndex[kept] = this.rowIndex[entry];
        values.copy(kept++, this.values, entry);
      }
      columnStart[column + 1] = kept;
    }
    return { rowCount, columnCount, columnStart, rowIndex: rowIndex.subarray(0, kept), values: values.head(kept) };
  }

  private roomFor(count: number, what: "rows" | "columns" | "nonzeros", added = 1): number {
    const limit = this.limits[what];
    if (count + added > limit) throw new InputError(`the model is past the limit of ${limit} ${what}`);
    return Math.min(Math.max(2 * count + 16, count + added), limit);
  }

  private growColumns(added = 1): void {
    const room = this.roomFor(this.columnCount, "columns", added);
    const marks = this.integer;
    this.cost = this.cost.resized(room);
    this.lower = this.lower.resized(room);
    this.upper = this.upper.resized(room);
    this.columnStart = grown(this.columnStart, room + 1);
    this.integer = new Uint8Array(room);
    this.integer.set(marks);
  }

  private growEntries(added = 1): void {
    const room = this.roomFor(this.entryCount, "nonzeros", added);
    this.rowIndex = grown(this.rowIndex, room);
    this.values = this.values.resized(room);
    this.entryColumns &&= grown(this.entryColumns, room);
  }
}
