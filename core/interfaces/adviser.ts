// A floating-point solver that guides the search over integers. Nothing that it says is believed: its multipliers are
// read as exact numbers and checked, its points are made exact, and where either fails the node is solved exactly.
import type { Basis } from "./problem.ts";
import type { PluginBase } from "./suitability.ts";

export interface FloatingBox {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Minimise cost·x with rowLower ≤ A·x ≤ rowUpper, in compressed columns. The arrays are the adviser's to keep. */
export interface FloatingModel extends FloatingBox {
  readonly columnStart: Int32Array;
  readonly rowIndex: Int32Array;
  readonly entries: Float64Array;
  readonly cost: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly integer: Uint8Array;
}

export interface Effort {
  /** Pivots for a relaxation, nodes for a proposal. */
  readonly steps: number;
  readonly seconds: number;
  /** For a relaxation: a dual method may stop once the objective has passed this. */
  readonly cutoff?: number | undefined;
  /** For a relaxation: only its estimate is wanted, and the next is best begun where the one before this ended. */
  readonly isTrial?: boolean | undefined;
}

export interface Estimate {
  /** With "unfinished" and "cutoff" the objective is how far a dual method has come. */
  readonly status: "optimal" | "infeasible" | "unfinished" | "cutoff" | "failed";
  readonly objective: number;
  readonly pivots: number;
}

export interface Proposal {
  readonly values: Float64Array | undefined;
  /** True if more effort would find nothing better. */
  readonly isLast: boolean;
}

export interface Adviser {
  /** Solves the relaxation within these bounds of the variables. The next three methods speak of the latest call. */
  relax(box: FloatingBox, effort: Effort): Estimate;
  /** After "optimal" or "cutoff". Reduced costs are cost − Aᵀ·duals. */
  solution(): { readonly values: Float64Array; readonly duals: Float64Array };
  /** After "infeasible". A positive entry takes the row's lower side, a negative one its upper. */
  farkas(): Float64Array | undefined;
  /** Over the variables and then the rows. */
  basis(): Basis | undefined;
  /** Has the next relaxation begin from a basis that it gave earlier. */
  startFrom?(basis: Basis): void;
  close(): void;
}

export interface AdviserPlugin extends PluginBase {
  readonly kind: "adviser";
  /** A search may open several. `start` is a basis that is optimal or nearly so. */
  open(model: FloatingModel, start: Basis): Adviser | Promise<Adviser>;
  /**
   * Looks for a good integral point, given the best one so far. Unless an adviser is named, the search asks the best
   * suited of those that have this method.
   */
  propose?(model: FloatingModel, best: Float64Array | undefined, effort: Effort): Proposal | Promise<Proposal>;
}
