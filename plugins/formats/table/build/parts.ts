// What the kinds of table have in common: labels, costs, and tables that give amounts to places.
import type { Rational } from "../../../../core/exact/rational.ts";
import type { Objective } from "../../../../core/model/model.ts";
import type { Layout, Route } from "../../../../core/model/reading.ts";
import { quote } from "../../common/faults.ts";
import { type Cell, type Cells, faultAt, isBigM, isFilled } from "../cells.ts";
import type { TableReader } from "../reader.ts";
import { assertRoles, hasRole, type Line, type Lines, onlyOne, type Role, type Table, withRole } from "../table.ts";

/** What was made of the tables, beside the numbers in the reader's builder. */
export interface Outline {
  readonly layout: Layout;
  /** Follows "Read as". */
  readonly description: string;
  readonly sizes: Readonly<Record<string, number>>;
  readonly turned?: boolean;
  readonly columnNames: readonly string[];
  readonly rowNames: readonly string[];
  readonly routeOf?: (column: number) => Route;
  /** Where there are several. */
  readonly objectives?: readonly Objective[];
}

export const ARROW = " -> ";

/** A label must be able to stand in the name of a variable. */
export function assertLabel(cell: Cell): void {
  if (!isFilled(cell) || cell.fault) throw faultAt(cell, cell.fault ?? "a row or column has no label");
  if (` ${cell.text} `.includes(ARROW))
    throw faultAt(cell, `the label ${quote(cell.text)} holds "->", which joins labels in the names of variables`);
}

export function distinct(labels: Cells): string[] {
  const seen = new Set<string>();
  for (const cell of labels) {
    if (seen.has(cell.text)) throw faultAt(cell, `the label ${quote(cell.text)} is used twice`);
    seen.add(cell.text);
  }
  return [...seen];
}

/** The lines' labels, or where the table has none, the prefix and a number. */
export function labelsOf(lines: Lines, prefix: string): string[] {
  if (!hasRole(lines[0].across, "label")) return lines.map((_, at) => `${prefix}${at + 1}`);
  for (const { label, cells } of lines) {
    if (!isFilled(label) && label.fault)
      throw faultAt(cells.findLast(isFilled) ?? label, "the row has more cells than the header has labels");
    assertLabel(label);
  }
  return distinct(lines.map(({ label }) => label));
}

/** Undefined forbids the pair. So does an infinity, but only the one that is never wanted. */
export function costIn(reader: TableReader, cell: Cell, line: Line): Rational | undefined {
  if (cell.kind !== "none" && !isBigM(cell)) return reader.numberIfAny(cell, line, "cost");
  if (/^[-−](inf|∞|M)/i.test(cell.text) && reader.builder.sense === "minimize")
    throw faultAt(cell, `a cost of ${quote(cell.text)} has no minimum: leave the cell empty to forbid its pair`);
  reader.warn("forbidden", cell, `${quote(cell.text)} was read as forbidding its pair`);
  return undefined;
}

/** In a table of places, the line that names them. `roles` are those that the lines beside it may have. */
export function namesIn(block: Table, ...roles: Role[]): Line {
  const names = onlyOne(block.lines, "node") as Line;
  assertRoles(names.along, "node", ...roles);
  assertRoles(names.across, "entry");
  return names;
}

/** The cells that a line of such a table gives to those labels. Undefined if it has one for another label. */
export function cellsByLabel(line: Line, labels: readonly string[]): (Cell | undefined)[] | undefined {
  const [names] = withRole(line.along, "node");
  const entries = withRole(line.across, "entry").filter((entry) => isFilled(line.cellAt(entry)));
  const own = distinct(entries.map((entry) => names.cellAt(entry)));
  const given = new Map(own.map((label, at) => [label.normalize(), line.cellAt(entries[at])]));
  const cells = labels.map((label) => given.get(label.normalize()));
  return cells.filter(Boolean).length === own.length ? cells : undefined;
}
