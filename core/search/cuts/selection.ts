// The search's one door to the separators, and the choice among what they propose.
import { MOST_SPLITS_DEEP } from "../../check/limits.ts";
import type { CutProposal, SeparationContext, SeparatorPlugin, SparseVector } from "../../interfaces/separator.ts";
import { dismissal } from "../advice.ts";
import type { Ledger } from "../ledger.ts";

const MOST_PROPOSALS = 5000;
/** In the proof of one cut. */
const MOST_STEPS = 1000;
/** How far a cut must lie from the point. */
export const LEAST_EFFICACY = 1e-4;
/** Of two cuts whose cosine is over this, only the better is taken. */
const MOST_PARALLEL = 0.9;

function copyOf({ indices, values }: SparseVector, length: number): SparseVector {
  const copy = { indices: Array.from(indices), values: Array.from(values) };
  const fits = (index: number, at: number): boolean =>
    Number.isInteger(index) && index >= 0 && index < length && Number.isFinite(copy.values[at]);
  if (
    copy.values.length !== copy.indices.length ||
    !copy.indices.every(fits) ||
    new Set(copy.indices).size < copy.indices.length
  )
    throw new Error("it gave a malformed vector");
  return copy;
}

/** Throws unless it is well formed. */
export function checkedCopy(
  { terms, atLeast, proof }: CutProposal,
  columnCount: number,
  rowCount: number,
): CutProposal {
  let steps = 0;
  const copied = (step: CutProposal["proof"], depth: number): CutProposal["proof"] => {
    const numbers = "split" in step ? [step.atMost] : Array.from(step.splits);
    const isFit = "split" in step ? depth < MOST_SPLITS_DEEP : numbers.length === depth;
    if (!isFit || ++steps > MOST_STEPS || !numbers.every(Number.isFinite)) throw new Error("it gave a malformed proof");
    if (!("split" in step)) return { ...copyOf(step, rowCount), splits: numbers };
    return {
      split: copyOf(step.split, columnCount),
      atMost: numbers[0],
      below: copied(step.below, depth + 1),
      above: copied(step.above, depth + 1),
    };
  };
  return { terms: copyOf(terms, columnCount), atLeast, proof: copied(proof, 0) };
}

/** Undefined if the separator throws or overruns. Few are taken, so the rest of each is looked over only then. */
export async function proposalsOf(
  plugin: SeparatorPlugin,
  context: SeparationContext,
  ledger: Ledger,
): Promise<CutProposal[] | undefined> {
  const listed = (given: Iterable<CutProposal>): CutProposal[] => {
    const proposals: CutProposal[] = [];
    for (const { terms, atLeast, proof } of given) {
      const copy = { indices: terms.indices.slice(), values: terms.values.slice() };
      if (proposals.push({ terms: copy, atLeast: +atLeast, proof }) >= MOST_PROPOSALS || ledger.budget.isOver()) break;
    }
    return proposals;
  };
  try {
    return await ledger.waitFor(() => {
      const given = plugin.separate(context);
      return "then" in given ? given.then((late) => ledger.waitFor(() => listed(late))) : listed(given);
    });
  } catch (error) {
    ledger.note(dismissal(plugin.name, error));
    return undefined;
  }
}

export interface Inequality {
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly lower: number;
}

function lengthOf({ values }: Inequality): number {
  let squares = 0;
  for (let entry = 0; entry < values.length; entry++) squares += values[entry] ** 2;
  return Math.sqrt(squares);
}

function dot({ columns, values }: Inequality, point: Float64Array): number {
  let sum = 0;
  for (let entry = 0; entry < columns.length; entry++) sum += values[entry] * point[columns[entry]];
  return sum;
}

/** The point's distance from where the inequality holds. */
export const efficacyOf = (cut: Inequality, point: Float64Array): number =>
  (cut.lower - dot(cut, point)) / lengthOf(cut) || 0;

/** The deepest first, and short ones before long, without any that is nearly parallel to one that was taken. */
export function* bestFirst<Cut extends Inequality>(
  cuts: readonly Cut[],
  point: Float64Array,
  taken: readonly Inequality[],
): Iterable<Cut> {
  const ranked = cuts
    .map((cut) => ({ cut, efficacy: efficacyOf(cut, point) }))
    .filter(({ efficacy }) => efficacy > LEAST_EFFICACY && efficacy < Infinity)
    .map(({ cut, efficacy }) => ({ cut, score: efficacy / (10 + cut.columns.length) ** 0.25 }))
    .sort((one, other) => other.score - one.score);
  const [direction, lengths] = [new Float64Array(point.length), [] as number[]];
  for (const { cut } of ranked) {
    const length = lengthOf(cut);
    for (const other of taken.slice(lengths.length)) lengths.push(lengthOf(other));
    for (let entry = 0; entry < cut.columns.length; entry++) direction[cut.columns[entry]] = cut.values[entry] / length;
    const isNew = taken.every((other, at) => dot(other, direction) <= MOST_PARALLEL * lengths[at]);
    for (let entry = 0; entry < cut.columns.length; entry++) direction[cut.columns[entry]] = 0;
    if (isNew) yield cut;
  }
}
