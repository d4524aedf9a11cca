import { expect } from "vitest";
import { InputError } from "../../../core/errors.ts";
import { addLateReaders } from "../../../plugins/formats/late-readers.ts";
import { readModel } from "../../../plugins/formats/read.ts";
import { registry } from "../../support/solver.ts";

addLateReaders();

export const read = (input, options = {}) => readModel(registry, input, options);

/** A model as text: the objective, then a line for each row and each variable that is not simply 0 or more. */
export function outline(model) {
  const { matrix, columnNames, rowNames } = model;
  const columns = [...Array(matrix.columnCount).keys()];
  const rows = Array.from({ length: matrix.rowCount }, () => []);
  for (const column of columns) {
    for (let entry = matrix.columnStart[column]; entry < matrix.columnStart[column + 1]; entry++) {
      rows[matrix.rowIndex[entry]].push(`${matrix.values.text(entry)} ${columnNames.get(column)}`);
    }
  }
  const range = (lower, upper, index) => `[${lower.text(index)}, ${upper.text(index)}]`.replaceAll("Infinity", "inf");
  const costs = columns
    .filter((column) => model.cost.sign(column) !== 0)
    .map((column) => `${model.cost.text(column)} ${columnNames.get(column)}`);
  return [
    `${model.sense.slice(0, 3)} ${[...costs, ...(model.constant.isZero ? [] : [model.constant])].join(" + ")}`,
    ...rows.map(
      (terms, row) => `${rowNames.get(row)}: ${terms.join(" + ")} in ${range(model.rowLower, model.rowUpper, row)}`,
    ),
    ...columns
      .map(
        (column) =>
          `${columnNames.get(column)} in ${range(model.lower, model.upper, column)}${model.integer[column] ? " integer" : ""}`,
      )
      .filter((line) => !line.endsWith("[0, inf]")),
  ];
}

export function expectRefusal(input, line, cause, options = {}) {
  let refusal;
  try {
    read(input, { fileName: "input", ...options });
  } catch (error) {
    refusal = error;
  }
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toMatch(cause);
  expect([refusal.file, refusal.line]).toEqual([options.fileName ?? "input", line]);
}
