// When a network's numbers provably fit machine words.
import { lcm } from "../../../core/exact/gcd.ts";
import { commonDenominator, scaleToIntegers } from "../../../core/exact/scaled.ts";
import type { ExactVector } from "../../../core/exact/vector.ts";
import { surveyOf } from "../../../core/form/survey.ts";
import type { Subproblem } from "../../../core/interfaces/problem.ts";

/**
 * With costs up to this, a path or cycle costs less than 2^50, which an artificial arc may cost too. That leaves a
 * factor of eight below 2^53 for potentials that hold both, for their drift, and for the sums in a reduced cost.
 */
export const wordCostLimit = (nodeCount: number): number => Math.floor(2 ** 50 / (nodeCount + 1));

/** Bounds as integers, in units of 1 / `denominator`. */
export interface WordBounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly denominator: bigint;
  /** The arcs before this one all have a lower bound of 0. */
  readonly firstOffZero: number;
}

/** A basic flow is a signed sum of bounds, and a violation is that and one bound more: below this, all fit 2^53. */
export const LARGEST_TOTAL = 2 ** 52;

export function finiteTotal(bounds: Float64Array): number {
  // The half has the sum compiled for doubles from the start. It is exact below `LARGEST_TOTAL`.
  let total = 0.5;
  for (let arc = 0; arc < bounds.length; arc++) {
    const size = Math.abs(bounds[arc]);
    total += size < Number.POSITIVE_INFINITY ? size : 0;
  }
  return Math.floor(total);
}

/** Undefined unless every flow of every basis provably fits a word. */
function findWordBounds(problem: Subproblem): WordBounds | undefined {
  const { total, firstOffZero } = surveyOf(problem);
  if (total < LARGEST_TOTAL)
    return { lower: problem.lower.numerators, upper: problem.upper.numerators, denominator: 1n, firstOffZero };
  const parts = [problem.lower, problem.upper].map((bounds) => commonDenominator(bounds, BigInt(LARGEST_TOTAL)));
  if (parts.includes(0n)) return undefined;
  const denominator = parts.reduce(lcm);
  const [lower, upper] = [problem.lower, problem.upper].map(
    (bounds) => scaleToIntegers(bounds, denominator).numerators,
  );
  return finiteTotal(lower) + finiteTotal(upper) < LARGEST_TOTAL
    ? { lower, upper, denominator, firstOffZero }
    : undefined;
}

/** An adviser and the backend ask about the same vectors, which never change. */
const knownBounds = new WeakMap<ExactVector, { upper: ExactVector; words: WordBounds | undefined }>();

export function wordBounds(problem: Subproblem): WordBounds | undefined {
  let known = knownBounds.get(problem.lower);
  if (known?.upper !== problem.upper) {
    known = { upper: problem.upper, words: findWordBounds(problem) };
    knownBounds.set(problem.lower, known);
  }
  return known.words;
}

/** With costs up to this, the supplies of a dual flow add up to less than `LARGEST_TOTAL`. */
export const supplyLimit = (columnCount: number): number => Math.floor(LARGEST_TOTAL / (2 * columnCount + 1));
