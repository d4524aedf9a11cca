// The rows that a search works with: the model's and its proved cuts, exactly and in floating point.
import { acceptCut, type Cut } from "../../check/cut.ts";
import { LeafJudge } from "../../check/leaf.ts";
import { type Row, rowOf } from "../../check/lines.ts";
import { type TreeCut, writeCut } from "../../check/tree-format.ts";
import { TreeReader } from "../../check/tree-reader.ts";
import { estimateQuotient, type Rational } from "../../exact/rational.ts";
import { estimates } from "../../exact/scaled.ts";
import type { FloatingBox, FloatingModel } from "../../interfaces/adviser.ts";
import type { Model } from "../../model/model.ts";
import { floatingBox } from "../floating.ts";

export interface FloatingRow {
  readonly columns: Int32Array;
  readonly values: Float64Array;
  readonly lower: number;
  readonly upper: number;
}

const estimateOf = (side: Rational | undefined, absent: number): number =>
  side ? estimateQuotient(side.numerator, side.denominator) : absent;

function floatingRow({ columns, coefficients, denominator, words, largest, lower, upper }: Row): FloatingRow {
  const isPlain = denominator === 1n && largest < 1e100;
  const values = isPlain ? words : words.map((_, place) => estimateQuotient(coefficients[place], denominator));
  return {
    columns: new Int32Array(columns),
    values,
    lower: estimateOf(lower, -Infinity),
    upper: estimateOf(upper, Infinity),
  };
}

export class Pool {
  readonly judge: LeafJudge;
  /** By place: the model's rows, and then the cuts. */
  readonly rows: FloatingRow[];
  readonly cuts: TreeCut[] = [];
  readonly box: FloatingBox;
  readonly cost: Float64Array;
  /** The places of the rows that the relaxation has, rising. Those that follow from others may be left out. */
  active: number[];
  /** The cuts before this place only restate the model's rows and bounds more tightly. */
  firstCut: number;

  /** Takes a tightened model. Throws a Refusal unless the cuts are proved. */
  constructor(model: Model, cuts: readonly TreeCut[] = []) {
    this.judge = new LeafJudge(model);
    this.rows = this.judge.rows.map(floatingRow);
    [this.box, this.cost] = [floatingBox(model), estimates(model.cost)];
    [this.active, this.firstCut] = [[...this.rows.keys()], this.rows.length];
    const reader = cuts.length > 0 ? new TreeReader(model) : undefined;
    for (const written of cuts) {
      acceptCut(this.judge, (reader as TreeReader).cut(written));
      this.follow(written);
    }
  }

  /** Takes a cut whose side the checker has worked out. Returns its place. */
  add(cut: Cut): number {
    this.judge.addCut(rowOf(cut.terms, cut.atLeast));
    return this.follow(writeCut(cut, this.rows.length));
  }

  /** With the rows in these places. It shares no memory with the pool. */
  floatingModel(places: readonly number[]): FloatingModel {
    const rows = places.map((place) => this.rows[place]);
    const columnStart = new Int32Array(this.cost.length + 1);
    for (const { columns } of rows) for (let entry = 0; entry < columns.length; entry++) columnStart[columns[entry]]++;
    for (let column = 1; column < columnStart.length; column++) columnStart[column] += columnStart[column - 1];
    const size = columnStart[this.cost.length];
    const [rowIndex, entries] = [new Int32Array(size), new Float64Array(size)];
    for (let row = rows.length - 1; row >= 0; row--) {
      const { columns, values } = rows[row];
      for (let entry = 0; entry < columns.length; entry++) {
        const place = --columnStart[columns[entry]];
        rowIndex[place] = row;
        entries[place] = values[entry];
      }
    }
    return {
      ...{ columnStart, rowIndex, entries, cost: this.cost.slice(), integer: this.judge.model.integer.slice() },
      ...{ lower: this.box.lower.slice(), upper: this.box.upper.slice() },
      rowLower: new Float64Array(rows.map(({ lower }) => lower)),
      rowUpper: new Float64Array(rows.map(({ upper }) => upper)),
    };
  }

  private follow(written: TreeCut): number {
    const { judge, rows, box } = this;
    const row = judge.rows[rows.length];
    for (const column of row.columns.length === 1 ? row.columns : [])
      [box.lower[column], box.upper[column]] = [judge.box.lower.estimate(column), judge.box.upper.estimate(column)];
    this.cuts.push(written);
    return rows.push(floatingRow(row)) - 1;
  }
}
