// When an inequality holds at every integral point. Two rules make all the cuts:
//
//   Split.    A whole sum of integer variables is at most k or at least k + 1. It is enough to show the inequality on
//             each side, by multipliers or by a further split.
//   Rounding. If the inequality's own variables are all integers, its side may be rounded up.
import { Rational } from "../exact/rational.ts";
import { Refusal } from "./certificate.ts";
import { quoted } from "./fields.ts";
import type { Leaf, LeafJudge } from "./leaf.ts";
import { type Line, type Row, rowOf, type Terms } from "./lines.ts";

export interface Split {
  readonly split: Terms;
  readonly atMost: bigint;
  readonly below: CutProof;
  readonly above: CutProof;
}

/** In a leaf, the sides of the splits above it are further rows, behind the earlier cuts. */
export type CutProof = Leaf | Split;

/** terms·x ≥ atLeast. */
export interface Cut {
  readonly terms: Terms;
  readonly atLeast: Rational;
  readonly proof: CutProof;
}

export const isWhole = ({ model }: LeafJudge, { columns }: Terms): boolean =>
  columns.every((column) => model.integer[column] === 1);

export const sidesOf = ({ split, atMost, below, above }: Split): [side: Row, rest: CutProof][] => [
  [rowOf(split, undefined, Rational.of(atMost)), below],
  [rowOf(split, Rational.of(atMost + 1n)), above],
];

/** The leaves in turn. While each is out, the judge has the sides of its splits for rows. */
export function* leavesOf(judge: LeafJudge, proof: CutProof): Iterable<Leaf> {
  if (!("split" in proof)) return yield proof;
  const continuous = proof.split.columns.find((column) => judge.model.integer[column] !== 1);
  if (continuous !== undefined)
    throw new Refusal(`it splits on ${quoted(judge.model.columnNames.get(continuous))}, which is continuous`);
  for (const [side, rest] of sidesOf(proof)) {
    judge.rows.push(side);
    try {
      yield* leavesOf(judge, rest);
    } finally {
      judge.rows.pop();
    }
  }
}

/** The most that a leaf shows the form to be at least: "empty" if its side has no point, and undefined if it fails. */
export function shownAt(judge: LeafJudge, form: Line, leaf: Leaf): Rational | "empty" | undefined {
  const least = leaf.kind === "indivisible" ? undefined : judge.least(leaf, judge.box, form);
  if (!least || leaf.kind === "infeasible") return least && least.numerator > 0n ? "empty" : undefined;
  const shown = Rational.of(least.numerator, least.denominator);
  return isWhole(judge, form) ? Rational.of(shown.ceil()) : shown;
}

/** The least of that over a whole proof. */
export function shownBy(judge: LeafJudge, terms: Terms, proof: CutProof): Rational | "empty" | undefined {
  const form = rowOf(terms);
  let least: Rational | "empty" = "empty";
  for (const leaf of leavesOf(judge, proof)) {
    const shown = shownAt(judge, form, leaf);
    if (shown === undefined) return undefined;
    if (least === "empty" || (shown !== "empty" && shown.compare(least) < 0)) least = shown;
  }
  return least;
}

/** Throws a Refusal unless the cut is proved. It then counts as a row. */
export function acceptCut(judge: LeafJudge, { terms, atLeast, proof }: Cut): void {
  if (terms.coefficients.includes(0n)) throw new Refusal("it has a term of 0");
  const shown = shownBy(judge, terms, proof);
  if (shown === undefined || (shown !== "empty" && shown.compare(atLeast) < 0))
    throw new Refusal(`its multipliers do not show that its terms are at least ${quoted(`${atLeast}`)}`);
  judge.addCut(rowOf(terms, atLeast));
}
