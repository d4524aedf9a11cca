// The model in which rows may be missed. Each side that may give way gets a variable for its miss, and the weighted total of
// those is an objective before the model's own.

import { Rational } from "../exact/rational.ts";
import { ExactVector } from "../exact/vector.ts";
import { indexByName, type Model, objectivesOf } from "../model/model.ts";
import { Refusal } from "./certificate.ts";
import { exactOf, fieldsOf, listIn, quoted } from "./fields.ts";
import { activitiesAt, followedBy, unusedPrefix } from "./parts.ts";

type Side = "lower" | "upper";

export interface Miss {
  readonly name: string;
  readonly side: Side;
  readonly limit: string;
  readonly activity: string;
  readonly by: string;
}

export interface Elastic {
  readonly model: Model;
  /** The added variables' values at a point of the original. */
  missesAt(values: ExactVector): { name: string; value: string }[];
}

/** For each row its weight, or 0 if it must hold. Without a list, every row has 1. */
export function weightsOf(model: Model, listed: unknown): ExactVector {
  const [weights, rows] = [
    ExactVector.filled(model.matrix.rowCount, Number(listed === undefined)),
    indexByName(model.rowNames),
  ];
  for (const entry of listIn(listed ?? [], "weights")) {
    const { name, value } = fieldsOf(entry, "a weight");
    const [row, weight] = [rows.get(name as string), exactOf(model, value, `the weight of ${quoted(name)}`)];
    if (row === undefined || weight.sign <= 0 || weights.sign(row) !== 0)
      throw new Refusal(`${quoted(name)} is not a row with one positive weight`);
    weights.set(row, weight);
  }
  return weights;
}

function* brokenSides(
  model: Model,
  activities: ExactVector,
): Iterable<[row: number, side: Side, limit: Rational, by: Rational]> {
  for (let row = 0; row < activities.length; row++) {
    for (const [side, limits, sign] of [
      ["lower", model.rowLower, -1],
      ["upper", model.rowUpper, 1],
    ] as const)
      if (activities.compare(row, limits, row) === sign)
        yield [row, side, limits.get(row), activities.get(row).subtract(limits.get(row)).abs()];
  }
}

export function rowsMissed(model: Model, values: ExactVector): Miss[] {
  const activities = activitiesAt(model, values);
  return Array.from(brokenSides(model, activities), ([row, side, limit, by]) => ({
    ...{ name: model.rowNames.get(row), side },
    ...{ limit: `${limit}`, activity: activities.text(row), by: `${by}` },
  }));
}

export function elasticOf(original: Model, weights: ExactVector): Elastic {
  const { matrix, rowNames, routeOf } = original;
  const [rowLower, rowUpper] = [original.rowLower.resized(), original.rowUpper.resized()];
  const added: [row: number, side: Side][] = [];
  let certain = Rational.ZERO;
  for (let row = 0; row < weights.length; row++) {
    if (weights.sign(row) === 0) continue;
    // Sides that cross are missed by their distance anywhere between them, and by more only outside.
    if (rowLower.compare(row, rowUpper, row) > 0) {
      certain = certain.add(weights.get(row).multiply(rowLower.get(row).subtract(rowUpper.get(row))));
      rowLower.copy(row, original.rowUpper, row);
      rowUpper.copy(row, original.rowLower, row);
    }
    if (rowLower.isFinite(row)) added.push([row, "lower"]);
    if (rowUpper.isFinite(row)) added.push([row, "upper"]);
  }
  const [first, firstEntry] = [matrix.columnCount, matrix.columnStart[matrix.columnCount]];
  const count = first + added.length;
  const [columnStart, rowIndex] = [new Int32Array(count + 1), new Int32Array(firstEntry + added.length)];
  const [values, upper, cost] = [
    matrix.values.resized(rowIndex.length),
    original.upper.resized(count),
    ExactVector.filled(count),
  ];
  const integer = new Uint8Array(count);
  integer.set(original.integer);
  columnStart.set(matrix.columnStart.subarray(0, first + 1));
  rowIndex.set(matrix.rowIndex.subarray(0, firstEntry));
  added.forEach(([row, side], index) => {
    [columnStart[first + index + 1], rowIndex[firstEntry + index]] = [firstEntry + index + 1, row];
    values.set(firstEntry + index, side === "lower" ? 1 : -1);
    upper.set(first + index, Infinity);
    cost.copy(first + index, weights, row);
  });
  const prefix = unusedPrefix(original.columnNames, "miss:");
  const nameOf = (row: number, side: Side): string => `${prefix}${side}:${rowNames.get(row)}`;
  const violation = { name: "violation", sense: "minimize", cost, constant: certain } as const;
  const own = objectivesOf(original);
  const model: Model = {
    ...{
      ...original,
      ...violation,
      name: original.name,
      rowLower,
      rowUpper,
      lower: original.lower.resized(count),
      upper,
      integer,
    },
    matrix: { ...matrix, columnCount: count, columnStart, rowIndex, values },
    columnNames: followedBy(original.columnNames, added.length, (index) => nameOf(...added[index])),
    objectives: [violation, ...own.map((objective) => ({ ...objective, cost: objective.cost.resized(count) }))],
    routeOf: routeOf && ((column) => (column < first ? routeOf(column) : undefined)),
  };
  const missesAt = (point: ExactVector): { name: string; value: string }[] =>
    Array.from(brokenSides(model, activitiesAt(original, point)), ([row, side, , by]) => {
      if (weights.sign(row) === 0)
        throw new Refusal(`it misses the row ${quoted(rowNames.get(row))}, which may not give way`);
      return { name: nameOf(row, side), value: `${by}` };
    });
  return { model, missesAt };
}
