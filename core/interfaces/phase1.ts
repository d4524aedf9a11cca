import type { ExactVector } from "../exact/vector.ts";
import type { Prices, Tableau } from "./arithmetic.ts";
import type { Basis, Subproblem } from "./problem.ts";
import type { Constraints } from "./structure.ts";
import type { PluginBase } from "./suitability.ts";

/** How a run of the dual simplex loop ended. */
export type RunOutcome =
  | { readonly kind: "optimal" | "stopped"; readonly tableau: Tableau }
  | { readonly kind: "infeasible"; readonly tableau: Tableau; readonly row: number };

/** A direction over all columns that no bound stops and that lowers the subproblem's cost. */
export interface Ray {
  readonly kind: "ray";
  readonly ray: ExactVector;
}

/** A dual feasible tableau of the subproblem, a ray that shows there is none, or a row that ends the matter. */
export type Phase1Outcome =
  { readonly kind: "feasible"; readonly tableau: Tableau } | Ray | Extract<RunOutcome, { kind: "infeasible" }>;

/** What an adviser, which finds a basis by a method of its own, must keep to. */
export interface AdviceBudget {
  /** Infinity if there is no limit. */
  remainingMs(): number;
  remainingPivots(): number;
  /** Counts an adviser's pivots, lets other work run, and throws if the solve must pause. The basis must be valid. */
  spend(adviser: string, pivots: number): Promise<void>;
}

export interface Phase1Context extends Constraints {
  readonly problem: Subproblem;
  /** The current basis. A plugin that writes to it calls `complete` next. */
  readonly basis: Basis;
  /** Where the round's first basis is from, if known: a warm start, or an earlier round that found it feasible. */
  readonly origin?: "warm" | "feasible" | undefined;
  /** Empty at first. A resumed solve calls `start` again, with the basis and these counters as they were left. */
  readonly memory: Record<string, number>;
  /** As `memory`, for lists of finite numbers. */
  readonly lists: Record<string, readonly number[]>;
  readonly budget: AdviceBudget;
  complete(): void;
  /** Opens any subproblem over the same matrix at the current basis. */
  open(problem: Subproblem): Tableau;
  price(cost: ExactVector): Prices;
  /** Runs the dual simplex loop on a dual feasible tableau, stopping early once `until` holds after a pivot. */
  run(tableau: Tableau, until?: () => boolean): Promise<RunOutcome>;
  /** Records a remark in the result's `method.notes`. */
  note(remark: string): void;
}

export interface Phase1Plugin extends PluginBase {
  readonly kind: "phase1";
  /** True if ties among reduced costs do it no harm, so that a network's costs need no noise. */
  readonly copesWithTies?: boolean;
  /** Called for each subproblem, also where the basis is dual feasible already. */
  start(context: Phase1Context): Promise<Phase1Outcome>;
}
