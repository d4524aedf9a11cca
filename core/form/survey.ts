// What one pass over a subproblem's bounds tells. The rounds, the start and the backend all ask, and on a large model
// each pass takes as long as thousands of pivots.
import type { ExactVector } from "../exact/vector.ts";
import { isFixed, type Subproblem } from "../interfaces/problem.ts";

export interface Survey {
  readonly fixedCount: number;
  readonly isCrossed: boolean;
  /** The columns before this one all have a lower bound of 0. */
  readonly firstOffZero: number;
  /** The sum of the finite bounds' sizes, exact below 2^52. Infinity unless all are words. */
  readonly total: number;
}

function surveyWords(lower: Float64Array, upper: Float64Array): Survey {
  let fixedCount = 0;
  let isCrossed = false;
  // The half has the sum compiled for doubles from the start.
  let total = 0.5;
  let firstOffZero = lower.length;
  // From the logicals down, so that the engine has seen every branch before it compiles the loop.
  for (let column = lower.length - 1; column >= 0; column--) {
    const least = lower[column];
    const most = upper[column];
    if (least >= most) {
      if (least > most) isCrossed = true;
      else fixedCount++;
    }
    if (most < Number.POSITIVE_INFINITY) total += Math.abs(most);
    if (least === 0) continue;
    firstOffZero = column;
    if (least > Number.NEGATIVE_INFINITY) total += Math.abs(least);
  }
  return { fixedCount, isCrossed, firstOffZero, total: Math.floor(total) };
}

function surveyAny(problem: Subproblem): Survey {
  const { lower, upper } = problem;
  let [fixedCount, isCrossed] = [0, false];
  for (let column = 0; column < lower.length; column++) {
    fixedCount += +isFixed(problem, column);
    isCrossed ||= lower.compare(column, upper, column) > 0;
  }
  return { fixedCount, isCrossed, firstOffZero: 0, total: Infinity };
}

/** A subproblem's vectors never change. */
const known = new WeakMap<ExactVector, { upper: ExactVector; survey: Survey }>();

export function surveyOf(problem: Subproblem): Survey {
  const { lower, upper } = problem;
  let entry = known.get(lower);
  if (entry?.upper !== upper) {
    const areWords = lower.hasOnlyWords && upper.hasOnlyWords;
    entry = { upper, survey: areWords ? surveyWords(lower.numerators, upper.numerators) : surveyAny(problem) };
    known.set(lower, entry);
  }
  return entry.survey;
}
