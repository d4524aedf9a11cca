// From the lines of a sheet to a model, in three steps: the roles that the user stated, then inference for the rows and
// columns that are left, then the plain step that builds the model from roles.
import { InputError } from "../../../core/errors.ts";
import type { Source } from "../../../core/interfaces/format.ts";
import { type Model, nameList } from "../../../core/model/model.ts";
import { withReading } from "../common/assumptions.ts";
import { located, quote } from "../common/faults.ts";
import { build, mainTable } from "./build/index.ts";
import type { Grid } from "./cells.ts";
import { type Frames, withQuantities } from "./infer/frames.ts";
import { framesIn, inferRoles } from "./infer/index.ts";
import { senseOf, weighNote } from "./infer/notes.ts";
import { MOST_LISTED, TableReader } from "./reader.ts";
import { cut, linesMeant } from "./stated.ts";
import { parseStatements, regionOf, regionText, rolesFault, type Statements, statementsText } from "./statements.ts";
import { bodyOf, costsOf, Table } from "./table.ts";

/** What only the file's format knows about a table. */
export interface Origin {
  readonly delimiter: string;
  /** Of a workbook: the sheets that were read, and those that were not. */
  readonly sheets?: readonly string[];
  readonly otherSheets?: readonly { readonly name: string; readonly mayMatter: boolean }[];
}

/** What the reader had made of a file when it ended, with a model or a refusal. */
export interface Seen {
  grid?: Grid;
  tables?: readonly Table[];
}

export type TableSource = Source & { readonly seen?: Seen };

/** The stated tables come first, with the stated roles. */
function framesOf(whole: Grid, statements: Statements): Frames {
  let grid = statements.ignored.reduce((rest, region) => cut(rest, region)[1], withQuantities(whole));
  const stated = statements.tables.map((region) => {
    const [inside, outside] = cut(grid, region);
    if (inside.length === 0) throw rolesFault(`the table ${regionText(region)} is empty, or lies in another one`);
    grid = outside;
    return new Table(inside);
  });
  const { tables, notes } = framesIn(grid);
  if (tables.unshift(...stated) === 0)
    throw new InputError("expected a row of labels, then rows of a label and costs", { line: whole.at(-1)?.[0].line });
  for (const [priority, statement] of statements.roles.entries()) {
    const { role, sense } = statement;
    for (const line of linesMeant(statement, tables)) {
      if (sense) line.sense = sense;
      Object.assign(line, { role, isStated: true, ...(line.role !== role || !sense ? { priority } : {}) });
    }
  }
  return { tables, notes };
}

/** Tells of what is ignored at the user's word, and of hidden lines, which count though their owner may not expect it. */
function mentionUnseen(reader: TableReader, { ignored }: Statements, { otherSheets = [] }: Origin): void {
  const lines = reader.tables.flatMap((table) => table.lines);
  for (const region of ignored) reader.leftOut.push(`the cells ${regionText(region)}`);
  for (const line of lines) if (line.role === "ignore" && line.isStated) reader.ignore(line);
  for (const line of bodyOf(lines).filter(({ cells, axis }) => cells.some(({ hidden }) => hidden === axis))) {
    const advice = (): string => reader.advice(line, line.role ?? "cost", "ignore");
    if (line.isStated) reader.warn(`hidden ${line.axis}`, line.label, `${line.name} is hidden, and counts`);
    else reader.assumptions.add("hidden", () => `${line.name} is hidden, and was taken to count: ${advice()}`);
  }
  for (const { name, mayMatter } of otherSheets) {
    reader.leftOut.push(`the sheet ${quote(name)}`);
    const assumed = `the sheet ${quote(name)} may bear on the model, and was taken to play no part: name the sheets with --sheet`;
    if (mayMatter) reader.assumptions.add("left-out", assumed);
  }
}

function readLines(grid: Grid, source: TableSource, origin: Origin): Model {
  const { seen = {} } = source;
  seen.grid = grid;
  const statements = parseStatements(source.roles);
  const { tables, notes } = framesOf(grid, statements);
  seen.tables = tables;
  const reader = new TableReader(source, tables, origin.delimiter, statements.decimal);
  const [{ builder, assumptions, style }, { sheets }] = [reader, origin];
  const texts = notes.map((note) => weighNote(reader, note));
  inferRoles(reader);
  mentionUnseen(reader, statements, origin);
  const main = mainTable(tables);
  const [costs, stated] = [costsOf(main), source.sense ?? statements.sense];
  const misplaced = tables.flatMap((table) => table.all("cost")).find((line) => line.sense && !costs.includes(line));
  if (misplaced)
    throw rolesFault(
      `${misplaced.name} has a sense of its own, as only the costs of a list can: state sense=${misplaced.sense}`,
    );
  const around = [...texts, { ...main.first, text: main.first.sheet ?? "" }];
  if (costs.length > 1)
    for (const line of costs) line.sense ??= stated ?? senseOf(reader, main, line === costs[0] ? around : [], line);
  const sense =
    (costs.length > 1 ? undefined : source.sense) ?? costs[0]?.sense ?? stated ?? senseOf(reader, main, around);
  builder.sense = sense;
  const { layout, description, sizes, turned, columnNames, rowNames, routeOf, objectives } = build(reader, main);
  const { mark: decimal = statements.decimal, cell = "" } = style.assumed ?? {};
  const assumed = `${quote(cell)} was read as a decimal, not as a thousand: give ${reader.flag(`decimal=${decimal}`)}`;
  if (cell) assumptions.add("number", assumed);

  const more = reader.leftOut.length - MOST_LISTED;
  const leftOut = [...reader.leftOut.slice(0, MOST_LISTED), ...(more > 0 ? [`${more} more`] : [])];
  const where = sheets ? `the sheet${sheets.length > 1 ? "s" : ""} ${sheets.map(quote).join(" and ")} ` : "";
  const aims = objectives?.map((objective) => `${quote(objective.name)} is ${objective.sense.slice(0, 6)}sed`);
  const summary = `Read ${where}as ${description}. ${aims ? `First ${aims.join(", then ")}` : `The total is ${sense.slice(0, 6)}sed`}.${leftOut[0] ? ` Left out: ${leftOut.join(", ")}.` : ""}`;
  const ignored = [...statements.ignored, ...notes.map(({ cells }) => regionOf(cells))];
  const roles = statementsText(tables, { ...statements, sense, decimal, ignored });
  const model = {
    ...builder.finish(nameList(columnNames), nameList(rowNames)),
    routeOf,
    ...(objectives && { objectives }),
  };
  return withReading(
    model,
    { summary, layout, sense, sizes, ...(turned && { turned }), leftOut, ...(sheets && { sheets }), roles },
    assumptions,
  );
}

export function readTable(grid: Grid, source: TableSource, origin: Origin): Model {
  const firstLine = (): number => grid[0]?.[0].line ?? 1;
  return located(firstLine, () => readLines(grid, source, origin));
}
