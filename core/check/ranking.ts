// The best integral points. In the tree, each leaf is no better than the last of them, or has the integer values of one.
import { plus } from "../exact/mixed.ts";
import type { Rational } from "../exact/rational.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";
import { checkCertificate, checkIntegralPoint, Refusal, senseSign } from "./certificate.ts";
import { amountOf, exactOf, type Fields, fieldsOf, listIn, pointIn, quoted, vectorOf, within } from "./fields.ts";
import { withFixed } from "./parts.ts";
import { columnComparison, operand } from "./products.ts";
import { checkTree, integerKey } from "./tree.ts";
import { areSame } from "./uniqueness.ts";

/**
 * Fixes each integer variable whose reduced cost is `reach` or more in size. A point that moves one off its bound is at least
 * that much worse than the relaxation's optimum, which the duals must prove.
 */
export function withinReach(model: Model, duals: ExactVector, reach: Rational): Model {
  const [sense, priced] = [senseSign(model), columnComparison(model.matrix, operand(duals))];
  const [sides, shifted] = [new Int8Array(model.cost.length), model.cost.resized()];
  const step = ExactVector.from([reach]).at(0);
  for (let column = 0; column < sides.length; column++) {
    const sign = model.integer[column] === 1 ? -priced(column, model.cost) : 0;
    const bounds = sense * sign > 0 ? model.lower : model.upper;
    if (sign === 0 || !(bounds.isWord(column) || bounds.get(column).isInteger)) continue;
    shifted.set(column, plus(model.cost.at(column), step, -sign));
    if (-sign * priced(column, shifted) >= 0) sides[column] = sense * sign;
  }
  return withFixed(model, sides);
}

/** Gives the best objective. A list that is shorter than was asked claims that there are no more points. */
export function checkRanking(model: Model, result: Fields, treeLimit: number): Rational {
  const { asked, reach: statedReach } = fieldsOf(result.ranking, "the ranking");
  const points = listIn(result.best, "best");
  if (!Number.isSafeInteger(asked) || points.length === 0 || points.length > (asked as number))
    throw new Refusal(`best has ${points.length} points, where ${quoted(asked)} were asked for`);
  const values = vectorOf(model, "variables", result.variables);
  const reach = statedReach === undefined ? undefined : exactOf(model, statedReach, "the reach");
  const duals =
    reach || result.constraints !== undefined ? vectorOf(model, "constraints", result.constraints) : undefined;
  if (duals) checkCertificate(model, { status: "optimal", values, duals });
  const part = reach && duals ? withinReach(model, duals, reach) : model;

  const listed = new Map<string, Rational>();
  let last: Rational | undefined;
  for (const [index, entry] of points.entries()) {
    within(`point ${index + 1} of the best`, () => {
      const { objective, variables } = fieldsOf(entry, "it");
      const point = pointIn(part, variables);
      const [value, key] = [checkIntegralPoint(part, point), integerKey(part, point)];
      if (!amountOf(model, objective, "its objective").equals(value))
        throw new Refusal("its objective is not that of its variables");
      if (last && senseSign(model) * value.compare(last) < 0) throw new Refusal("it is better than the one before");
      if (listed.has(key)) throw new Refusal("it has the integer values of an earlier one");
      if (!last && !areSame(point, pointIn(part, result.variables)))
        throw new Refusal("it is not the result's own point");
      listed.set(key, value);
      last = value;
    });
  }
  const [[first], cutoff] = [listed.values(), points.length === asked ? last : undefined];
  if (reach && (!cutoff || cutoff.subtract(first).abs().compare(reach) > 0))
    throw new Refusal("a point beyond the ranking's reach might belong among the best");
  checkTree(part, result.tree, cutoff, treeLimit, listed);
  return first;
}
