// Writes a named model, with a line for each row and variable. It holds any name and any number.
import type { Exact, ExactVector } from "../../../core/exact/vector.ts";
import { type Model, nameList } from "../../../core/model/model.ts";
import type { Warnings } from "../common/faults.ts";
import { finiteDecimal, Names, renamedObjectives } from "../common/writing.ts";

/** A longer decimal goes in quotes, so that other readers of JSON do not round it. */
const DOUBLE_DIGITS = 15;

const text = (name: string): string => JSON.stringify(name);

function number(value: Exact | undefined): string | undefined {
  if (value === undefined) return undefined;
  const decimal = finiteDecimal(value);
  return decimal !== undefined && decimal.length <= DOUBLE_DIGITS ? decimal : text(decimal ?? `${value}`);
}

const object = (fields: readonly (readonly [string, string | undefined])[]): string =>
  `{ ${fields.flatMap(([key, value]) => (value === undefined ? [] : `${text(key)}: ${value}`)).join(", ")} }`;

function limits(lower: ExactVector, upper: ExactVector, index: number): string {
  if (lower.compare(index, upper, index) === 0) return object([["equal", number(lower.at(index))]]);
  return object([
    ["min", lower.isFinite(index) ? number(lower.at(index)) : "null"],
    ["max", upper.isFinite(index) ? number(upper.at(index)) : undefined],
  ]);
}

function* section<Item>(
  key: string,
  [open, close]: string,
  items: readonly Item[],
  lineOf: (item: Item, index: number) => string,
  end = ",",
): Iterable<string> {
  yield `  "${key}": ${open}`;
  for (const [index, item] of items.entries()) yield `    ${lineOf(item, index)}${index < items.length - 1 ? "," : ""}`;
  yield `  ${close}${end}`;
}

export function* writeJson(model: Model, warnings: Warnings): Iterable<string> {
  const { matrix, lower, upper, integer } = model;
  const [rows, columns] = [model.rowNames, model.columnNames].map((names) =>
    Array.from({ length: names.length }, (_, index) => names.get(index)),
  );
  const attributes = new Names(nameList(rows), (name) => name);
  const objectives = renamedObjectives(model, attributes, warnings).map((objective) => ({
    ...objective,
    word: text(objective.sense.slice(0, 3)),
  }));
  const unlessZero = (value: Exact | undefined): string | undefined => (`${value}` === "0" ? undefined : number(value));
  yield `{\n  "name": ${text(model.name)},`;
  if (model.objectives) {
    yield* section("objectives", "[]", objectives, ({ name, word, constant, absoluteTolerance, relativeTolerance }) =>
      object([
        ["name", text(name)],
        ["sense", word],
        ...Object.entries({ constant, absoluteTolerance, relativeTolerance }).map(
          ([key, value]) => [key, unlessZero(value)] as const,
        ),
      ]),
    );
  } else {
    yield `  "optimize": ${text(objectives[0].name)},\n  "opType": ${objectives[0].word},`;
    if (!model.constant.isZero) yield `  "constant": ${number(model.constant)},`;
  }
  if (model.gap) yield `  "tolerance": ${model.gap},`;
  yield* section(
    "constraints",
    "{}",
    rows,
    (name, row) => `${text(name)}: ${limits(model.rowLower, model.rowUpper, row).replace(/"min": null,? ?/, "")}`,
  );
  const bounded = [...columns.keys()].filter((column) => lower.sign(column) !== 0 || upper.isFinite(column));
  if (bounded.length > 0)
    yield* section("bounds", "{}", bounded, (column) => `${text(columns[column])}: ${limits(lower, upper, column)}`);
  const integers = columns.filter((_, column) => integer[column] === 1);
  if (integers.length > 0) yield* section("ints", "{}", integers, (name) => `${text(name)}: 1`);
  const variable = (name: string, column: number): string => {
    const amounts = objectives.map(
      ({ name: key, cost }) => [key, (column === 0 ? number : unlessZero)(cost.at(column))] as const,
    );
    for (let entry = matrix.columnStart[column]; entry < matrix.columnStart[column + 1]; entry++)
      amounts.push([rows[matrix.rowIndex[entry]], number(matrix.values.at(entry))]);
    return `${text(name)}: ${object(amounts)}`;
  };
  yield* section("variables", "{}", columns, variable, "");
  yield "}";
}
