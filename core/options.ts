import { UsageError } from "./errors.ts";
import type { Checkpoint, Result } from "./result.ts";
import { describeUnknown } from "./suggest.ts";

export interface Progress {
  readonly round: number;
  readonly columnsLeft: number;
  readonly pivots: number;
  readonly adviserPivots: number;
  readonly elapsedMs: number;
  /** Under `branch`, once the relaxation is solved. */
  readonly search?: SearchProgress;
}

export interface SearchProgress {
  /** Nodes solved, and nodes still open. */
  readonly nodes: number;
  readonly open: number;
  /** Approximations of the objective at the best point so far, and of the proved bound. */
  readonly best?: number;
  readonly bound?: number;
}

/** An earlier result, or values by name for some or all of the variables. A value is a number, a decimal or "p/q". */
export type Start =
  | Result
  | readonly { readonly name: string; readonly value: string | number | bigint }[]
  | Readonly<Record<string, string | number | bigint>>;

export interface SolveOptions {
  /** Chooses the defaults below. Default "fast". */
  readonly profile?: "paper" | "fast";
  readonly pivot?: string;
  readonly phase1?: string;
  readonly arithmetic?: string;
  readonly projection?: string;
  /** The one recogniser to try, or "general" for none. By default all are tried. */
  readonly structure?: string;
  /** A guess of the largest subdeterminant, a positive integer. A wrong one costs time, never the answer. */
  readonly delta?: number | bigint | string;
  /** Goes on from a fractional relaxation to the best integral point, and proves it with a tree. */
  readonly branch?: boolean;
  /** Under `branch`: the rule that chooses the variable to branch on. */
  readonly branching?: string;
  /** Under `branch`: the floating-point solver that guides the search, or "none". */
  readonly adviser?: string;
  /** Under `branch`: the separators of cuts, parted by commas, or "none". By default all that suit. */
  readonly cuts?: string;
  /** Under `branch`: ends as `within-gap` once the best point is proved to be within this share of the optimum. */
  readonly gap?: number;
  /** Under `branch`: a first point. It is checked, and completed if it is partial. */
  readonly start?: Start;
  /** Under `branch`: megabytes that the tree may take. Past them the result is a `limit`. Default 128. */
  readonly treeLimit?: number;
  /** Proves that the optimum is the only one, or shows another. */
  readonly unique?: boolean;
  /** Lists this many best points that differ in their integer variables. It searches, with or without `branch`. */
  readonly best?: number;
  /** For an infeasible model, finds the best of the points that miss its rows by the least in total. */
  readonly relax?: boolean;
  /** As `relax`, but only these rows may be missed, at these weights: `"cover*=10; budget"` or `{ "cover*": 10 }`. */
  readonly giveWay?: string | Readonly<Record<string, string | number>>;
  /** Seconds for this call. Past them the result is a `limit` with a checkpoint. Each call makes some headway. */
  readonly timeLimit?: number;
  /** Pivots for this call, an adviser's included; it ends as `timeLimit` does. */
  readonly pivotLimit?: number;
  /** For an infeasible model, reduce the conflict to an irreducible one. Under `branch` it may hold integer marks. */
  readonly explain?: boolean;
  /** For an optimal model, add activities, reduced costs, basis statuses and ranging. */
  readonly sensitivity?: boolean;
  /** An earlier result, of this model or a changed one, whose basis starts the solve. Matched by name. */
  readonly warmStart?: Result;
  /** Goes on from a checkpoint of this model, with the profile and plugins that it was made under. */
  readonly resume?: Checkpoint;
  /** Ends the solve as `timeLimit` does, with reason "aborted". */
  readonly signal?: AbortSignal;
  /** Called about twenty times a second while pivoting, and at the start of each round. */
  readonly onProgress?: (progress: Progress) => void;
}

type Rule = readonly [accepts: (value: unknown) => boolean, expected: string];

const NAME: Rule = [(value) => typeof value === "string", "a plugin's name"];
const FLAG: Rule = [(value) => typeof value === "boolean", "true or false"];
const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;

const RULES: Readonly<Record<keyof SolveOptions, Rule>> = {
  profile: [(value) => typeof value === "string", '"paper" or "fast"'],
  pivot: NAME,
  phase1: NAME,
  arithmetic: NAME,
  projection: NAME,
  structure: NAME,
  delta: [(value) => /^[1-9]\d{0,999}$/.test(String(value)), "a positive integer"],
  branch: FLAG,
  branching: NAME,
  adviser: NAME,
  cuts: [(value) => typeof value === "string", 'names of separators, parted by commas, or "none"'],
  gap: [(value) => typeof value === "number" && value >= 0 && value <= 1, "a share from 0 to 1, such as 0.01"],
  start: [isObject, "a result, or values by name"],
  unique: FLAG,
  best: [(value) => Number.isSafeInteger(value) && (value as number) > 0, "a positive integer"],
  relax: FLAG,
  giveWay: [
    (value) => typeof value === "string" || (isObject(value) && !Array.isArray(value)),
    "rows and their weights, as text or an object",
  ],
  treeLimit: [(value) => Number.isFinite(value) && (value as number) > 0, "a positive number of megabytes"],
  timeLimit: [(value) => typeof value === "number" && value >= 0, "a number of seconds, not negative"],
  pivotLimit: [(value) => Number.isInteger(value) && (value as number) > 0, "a positive integer"],
  explain: FLAG,
  sensitivity: FLAG,
  warmStart: [isObject, "an earlier result"],
  resume: [isObject, "a checkpoint"],
  signal: [isObject, "an AbortSignal"],
  onProgress: [(value) => typeof value === "function", "a function"],
};

/** Refuses unknown options and values of the wrong kind. Names of plugins and profiles are the registry's to check. */
export function validateOptions(options: SolveOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) throw new UsageError(describeUnknown("option", name, Object.keys(RULES)));
    const [accepts, expected] = RULES[name as keyof SolveOptions];
    if (value !== undefined && !accepts(value)) throw new UsageError(`option ${name} must be ${expected}`);
  }
}

const SEARCH_OPTIONS = ["branching", "adviser", "treeLimit", "cuts", "gap", "start"] as const;

/** Refuses options that would have nothing to act on. A checkpoint of a search or a question knows itself whether to branch. */
export function checkSearchOptions(options: SolveOptions): void {
  const { branch, best, resume = {} } = options;
  const idle = SEARCH_OPTIONS.find((name) => options[name] !== undefined);
  if (idle && !(branch || best || "branch" in resume || "question" in resume))
    throw new UsageError(`option ${idle} needs the option branch`);
}

export const NO_GAP =
  "option gap does not go with several objectives, unique, best or relax, which need the exact optimum";
