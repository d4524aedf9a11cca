// Says in plain words why a model has no optimum.
import { firstFractional } from "../check/certificate.ts";
import { columnComparison, operand } from "../check/products.ts";
import { Rational } from "../exact/rational.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Model, NameList } from "../model/model.ts";
import type { ConflictMember, Explanation } from "../result.ts";

/** For each variable and each row: 1 if a proof of infeasibility uses its lower side, -1 its upper, 0 neither. */
export interface Sides {
  readonly columns: Int8Array;
  readonly rows: Int8Array;
}

export function sidesUsed({ matrix }: Model, farkas: ExactVector): Sides {
  const combined = columnComparison(matrix, operand(farkas));
  const zeros = ExactVector.filled(matrix.columnCount);
  return {
    columns: new Int8Array(matrix.columnCount).map((_, column) => -combined(column, zeros)),
    rows: new Int8Array(matrix.rowCount).map((_, row) => farkas.sign(row)),
  };
}

interface Family {
  readonly kind: ConflictMember["kind"];
  readonly names: NameList;
  readonly lower: ExactVector;
  readonly upper: ExactVector;
}

function familiesOf(model: Model): [rows: Family, columns: Family] {
  return [
    { kind: "constraint", names: model.rowNames, lower: model.rowLower, upper: model.rowUpper },
    { kind: "bound", names: model.columnNames, lower: model.lower, upper: model.upper },
  ];
}

function member({ kind, names, lower, upper }: Family, index: number, side: number): ConflictMember {
  return {
    kind,
    name: names.get(index),
    side: side > 0 ? "lower" : "upper",
    limit: (side > 0 ? lower : upper).text(index),
  };
}

/** The two sides of the first variable or row whose bounds cross. */
export function crossedBounds(model: Model): ConflictMember[] | undefined {
  for (const family of familiesOf(model)) {
    const { lower, upper } = family;
    const index = lower.numerators.findIndex((_, at) => lower.compare(at, upper, at) > 0);
    if (index >= 0) return [member(family, index, 1), member(family, index, -1)];
  }
  return undefined;
}

export function conflictOf(model: Model, { rows, columns }: Sides): ConflictMember[] {
  const members: ConflictMember[] = [];
  const [rowFamily, columnFamily] = familiesOf(model);
  for (const [family, sides] of [
    [rowFamily, rows],
    [columnFamily, columns],
  ] as const) {
    sides.forEach((side, index) => {
      if (side !== 0) members.push(member(family, index, side));
    });
  }
  return members;
}

const MOST_NAMED = 6;

export function listInWords<Item>(items: readonly Item[], describe: (item: Item) => string): string {
  const words = items.slice(0, MOST_NAMED).map(describe);
  if (items.length > MOST_NAMED) words.push(`${items.length - MOST_NAMED} more`);
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;
}

function describeMember({ kind, name, side, limit }: ConflictMember): string {
  const subject = `${kind === "constraint" ? "row" : "variable"} ${JSON.stringify(name)}`;
  return `${subject} ${side === "lower" ? "at least" : "at most"} ${limit}`;
}

/** `shortfall` is in the rows' own units only where the proof adds and subtracts whole rows. */
export function explainConflict(
  conflict: readonly ConflictMember[],
  irreducible: boolean,
  farkas: ExactVector,
  shortfall: Rational,
): Explanation {
  const isPlainSum = farkas.hasOnlyWords && farkas.numerators.every((weight) => Math.abs(weight) <= 1);
  const gap = isPlainSum && !shortfall.equals(Rational.ZERO) ? ` Together they fall short by ${shortfall}.` : "";
  const opening = conflict.length === 1 ? "This cannot hold" : "These cannot all hold";
  return { summary: `${opening}: ${listInWords(conflict, describeMember)}.${gap}`, conflict, irreducible };
}

/** For a conflict that needs whole numbers. */
export function explainWholeConflict(
  conflict: readonly ConflictMember[],
  integers: readonly string[],
  irreducible: boolean,
): Explanation {
  const whole = listInWords(integers, (name) => JSON.stringify(name));
  const summary = `With whole numbers for ${whole}, these cannot all hold: ${listInWords(conflict, describeMember)}.`;
  return { summary, conflict, integers, irreducible };
}

export function explainRay({ columnNames, sense }: Model, ray: ExactVector): Explanation {
  const runaway = [...ray.numerators.keys()]
    .filter((column) => ray.sign(column) !== 0)
    .map((column) => ({ name: columnNames.get(column), direction: ray.sign(column) > 0 ? "up" : "down" }) as const);
  const moves = listInWords(runaway, ({ name, direction }) => `${JSON.stringify(name)} goes ${direction}`);
  const summary = `The objective ${sense === "minimize" ? "falls" : "rises"} without end as ${moves}: no row or bound stops that.`;
  return { summary, runaway };
}

export function explainFraction(model: Model, values: ExactVector): Explanation {
  const name = JSON.stringify(model.columnNames.get(firstFractional(model, values)));
  const remedy = "Solve with --branch, or the option branch, for the best point in whole numbers.";
  return { summary: `The relaxation's optimum gives the integer variable ${name} a fraction. ${remedy}` };
}

/** The model with only the given sides of its rows and bounds, and no objective. */
export function restrictTo(model: Model, { rows, columns }: Sides): Model {
  const keep = (bounds: ExactVector, sides: Int8Array, side: number): ExactVector => {
    const kept = ExactVector.filled(bounds.length, -side * Number.POSITIVE_INFINITY);
    sides.forEach((used, index) => {
      if (used === side) kept.copy(index, bounds, index);
    });
    return kept;
  };
  return {
    ...model,
    cost: ExactVector.filled(columns.length),
    lower: keep(model.lower, columns, 1),
    upper: keep(model.upper, columns, -1),
    rowLower: keep(model.rowLower, rows, 1),
    rowUpper: keep(model.rowUpper, rows, -1),
  };
}
