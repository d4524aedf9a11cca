// A cost matrix: an assignment, a transport model with amounts on both sides, or an assignment with amounts on one.
import { quote } from "../../common/faults.ts";
import { type Cell, faultAt, isFilled, isNumber } from "../cells.ts";
import type { TableReader } from "../reader.ts";
import { AMOUNTS, assertRoles, hasRole, type Line, type Lines, onlyOne, type Table, withRole } from "../table.ts";
import { addAssignmentRows, addPairs, listed, once, type Pair } from "./matching.ts";
import { cellsByLabel, labelsOf, namesIn, type Outline } from "./parts.ts";

/** The places of the rows or of the columns, and the line that gives each an amount. */
interface Side {
  readonly lines: Lines;
  readonly labels: readonly string[];
  margin?: Line;
  amounts?: readonly (Cell | undefined)[];
}

function sideOf(all: Lines, prefix: string): Side {
  const [lines, margin] = [withRole(all, "cost"), onlyOne(all[0].across, ...AMOUNTS)];
  if (lines.length === 0) throw faultAt(all[0].cells[0], `the table has no ${all[0].axis} of costs`);
  const amounts = margin && lines.map((line) => margin.cellAt(line));
  return { lines, labels: labelsOf(lines, prefix), margin, amounts };
}

function addRows(reader: TableReader, { lines, labels, amounts = [] }: Side, margin: Line): void {
  lines.forEach((line, at) => {
    const cell = amounts[at];
    if (!cell || (!isFilled(cell) && !cell.fault)) throw reader.doubt(line, `is empty in ${margin.name}`, "ignore");
    const amount = reader.number(cell, margin.axis === "column" ? margin : line, "amount");
    if (amount.sign < 0) throw faultAt(cell, `the amount of ${quote(labels[at])} is negative: write it without a sign`);
    const { role } = margin;
    reader.builder.addRow(role === "supply" ? -Infinity : amount, role === "at-least" ? Infinity : amount);
  });
}

function describe(from: Side, to: Side): Pick<Outline, "layout" | "description"> {
  if (from.margin && to.margin) {
    const description = `a transport table: ${listed(from.labels, "source")} with supplies in ${from.margin.name}, and ${listed(to.labels, "destination")} with demands in ${to.margin.name}`;
    return { layout: "transport", description };
  }
  const assignment = `an assignment of ${listed(from.labels, "row")} to ${listed(to.labels, "column")}`;
  const margin = from.margin ?? to.margin;
  if (!margin) return { layout: "assignment", description: assignment };
  const [own, other] = from.margin ? ["row", "column"] : ["column", "row"];
  const many = margin.role === "supply" ? "at most" : margin.role === "demand" ? "exactly" : "at least";
  const description = `${assignment}: each ${own} has ${many} as many pairs as ${margin.name} says, and each ${other} ${margin.role === "supply" ? "exactly" : "at most"} one`;
  return { layout: "capacities", description };
}

export function buildMatrix(reader: TableReader, table: Table, blocks: readonly Table[]): Outline {
  assertRoles(table.lines, "cost", ...AMOUNTS);
  const sides = [sideOf(table.rows, "R"), sideOf(table.columns, "C")];
  // A table of its own gives amounts to the side whose labels it has. Where both have them, the rows supply.
  for (const margin of blocks.flatMap((block) => withRole(namesIn(block, ...AMOUNTS).along, ...AMOUNTS))) {
    const ordered = margin.role === "supply" ? sides : sides.toReversed();
    const side = ordered.find((each) => !each.margin && cellsByLabel(margin, each.labels));
    if (!side) throw reader.doubt(margin, "must be for places of one side, which has no other amounts", "ignore");
    [side.margin, side.amounts] = [margin, cellsByLabel(margin, side.labels)];
  }
  const margins = sides.flatMap(({ margin }) => margin ?? []);
  const [[first, second], isSupplied] = [margins, hasRole(margins, "supply")];
  if (second && withRole(margins, "supply").length !== 1)
    throw reader.doubt(second, `and ${first.name} are amounts of one kind`, isSupplied ? "demand" : "supply");
  if (first?.table === table && second?.table === table && isFilled(first.cellAt(second)))
    reader.leaveOut(first.cellAt(second), "the cell where supply and demand meet", "as it is neither");
  for (const { label } of table.all("cost").filter(({ entries }) => !entries.some(isNumber)))
    reader.warn("costless", label, `${quote(label.text)} has no cost at all, so its every pair is forbidden`);

  const [from, to] = second?.role === "supply" ? sides.toReversed() : sides;
  if (!first) addAssignmentRows(reader, [from.labels, to.labels]);
  for (const side of first ? [from, to] : []) {
    if (side.margin) addRows(reader, side, side.margin);
    else for (const _ of side.lines) reader.builder.addRow(...once(isSupplied));
  }
  function* pairs(): Iterable<Pair> {
    for (const [source, origin] of from.lines.entries())
      for (const [sink, end] of to.lines.entries())
        yield [source, sink, origin.cellAt(end), end.axis === "row" ? origin : end];
  }
  const { layout, description } = describe(from, to);
  const unlabelled = sides.flatMap(({ lines: [line] }) => (hasRole(line.across, "label") ? [] : `${line.axis}s`));
  const madeUp = unlabelled.length > 0 ? `. The ${unlabelled.join(" and ")} have no labels, and were numbered` : "";
  const outline = addPairs(reader, [from.labels, to.labels], pairs(), { layout, description: description + madeUp });
  return from === sides[0] ? outline : { ...outline, turned: true };
}
