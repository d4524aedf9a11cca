// The tables that a result gives without its model, as plain text cells.
import type { NamedValue, Range, Result } from "../../core/result.ts";
import { readableNumber } from "./numbers.ts";
import { questionTables } from "./questions.ts";
import { conflictCells } from "./wording.ts";

export interface Table {
  readonly title: string;
  /** How to read it. */
  readonly note?: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly total?: readonly string[];
}

export const valueTable = (title: string, headings: readonly string[], entries: readonly NamedValue[]): Table => ({
  title,
  headings,
  rows: entries.map(({ name, value }) => [name, readableNumber(value)]),
});

const rangeCells = ({ lower, upper }: Range): string[] => [
  lower === null ? "-∞" : readableNumber(lower),
  upper === null ? "∞" : readableNumber(upper),
];

export function conflictTable({ explanation }: Result): Table | undefined {
  if (!explanation?.conflict) return undefined;
  return {
    title: explanation.irreducible ? "Conflict (drop any one and the rest can hold)" : "Conflict",
    headings: ["Name", "Kind", "Must be", "Limit"],
    rows: [
      ...explanation.conflict.map(conflictCells),
      ...(explanation.integers ?? []).map((name) => [name, "variable", "whole", ""]),
    ],
  };
}

export function rangingTables({ sensitivity }: Result): Table[] {
  if (!sensitivity) return [];
  const costs = sensitivity.variables.map(({ name, status, reducedCost, costRange }) => [
    name,
    status,
    readableNumber(reducedCost),
    ...rangeCells(costRange),
  ]);
  const sides = sensitivity.constraints.map(({ name, status, activity, dual, rhsRange }) => [
    name,
    status,
    ...[activity, dual].map(readableNumber),
    ...rangeCells(rhsRange),
  ]);
  return [
    { title: "Cost ranging", headings: ["Variable", "Status", "Reduced cost", "Cost from", "Cost to"], rows: costs },
    {
      title: "Right-hand-side ranging",
      headings: ["Row", "Status", "Activity", "Price", "Side from", "Side to"],
      rows: sides,
    },
  ];
}

/** What the user asked: the point, or why there is none. */
export function answerTables(result: Result, hasPoint = true): Table[] {
  const { status, variables, ray } = result;
  const title = status === "unbounded" ? "Non-zero variables of a feasible point" : "Non-zero variables";
  return [
    conflictTable(result),
    ray && valueTable("Ray", ["Variable", "Step"], ray),
    hasPoint ? variables && valueTable(title, ["Variable", "Value"], variables) : undefined,
    ...questionTables(result),
    ...rangingTables(result),
  ].filter((table) => table !== undefined);
}

/** The rows that have a price, or that the basis holds at a limit. */
export function priceTable({ constraints, basis }: Result): Table | undefined {
  if (!constraints) return undefined;
  const prices = new Map(constraints.map(({ name, dual }) => [name, dual]));
  for (const name of [...(basis?.lowerConstraints ?? []), ...(basis?.upperConstraints ?? [])])
    if (!prices.has(name)) prices.set(name, "0");
  return valueTable(
    "Prices",
    ["Row", "Price of one more unit"],
    Array.from(prices, ([name, value]) => ({ name, value })),
  );
}
