// The result document, which the command, the library, the API and S3 share. It is plain JSON.
// Exact numbers are strings, "p" or "p/q" in lowest terms.
import type { Miss } from "./check/elastic.ts";
import type { Tree } from "./check/tree-format.ts";
import type { InputError } from "./errors.ts";
import type { Reading, Route } from "./model/reading.ts";

export type Status = "optimal" | "infeasible" | "unbounded" | "not-integral" | "within-gap" | "limit" | "error";

export interface Amount {
  readonly exact: string;
  /** Saturates at the largest double. */
  readonly approx: number;
}

export interface NamedAmount extends Amount {
  readonly name: string;
}

export interface NamedValue {
  readonly name: string;
  readonly value: string;
}

/** `from` and `to` are there where a table gave them. */
export interface VariableValue extends NamedValue, Partial<Route> {
  /** The nearest double or a neighbour of it. Stored results may lack it. */
  readonly approx?: number;
}

export interface NamedDual {
  readonly name: string;
  readonly dual: string;
}

export interface Method {
  readonly profile: "paper" | "fast";
  readonly pivot: string;
  readonly phase1: string;
  readonly arithmetic: string;
  readonly projection: string;
  /** The recogniser that proved Δ = 1, behind "transposed-" if it took the transpose; or "general". */
  readonly structure: string;
  /** For a recognised matrix: what it is and what follows from that, in plain words. */
  readonly finding?: string;
  /** The few rows without which the matrix would be recognised. */
  readonly sideRows?: readonly string[];
  /** The bound on subdeterminants that was used. `value` is an integer, or "2^k" where that would be long. */
  readonly delta: { readonly value: string; readonly source: "structure" | "hadamard" | "guess" };
  /** The method whose basis was proved or repaired, if one proposed any. */
  readonly adviser?: string;
  /** What departed from the plain course: a guess of Δ that was squared, advice that failed, a handover. */
  readonly notes: readonly string[];
}

export interface RoundStats {
  readonly round: number;
  /**
   * "rounded" for steps 1 and 2; "direct" on the true costs; "perturbed" on those plus noise, after a stall;
   * "feasibility" for a search for any feasible point.
   */
  readonly kind: "rounded" | "direct" | "perturbed" | "feasibility";
  /** Columns in play when the round began, and how many of them it fixed at a bound. */
  readonly columns: number;
  readonly removed: number;
  /** Absent where no adviser ran. */
  readonly adviserPivots?: number;
  /** The pivot rule's, Phase 1 included. */
  readonly pivots: number;
  readonly degeneratePivots: number;
  readonly phase1Pivots: number;
  /** Auxiliary problems that Phase 1 solved. */
  readonly phase1Problems: number;
}

export interface Stats {
  /** The length of `perRound`. */
  readonly rounds: number;
  /** The pivot rule's, in the dual simplex loop. Advisers' are counted apart. */
  readonly pivots: number;
  readonly degeneratePivots: number;
  readonly adviserPivots: number;
  /** `adviserPivots` by adviser. Absent where none ran. */
  readonly advisers?: readonly { readonly name: string; readonly pivots: number }[];
  /** Without reading and checking; summed over the slices of a resumed solve. */
  readonly solveMs: number;
  readonly checkMs: number;
  readonly perRound: readonly RoundStats[];
}

/** What a search over integers did. */
export interface SearchSummary {
  readonly branching: string;
  /** Absent where none was opened. */
  readonly adviser?: string;
  /** Nodes solved, and nodes left open. */
  readonly nodes: number;
  readonly open: number;
  /** Relaxations that were solved in exact arithmetic, trial branches included. */
  readonly exactSolves: number;
  /** The cuts that it kept, tightened bounds included. Absent where there were none. */
  readonly cuts?: number;
}

/** The distance from the best point's objective to the bound. */
export interface Gap extends Amount {
  /** As a share of the larger of the two in size: from 0 to 2. */
  readonly relative: number;
}

