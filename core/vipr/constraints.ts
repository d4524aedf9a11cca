// The model's bounds and rows as VIPR's numbered constraints.
import type { Box } from "../check/leaf.ts";
import { type Row, rowOf, rowsOf } from "../check/lines.ts";
import type { Model } from "../model/model.ts";
import { senseOf, termsOf, wordFor } from "./text.ts";

/** The numbers of the constraints that state the two sides of a row, or of a variable. */
export type Sides = Partial<Record<keyof Box, number>>;

export const boundsAsRow = ({ lower, upper }: Box, column: number): Row =>
  rowOf({ columns: [column], coefficients: [1n] }, lower.getFinite(column), upper.getFinite(column));

export class Constraints {
  readonly ofColumns: Sides[] = [];
  readonly ofRows: Sides[] = [];
  count = 0;
  private readonly model: Model;

  constructor(model: Model) {
    this.model = model;
  }

  /** The section's lines, each made when it is called. The bounds come first. */
  *lines(): Iterable<() => string> {
    const { model } = this;
    const rows = rowsOf(model);
    const sideCount = ({ lower, upper }: Row): number =>
      lower && upper?.equals(lower) ? 1 : Number(!!lower) + Number(!!upper);
    let boundCount = 0;
    for (let column = 0; column < model.cost.length; column++) boundCount += sideCount(boundsAsRow(model, column));
    yield () => `CON ${rows.reduce((sum, row) => sum + sideCount(row), boundCount)} ${boundCount}`;
    for (let column = 0; column < model.cost.length; column++)
      yield* this.linesOf(
        boundsAsRow(model, column),
        () => `B${this.count}_${wordFor(model.columnNames.get(column), column)}`,
        this.ofColumns,
      );
    for (const [index, row] of rows.entries())
      yield* this.linesOf(row, () => `C${this.count}_${wordFor(model.rowNames.get(index), index)}`, this.ofRows);
  }

  private *linesOf(row: Row, label: () => string, into: Sides[]): Iterable<() => string> {
    const { lower, upper } = row;
    const sides: Sides = {};
    into.push(sides);
    if (lower && upper?.equals(lower)) {
      yield () => `${label()} E ${lower} ${termsOf(row)}`;
      [sides.lower, sides.upper] = [this.count, this.count++];
      return;
    }
    for (const side of ["lower", "upper"] as const) {
      if (!row[side]) continue;
      yield () => `${label()} ${senseOf(side === "lower" ? 1 : -1)} ${row[side]} ${termsOf(row)}`;
      sides[side] = this.count++;
    }
  }
}
