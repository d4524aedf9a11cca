// Writes free MPS, and leaves nothing to the defaults on which readers differ.
import { plus } from "../../../core/exact/mixed.ts";
import type { Exact } from "../../../core/exact/vector.ts";
import type { Model } from "../../../core/model/model.ts";
import type { Warnings } from "../common/faults.ts";
import { Statement } from "../common/writing.ts";

/** Some readers take these for a section, a marker or a comment wherever they stand. */
const MISTAKABLE = /^(NAME|OBJSENSE|OBJNAME|ROWS|COLUMNS|RHS|RANGES|BOUNDS|SOS|SETS|ENDATA|MIN|MAX|MARKER|)$|^[$*']/i;

function mend(name: string): string {
  const word = name.replace(/[\s\p{C}]+/gu, "_");
  return MISTAKABLE.test(word) ? `_${word}` : word;
}

function* columnLines({ matrix, integer }: Model, statement: Statement): Iterable<string> {
  const { columns, objectives, rows } = statement;
  const marker = (word: string): string => `    ${statement.columnNames.fresh("M")} 'MARKER' '${word}'`;
  for (const [column, name] of columns.entries()) {
    if (integer[column] === 1 && integer[column - 1] !== 1) yield marker("INTORG");
    const entries = objectives.flatMap(({ name: row, cost }) =>
      cost.sign(column) === 0 ? [] : `${row} ${statement.number(cost.at(column))}`,
    );
    for (
      let entry = matrix.columnStart[column];
      column < matrix.columnCount && entry < matrix.columnStart[column + 1];
      entry++
    )
      for (const row of rows[matrix.rowIndex[entry]])
        entries.push(`${row.name} ${statement.number(matrix.values.at(entry))}`);
    for (const entry of entries.length > 0 ? entries : [`${objectives[0].name} 0`]) yield `    ${name} ${entry}`;
    if (integer[column] === 1 && integer[column + 1] !== 1) yield marker("INTEND");
  }
}

function* boundLines({ integer }: Model, statement: Statement): Iterable<string> {
  const { lower, upper, columns } = statement;
  const set = statement.columnNames.fresh("BND");
  for (const [column, name] of columns.entries()) {
    const line = (type: string, value?: Exact): string =>
      ` ${type} ${set} ${name}${value === undefined ? "" : ` ${statement.bound(value)}`}`;
    if (lower.compare(column, upper, column) === 0) yield line("FX", lower.at(column));
    else if (!lower.isFinite(column) && !upper.isFinite(column)) yield line("FR");
    else {
      if (!lower.isFinite(column)) yield line("MI");
      else if (lower.sign(column) !== 0 || upper.sign(column) < 0) yield line("LO", lower.at(column));
      if (upper.isFinite(column)) yield line("UP", upper.at(column));
      else if (integer[column] === 1) yield line("PL");
    }
  }
}

export function* writeMps(model: Model, warnings: Warnings): Iterable<string> {
  const statement = new Statement(model, warnings, mend, true);
  const rows = statement.rows.flat();
  yield `NAME ${mend(model.name || "model")}`;
  if (model.sense === "maximize") {
    warnings.add("sense", "the maximum is stated under OBJSENSE, which glpsol does not read: give it the LP format");
    yield "OBJSENSE\n    MAX";
  }
  yield "ROWS";
  for (const [index, { name }] of statement.objectives.entries())
    yield [" N", name, ...(model.objectives ? statement.attributes(index) : [])].join(" ");
  for (const { name, lower, isEquation } of rows)
    yield ` ${isEquation ? "E" : lower === undefined ? "L" : "G"} ${name}`;
  yield "COLUMNS";
  yield* columnLines(model, statement);
  yield "RHS";
  const [sides, ranges] = ["RHS1", "RNG"].map((name) => statement.rowNames.fresh(name));
  for (const { name, lower, upper } of rows)
    if ((lower ?? upper) !== 0) yield `    ${sides} ${name} ${statement.bound((lower ?? upper) as Exact)}`;
  const ranged = rows.filter(
    ({ lower, upper, isEquation }) => lower !== undefined && upper !== undefined && !isEquation,
  );
  if (ranged.length > 0) yield "RANGES";
  for (const { name, lower, upper } of ranged)
    yield `    ${ranges} ${name} ${statement.bound(plus(upper as Exact, lower as Exact, -1))}`;
  yield "BOUNDS";
  yield* boundLines(model, statement);
  yield "ENDATA";
}
