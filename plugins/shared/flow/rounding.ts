// Numbers that are too long for the network methods are rounded for them. The tree that they find is then only nearly
// right, and the exact dual simplex method repairs it.
import { estimates, largestWord } from "../../../core/exact/scaled.ts";
import type { ExactVector } from "../../../core/exact/vector.ts";
import type { Subproblem } from "../../../core/interfaces/problem.ts";
import { finiteTotal, LARGEST_TOTAL, wordBounds } from "../graph/words.ts";

const MOST_GAPS = 4;

function finiteLargest(values: Float64Array): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++)
    if (Math.abs(values[index]) < Infinity) largest = Math.max(largest, Math.abs(values[index]));
  return largest;
}

/**
 * Numbers that outweigh all smaller ones together act alike whatever their size. So the widest such gap is narrowed,
 * by `wanted` if it has the room. A power of ten keeps round numbers round, and so keeps their sums in balance.
 */
function narrowGap(values: Float64Array, wanted: number): boolean {
  // By binary exponent, so that nothing is sorted.
  const [least, sums] = [new Float64Array(2200).fill(Infinity), new Float64Array(2200)];
  for (let index = 0; index < values.length; index++) {
    const size = Math.abs(values[index]);
    if (size === 0 || size === Infinity) continue;
    const place = 1100 + Math.floor(Math.log2(size));
    least[place] = Math.min(least[place], size);
    sums[place] += size;
  }
  let [below, widest, above] = [0, 0, 0];
  sums.forEach((sum, place) => {
    if (sum > 0 && below > 0 && least[place] / below > widest) [widest, above] = [least[place] / below, least[place]];
    below += sum;
  });
  const divisor = 10 ** Math.min(Math.ceil(Math.log10(wanted)), Math.floor(Math.log10(widest / 4)), 300);
  for (let index = 0; divisor > 1 && index < values.length; index++)
    if (Math.abs(values[index]) >= above) values[index] /= divisor;
  return divisor > 1;
}

/** Changes the values in place, until their size by this measure is within the limit. */
function rounded(values: Float64Array, sizeOf: (values: Float64Array) => number, limit: number): Float64Array {
  const margin = values.every((value) => value === Math.floor(value)) ? 4 : 2 ** 20;
  for (let gaps = 0; gaps < MOST_GAPS && narrowGap(values, (margin * sizeOf(values)) / limit); gaps++);
  const scale = 2 ** Math.min(Math.floor(Math.log2(limit) - Math.log2(sizeOf(values)) - 1), 1000);
  for (let index = 0; index < values.length; index++) values[index] = Math.round(values[index] * scale) + 0;
  return values;
}

/** Integers within the limit, in about the proportions of the vector. */
export function wordsUpTo(vector: ExactVector, limit: number): Float64Array {
  if (largestWord(vector) <= limit) return vector.numerators;
  const areWords = vector.denominators?.every((denominator) => denominator === 1) ?? true;
  if (areWords && finiteLargest(vector.numerators) <= limit) return vector.numerators;
  return rounded(estimates(vector), finiteLargest, limit);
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
  const both = new Float64Array(2 * problem.lower.length);
  const [lower, upper] = [both.subarray(0, problem.lower.length), both.subarray(problem.lower.length)];
  lower.set(estimates(problem.lower));
  upper.set(estimates(problem.upper));
  if (!keepsLoose) dropLooseBounds(lower, upper);
  rounded(both, finiteTotal, LARGEST_TOTAL);
  return { lower, upper };
}
