// Checks a result document from anywhere against a model: nothing in it is taken on trust.
import { Rational } from "../exact/rational.ts";
import type { Model } from "../model/model.ts";
import { checkCertificate, checkIntegral, checkIntegralPoint, firstFractional, Refusal } from "./certificate.ts";
import { provedPart } from "./conflict.ts";
import { checkApproximation, exactOf, type Fields, fieldsOf, quoted, vectorOf } from "./fields.ts";
import { DEFAULT_TREE_MEGABYTES } from "./limits.ts";
import { costOf } from "./tighten.ts";
import { checkTree } from "./tree.ts";

export type Verification =
  | {
      readonly valid: true;
      /** Present where the status is proved of the relaxation alone, and might be taken for the integer model's. */
      readonly caveat?: string;
    }
  | { readonly valid: false; readonly reason: string };

const ONLY_RELAXED = "this speaks of the relaxation: its point is fractional, and the model may have no integral point";

/** The fields that make claims. Each kind of proof says which of them it covers. */
const CLAIMS = ["objective", "bound", "gap", "variables", "constraints", "ray", "farkas", "tree"] as const;

function claimsOnly(result: Fields, proof: string, ...covered: (typeof CLAIMS)[number][]): void {
  const isStated = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : (value ?? undefined) !== undefined;
  const stray = CLAIMS.find((field) => !covered.includes(field) && isStated(result[field]));
  if (stray) throw new Refusal(`${proof} has no ${stray}`);
}

function amountOf(model: Model, stated: unknown, what: string): Rational {
  const { exact, approx } = fieldsOf(stated, what);
  const amount = exactOf(model, exact, what);
  checkApproximation(approx, amount, what);
  return amount;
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

function checkOptimum(model: Model, result: Fields, treeLimit: number): void {
  const values = vectorOf(model, "variables", result.variables);
  const isWithinGap = result.status === "within-gap";
  if (isWithinGap && (result.bound === undefined || result.gap === undefined))
    throw new Refusal("it states no bound, or no gap");
  if (isWithinGap || (result.status === "optimal" && result.tree !== undefined)) {
    claimsOnly(result, "an optimum that a tree proves", "objective", "bound", "gap", "variables", "tree");
    const objective = checkIntegralPoint(model, values);
    const bound = checkAmounts(model, result, objective);
    checkTree(model, result.tree, isWithinGap ? bound : objective, treeLimit);
    return;
  }
  claimsOnly(result, "an optimum that duals prove", "objective", "bound", "gap", "variables", "constraints");
  const duals = vectorOf(model, "constraints", result.constraints);
  checkAmounts(model, result, checkCertificate(model, { status: "optimal", values, duals }));
  if (result.status === "optimal") checkIntegral(model, values);
  else if (firstFractional(model, values) < 0) throw new Refusal("every integer variable is integral");
}

function checkInfeasible(model: Model, result: Fields, treeLimit: number): void {
  claimsOnly(result, "an infeasible model", result.tree === undefined ? "farkas" : "tree");
  if (result.tree !== undefined) checkTree(provedPart(model, result), result.tree, undefined, treeLimit);
  else checkCertificate(model, { status: "infeasible", farkas: vectorOf(model, "farkas", result.farkas) });
}

/** A rational ray has a multiple that is integral, so from an integral point it shows the integer model unbounded. */
function checkUnbounded(model: Model, result: Fields): Verification {
  claimsOnly(result, "an unbounded model", "variables", "ray");
  const values = vectorOf(model, "variables", result.variables);
  checkCertificate(model, { status: "unbounded", values, ray: vectorOf(model, "ray", result.ray) });
  if (result.search !== undefined) checkIntegral(model, values);
  return firstFractional(model, values) < 0 ? { valid: true } : { valid: true, caveat: ONLY_RELAXED };
}

function checkResult(model: Model, result: Fields, treeLimit: number): Verification {
  const { formatVersion, status } = result;
  if (formatVersion !== 1) throw new Refusal(`formatVersion is ${quoted(formatVersion)}, not 1`);
  if (status === "unbounded") return checkUnbounded(model, result);
  if (status === "optimal" || status === "not-integral" || status === "within-gap")
    checkOptimum(model, result, treeLimit);
  else if (status === "infeasible") checkInfeasible(model, result, treeLimit);
  else throw new Refusal(`a result with status ${quoted(status)} holds no certificate`);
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
