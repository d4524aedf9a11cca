// Reads certificates for the model off the basis on which a solve ended.
import type { Certificate } from "../check/certificate.ts";
import { Rational } from "../exact/rational.ts";
import { compareQuotients, type ScaledVector, toLowestTerms } from "../exact/scaled.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Tableau } from "../interfaces/arithmetic.ts";
import type { Session } from "./session.ts";

function pointAt({ parts, values }: Session): ExactVector {
  return parts.form.pointOf(toLowestTerms((values as () => ScaledVector)()));
}

export function optimalAt(session: Session): Certificate {
  const { form } = session.parts;
  return {
    status: "optimal",
    values: pointAt(session),
    duals: form.multipliersOf(session.prices().duals(), form.senseSign),
  };
}

export function unboundedAt(session: Session, ray: ExactVector): Certificate {
  return { status: "unbounded", values: pointAt(session), ray: session.parts.form.directionOf(ray) };
}

/** The row of the basis inverse is the dual solution for a cost of 1 on the row's basic column and 0 on all others. */
export function infeasibleAt(
  { parts, state }: Session,
  { tableau, row }: { tableau: Tableau; row: number },
): Certificate {
  const { form, arithmetic } = parts;
  const column = tableau.basicColumn(row);
  const { numerators, denominator } = tableau.values();
  const value = { numerator: numerators.get(column).numerator, denominator };
  const lower = form.problem.lower.getFinite(column);
  const isBelow = lower !== undefined && compareQuotients(value, lower) < 0;
  const unitCost = ExactVector.filled(state.basis.length);
  unitCost.set(column, 1);
  const multipliers = arithmetic.price(unitCost, state.basis).duals().resized();
  // A logical's reduced cost is its cost plus the multiplier.
  if (column >= form.matrix.columnCount) multipliers.set(column - form.matrix.columnCount, -1);
  return { status: "infeasible", farkas: form.multipliersOf(multipliers, isBelow ? -1 : 1) };
}

export function improvesTrueCost({ parts }: Session, ray: ExactVector): boolean {
  const { cost } = parts.form.problem;
  let change = Rational.ZERO;
  for (let column = 0; column < ray.length; column++) {
    if (ray.sign(column) !== 0) change = change.add(cost.get(column).multiply(ray.get(column)));
  }
  return change.sign < 0;
}
