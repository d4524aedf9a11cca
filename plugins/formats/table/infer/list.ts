// Proposes the roles of a list of pairs or lanes, and of the tables of its nodes.
import { areDistinct, faultAt, isFilled, textsOf } from "../cells.ts";
import type { TableReader } from "../reader.ts";
import { hasRole, LANE_MARKS, type Line, type Lines, type Role, type Table, undecided, withRole } from "../table.ts";
import { areWords, countsUp, setAside } from "./asides.ts";
import { amountNamed, findNames, inferAmounts, UNCLEAR } from "./blocks.ts";
import { findEnds, isValue, shareLabels } from "./ends.ts";
import { means, mentions } from "./words.ts";

/** A column that the lanes and their nodes both have may keep goods apart, as a product does. */
function findKeys(reader: TableReader, own: Lines, allNames: Lines): void {
  const theirs = allNames.flatMap(({ along }) => along);
  const mayBeKey = ({ heading, entries, role = "key" }: Line): boolean =>
    role === "key" && !means(heading, "remark") && (areWords(entries) || !(amountNamed(heading) || isValue(heading)));
  for (const line of [...own, ...theirs].filter(mayBeKey)) {
    const isSame = ({ heading, entries }: Line): boolean =>
      heading.toLowerCase() === (line.heading.toLowerCase() || undefined) ||
      (areWords(entries) && shareLabels(entries.filter(isFilled), line.entries));
    const all = [line, ...(own.includes(line) ? theirs.filter(mayBeKey).filter(isSame) : [])];
    const isNamed = all.some(({ role, heading }) => role === "key" || means(heading, "key"));
    if (all[1] && isNamed) for (const each of all) each.role = "key";
    else if (all[1]) {
      const flags = (["key", "ignore"] as const).map((role) => reader.flag(reader.stating(role, ...all)));
      throw faultAt(line.label, `${line.name} is in both tables, and may keep goods apart: give ${flags.join(" or ")}`);
    } else if (isNamed && !line.role && theirs[0] && textsOf(line.entries.filter(isFilled)).size > 1)
      throw reader.doubt(line, "tells goods apart, but not every table has it", "ignore");
  }
}

/** Whether each label of one column always has the same number in the other. */
function isFunctionOf({ entries: labels }: Line, { entries: cells }: Line): boolean {
  const given = new Map(labels.flatMap(({ text }, at) => (isFilled(cells[at]) ? [[text, cells[at].text]] : [])));
  return labels.every(({ text }, at) => !isFilled(cells[at]) || given.get(text) === cells[at].text);
}

function assertPairs(reader: TableReader, from: Line, to: Line): void {
  const { layout } = reader.source;
  const namesTasks = mentions(from.heading, "agent") || mentions(to.heading, "task");
  const namesPlaces = mentions(from.heading, "origin") && mentions(to.heading, "destination");
  const [limit] = withRole(from.along, "capacity", "minimum", "two-way", "one-way");
  const lacking = 'lanes without supplies. Add a table of "Node" and "Supply", demands negative. For an assignment';
  if (limit) throw reader.doubt(limit, `makes these ${lacking}`, "ignore");
  if (layout === "pairs") return;
  if (layout === "lanes" || namesPlaces || (shareLabels(from.entries, to.entries) && !namesTasks))
    throw faultAt(from.label, `these are ${lacking}, give --layout pairs`);
  if (!namesTasks && !from.isStated && [from, to].some(({ entries }) => areDistinct(entries)))
    throw faultAt(from.label, `this may be a list of things by ${from.name}: for an assignment, give --layout pairs`);
}