/** One side of a row or of a variable's bounds. */
export interface ConflictMember {
  readonly kind: "constraint" | "bound";
  readonly name: string;
  readonly side: "lower" | "upper";
  readonly limit: string;
}

export interface Explanation {
  /** One or two plain sentences. */
  readonly summary: string;
  /** For `infeasible`: how to get the nearest plan. */
  readonly remedy?: string;
  /** For `infeasible`: requirements that cannot all hold. */
  readonly conflict?: readonly ConflictMember[];
  /** For a conflict that a tree proves: the variables that must be whole for it. */
  readonly integers?: readonly string[];
  /** For `infeasible`: true if dropping any one member is known to make the rest feasible. */
  readonly irreducible?: boolean;
  /** For `unbounded`: the variables that the ray moves. */
  readonly runaway?: readonly { readonly name: string; readonly direction: "up" | "down" }[];
}

/** "zero" is a free variable that rests at 0 outside the basis. */
export type BasisStatus = "basic" | "lower" | "upper" | "fixed" | "zero";

/** Null stands for no limit on that side. */
export interface Range {
  readonly lower: string | null;
  readonly upper: string | null;
}

export interface VariableSensitivity {
  readonly name: string;
  readonly value: string;
  readonly reducedCost: string;
  readonly status: BasisStatus;
  /** The costs of this variable for which the basis stays optimal. */
  readonly costRange: Range;
}

export interface ConstraintSensitivity {
  readonly name: string;
  readonly activity: string;
  readonly dual: string;
  readonly status: BasisStatus;
  /** The right-hand sides for which the basis stays optimal. */
  readonly rhsRange: Range;
}

export interface Sensitivity {
  readonly variables: readonly VariableSensitivity[];
  readonly constraints: readonly ConstraintSensitivity[];
}

/** The final basis by name. Whatever is not listed rests at its lower bound. */
export interface NamedBasis {
  readonly formatVersion: 1;
  readonly basicVariables: readonly string[];
  readonly upperVariables: readonly string[];
  /** Rows are listed when they are *not* basic, so that a row added later starts as basic. */
  readonly lowerConstraints: readonly string[];
  readonly upperConstraints: readonly string[];
}

/** The state of an unfinished solve, as JSON. Only `formatVersion` is meant to be read from outside. */
export interface Checkpoint {
  readonly formatVersion: 1;
}

export interface Limit {
  /** A solve ends with one of the first four, and a search also with "memory". A service job may end with any. */
  readonly reason: "time" | "pivots" | "aborted" | "cycling" | "cancelled" | "memory" | "stalled" | "budget";
  readonly message: string;
}

export interface ErrorDetail {
  readonly kind: "input" | "usage" | "internal";
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
}

/** The proof for one of several objectives, on the model that the earlier ones leave. */
export interface Stage {
  readonly name: string;
  readonly optimum: Amount;
  readonly constraints?: readonly NamedDual[];
  readonly tree?: Tree;
  /** A point that reaches the optimum, where a tolerance lets the final one fall short of it. */
  readonly variables?: readonly VariableValue[];
}

/** The proof that there is no other optimum. */
export interface Uniqueness {
  /** They show that no optimum leaves a bound or side on which this one lies. */
  readonly constraints: readonly NamedDual[];
  /** Elimination modulo this shows that those determine the point. */
  readonly modulus: number;
  /** It shows that no optimum has other integer values. The rest then speaks of these ones. */
  readonly tree?: Tree;
}

export interface RankedPoint {
  readonly objective: Amount;
  readonly variables: readonly VariableValue[];
}

/** Of all points that miss the rows by the least in total, the best. */
export interface NearestPlan
  extends Pick<Result, "objective" | "objectives" | "variables" | "stages" | "ray" | "farkas" | "tree"> {
  /** "infeasible" if the bounds and the rows that may not give way already clash. There is then no plan. */
  readonly status: "optimal" | "not-integral" | "unbounded" | "infeasible";
  /** The weighted total of the misses. */
  readonly violation?: Amount;
  readonly missed?: readonly Miss[];
  /** Of the rows that may give way. Absent if all may, at a weight of 1. */
  readonly weights?: readonly NamedValue[];
}

