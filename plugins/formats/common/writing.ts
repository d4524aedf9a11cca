// What the writers share: names that a format can hold, numbers as text, and what LP and MPS cannot state as it is.

import { Rational } from "../../../core/exact/rational.ts";
import type { Exact, ExactVector } from "../../../core/exact/vector.ts";
import { type Model, type NameList, type Objective, objectivesOf } from "../../../core/model/model.ts";
import { quote, type Warnings } from "./faults.ts";

/** glpsol's limit is 255, and a number may have to follow. */
const LONGEST_NAME = 240;
const OTHERS_INFINITY = 1e20;

/** Undefined where it has no end. */
export function finiteDecimal(value: Exact): string | undefined {
  if (typeof value === "number" || value.isInteger) return `${value}`;
  let [rest, places] = [value.denominator, 0];
  for (; rest % 2n === 0n || rest % 5n === 0n; places++) rest /= rest % 10n === 0n ? 10n : rest % 2n === 0n ? 2n : 5n;
  if (rest !== 1n) return undefined;
  const digits = `${(value.abs().numerator * 10n ** BigInt(places)) / value.denominator}`.padStart(places + 1, "0");
  return `${value.sign < 0 ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** One space of distinct names. */
export class Names {
  readonly list: string[];
  private readonly taken: Set<string>;
  private readonly mend: (name: string) => string;
  private readonly lastNumbers = new Map<string, number>();

  /** `mend` gives a name that the format can hold, and the same one where it can. */
  constructor(
    names: NameList,
    mend: (name: string) => string,
    onChange: (name: string, changed: string) => void = () => {},
  ) {
    const own = Array.from({ length: names.length }, (_, index) => names.get(index));
    const isKept = own.map((name) => mend(name) === name);
    [this.mend, this.taken] = [mend, new Set(own.filter((_, index) => isKept[index]))];
    this.list = own.map((name, index) => {
      if (isKept[index]) return name;
      const changed = this.fresh(name);
      onChange(name, changed);
      return changed;
    });
  }

  fresh(wanted: string): string {
    const stem = this.mend(wanted);
    let [name, number] = [stem, this.lastNumbers.get(stem) ?? 1];
    while (this.taken.has(name)) name = `${stem}_${++number}`;
    if (number > 1) this.lastNumbers.set(stem, number);
    this.taken.add(name);
    return name;
  }
}

/** The model's objectives, under names that are new among these. */
export const renamedObjectives = (model: Model, names: Names, warnings: Warnings): Objective[] =>
  objectivesOf(model).map((objective) => {
    const name = names.fresh(objective.name);
    if (model.objectives && name !== objective.name)
      warnings.add("objective", `the objective ${quote(objective.name)} is now ${quote(name)}`);
    return { ...objective, name };
  });

/** One of a model's rows, or one side of it. */
export interface WrittenRow {
  readonly name: string;
  readonly lower: Exact | undefined;
  readonly upper: Exact | undefined;
  readonly isEquation: boolean;
}

/** A model as LP or MPS can state it for other solvers too. */
export class Statement {
  readonly columns: string[];
  /** For each of the model's rows: itself, its two sides, or nothing. */
  readonly rows: (readonly WrittenRow[])[];
  readonly objectives: readonly Objective[];
  readonly lower: ExactVector;
  readonly upper: ExactVector;
  readonly rowNames: Names;
  readonly columnNames: Names;
  private readonly warnings: Warnings;

  constructor(model: Model, warnings: Warnings, mend: (name: string) => string, hasRanges: boolean) {
    const namesOf = (names: NameList, noun: string): Names =>
      new Names(
        names,
        (name) => mend(name.slice(0, LONGEST_NAME)).slice(0, LONGEST_NAME),
        (name, changed) =>
          warnings.add(
            noun,
            `the format cannot hold the name of the ${noun} ${quote(name)}, which is now ${quote(changed)}`,
          ),
      );
    [this.warnings, this.columnNames, this.rowNames] = [
      warnings,
      namesOf(model.columnNames, "variable"),
      namesOf(model.rowNames, "row"),
    ];
    this.columns = this.columnNames.list;
    this.rows = this.rowNames.list.map((name, row) => this.rowsFor(model, name, row, hasRanges));

    // Solvers disagree on how to write a constant, and none takes a model without variables.
    const [first, hasConstant] = [this.columns.length, objectivesOf(model).some(({ constant }) => !constant.isZero)];
    if (hasConstant || first === 0) this.columns.push(this.columnNames.fresh("constant"));
    if (hasConstant)
      warnings.add(
        "constant",
        `the objective's constant is the cost of the variable ${quote(this.columns[first])}, which is fixed at 1`,
      );
    const extended = (vector: ExactVector, last: Exact): ExactVector => {
      const longer = vector.resized(this.columns.length);
      if (longer.length > first) longer.set(first, last);
      return longer;
    };
    [this.lower, this.upper] = [extended(model.lower, 1), extended(model.upper, 1)];
    this.objectives = renamedObjectives(model, this.rowNames, warnings).map((objective) => ({
      ...objective,
      cost: extended(objective.cost, objective.constant),
    }));
  }

  number(value: Exact): string {
    const decimal = finiteDecimal(value);
    if (decimal === undefined)
      this.warnings.add(
        "fraction",
        `${quote(`${value}`)} has no finite decimal, and was written as a fraction, which most other solvers refuse or misread`,
      );
    return decimal ?? `${value}`;
  }

  bound(value: Exact): string {
    if (typeof value !== "number" && Math.abs(value.approximate()) >= OTHERS_INFINITY)
      this.warnings.add(
        "vast",
        "most solvers take a bound of 1e20 or more as infinity, and from 1e30 on so does this one without --literal-bounds",
      );
    return this.number(value);
  }

  /** Its priority, weight and tolerances, under the first one's sense. */
  attributes(index: number): string[] {
    const { sense, absoluteTolerance = Rational.ZERO, relativeTolerance = Rational.ZERO } = this.objectives[index];
    const weight = sense === this.objectives[0].sense ? 1 : -1;
    return [this.objectives.length - index, weight, absoluteTolerance, relativeTolerance].map((value) =>
      this.number(value),
    );
  }

  private rowsFor({ rowLower, rowUpper }: Model, name: string, row: number, hasRanges: boolean): WrittenRow[] {
    const [lower, upper] = [rowLower, rowUpper].map((sides) => (sides.isFinite(row) ? sides.at(row) : undefined));
    const order = rowLower.compare(row, rowUpper, row);
    if (lower === undefined && upper === undefined) {
      this.warnings.add("free", `the row ${quote(name)} has no limit, and was left out`);
      return [];
    }
    if (lower === undefined || upper === undefined || order === 0 || (hasRanges && order < 0))
      return [{ name, lower, upper, isEquation: order === 0 }];
    const second = this.rowNames.fresh(`${name}_upper`);
    this.warnings.add("range", `the upper side of the row ${quote(name)} is a row of its own, ${quote(second)}`);
    return [
      { name, lower, upper: undefined, isEquation: false },
      { name: second, lower: undefined, upper, isEquation: false },
    ];
  }
}
