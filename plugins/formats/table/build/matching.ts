// The model of a matrix or a list of pairs: sources, destinations, and a variable for each pair that is allowed.
import type { Exact } from "../../../../core/exact/vector.ts";
import type { Route } from "../../../../core/model/reading.ts";
import { counted, quote } from "../../common/faults.ts";
import type { Cell } from "../cells.ts";
import type { TableReader } from "../reader.ts";
import type { Line } from "../table.ts";
import { ARROW, costIn, type Outline } from "./parts.ts";

/** A source's and a destination's position, the cell of their cost, and the line that heads it. */
export type Pair = readonly [source: number, sink: number, cell: Cell, line: Line];
/** The labels of the sources, and of the destinations. */
type Sides = readonly (readonly string[])[];

export const once = (isExact: boolean): [Exact, Exact] => [isExact ? 1 : Number.NEGATIVE_INFINITY, 1];

/** In an assignment, everyone on the smaller side is matched, and everyone on the larger at most once. */
export function addAssignmentRows({ builder }: TableReader, sides: Sides): void {
  const [from, to] = sides.map(({ length }) => length);
  const unequal = `the sides have ${from} and ${to} members, so some of the larger side stay unmatched`;
  if (from !== to) builder.warnings.add("unequal", unequal);
  for (const size of [from, to]) for (let at = 0; at < size; at++) builder.addRow(...once(size <= Math.min(from, to)));
}

/** A few labels, so that a reader sees at once which side is which. */
export function listed(labels: readonly string[], noun: string): string {
  const shown = labels.length > 3 ? [quote(labels[0]), "…", quote(labels[labels.length - 1])] : labels.map(quote);
  return `${counted(labels.length, noun)} (${shown.join(", ")})`;
}

/** The rows must have been added. */
export function addPairs(
  reader: TableReader,
  [sources, sinks]: Sides,
  pairs: Iterable<Pair>,
  { layout, description }: Pick<Outline, "layout" | "description">,
  priced?: Cell[],
): Outline {
  const { builder } = reader;
  const routes: Route[] = [];
  for (const [source, sink, cell, line] of pairs) {
    const cost = costIn(reader, cell, line);
    if (!cost) continue;
    const column = builder.addColumn();
    builder.cost.set(column, cost);
    priced?.push(cell);
    builder.integer[column] = Number(layout !== "transport");
    builder.setEntry(column, source, 1);
    builder.setEntry(column, sources.length + sink, 1);
    routes.push({ from: sources[source], to: sinks[sink] });
  }
  const sizes = { sources: sources.length, destinations: sinks.length, pairs: routes.length };
  const columnNames = routes.map(({ from, to }) => from + ARROW + to);
  const rowNames = [...sources.map((label) => `from ${label}`), ...sinks.map((label) => `to ${label}`)];
  return { layout, description, sizes, columnNames, rowNames, routeOf: (column) => routes[column] };
}
