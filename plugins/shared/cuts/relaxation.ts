// The relaxation as the separators see it. A row's activity is a variable like any other, numbered behind the model's
// own, so a sum of rows is an equation Σ coefficient·variable = 0.
import type { SeparationContext, SparseVector } from "../../../core/interfaces/separator.ts";
import { joined } from "../floating/problem.ts";
import { type Lines, transposed } from "../linear/sparse-list.ts";

/** Nearer than this, a value is at its bound, or whole. */
export const NEAR = 1e-6;
/** Below this share of its terms, a sum has cancelled. */
const CANCELLED = 1e-11;

export const isFractional = (value: number): boolean => Math.abs(value - Math.round(value)) > NEAR;

/** A sparse vector that is added to. */
export class Accumulator {
  readonly indices: number[] = [];
  readonly values: Float64Array;
  private readonly isListed: Uint8Array;

  constructor(size: number) {
    [this.values, this.isListed] = [new Float64Array(size), new Uint8Array(size)];
  }

  clear(): this {
    for (const index of this.indices) {
      this.values[index] = 0;
      this.isListed[index] = 0;
    }
    this.indices.length = 0;
    return this;
  }

  add(index: number, amount: number): void {
    const sum = this.values[index] + amount;
    if (this.isListed[index] === 0) this.indices.push(index);
    this.isListed[index] = 1;
    this.values[index] = Math.abs(sum) > CANCELLED * Math.abs(amount) ? sum : 0;
  }

  addLine({ start, index, value }: Lines, line: number, factor: number): void {
    for (let entry = start[line]; entry < start[line + 1]; entry++) this.add(index[entry], factor * value[entry]);
  }

  sparse(): SparseVector {
    const indices = this.indices.filter((index) => this.values[index] !== 0);
    return { indices, values: indices.map((index) => this.values[index]) };
  }
}

export class Relaxation {
  readonly columnCount: number;
  readonly rowCount: number;
  readonly columns: Lines;
  readonly rows: Lines;
  /** These run over the variables and then the rows. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly values: Float64Array;
  readonly integer: Uint8Array;
  /** The squared length of each as a form in the variables. */
  readonly squares: Float64Array;
  /** For a continuous variable: the tightest row that ties it to one integer variable, or -1, its entry and its distance there. */
  readonly link: Int32Array;
  readonly linkEntry: Float64Array;
  readonly linkDistance: Float64Array;

  constructor({ model, values }: SeparationContext) {
    const [columnCount, rowCount] = [values.length, model.rowLower.length];
    [this.columnCount, this.rowCount] = [columnCount, rowCount];
    this.columns = { start: model.columnStart, index: model.rowIndex, value: model.entries };
    this.rows = transposed(this.columns, rowCount);
    [this.lower, this.upper] = [joined(model.lower, model.rowLower), joined(model.upper, model.rowUpper)];
    this.values = joined(values, new Float64Array(rowCount));
    this.integer = new Uint8Array(columnCount + rowCount);
    this.integer.set(model.integer);
    this.squares = new Float64Array(columnCount + rowCount).fill(1, 0, columnCount);
    this.link = new Int32Array(columnCount).fill(-1);
    this.linkEntry = new Float64Array(columnCount);
    this.linkDistance = new Float64Array(columnCount).fill(Infinity);
    for (let row = 0; row < rowCount; row++) this.survey(row);
  }

  /** From the nearer bound. */
  distance(variable: number): number {
    return Math.min(this.values[variable] - this.lower[variable], this.upper[variable] - this.values[variable]);
  }

  isFixed(variable: number): boolean {
    return this.lower[variable] === this.upper[variable];
  }

  isBinary(column: number): boolean {
    return this.integer[column] === 1 && this.upper[column] - this.lower[column] === 1;
  }

  lengthOf(row: number): number {
    return this.rows.start[row + 1] - this.rows.start[row];
  }

  addRow(sum: Accumulator, row: number, factor: number): void {
    sum.addLine(this.rows, row, factor);
    sum.add(this.columnCount + row, -factor);
  }

  private survey(row: number): void {
    const { start, index, value } = this.rows;
    const own = this.columnCount + row;
    const isWhole = (side: number): boolean => side === Math.floor(side);
    let [isInteger, integers, others, continuous] = [isWhole(this.lower[own]) && isWhole(this.upper[own]), 0, 0, 0];
    for (let entry = start[row]; entry < start[row + 1]; entry++) {
      const column = index[entry];
      this.values[own] += value[entry] * this.values[column];
      isInteger &&= this.integer[column] === 1 && isWhole(value[entry]);
      if (this.isFixed(column)) continue;
      this.squares[own] += value[entry] ** 2;
      if (this.integer[column] === 1) integers++;
      else [others, continuous] = [others + 1, entry];
    }
    this.integer[own] = isInteger ? 1 : 0;
    if (integers !== 1 || others !== 1) return;
    const [column, distance] = [index[continuous], this.distance(own) / Math.abs(value[continuous])];
    if (distance >= this.linkDistance[column] - NEAR) return;
    [this.link[column], this.linkEntry[column], this.linkDistance[column]] = [row, value[continuous], distance];
  }
}
