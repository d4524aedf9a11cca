// A separator finds cuts: inequalities that hold at every integral point, and that the relaxation's optimum breaks. It
// works in floating point and is not trusted. The search rounds a proposal, works out exactly what its multipliers prove,
// and keeps only that.
import type { FloatingModel } from "./adviser.ts";
import type { Basis } from "./problem.ts";
import type { PluginBase } from "./suitability.ts";

/** Of distinct variables or rows, in any order. */
export interface SparseVector {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

/**
 * Shows the cut as a sum of rows times these multipliers, the splits above it times theirs, and bounds of the variables
 * for what is left. A positive multiplier takes a row's lower side, and a negative one its upper.
 */
export interface Derivation extends SparseVector {
  /** From the top down: at most 0 below a split, and at least 0 above it. */
  readonly splits: readonly number[];
}

/** Whole coefficients of integer variables, whose sum is at most `atMost` or else more. The cut is shown in both cases. */
export interface Disjunction {
  readonly split: SparseVector;
  readonly atMost: number;
  readonly below: Derivation | Disjunction;
  readonly above: Derivation | Disjunction;
}

/** terms·x ≥ atLeast. */
export interface CutProposal {
  readonly terms: SparseVector;
  /** Only ranks the proposal. */
  readonly atLeast: number;
  readonly proof: Derivation | Disjunction;
}

/** The arrays are the separator's to keep. */
export interface SeparationContext {
  /** The relaxation. Its rows from `firstCut` on are cuts of earlier rounds. */
  readonly model: FloatingModel;
  readonly firstCut: number;
  /** Its optimum, and the basis there if the adviser has one. */
  readonly values: Float64Array;
  readonly basis: Basis | undefined;
  /** A cut of more terms is not taken. */
  readonly longest: number;
}

export interface SeparatorPlugin extends PluginBase {
  readonly kind: "separator";
  separate(context: SeparationContext): Iterable<CutProposal> | Promise<Iterable<CutProposal>>;
}
