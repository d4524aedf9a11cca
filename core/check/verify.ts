// Checks a result document from anywhere against a model: nothing in it is taken on trust.
import { Rational } from "../exact/rational.ts";
import type { Model } from "../model/model.ts";
import { checkCertificate, checkIntegral, checkIntegralPoint, firstFractional, Refusal } from "./certificate.ts";
import { provedPart } from "./conflict.ts";
import { elasticOf, rowsMissed, weightsOf } from "./elastic.ts";
import {
  amountOf,
  checkApproximation,
  type Fields,
  fieldsOf,
  listIn,
  pointIn,
  quoted,
  vectorOf,
  within,
} from "./fields.ts";
import { DEFAULT_TREE_MEGABYTES } from "./limits.ts";
import { checkRanking } from "./ranking.ts";
import { checkObjectives, checkStages, leftBy, valueAt } from "./stages.ts";
import { costOf } from "./tighten.ts";
import { checkTree } from "./tree.ts";
import { checkUniqueness } from "./uniqueness.ts";

export type Verification =
  | {
      readonly valid: true;
      /** Present where the status is proved of the relaxation alone, and might be taken for the integer model's. */
      readonly caveat?: string;
    }
  | { readonly valid: false; readonly reason: string };

const ONLY_RELAXED = "this speaks of the relaxation: its point is fractional, and the model may have no integral point";

/** The fields that make claims. Each kind of proof says which of them it covers. */
const CLAIMS = [
  ...["objective", "bound", "gap", "variables", "constraints", "ray", "farkas", "tree"],
  ...["objectives", "stages", "best", "ranking"],
] as const;

function claimsOnly(result: Fields, proof: string, ...covered: string[]): void {
  const isStated = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : (value ?? undefined) !== undefined;
  const stray = CLAIMS.find((field) => !covered.includes(field) && isStated(result[field]));
  if (stray) throw new Refusal(`${proof} has no ${stray}`);
}

/** As a share of the larger of the two in size. */
export function relativeGap(objective: Rational, bound: Rational): Rational {
  const larger = objective.abs().compare(bound.abs()) > 0 ? objective.abs() : bound.abs();
  return larger.isZero ? Rational.ZERO : objective.subtract(bound).abs().divide(larger);
}

/** `value` is the objective at the stated point. Returns the stated bound, which is no better, or else that value. */
function checkAmounts(model: Model, result: Fields, value: Rational): Rational {
  if (!amountOf(model, result.objective, "the objective").equals(value))
    throw new Refusal("the stated objective is not the objective at the stated point");
  const bound = result.bound === undefined ? value : amountOf(model, result.bound, "the bound");
  const gap = costOf(model, value).subtract(costOf(model, bound));
  if (gap.sign < 0) throw new Refusal("the stated point is better than the stated bound");
  if (result.gap === undefined) return bound;
  if (!amountOf(model, result.gap, "the gap").equals(gap))
    throw new Refusal("the gap is not that between objective and bound");
  checkApproximation(fieldsOf(result.gap, "the gap").relative, relativeGap(value, bound), "the relative gap");
  return bound;
}

/** Makes the model whose integral points are the optima. */
type Optima = () => Model;

function checkOptimum(model: Model, result: Fields, treeLimit: number): Optima {
  const values = vectorOf(model, "variables", result.variables);
  const isWithinGap = result.status === "within-gap";
  if (isWithinGap && (result.bound === undefined || result.gap === undefined))
    throw new Refusal("it states no bound, or no gap");
  if (isWithinGap || (result.status === "optimal" && result.tree !== undefined)) {
    claimsOnly(result, "an optimum that a tree proves", "objective", "bound", "gap", "variables", "tree");
    const objective = checkIntegralPoint(model, values);
    const bound = checkAmounts(model, result, objective);
    checkTree(model, result.tree, isWithinGap ? bound : objective, treeLimit);
    return () => leftBy(model, objective, undefined);
  }
  claimsOnly(result, "an optimum that duals prove", "objective", "bound", "gap", "variables", "constraints");
  const duals = vectorOf(model, "constraints", result.constraints);
  const objective = checkCertificate(model, { status: "optimal", values, duals });
  checkAmounts(model, result, objective);
  if (result.status === "optimal") checkIntegral(model, values);
  else if (firstFractional(model, values) < 0) throw new Refusal("every integer variable is integral");
  return () => leftBy(model, objective, duals);
}

function checkBest(model: Model, result: Fields, treeLimit: number): Optima {
  claimsOnly(result, "a list of the best points", "objective", "variables", "constraints", "best", "ranking", "tree");
  const objective = checkRanking(model, result, treeLimit);
  checkAmounts(model, result, objective);
  return () =>
    leftBy(
      model,
      objective,
      result.constraints === undefined ? undefined : vectorOf(model, "constraints", result.constraints),
    );
}

function checkStagedOptimum(model: Model, result: Fields, treeLimit: number): Optima {
  const { left, isWhole } = checkStages(model, result, treeLimit);
  if (isWhole !== (result.status === "optimal"))
    throw new Refusal(isWhole ? "every integer variable is integral" : "an integer variable is fractional");
  return left;
}