export interface Result {
  readonly formatVersion: 1;
  readonly status: Status;
  /** True only after the checker passed on the model as read. */
  readonly verified: boolean;
  readonly model?: {
    readonly name: string;
    readonly sense: "minimize" | "maximize";
    readonly rows: number;
    readonly columns: number;
    readonly nonzeros: number;
  };
  /** For a table: how it was read. */
  readonly reading?: Reading;
  /** Constant included. For `not-integral`, the relaxation's bound; for a search's `limit`, that of its best point. */
  readonly objective?: Amount;
  /** For several objectives: their values at the point, the most important first, and their proofs. */
  readonly objectives?: readonly NamedAmount[];
  readonly stages?: readonly Stage[];
  /** Under the option `unique`, with `uniqueness` if it is true, and with `other`, a second optimum, if not. */
  readonly unique?: boolean;
  readonly uniqueness?: Uniqueness;
  readonly other?: readonly VariableValue[];
  /** Under the option `best`, the best first. If there are fewer than were `asked`, there are no more. */
  readonly best?: readonly RankedPoint[];
  /** With a `reach`, the tree leaves out the integer variables whose reduced cost is that or more in size. */
  readonly ranking?: { readonly asked: number; readonly reach?: string };
  /** For `infeasible`, under the option `relax`. */
  readonly relaxed?: NearestPlan;
  /** For `within-gap`, and a search's `limit`: no integral point is better than this. */
  readonly bound?: Amount;
  readonly gap?: Gap;
  /** Present where `branch` had to search. */
  readonly search?: SearchSummary;
  /** Proves a search's `optimal`, `infeasible` or bound, in place of `constraints` or `farkas`. */
  readonly tree?: Tree;
  /** Zeros are left out. For `unbounded`, a feasible point. */
  readonly variables?: readonly VariableValue[];
  /** Zeros are left out. Reduced costs are c − Aᵀy in the model's own sense. */
  readonly constraints?: readonly NamedDual[];
  readonly ray?: readonly NamedValue[];
  /** A positive value takes the row's lower side, a negative one its upper. Empty where bounds cross. */
  readonly farkas?: readonly NamedValue[];
  readonly explanation?: Explanation;
  readonly sensitivity?: Sensitivity;
  readonly basis?: NamedBasis;
  readonly limit?: Limit;
  /** For a `limit` of time, pivots or an abort: pass it as `resume` to go on. */
  readonly checkpoint?: Checkpoint;
  readonly error?: ErrorDetail;
  /** Absent only where no solve ran. */
  readonly method?: Method;
  readonly stats?: Stats;
  readonly warnings: readonly string[];
}

type With<Statuses extends Status, Fields extends keyof Result = never> = Result &
  Required<Pick<Result, Fields | "model" | "method" | "stats">> & { readonly status: Statuses };

/** A result as a solve returns it: its status tells which fields it has. */
export type SolveResult =
  | With<"optimal", "objective" | "variables">
  | With<"not-integral", "objective" | "variables" | "constraints" | "explanation">
  | With<"infeasible", "explanation">
  | With<"unbounded", "variables" | "ray" | "explanation">
  | With<"limit", "limit">
  | With<"error", "error">;

/** Only a solve with a gap can end so. */
export type WithinGapResult = With<"within-gap", "objective" | "variables" | "bound" | "gap" | "tree">;

/** The document for a solve that could not run. */
export function errorResult(
  kind: ErrorDetail["kind"],
  error: Pick<InputError, "message"> & Partial<InputError>,
): Result {
  const { message, file, line } = error;
  return { formatVersion: 1, status: "error", verified: false, error: { kind, message, file, line }, warnings: [] };
}
