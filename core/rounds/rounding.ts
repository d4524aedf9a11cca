// The first half of step 2: scale the projected costs to d, round them to integers d̄, and say which reduced costs
// are large enough to fix their columns. docs/internals/algorithm.md proves the constants.
import { absolute, bitLength, floorDivide } from "../exact/integer.ts";
import { estimateQuotient, quotientToNumber, Rational } from "../exact/rational.ts";
import { compareQuotients, magnitude, type Quotient } from "../exact/scaled.ts";
import { ExactVector } from "../exact/vector.ts";
import type { LazyCosts, ReducedCosts } from "../interfaces/arithmetic.ts";
import type { RoundStart } from "./columns.ts";
import { addNoise } from "./noise.ts";
import { ranksAmongTies } from "./ranks.ts";

export interface RoundedCosts {
  /** d̄ on K, and 0 elsewhere. */
  readonly cost: ExactVector;
  /** Whether the column belongs to J, given the reduced costs of an optimal basis for d̄. */
  isDecided(column: number, reduced: ReducedCosts): boolean;
}

/** As the paper has it: d̄ = ⌈d⌉ with ‖d‖∞ = scale. Undefined if the projection is zero. */
export function roundExactly(
  projected: LazyCosts,
  { columns, basis }: RoundStart,
  scale: bigint,
  threshold: bigint,
): RoundedCosts | undefined {
  const entries = Array.from(columns, (column) => projected.exact(column));
  const norm = entries
    .map(magnitude)
    .reduce((most, next) => (compareQuotients(next, most) > 0 ? next : most), Rational.ZERO);
  if (norm.numerator === 0n) return undefined;
  const cost = ExactVector.filled(basis.length);
  const excesses: Quotient[] = [];
  entries.forEach((entry, position) => {
    const sharesDenominator = entry.denominator === norm.denominator;
    const numerator = scale * entry.numerator * (sharesDenominator ? 1n : norm.denominator);
    const denominator = norm.numerator * (sharesDenominator ? 1n : entry.denominator);
    const ceiling = -floorDivide(-numerator, denominator);
    cost.set(columns[position], Rational.of(ceiling));
    excesses[columns[position]] = { numerator: ceiling * denominator - numerator, denominator };
  });
  return {
    cost,
    isDecided(column: number, reduced: ReducedCosts): boolean {
      // dⱼ − aⱼ·ȳ is the reduced cost less what rounding added.
      const [rounded, excess] = [reduced.exact(column), excesses[column]];
      const numerator = rounded.numerator * excess.denominator - excess.numerator * rounded.denominator;
      return absolute(numerator) >= threshold * rounded.denominator * excess.denominator;
    },
  };
}

/** With a scale up to here, an estimate's error stays below a quarter of a unit. */
export const LARGEST_WORD_SCALE = 2 ** 45;
/** Twice an estimate's relative error. */
const DOUBT = 2 ** -46;
/** Rounding one way takes a unit, and the estimate's error with the margin for it less than another. */
export const LEAST_ALLOWANCE = 2;

/** Fills in numbers proportional to the projected costs, and returns the largest magnitude. */
function estimateAll(projected: LazyCosts, columns: Int32Array, estimates: Float64Array): number {
  let norm = 0;
  for (let position = 0; position < columns.length; position++) {
    let estimate = projected.estimate(columns[position]);
    if (Number.isNaN(estimate)) {
      const { numerator, denominator } = projected.exact(columns[position]);
      estimate = estimateQuotient(numerator, denominator);
    }
    estimates[columns[position]] = estimate;
    norm = Math.max(norm, Math.abs(estimate));
  }
  return norm === 0 || (norm > 1e-250 && norm < 1e250) ? norm : estimateBeyondDoubles(projected, columns, estimates);
}

function estimateBeyondDoubles(projected: LazyCosts, columns: Int32Array, estimates: Float64Array): number {
  const entries = Array.from(columns, (column) => projected.exact(column));
  const exponent = entries
    .filter(({ numerator }) => numerator !== 0n)
    .reduce(
      (most, { numerator, denominator }) => Math.max(most, bitLength(numerator) - bitLength(denominator)),
      Number.NEGATIVE_INFINITY,
    );
  return entries.reduce((norm, { numerator, denominator }, position) => {
    estimates[columns[position]] = quotientToNumber(numerator, denominator, -exponent);
    return Math.max(norm, Math.abs(estimates[columns[position]]));
  }, 0);
}

function roundMultiples(values: Float64Array, multiplier: number, { columns }: RoundStart): void {
  for (let position = 0; position < columns.length; position++) {
    values[columns[position]] = Math.round(values[columns[position]] * multiplier);
  }
}

/** A column that can move without end gets no cheaper that way, so a ray of the rounded costs is one of the true. */
function roundAgainstRays(values: Float64Array, multiplier: number, { columns, problem }: RoundStart): void {
  const [lower, upper] = [problem.lower.numerators, problem.upper.numerators];
  for (let position = 0; position < columns.length; position++) {
    const column = columns[position];
    const value = values[column] * multiplier;
    const side = +(upper[column] === Number.POSITIVE_INFINITY) - +(lower[column] === Number.NEGATIVE_INFINITY);
    values[column] = side === 0 ? Math.round(value) : side * Math.ceil(side * value + Math.abs(value) * DOUBT);
  }
}

/** In machine words: |d̄ − d| < allowance and ‖d̄‖∞ ≤ scale. Any allowance above the least is filled with noise. */
export function roundToWords(
  projected: LazyCosts,
  start: RoundStart,
  scale: number,
  threshold: number,
  allowance: number,
): RoundedCosts | undefined {
  const estimates = new Float64Array(start.basis.length);
  const norm = estimateAll(projected, start.columns, estimates);
  if (norm === 0) return undefined;
  const hasNoise = allowance > LEAST_ALLOWANCE;
  (hasNoise ? roundMultiples : roundAgainstRays)(estimates, (scale - allowance) / norm, start);
  // Later rounds start from a basis that these ranks chose, and plain noise keeps it.
  const ranks = start.isFirst && hasNoise ? ranksAmongTies(projected, estimates, start) : undefined;
  const exactThreshold = Rational.of(BigInt(threshold));
  return {
    cost: hasNoise ? addNoise(estimates, allowance, start, ranks) : new ExactVector(estimates),
    isDecided(column: number, reduced: ReducedCosts): boolean {
      const margin = Math.abs(reduced.estimate(column)) - threshold;
      return Math.abs(margin) >= 1
        ? margin > 0
        : compareQuotients(magnitude(reduced.exact(column)), exactThreshold) >= 0;
    },
  };
}
