// A table is a rectangle of cells in which each row and column has a role. The roles alone decide the model.
import { columnName } from "../common/address.ts";
import { quote } from "../common/faults.ts";
import { type Axis, assertRoom, type Cell, type Cells, emptied, faultAt, type Grid, isFilled } from "./cells.ts";

const FOR_LISTS = ["entry", "from", "to", "capacity", "minimum", "node", "key"] as const;
const FOR_PROGRAMS = ["variable", "objective", "constraint", "comparison", "limit", "at-most", "equal"] as const;
const FOR_NUMBERS = ["cost", "supply", "demand", ...FOR_LISTS, ...FOR_PROGRAMS, "at-least", "lower", "upper"] as const;
export const LANE_MARKS = ["open", "closed", "two-way", "one-way"] as const;
export const TYPE_MARKS = ["integer", "binary", "free", "type"] as const;
export const ROLES = ["ignore", "label", ...FOR_NUMBERS, ...LANE_MARKS, ...TYPE_MARKS] as const;
export const AMOUNTS = ["supply", "demand", "at-least"] as const;
export const LIMITS = ["limit", "at-least", "at-most"] as const;
export const CONSTRAINTS = ["constraint", "at-most", "at-least", "equal"] as const;

const NO_ENTRIES = new Set<string | undefined>(["label", "ignore", ...TYPE_MARKS]);

export type Role = (typeof ROLES)[number];
export type Lines = readonly Line[];

export const withRole = (lines: Lines, ...roles: Role[]): Line[] =>
  lines.filter(({ role }) => role && roles.includes(role));
export const hasRole = (lines: Lines, ...roles: Role[]): boolean => withRole(lines, ...roles).length > 0;
export const undecided = (lines: Lines): Line[] => lines.filter(({ role }) => role === undefined);
/** The lines that hold data, or may. */
export const bodyOf = (lines: Lines): Line[] => lines.filter(({ role }) => role !== "label" && role !== "ignore");

/** A row or a column. */
export class Line {
  readonly table: Table;
  readonly axis: Axis;
  /** Its place among the table's rows, or columns. */
  readonly at: number;
  readonly cells: Cells;
  /** Whether the user gave the role. */
  isStated = false;
  /** Of the costs of a list: the least priority is the most important. */
  priority = 0;
  sense: "minimize" | "maximize" | undefined = undefined;
  #role: Role | undefined;
  /** These are asked for often, and hold until a crossing line becomes a label or the like, or ceases to be one. */
  #label: Cell | undefined;
  #entries: Cells | undefined;

  constructor(table: Table, axis: Axis, at: number, cells: Cells) {
    [this.table, this.axis, this.at, this.cells] = [table, axis, at, cells];
  }

  get role(): Role | undefined {
    return this.#role;
  }

  set role(role: Role | undefined) {
    if (NO_ENTRIES.has(role) || NO_ENTRIES.has(this.#role))
      for (const line of this.across) line.#label = line.#entries = undefined;
    this.#role = role;
  }

  /** The lines that run the same way, itself among them. */
  get along(): Lines {
    return this.axis === "row" ? this.table.rows : this.table.columns;
  }

  get across(): Lines {
    return this.axis === "row" ? this.table.columns : this.table.rows;
  }

  /** Of labels on two lines, the inner one that is filled. An empty cell if it has none. */
  get label(): Cell {
    if (this.#label) return this.#label;
    const labels = withRole(this.across, "label").map((line) => this.cellAt(line));
    this.#label = labels.findLast(isFilled) ?? labels[0] ?? emptied(this.cells[0]);
    return this.#label;
  }

  get heading(): string {
    return this.label.text;
  }

  /** Its cells, but for its label, its type and what is ignored. */
  get entries(): Cells {
    this.#entries ??= this.across.filter(({ role }) => !NO_ENTRIES.has(role)).map((line) => this.cellAt(line));
    return this.#entries;
  }

  /** Its row's number or its column's letter. */
  get address(): string {
    return this.axis === "row" ? `${this.cells[0].line}` : columnName(this.cells[0].column);
  }

  get name(): string {
    return this.heading ? `the ${this.axis} ${quote(this.heading)}` : `${this.axis} ${this.address}`;
  }

  cellAt(crossing: Line): Cell {
    return this.cells[crossing.at];
  }
}

export class Table {
  readonly rows: Lines;
  readonly columns: Lines;
  /** The columns, and then the rows. */
  readonly lines: Lines;
  readonly first: Cell;
  /** The text just above it. */
  readonly titles: Cells;

  /** Pads short lines, and drops the columns that hold nothing. */
  constructor(grid: Grid, titles: Cells = []) {
    const used = new Map<number, number>();
    for (const line of grid) for (const [at, cell] of line.entries()) if (isFilled(cell)) used.set(at, cell.column);
    const places = [...used].sort(([first], [second]) => first - second);
    assertRoom(grid.length, places.length);
    const padded = grid.map((line) => {
      const fault = `the row is cut short: it has only ${line.length} cells`;
      return places.map(([at, column]) => line[at] ?? { ...emptied(line[0]), column, fault });
    });
    const columnAt = (at: number): Cells => padded.map((cells) => cells[at]);
    this.rows = padded.map((cells, at) => new Line(this, "row", at, cells));
    this.columns = places.map((_, at) => new Line(this, "column", at, columnAt(at)));
    [this.lines, this.first, this.titles] = [this.columns.concat(this.rows), padded[0][0], titles];
  }

  all(...roles: Role[]): Line[] {
    return withRole(this.lines, ...roles);
  }

  has(...roles: Role[]): boolean {
    return hasRole(this.lines, ...roles);
  }
}

/** The costs of a list, the most important first. */
export const costsOf = (table: Table): Line[] =>
  table.has("from") ? table.all("cost").sort((one, other) => one.priority - other.priority) : [];

/** The one line with any of these roles, if there is one. */
export function onlyOne(lines: Lines, ...roles: Role[]): Line | undefined {
  const [first, second] = withRole(lines, ...roles);
  if (!second) return first;
  throw faultAt(second.label, `${first.name} and ${second.name} are both "${second.role}": change one with --roles`);
}

/** Nothing is passed over: each line must have a role that means something where it stands. */
export function assertRoles(lines: Lines, ...roles: Role[]): void {
  const stray = bodyOf(lines).find(({ role }) => !role || !roles.includes(role));
  const advice = `with --roles, make it one of ${roles.join(", ")}, label or ignore`;
  if (stray) throw faultAt(stray.label, `${stray.name} cannot be "${stray.role}" in this table: ${advice}`);
}
