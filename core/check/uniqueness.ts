// Whether an optimum is the only one. It is if no optimum leaves any bound or side on which it lies, and those determine it.
// With a tree, that is shown for its integer values, and the tree shows that no optimum has others.
import { plus } from "../exact/mixed.ts";
import { Rational } from "../exact/rational.ts";
import { type Exact, ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";
import { checkCertificate, checkIntegralPoint, Refusal } from "./certificate.ts";
import { type Fields, fieldsOf, pointIn, quoted, vectorOf, within } from "./fields.ts";
import { dependentColumn, LARGEST_MODULUS } from "./independence.ts";
import { activitiesAt, withObjective } from "./parts.ts";
import { valueAt } from "./stages.ts";
import { checkTree, integerKey } from "./tree.ts";

/** 1 on the lower bound alone, -1 on the upper alone, 0 on both, and undefined between them. */
function restingSide(values: ExactVector, lower: ExactVector, upper: ExactVector, index: number): number | undefined {
  const [isLow, isHigh] = [values.compare(index, lower, index) === 0, values.compare(index, upper, index) === 0];
  return isLow || isHigh ? Number(isLow) - Number(isHigh) : undefined;
}

/** Maximises the total distance from the bounds and sides on which the point lies. */
export function awayFrom(model: Model, values: ExactVector): Model {
  const { matrix } = model;
  const activities = activitiesAt(model, values);
  const rowSides = Int8Array.from(
    { length: matrix.rowCount },
    (_, row) => restingSide(activities, model.rowLower, model.rowUpper, row) ?? 0,
  );
  const cost = ExactVector.filled(values.length);
  for (let column = 0; column < cost.length; column++) {
    let sum: Exact = restingSide(values, model.lower, model.upper, column) ?? 0;
    for (let entry = matrix.columnStart[column]; entry < matrix.columnStart[column + 1]; entry++)
      if (rowSides[matrix.rowIndex[entry]] !== 0)
        sum = plus(sum, matrix.values.at(entry), rowSides[matrix.rowIndex[entry]]);
    cost.set(column, sum);
  }
  return withObjective(model, { sense: "maximize", cost, constant: Rational.ZERO });
}

/** A variable that those bounds and sides were not shown to determine, or -1. */
export function looseColumn(model: Model, values: ExactVector, modulus: number): number {
  const activities = activitiesAt(model, values);
  const inner: number[] = [];
  for (let column = 0; column < values.length; column++)
    if (restingSide(values, model.lower, model.upper, column) === undefined) inner.push(column);
  const isTight = (row: number): boolean => restingSide(activities, model.rowLower, model.rowUpper, row) !== undefined;
  return dependentColumn(model.matrix, inner, isTight, modulus);
}

export function withIntegersAt(model: Model, values: ExactVector): Model {
  const [lower, upper] = [model.lower.resized(), model.upper.resized()];
  for (let column = 0; column < values.length; column++)
    for (const bounds of model.integer[column] === 1 ? [lower, upper] : []) bounds.copy(column, values, column);
  return { ...model, lower, upper };
}

export const areSame = (one: ExactVector, other: ExactVector): boolean =>
  one.numerators.every((_, index) => one.compare(index, other, index) === 0);

/** The integral points of `optima` are the optima of the result's model. */
export function checkUniqueness(optima: Model, result: Fields, treeLimit: number): void {
  const { unique, other, uniqueness } = result;
  const values = pointIn(optima, result.variables);
  if (
    typeof unique !== "boolean" ||
    (unique ? other : uniqueness) !== undefined ||
    (unique ? uniqueness : other) === undefined
  )
    throw new Refusal("unique must be true with a proof in uniqueness, or false with a point in other");
  if (!unique) {
    const second = within("the other optimum", () => pointIn(optima, other));
    within("the other point is no optimum", () => checkIntegralPoint(optima, second));
    if (areSame(values, second)) throw new Refusal("the other optimum is the same point");
    return;
  }
  within("the proof of uniqueness", () => {
    const { constraints, modulus, tree } = fieldsOf(uniqueness, "it");
    if (typeof modulus !== "number" || !Number.isInteger(modulus) || modulus < 2 || modulus > LARGEST_MODULUS)
      throw new Refusal(`its modulus is ${quoted(modulus)}, not an integer from 2 to ${LARGEST_MODULUS}`);
    const listed = new Map([[integerKey(optima, values), valueAt(optima, values)]]);
    if (tree !== undefined) checkTree(optima, tree, undefined, treeLimit, listed);
    const part = tree === undefined ? optima : withIntegersAt(optima, values);
    checkCertificate(awayFrom(part, values), {
      status: "optimal",
      values,
      duals: vectorOf(part, "constraints", constraints),
    });
    const loose = looseColumn(part, values, modulus);
    if (loose >= 0) throw new Refusal(`it does not show that ${quoted(part.columnNames.get(loose))} is determined`);
  });
}
