// A minimum-cost flow with one lane a line.
import type { Rational } from "../../../../core/exact/rational.ts";
import type { Route } from "../../../../core/model/reading.ts";
import { counted, quote } from "../../common/faults.ts";
import { type Cell, faultAt, placeOf } from "../cells.ts";
import { marksOf } from "../marks.ts";
import type { TableReader } from "../reader.ts";
import { bodyOf, type Line, type Lines, onlyOne, type Table } from "../table.ts";
import { addNodeRows, amountIn, keyIn, type Node, netSupply, readAmounts } from "./nodes.ts";
import { ARROW, costIn, type Outline } from "./parts.ts";

export interface List {
  readonly from: Line;
  readonly to: Line;
  readonly cost: Line;
  readonly entries: Lines;
  readonly closed: ReadonlySet<Line>;
  /** Filled in while building: for each variable, the cell of its cost. */
  readonly priced: Cell[];
  labelIn(cell: Cell): string;
}

const PLURALS = new Map(Object.entries({ from: "origins", to: "ends", capacity: "capacities", supply: "supplies" }));

/** An empty cell or an infinity sets no limit. Other marks could also mean a closed lane. */
function limitIn(reader: TableReader, line: Line | undefined, entry: Line): Rational | undefined {
  if (!line) return undefined;
  const cell = line.cellAt(entry);
  const [limit, text] = [reader.numberIfAny(cell, line, "amount"), quote(cell.text)];
  if (/^[x×✗]$/i.test(cell.text) || limit?.sign === -1)
    throw faultAt(cell, `in ${line.name}, ${text} is not an amount: leave the cell empty for no limit, or write 0`);
  const assumed = `${placeOf(cell)}: ${text} was read as no limit: leave the cell empty, or write 0`;
  if (cell.kind === "none" && !/inf|∞/i.test(cell.text)) reader.assumptions.add("number", assumed);
  return limit;
}

/** The node at one end of an entry. A list may carry the amounts of its ends, on each of their lines or on one. */
function endOf(
  reader: TableReader,
  list: List,
  nodes: Map<string, Node>,
  entry: Line,
  role: "supply" | "demand",
): Node {
  const { along } = list.from;
  const [cell, key] = [(role === "supply" ? list.from : list.to).cellAt(entry), keyIn(onlyOne(along, "key"), entry)];
  const [name, amounts] = [list.labelIn(cell) + key, onlyOne(along, role)];
  const node = nodes.get(name) ?? { row: nodes.size, cell, key };
  nodes.set(name, node);
  const amount = amounts && amountIn(reader, amounts, entry);
  node[role] ??= amount;
  if (!amounts || !amount || node[role]?.equals(amount)) return node;
  throw reader.doubt(amounts, `gives ${quote(name)} two amounts`, "capacity", "minimum", "ignore");
}

export function buildLanes(reader: TableReader, list: List, blocks: readonly Table[]): Outline {
  const { builder } = reader;
  const { along } = list.from;
  const [capacity, least, keys] = (["capacity", "minimum", "key"] as const).map((role) => onlyOne(along, role));
  const directions = onlyOne(along, "two-way", "one-way");
  const isMarked = directions && marksOf(reader, directions);
  const [nodes, routes, names, loops] = [new Map<string, Node>(), [] as Route[], new Set<string>(), [] as Node[]];
  const addLane = (entry: Line, tail: Node, head: Node): void => {
    tail.sends = head.receives = true;
    const price = list.closed.has(entry) ? undefined : costIn(reader, list.cost.cellAt(entry), list.cost);
    if (price && tail === head) loops.push({ ...tail, cell: list.from.cellAt(entry) });
    if (!price || tail === head) return;
    const lane = builder.addColumn();
    builder.cost.set(lane, price);
    list.priced.push(list.cost.cellAt(entry));
    builder.lower.set(lane, limitIn(reader, least, entry) ?? 0);
    builder.upper.set(lane, limitIn(reader, capacity, entry) ?? Number.POSITIVE_INFINITY);
    builder.setEntry(lane, tail.row, 1);
    builder.setEntry(lane, head.row, -1);
    const [from, to] = [tail, head].map(({ cell }) => cell.text.normalize());
    routes.push({ from: from + tail.key, to: to + head.key });
    let name = from + ARROW + to + head.key;
    while (names.has(name)) name += ` (line ${entry.address})`;
    names.add(name);
  };
  for (const entry of list.entries) {
    const [tail, head] = (["supply", "demand"] as const).map((role) => endOf(reader, list, nodes, entry, role));
    addLane(entry, tail, head);
    if (list.closed.has(entry) || isMarked?.(entry) !== (directions?.role === "two-way")) continue;
    if (limitIn(reader, least, entry)?.sign) throw faultAt(entry.label, "a two-way lane cannot have a minimum");
    addLane(entry, head, tail);
  }
  for (const block of blocks) readAmounts(reader, block, nodes, keys);
  const all = [...nodes.values()];
  for (const { row, cell } of loops) {
    const lane = `the lane from ${quote(cell.text)} to itself`;
    if (!netSupply(all[row]).isZero) throw faultAt(cell, `${lane} is unclear: name a source and a destination apart`);
    reader.leaveOut(cell, lane, "as it moves nothing");
  }
  const [sources, destinations] = [1, -1].map((sign) => all.filter((node) => netSupply(node).sign === sign).length);
  const lacking = `no node has a ${destinations ? "supply" : "demand"}: write demands as negative supplies, or in a "Demand" column`;
  if (sources === 0 || destinations === 0) throw faultAt((blocks[0] ?? list.from.table).first, lacking);
  const surplus = addNodeRows(reader, all) ? ". Supply exceeds demand, so some stays where it is" : "";
  const plural = (role = ""): string => PLURALS.get(role) ?? `${role.replace(/^(open|closed|.+-way)$/, "$& mark")}s`;
  const parts = bodyOf(along).flatMap(({ role, heading, name }) => (heading ? `${plural(role)} in ${name}` : []));
  const description = `a list of ${counted(routes.length, "one-way lane")} between ${counted(nodes.size, "node")}, ${sources} with a supply and ${destinations} with a demand${parts.length > 0 ? `: ${parts.join(", ")}` : ""}${surplus}`;
  const sizes = { nodes: nodes.size, lanes: routes.length, sources, destinations };
  const [columnNames, rowNames] = [[...names], [...nodes.keys()]];
  return { layout: "lanes", description, sizes, columnNames, rowNames, routeOf: (lane) => routes[lane] };
}