/** Duals beside the stages are the first objective's. */
function checkPriorities(model: Model, result: Fields, treeLimit: number): Optima {
  claimsOnly(
    result,
    "an optimum of several objectives",
    "objective",
    "objectives",
    "variables",
    "constraints",
    "stages",
  );
  const values = vectorOf(model, "variables", result.variables);
  checkObjectives(model, result, values);
  if (result.constraints !== undefined)
    checkCertificate(model, { status: "optimal", values, duals: vectorOf(model, "constraints", result.constraints) });
  return checkStagedOptimum(model, result, treeLimit);
}

function checkInfeasible(model: Model, result: Fields, treeLimit: number): void {
  claimsOnly(result, "an infeasible model", result.tree === undefined ? "farkas" : "tree");
  if (result.tree !== undefined) checkTree(provedPart(model, result), result.tree, undefined, treeLimit);
  else checkCertificate(model, { status: "infeasible", farkas: vectorOf(model, "farkas", result.farkas) });
}

/** A rational ray has a multiple that is integral, so from an integral point it shows the integer model unbounded. */
function checkUnbounded(model: Model, result: Fields, treeLimit: number): Verification {
  claimsOnly(result, "an unbounded model", "variables", "ray", ...(model.objectives ? ["stages"] : []));
  vectorOf(model, "variables", result.variables);
  const { left, isWhole } = model.objectives
    ? checkStages(model, result, treeLimit)
    : { left: () => model, isWhole: true };
  const part = left();
  const values = pointIn(part, result.variables);
  checkCertificate(part, { status: "unbounded", values, ray: vectorOf(part, "ray", result.ray) });
  if (result.search !== undefined) checkIntegral(part, values);
  return isWhole && firstFractional(part, values) < 0 ? { valid: true } : { valid: true, caveat: ONLY_RELAXED };
}

/** It is an answer of the model in which rows may be missed, without the variables for the misses. */
function checkNearestPlan(model: Model, plan: Fields, treeLimit: number): void {
  const { status, violation, objective, objectives, missed, ...proof } = plan;
  const elastic = elasticOf(model, weightsOf(model, plan.weights));
  if (status === "infeasible") {
    if ((violation ?? missed) !== undefined) throw new Refusal("there is none, and it has misses");
    checkInfeasible(elastic.model, plan, treeLimit);
    return;
  }
  const values = vectorOf(model, "variables", plan.variables);
  const stated = listIn(missed, "missed").map((miss) => fieldsOf(miss, "a miss"));
  const misses = rowsMissed(model, values);
  if (
    stated.length !== misses.length ||
    misses.some((miss, at) => Object.entries(miss).some(([key, value]) => stated[at][key] !== value))
  )
    throw new Refusal("it does not list the rows as its point misses them");
  const whole = {
    ...proof,
    status,
    variables: [...listIn(plan.variables ?? [], "variables"), ...elastic.missesAt(values)],
  };
  if (
    !amountOf(model, violation, "the violation").equals(
      valueAt(elastic.model, vectorOf(elastic.model, "variables", whole.variables)),
    )
  )
    throw new Refusal("the stated violation is not that of its point");
  if (status === "unbounded") checkUnbounded(elastic.model, { ...whole, objective, objectives }, treeLimit);
  else if (status === "optimal" || status === "not-integral") {
    claimsOnly(whole, "it", "variables", "stages");
    checkObjectives(model, plan, values);
    checkStagedOptimum(elastic.model, whole, treeLimit);
  } else throw new Refusal(`its status is ${quoted(status)}`);
}

function checkResult(model: Model, result: Fields, treeLimit: number): Verification {
  const { formatVersion, status, relaxed } = result;
  if (formatVersion !== 1) throw new Refusal(`formatVersion is ${quoted(formatVersion)}, not 1`);
  const speaksOfOthers = (result.unique ?? result.other ?? result.uniqueness) !== undefined;
  if (speaksOfOthers && status !== "optimal") throw new Refusal("only an optimum can be unique, or not");
  if (relaxed !== undefined && status !== "infeasible")
    throw new Refusal("only an infeasible model has a nearest plan");
  if (status === "unbounded") return checkUnbounded(model, result, treeLimit);
  if (status === "infeasible") {
    checkInfeasible(model, result, treeLimit);
    if (relaxed !== undefined)
      within("the nearest plan", () => checkNearestPlan(model, fieldsOf(relaxed, "it"), treeLimit));
  } else if (status === "optimal" || status === "not-integral" || (status === "within-gap" && !model.objectives)) {
    const check = model.objectives
      ? checkPriorities
      : status === "optimal" && result.best !== undefined
        ? checkBest
        : checkOptimum;
    const optima = check(model, result, treeLimit);
    if (speaksOfOthers) checkUniqueness(optima(), result, treeLimit);
  } else throw new Refusal(`a result with status ${quoted(status)} holds no certificate`);
  return { valid: true };
}

/** `treeLimit` is in megabytes. The default leaves room for the node by which a search may pass its own limit. */
export function verifyResult(
  model: Model,
  result: unknown,
  treeLimit: number = 2 * DEFAULT_TREE_MEGABYTES,
): Verification {
  try {
    return checkResult(model, fieldsOf(result, "the result"), treeLimit);
  } catch (error) {
    if (error instanceof Refusal) return { valid: false, reason: error.message };
    throw error;
  }
}
