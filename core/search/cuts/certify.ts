// From a separator's proposal to a proved cut. Its numbers are rounded to integers, and its side is whatever the
// multipliers then prove. Where the true numbers are simple fractions, those are found, and nothing is lost.
import { type Cut, type CutProof, isWhole, leavesOf, shownAt, shownBy } from "../../check/cut.ts";
import type { Leaf, LeafJudge } from "../../check/leaf.ts";
import { rowOf, type Terms } from "../../check/lines.ts";
import { floorDivide } from "../../exact/integer.ts";
import { Rational } from "../../exact/rational.ts";
import type { CutProposal, Derivation, SparseVector } from "../../interfaces/separator.ts";
import { simpleDenominator } from "../fractions.ts";
import type { Pool } from "./pool.ts";

/** Otherwise the largest coefficient is about the first of these, or the smallest about the second, but none over the third. */
const [TYPICAL, SMALLEST, LARGEST] = [2 ** 16, 2 ** 10, 2 ** 28];
/** Below this share of the largest, a coefficient is left out. */
const FAINT = 2 ** -24;
const LONGEST_DENOMINATOR = 10_000n;

/** The cut with the tightest side that this proof gives, if it gives one. */
export function strongest(judge: LeafJudge, terms: Terms, proof: CutProof): Cut | undefined {
  const shown = shownBy(judge, terms, proof);
  return shown === undefined || shown === "empty" ? undefined : { terms, atLeast: shortened(shown), proof };
}

/** Rounds a long fraction down to about seven digits, and at least three decimals. */
function shortened(value: Rational): Rational {
  if (value.denominator <= LONGEST_DENOMINATOR) return value;
  const unit = 10n ** BigInt(Math.min(Math.max(6 - Math.floor(Math.log10(Math.abs(value.approximate()))), 3), 9));
  return Rational.of(floorDivide(value.numerator * unit, value.denominator), unit);
}

function ordered({ indices, values }: SparseVector): SparseVector {
  const order = [...indices.keys()].sort((one, other) => indices[one] - indices[other]);
  return { indices: order.map((at) => indices[at]), values: order.map((at) => values[at]) };
}

function termsOf({ indices, values }: SparseVector): Terms {
  return {
    columns: indices.filter((_, at) => values[at] !== 0),
    coefficients: values.filter((value) => value !== 0).map(BigInt),
  };
}

/** What makes the coefficients integers, and whether it does so without rounding. */
function scaleFor(values: readonly number[]): [scale: number, isExact: boolean] {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const sizes = values.map(Math.abs).filter((size) => size > FAINT * largest);
  const smallest = sizes.reduce((least, size) => Math.min(least, size));
  const common = simpleDenominator(
    sizes,
    1 / smallest,
    (size) => 1e-11 * size,
    Math.min(TYPICAL, (LARGEST * smallest) / largest),
  );
  if (common) return [common / smallest, true];
  return [Math.min(Math.max(TYPICAL / largest, SMALLEST / smallest), LARGEST / largest), false];
}

/** The rows of the relaxation must be the pool's active ones. */
function leafOf(
  { rows: known, active, judge }: Pool,
  derivation: Derivation,
  scale: number,
  isSimple: boolean,
): Leaf | undefined {
  const { indices, values } = ordered(derivation);
  const kept = [...indices.keys()].filter((at) =>
    Number.isFinite(known[active[indices[at]]][values[at] > 0 ? "lower" : "upper"]),
  );
  const rows = [...kept.map((at) => active[indices[at]]), ...derivation.splits.map((_, depth) => known.length + depth)];
  const all = [...kept.map((at) => values[at]), ...derivation.splits];
  const largestIn = (row: number): number =>
    row < known.length ? judge.rows[row].largest / Number(judge.rows[row].denominator) : 1;
  const weight = isSimple
    ? simpleDenominator(all, scale, (size) => 1e-11 * size, 2 ** 24)
    : 10 ** Math.ceil(Math.log10(1e7 * rows.reduce((most, row) => Math.max(most, largestIn(row)), 1)));
  if (!weight || !Number.isFinite(weight * scale * all.reduce((sum, value) => sum + Math.abs(value), 0)))
    return undefined;
  const { columns, coefficients } = termsOf({
    indices: rows,
    values: all.map((value) => Math.round(value * scale * weight)),
  });
  return { kind: "bound", weight: BigInt(weight), rows: columns, multipliers: coefficients };
}

function proofOf(pool: Pool, step: CutProposal["proof"], scale: number, isSimple: boolean): CutProof | undefined {
  if (!("split" in step)) return leafOf(pool, step, scale, isSimple);
  const { indices, values } = ordered(step.split);
  const split = termsOf({ indices, values: values.map(Math.round) });
  const below = isWhole(pool.judge, split) ? proofOf(pool, step.below, scale, isSimple) : undefined;
  const above = below && proofOf(pool, step.above, scale, isSimple);
  return below && above && { split, atMost: BigInt(Math.round(step.atMost)), below, above };
}

/** A variable without a bound on one side cannot make up for an error that way, so its coefficient gives way. */
function mended({ judge, box }: Pool, terms: Terms, proof: CutProof): Terms {
  const coefficients = new Map(terms.columns.map((column, at) => [column, terms.coefficients[at]]));
  const gathered = (): Terms => {
    const columns = [...coefficients.keys()]
      .filter((column) => coefficients.get(column) !== 0n)
      .sort((one, other) => one - other);
    return { columns, coefficients: columns.map((column) => coefficients.get(column) as bigint) };
  };
  for (const leaf of leavesOf(judge, proof)) {
    for (const column of shownAt(judge, rowOf(gathered()), leaf) ? [] : judge.prices.columns) {
      const price = BigInt(judge.prices.at(column));
      if (price === 0n || Number.isFinite(price > 0n ? box.lower[column] : box.upper[column])) continue;
      const [way, unit] = [price > 0n ? -1n : 1n, judge.prices.denominator * leaf.weight];
      coefficients.set(column, (coefficients.get(column) ?? 0n) - way * floorDivide(way * price, unit));
    }
  }
  return gathered();
}

/** The proposal must be well formed. */
export function certify(pool: Pool, proposal: CutProposal): Cut | undefined {
  const { indices, values } = ordered(proposal.terms);
  const [scale, isExact] = scaleFor(values);
  const terms = termsOf({ indices, values: values.map((value) => Math.round(value * scale)) });
  const simple = isExact ? proofOf(pool, proposal.proof, scale, true) : undefined;
  const exact = simple && strongest(pool.judge, terms, simple);
  if (exact && exact.atLeast.approximate() >= proposal.atLeast * scale - 1e-6) return exact;
  const proof = proofOf(pool, proposal.proof, scale, false);
  return proof && (strongest(pool.judge, terms, proof) ?? strongest(pool.judge, mended(pool, terms, proof), proof));
}
