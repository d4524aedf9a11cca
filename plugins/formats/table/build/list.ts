// A list with two labels a line: lanes if its places have amounts, and otherwise an assignment of pairs.
import { quote } from "../../common/faults.ts";
import { type Cell, faultAt, isFilled } from "../cells.ts";
import { marksOf } from "../marks.ts";
import type { TableReader } from "../reader.ts";
import { assertRoles, costsOf, type Line, onlyOne, type Table, withRole } from "../table.ts";
import { buildLanes, type List } from "./lanes.ts";
import { addAssignmentRows, addPairs, listed, type Pair } from "./matching.ts";
import { assertLabel, type Outline } from "./parts.ts";
import { objectivesIn } from "./priorities.ts";

const LANE_ROLES = ["capacity", "minimum", "supply", "demand", "key", "two-way", "one-way"] as const;

/** In a list a label is typed many times, and a slip would make a second place. Accents may be typed in two ways. */
function speller(): (cell: Cell) => string {
  const spellings = new Map<string, string>();
  return (cell) => {
    if (spellings.get(cell.text.toLowerCase()) === cell.text && !cell.fault) return cell.text;
    assertLabel(cell);
    const label = cell.text.normalize();
    const folded = label.length > 1 ? label.normalize("NFKC").toLowerCase() : label;
    const key = folded.replace(/\s+/g, " ").replace(/(?<=.)[.,;]$/, "");
    const first = spellings.get(key) ?? label;
    spellings.set(key, first);
    if (first === label) return label;
    throw faultAt(cell, `${quote(label)} and ${quote(first)} differ only in case, spacing or a mark: spell them alike`);
  };
}

function buildPairs(reader: TableReader, { from, to, cost, entries, closed, labelIn, priced }: List): Outline {
  const labels = [from, to].map((line) => line.entries.map(labelIn));
  const sides = labels.map((side) => [...new Set(side)]);
  const positions = sides.map((side) => new Map(side.map((label, at) => [label, at])));
  addAssignmentRows(reader, sides);
  const pairs = new Map<string, Pair>();
  for (const [at, entry] of entries.entries()) {
    const [source, sink] = positions.map((side, end) => side.get(labels[end][at]) ?? 0);
    if (closed.has(entry)) continue;
    if (pairs.has(`${source} ${sink}`))
      throw reader.doubt(entry, `has a pair of ${quote(labels[0][at])} that is listed twice`, "ignore");
    pairs.set(`${source} ${sink}`, [source, sink, cost.cellAt(entry), cost]);
  }
  const description = `a list of pairs: an assignment of ${listed(sides[0], "member")} to ${listed(sides[1], "member")}${cost.heading && `, valued by ${cost.name}`}`;
  return addPairs(reader, sides, pairs.values(), { layout: "pairs", description }, priced);
}

export function buildList(reader: TableReader, table: Table, blocks: readonly Table[]): Outline {
  const [{ along, across }] = table.all("from", "to");
  const costs = costsOf(table).filter((line) => line.along === along);
  const [from, to, cost] = (["from", "to", "cost"] as const).map((role): Line => {
    const line = role === "cost" ? costs[0] : onlyOne(along, role);
    if (!line) throw faultAt(table.first, `the list has no column for "${role}": add one, or name it with --roles`);
    return line;
  });
  const hasAmounts = blocks.length > 0 || table.has("supply", "demand");
  assertRoles(along, "from", "to", "cost", "open", "closed", ...(hasAmounts ? LANE_ROLES : []));
  assertRoles(across, "entry");
  const [entries, closed] = [withRole(across, "entry"), new Set<Line>()];
  for (const line of withRole(along, "open", "closed")) {
    const isMarked = marksOf(reader, line);
    for (const entry of entries) if (isMarked(entry) === (line.role === "closed")) closed.add(entry);
  }
  for (const entry of closed) reader.leaveOut(entry.label, entry.name, "as it is marked closed");
  const gap = entries.find((entry) => !closed.has(entry) && !isFilled(cost.cellAt(entry)));
  if (gap) throw reader.doubt(gap, `has no cost, as ${cost.cellAt(gap).fault ?? "the cell is empty"}`, "ignore");
  const list: List = { from, to, cost, entries, closed, labelIn: speller(), priced: [] };
  const outline = hasAmounts ? buildLanes(reader, list, blocks) : buildPairs(reader, list);
  return costs.length > 1 ? { ...outline, objectives: objectivesIn(reader, costs, list.priced) } : outline;
}
