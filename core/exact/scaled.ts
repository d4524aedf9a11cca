// Vectors over one denominator: the form in which exact solves work, since it needs no gcds.
import { cancelEach } from "./cancel.ts";
import { gcd, lcm } from "./gcd.ts";
import { absolute } from "./integer.ts";
import { Rational } from "./rational.ts";
import { ExactVector } from "./vector.ts";

/** A fraction that need not be in lowest terms. The denominator is positive. */
export interface Quotient {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Integer numerators over one positive denominator. */
export interface ScaledVector {
  readonly numerators: ExactVector;
  readonly denominator: bigint;
}

export function magnitude({ numerator, denominator }: Quotient): Quotient {
  return { numerator: absolute(numerator), denominator };
}

export function compareQuotients(first: Quotient, second: Quotient): number {
  const difference =
    first.denominator === second.denominator
      ? first.numerator - second.numerator
      : first.numerator * second.denominator - second.numerator * first.denominator;
  return difference > 0n ? 1 : difference < 0n ? -1 : 0;
}

/** The greatest number of which both are whole multiples; 0 only if both are 0. */
export function commonStep(first: Rational, second: Rational): Rational {
  return Rational.of(gcd(first.numerator, second.numerator), lcm(first.denominator, second.denominator));
}

export function estimates(vector: ExactVector, length: number = vector.length): Float64Array {
  const values = vector.numerators.slice(0, length);
  if (!vector.hasOnlyWords) for (let index = 0; index < length; index++) values[index] = vector.estimate(index);
  return values;
}

export function largestOf(values: Float64Array): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) largest = Math.max(largest, Math.abs(values[index]));
  return largest;
}

/** The vectors of a subproblem never change, and the rounds, the start and the backend all ask about them. */
const knownSizes = new WeakMap<Float64Array, number>();

/** The largest magnitude among numbers that will not change. */
export function largestSize(numbers: Float64Array): number {
  if (!knownSizes.has(numbers)) knownSizes.set(numbers, largestOf(numbers));
  return knownSizes.get(numbers) as number;
}

/** The same, or Infinity unless every entry is a word. */
export function largestWord({ numerators, denominators }: ExactVector): number {
  return denominators?.some((denominator) => denominator !== 1) ? Number.POSITIVE_INFINITY : largestSize(numerators);
}

/** The least common denominator of the finite entries, or 0n as soon as it passes `limit`. */
export function commonDenominator(vector: ExactVector, limit?: bigint): bigint {
  const { denominators } = vector;
  if (denominators === undefined) return 1n;
  const seen = new Set<number>([1]);
  let common = 1n;
  for (let index = 0; index < denominators.length; index++) {
    const short = denominators[index];
    if (short === 1 || seen.has(short)) continue;
    if (short !== 0) seen.add(short);
    common = lcm(common, vector.get(index).denominator);
    if (limit !== undefined && common > limit) return 0n;
  }
  return common;
}

/** The vector times a multiple of all its denominators. Infinities stay. */
export function scaleToIntegers(vector: ExactVector, factor: bigint): ExactVector {
  if (factor === 1n) return vector;
  const scaled = ExactVector.filled(vector.length);
  const wordFactor = Number(factor);
  for (let index = 0; index < vector.length; index++) {
    if (vector.sign(index) === 0) continue;
    const product = vector.numerators[index] * (wordFactor / (vector.denominators?.[index] ?? 1));
    if (!vector.isFinite(index)) scaled.copy(index, vector, index);
    else if (Number.isSafeInteger(wordFactor) && Number.isSafeInteger(product)) scaled.set(index, product);
    else {
      const { numerator, denominator } = vector.get(index);
      scaled.set(index, Rational.of(numerator * (factor / denominator)));
    }
  }
  return scaled;
}

export function toLowestTerms({ numerators, denominator }: ScaledVector): ExactVector {
  if (denominator === 1n) return numerators;
  const result = ExactVector.filled(numerators.length);
  const wordDenominator = Number(denominator);
  const entries: bigint[] = [];
  const positions: number[] = [];
  for (let index = 0; index < numerators.length; index++) {
    if (numerators.sign(index) === 0) continue;
    if (numerators.isWord(index) && Number.isSafeInteger(wordDenominator)) {
      result.setFraction(index, numerators.numerators[index], wordDenominator);
    } else {
      entries.push(numerators.get(index).numerator);
      positions.push(index);
    }
  }
  cancelEach(entries, denominator).forEach((fraction, index) => {
    result.set(positions[index], fraction);
  });
  return result;
}

export function overCommonDenominator(vector: ExactVector): ScaledVector {
  const denominator = commonDenominator(vector);
  return { numerators: scaleToIntegers(vector, denominator), denominator };
}
