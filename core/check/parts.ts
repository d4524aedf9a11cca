// The smaller models that the proofs of further questions speak of. Each is made from the model and from what is already proved.
import { plus, times } from "../exact/mixed.ts";
import type { Rational } from "../exact/rational.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Model, NameList, Objective } from "../model/model.ts";
import { senseSign } from "./certificate.ts";
import { columnComparison, operand } from "./products.ts";

export const withObjective = (
  model: Model,
  { sense, cost, constant }: Pick<Objective, "sense" | "cost" | "constant">,
): Model => ({
  ...model,
  ...{ sense, cost, constant, objectives: undefined, gap: undefined },
});

/** A beginning that none of the names has. */
export function unusedPrefix(names: NameList, stem: string): string {
  let prefix = stem;
  for (let index = 0; index < names.length; index++) while (names.get(index).startsWith(prefix)) prefix += "_";
  return prefix;
}

export const followedBy = (names: NameList, count: number, nameOf: (index: number) => string): NameList => ({
  length: names.length + count,
  get: (index) => (index < names.length ? names.get(index) : nameOf(index - names.length)),
});

function picked(vector: ExactVector, places: Int32Array): ExactVector {
  const part = ExactVector.filled(places.length);
  for (let place = 0; place < places.length; place++) part.copy(place, vector, places[place]);
  return part;
}

/**
 * Fixes each variable at its lower bound where `sides` is positive, and at its upper where it is negative. Those that are
 * then 0 are left out, which no point notices, since points go by name and leave out their zeros.
 */
export function withFixed(model: Model, sides: Int8Array): Model {
  const { matrix, columnNames, routeOf } = model;
  const all = new Int32Array(sides.length);
  let [count, entryCount] = [0, 0];
  for (let column = 0; column < sides.length; column++) {
    if (sides[column] !== 0 && (sides[column] > 0 ? model.lower : model.upper).sign(column) === 0) continue;
    all[count++] = column;
    entryCount += matrix.columnStart[column + 1] - matrix.columnStart[column];
  }
  const kept = all.slice(0, count);
  const [lower, upper] = [picked(model.lower, kept), picked(model.upper, kept)];
  const [columnStart, rowIndex, entries] = [count + 1, entryCount, entryCount].map((length) => new Int32Array(length));
  const integer = new Uint8Array(count);
  for (let place = 0, next = 0; place < count; columnStart[++place] = next) {
    const column = kept[place];
    if (sides[column] > 0) upper.copy(place, lower, place);
    if (sides[column] < 0) lower.copy(place, upper, place);
    integer[place] = model.integer[column];
    for (let entry = matrix.columnStart[column]; entry < matrix.columnStart[column + 1]; entry++) {
      rowIndex[next] = matrix.rowIndex[entry];
      entries[next++] = entry;
    }
  }
  return {
    ...{ ...model, lower, upper, integer, cost: picked(model.cost, kept) },
    matrix: { ...matrix, columnCount: count, columnStart, rowIndex, values: picked(matrix.values, entries) },
    columnNames: { length: count, get: (place) => columnNames.get(kept[place]) },
    objectives: model.objectives?.map((objective) => ({ ...objective, cost: picked(objective.cost, kept) })),
    routeOf: routeOf && ((place) => routeOf(kept[place])),
  };
}

/** All optima of the relaxation, given duals that prove one: whatever has a price stays at its bound. */
export function optimalFace(model: Model, duals: ExactVector): Model {
  const [sense, priced] = [senseSign(model), columnComparison(model.matrix, operand(duals))];
  const sides = new Int8Array(model.cost.length);
  for (let column = 0; column < sides.length; column++) sides[column] = -sense * priced(column, model.cost);
  const [rowLower, rowUpper] = [model.rowLower.resized(), model.rowUpper.resized()];
  for (let row = 0; row < duals.length; row++) {
    if (sense * duals.sign(row) > 0) rowUpper.copy(row, rowLower, row);
    if (sense * duals.sign(row) < 0) rowLower.copy(row, rowUpper, row);
  }
  return { ...withFixed(model, sides), rowLower, rowUpper };
}

/** With one more row, which keeps the objective from being worse than this. */
export function noWorseThan(model: Model, worst: Rational): Model {
  const { matrix, cost } = model;
  const { rowCount, columnCount } = matrix;
  const room = matrix.columnStart[columnCount] + columnCount;
  const [columnStart, rowIndex, values] = [
    new Int32Array(columnCount + 1),
    new Int32Array(room),
    ExactVector.filled(room),
  ];
  let next = 0;
  for (let column = 0; column < columnCount; columnStart[++column] = next) {
    for (let entry = matrix.columnStart[column]; entry < matrix.columnStart[column + 1]; entry++) {
      rowIndex[next] = matrix.rowIndex[entry];
      values.copy(next++, matrix.values, entry);
    }
    if (cost.sign(column) === 0) continue;
    rowIndex[next] = rowCount;
    values.copy(next++, cost, column);
  }
  const [rowLower, rowUpper] = [model.rowLower.resized(rowCount + 1), model.rowUpper.resized(rowCount + 1)];
  rowLower.set(rowCount, model.sense === "maximize" ? worst.subtract(model.constant) : -Infinity);
  rowUpper.set(rowCount, model.sense === "minimize" ? worst.subtract(model.constant) : Infinity);
  const name = unusedPrefix(model.rowNames, `objective-${rowCount}`);
  return {
    ...{ ...model, rowLower, rowUpper, rowNames: followedBy(model.rowNames, 1, () => name) },
    matrix: {
      rowCount: rowCount + 1,
      columnCount,
      columnStart,
      rowIndex: rowIndex.subarray(0, next),
      values: values.head(next),
    },
  };
}

/** A·x. */
export function activitiesAt({ matrix }: Model, values: ExactVector): ExactVector {
  const activities = ExactVector.filled(matrix.rowCount);
  for (let column = 0; column < values.length; column++) {
    if (values.sign(column) === 0) continue;
    for (let entry = matrix.columnStart[column]; entry < matrix.columnStart[column + 1]; entry++) {
      const row = matrix.rowIndex[entry];
      activities.set(row, plus(activities.at(row), times(matrix.values.at(entry), values.at(column))));
    }
  }
  return activities;
}
