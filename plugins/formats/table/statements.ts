// The text of the `roles` option, such as `table=A1:D9; from=A; to=B; cost="Rate per pallet"; ignore=C`.
import { UsageError } from "../../../core/errors.ts";
import type { Model } from "../../../core/model/model.ts";
import { describeUnknown } from "../../../core/suggest.ts";
import { type Area, areaName, parseArea, sheetPrefix } from "../common/address.ts";
import { quote } from "../common/faults.ts";
import type { Cell, Cells } from "./cells.ts";
import { costsOf, type Line, type Lines, ROLES, type Role, type Table } from "./table.ts";

export interface Region extends Area {
  readonly sheet: string | undefined;
}

export interface Statement {
  readonly role: Role;
  /** For costs that are stated as `minimize` or `maximize`. */
  readonly sense?: Model["sense"];
  /** A heading, perhaps in quotes, or rows or columns such as `3:5` and `B`. */
  readonly target: string;
  /** The position in `tables` of the table that it follows. */
  readonly table: number | undefined;
}

export interface Statements {
  readonly tables: Region[];
  readonly ignored: Region[];
  readonly roles: Statement[];
  sense?: Model["sense"];
  decimal?: "point" | "comma";
}

const SETTINGS: Readonly<Record<string, string[]>> = { sense: ["minimize", "maximize"], decimal: ["point", "comma"] };
const KEYS = ["table", ...Object.keys(SETTINGS), ...SETTINGS.sense, ...ROLES];
const REGION = /^(?:(?:'((?:[^']|'')+)'|([^'!]+))!)?(\$?[A-Z]+\$?\d+:\$?[A-Z]+\$?\d+)$/i;

export const rolesFault = (cause: string): UsageError => new UsageError(`in the roles, ${cause}`);

/** Splits at the separators that stand outside a quoted heading or sheet name. */
function split(text: string, separators: string): string[] {
  const parts = text.match(new RegExp(`(?:"[^"]*"|'(?:[^']|''){1,64}'!|[^${separators}])+`, "g")) ?? [];
  return parts.map((part) => part.trim()).filter((part) => part !== "");
}

export function parseStatements(text = ""): Statements {
  const found: Statements = { tables: [], ignored: [], roles: [] };
  let table: number | undefined;
  for (const statement of split(text, ";\n")) {
    const [, typed = "", rest = ""] = /^([\w-]+)\s*=(.*)$/s.exec(statement) ?? [];
    const [key, targets] = [typed.toLowerCase(), split(rest, ",")];
    if (targets.length === 0) throw rolesFault(`${quote(statement)} is not of the form cost=D or ignore="Notes"`);
    if (!KEYS.includes(key)) throw rolesFault(describeUnknown("role", key, KEYS));
    for (const target of targets) {
      const [, quoted, plain, address = ""] = REGION.exec(target) ?? [];
      const area = parseArea(address);
      const region = area && { ...area, sheet: quoted?.replaceAll("''", "'") ?? plain };
      if (key in SETTINGS) {
        const value = SETTINGS[key].find((word) => target.length > 2 && word.startsWith(target.toLowerCase()));
        if (!value) throw rolesFault(describeUnknown(key, target, SETTINGS[key]));
        Object.assign(found, { [key]: value });
      } else if (region && key === "table") {
        table = found.tables.findIndex((known) => regionText(known) === regionText(region));
        if (table < 0) table = found.tables.push(region) - 1;
      } else if (region && key === "ignore") found.ignored.push(region);
      else if (!region && (key === "minimize" || key === "maximize"))
        found.roles.push({ role: "cost", sense: key, target, table });
      else if (!region && key !== "table") found.roles.push({ role: key as Role, target, table });
      else throw rolesFault(`${quote(statement)} does not fit: only "table" and "ignore" take cells such as A1:D9`);
    }
  }
  return found;
}

export function regionOf(cells: Cells): Region {
  const [{ line, column, sheet }, last] = [cells[0], cells.at(-1) as Cell];
  return { top: line - 1, left: column, bottom: last.line - 1, right: last.column, sheet };
}

/** Always with a colon, since "W1" alone is more likely a heading. */
export const regionText = (region: Region): string =>
  (region.sheet === undefined ? "" : sheetPrefix(region.sheet)) + areaName(region).replace(/^\w+$/, "$&:$&");

export const tableText = ({ first, rows }: Table): string =>
  regionText(regionOf([first, ...rows[rows.length - 1].cells]));

export const headingText = (heading: string): string =>
  /^(?![A-Z]{1,3}$)\p{L}[\p{L}\d ()._/-]*$/iu.test(heading) ? heading : `"${heading.replaceAll('"', '""')}"`;

/** Neighbours are written as one run, such as `B:E`. */
function linesText(lines: Lines): string {
  const follows = (line?: Line, next?: Line): boolean => line?.axis === next?.axis && (line?.at ?? 0) + 1 === next?.at;
  const lasts = lines.filter((line, at) => !follows(line, lines[at + 1]));
  const firsts = lines.filter((line, at) => !follows(lines[at - 1], line));
  return firsts.map((first, at) => first.address + (first === lasts[at] ? "" : `:${lasts[at].address}`)).join(",");
}

/** Statements that leave nothing to infer. */
export function statementsText(tables: readonly Table[], { sense, decimal, ignored }: Statements): string {
  const parts = [`sense=${sense}`, decimal && `decimal=${decimal}`, ignored[0] && `ignore=${ignored.map(regionText)}`];
  for (const table of tables) {
    const ranked = costsOf(table).length > 1 ? costsOf(table) : [];
    const roles = ROLES.filter((role) => table.has(role) && !(role === "cost" && ranked.length > 0));
    parts.push(`table=${tableText(table)}`, ...roles.map((role) => `${role}=${linesText(table.all(role))}`));
    parts.push(...ranked.map((line) => `${line.sense}=${line.address}`));
  }
  return parts.filter(Boolean).join("; ");
}