function findNumbers(reader: TableReader, from: Line, to: Line, hasBlocks: boolean): void {
  const [columns, isPositional] = [from.along, reader.source.layout === "lanes"];
  const take = (role: Role, fits: (heading: string, line: Line) => boolean): Line | undefined => {
    const isAmount = role === "supply" || role === "demand";
    const open = undecided(columns).filter(({ heading }) => isAmount === means(heading, "supply", "demand"));
    const found = withRole(columns, role)[0] ?? open.find((line) => fits(line.heading, line));
    return found && Object.assign(found, { role });
  };
  const demand = take("demand", (heading, line) => !hasBlocks && means(heading, "demand") && isFunctionOf(to, line));
  const supply = take("supply", (heading, line) => !hasBlocks && means(heading, "supply") && isFunctionOf(from, line));
  take("cost", (heading) => mentions(heading, "cost", "price", "gain"));
  take("minimum", (heading) => mentions(heading, "least") && !isValue(heading));
  const isMost = (it: string): boolean => /^cap\.?$/i.test(it) || (mentions(it, "most") && !mentions(it, "merit"));
  const capacity = take("capacity", (heading) => mentions(heading, "capacity") || isMost(heading));
  if (demand && !supply && capacity && !capacity.isStated && isFunctionOf(from, capacity))
    reader.assume(capacity, "was taken for what each origin can send in all", "supply");
  const isLast = (line: Line): boolean => undecided(columns).length === 1 && !(line.at === 0 && countsUp(line.entries));
  take("cost", (heading, line) => isLast(line) || isPositional || mentions(heading, "merit"));
  take("capacity", (heading) => isPositional && !isValue(heading));
  const [unknown] = undecided(columns);
  if (!unknown) return;
  if (isValue(unknown.heading) && hasRole(columns, "cost")) {
    const both = reader.flag(reader.stating("cost", ...withRole(columns, "cost"), unknown));
    throw faultAt(
      unknown.label,
      `${unknown.name} ${UNCLEAR}: ${reader.advice(unknown, "ignore", "cost")}, or for objectives in this order of priority ${both}`,
    );
  }
  const texts = [...textsOf(unknown.entries)].filter((text) => !/^0?$/.test(text));
  const marks = texts[0] && texts.every((text) => /^[1x]$/i.test(text)) ? LANE_MARKS : [];
  const roles: Role[] = hasBlocks ? ["cost", "capacity", "minimum"] : ["cost", "supply", "demand"];
  throw reader.doubt(unknown, UNCLEAR, ...marks, ...roles.filter((role) => !hasRole(columns, role)), "ignore");
}

/** Headings such as "Overtime (priority 2)", where several have one and no cost was stated. */
function findPriorities(reader: TableReader, columns: Lines): void {
  const ranked = undecided(columns).flatMap((line) => {
    const [, number] = /\bprio\p{L}*\.?\s*(\d{1,3})\b/iu.exec(line.heading) ?? [];
    return number === undefined ? [] : [{ line, priority: Number(number) }];
  });
  if (ranked.length < 2 || hasRole(columns, "cost")) return;
  for (const { line, priority } of ranked) {
    if (ranked.some((other) => other.line.at < line.at && other.priority === priority))
      throw reader.doubt(line, "has the priority of another", "ignore");
    Object.assign(line, { role: "cost", priority });
  }
}

export function inferList(reader: TableReader, list: Table, blocks: readonly Table[]): void {
  const [from, to] = findEnds(reader, list);
  const [origins, ends] = [from, to].map(({ entries }) => new Set(entries.map(({ text }) => text.normalize())));
  const allNames = blocks.map((block) => findNames(reader, block, new Set([...origins, ...ends])));
  findPriorities(reader, from.along);
  findKeys(reader, from.along, allNames);
  setAside(reader, from.along, ...LANE_MARKS);
  findNumbers(reader, from, to, blocks.length > 0);
  if (blocks.length === 0 && !list.has("supply", "demand")) assertPairs(reader, from, to);
  for (const names of allNames) {
    // Without a word for it, the lanes must show which way goods can go.
    const labels = names.entries;
    const fits = ({ entries }: Line, sign: number): boolean =>
      entries.every((cell, at) =>
        reader.estimates([cell]).every((value) => !value || (sign * value > 0 ? origins : ends).has(labels[at].text)),
      );
    const guess = (line: Line): Role | undefined =>
      fits(line, 1) !== fits(line, -1) ? (fits(line, 1) ? "supply" : "demand") : reader.source.layout && "supply";
    inferAmounts(reader, names, ["supply", "demand"], amountNamed, guess);
  }
}
