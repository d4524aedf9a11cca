// The tables of a result, as plain text cells.
import type { NamedValue, Range, Result } from "../../core/result.ts";
import { readableNumber } from "./numbers.ts";
import { questionTables } from "./questions.ts";
import { conflictCells } from "./wording.ts";

export interface Table {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const valueTable = (title: string, headings: readonly string[], entries: readonly NamedValue[]): Table => ({
  title,
  headings,
  rows: entries.map(({ name, value }) => [name, readableNumber(value)]),
});

const rangeCells = ({ lower, upper }: Range): string[] => [
  lower === null ? "-∞" : readableNumber(lower),
  upper === null ? "∞" : readableNumber(upper),
];

/** What the user asked: the point, or why there is none. */
export function answerTables(result: Result, hasPoint = true): Table[] {
  const { status, variables, ray, explanation, sensitivity } = result;
  const tables: Table[] = [];
  if (explanation?.conflict) {
    const title = explanation.irreducible ? "Conflict (drop any one and the rest can hold)" : "Conflict";
    tables.push({
      title,
      headings: ["Name", "Kind", "Must be", "Limit"],
      rows: [
        ...explanation.conflict.map(conflictCells),
        ...(explanation.integers ?? []).map((name) => [name, "variable", "whole", ""]),
      ],
    });
  }
  if (ray) tables.push(valueTable("Ray", ["Variable", "Step"], ray));
  if (variables && hasPoint)
    tables.push(
      valueTable(
        status === "unbounded" ? "Non-zero variables of a feasible point" : "Non-zero variables",
        ["Variable", "Value"],
        variables,
      ),
    );
  tables.push(...questionTables(result));
  if (sensitivity) {
    tables.push(
      {
        title: "Cost ranging",
        headings: ["Variable", "Status", "Reduced cost", "Cost from", "Cost to"],
        rows: sensitivity.variables.map(({ name, status: at, reducedCost, costRange }) => [
          name,
          at,
          readableNumber(reducedCost),
          ...rangeCells(costRange),
        ]),
      },
      {
        title: "Right-hand-side ranging",
        headings: ["Row", "Status", "Activity", "Price", "Side from", "Side to"],
        rows: sensitivity.constraints.map(({ name, status: at, activity, dual, rhsRange }) => [
          name,
          at,
          readableNumber(activity),
          readableNumber(dual),
          ...rangeCells(rhsRange),
        ]),
      },
    );
  }
  return tables;
}

/** What proves it: the binding rows with their prices, or the rows' multipliers. */
export function proofTables({ constraints, basis, farkas }: Result): Table[] {
  if (farkas) return [valueTable("Multipliers that add the rows up to a contradiction", ["Row", "Multiplier"], farkas)];
  if (!constraints) return [];
  const prices = new Map(constraints.map(({ name, dual }) => [name, dual]));
  for (const name of [...(basis?.lowerConstraints ?? []), ...(basis?.upperConstraints ?? [])])
    if (!prices.has(name)) prices.set(name, "0");
  return [
    valueTable(
      "Binding rows",
      ["Row", "Price of one more unit"],
      Array.from(prices, ([name, value]) => ({ name, value })),
    ),
  ];
}
