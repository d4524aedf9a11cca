// Numbers that are too long for the network methods are rounded for them. The tree that they find is then only nearly
// right, and the exact dual simplex method repairs it.
import { largestSize, largestWord } from "../../../core/exact/scaled.ts";
import type { ExactVector } from "../../../core/exact/vector.ts";
import type { Subproblem } from "../../../core/interfaces/problem.ts";
import { finiteTotal, LARGEST_TOTAL, wordBounds } from "../graph/words.ts";

const estimatesOf = (vector: ExactVector): Float64Array => vector.numerators.map((_, index) => vector.estimate(index));

function rounded(values: Float64Array, size: number, limit: number): Float64Array {
  const scale = 2 ** Math.min(Math.floor(Math.log2(limit) - Math.log2(size) - 1), 1000);
  return values.map((value) => Math.round(value * scale) + 0);
}

/** Integers within the limit, in about the proportions of the vector. */
export function wordsUpTo(vector: ExactVector, limit: number): Float64Array {
  if (largestWord(vector) <= limit) return vector.numerators;
  const estimates = estimatesOf(vector);
  const size = largestSize(estimates.map((value) => (Number.isFinite(value) ? value : 0)));
  const areWords = vector.denominators?.every((denominator) => denominator === 1) ?? true;
  return areWords && size <= limit ? estimates : rounded(estimates, size, limit);
}

/** A bound beyond all the flow that is forced, and far beyond the least bound, stands for no bound. */
function dropLooseBounds(lower: Float64Array, upper: Float64Array): void {
  let [forced, least] = [0, Number.POSITIVE_INFINITY];
  for (let arc = 0; arc < lower.length; arc++) {
    forced += Math.max(lower[arc], -upper[arc], 0);
    least = Math.min(least, Math.abs(lower[arc]) || least, Math.abs(upper[arc]) || least);
  }
  const loose = Math.max(forced, 2 ** 20 * least);
  for (let arc = 0; arc < lower.length; arc++) {
    if (lower[arc] < -loose) lower[arc] = Number.NEGATIVE_INFINITY;
    if (upper[arc] > loose) upper[arc] = Number.POSITIVE_INFINITY;
  }
}

/** Exact where that is possible. Otherwise a few huge capacities must not cost all others their digits. */
export function boundsInWords(problem: Subproblem, keepsLoose: boolean): Record<"lower" | "upper", Float64Array> {
  const exact = wordBounds(problem);
  if (exact) return exact;
  const [lower, upper] = [estimatesOf(problem.lower), estimatesOf(problem.upper)];
  if (!keepsLoose) dropLooseBounds(lower, upper);
  const total = finiteTotal(lower) + finiteTotal(upper);
  return { lower: rounded(lower, total, LARGEST_TOTAL), upper: rounded(upper, total, LARGEST_TOTAL) };
}
