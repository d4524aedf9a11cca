import type { ExactVector } from "../exact/vector.ts";
import type { Basis } from "../interfaces/problem.ts";
import type { RoundStats } from "../result.ts";
import type { PivotCounts } from "../simplex/dual-simplex.ts";

export type Stage = RoundStats["kind"];

export interface RoundCounts extends PivotCounts {
  adviserPivots?: number;
  phase1Pivots: number;
  phase1Problems: number;
}

/** A round in progress. Its costs are a function of the basis that it began with, so that is all it keeps. */
export interface OpenRound {
  readonly basis: Basis;
  readonly columns: number;
  readonly counts: RoundCounts;
  readonly phase1Memory: Record<string, number>;
  readonly phase1Lists: Record<string, readonly number[]>;
}

/** Everything that a solve needs in order to go on: what a checkpoint holds. */
export interface SolveState {
  stage: Stage;
  readonly basis: Basis;
  /** For a column that a round removed, 1 + the status that it is fixed at; 0 for any other. */
  readonly removed: Uint8Array;
  /** Whether a round has ended on a primal feasible basis. */
  isFeasible: boolean;
  /** Whether this call was given its first basis. A checkpoint does not keep that. */
  isWarm?: boolean;
  deltaGuess: bigint | undefined;
  /** A ray of the true costs, kept while a feasible point is sought. */
  ray: ExactVector | undefined;
  round: OpenRound | undefined;
  readonly finished: RoundStats[];
  /** Their pivots by name, the latest adviser last. */
  readonly advisers: Map<string, number>;
  readonly notes: string[];
  /** Spent in earlier calls. */
  readonly earlierMs: number;
}

export function initialState(basis: Basis, deltaGuess: bigint | undefined): SolveState {
  return {
    stage: "rounded",
    basis,
    removed: new Uint8Array(basis.length),
    isFeasible: false,
    deltaGuess,
    ray: undefined,
    round: undefined,
    finished: [],
    advisers: new Map(),
    notes: [],
    earlierMs: 0,
  };
}

export function addAdvice({ advisers, round }: SolveState, adviser: string, pivots: number): void {
  const earlier = advisers.get(adviser) ?? 0;
  advisers.delete(adviser);
  advisers.set(adviser, earlier + pivots);
  if (round) round.counts.adviserPivots = (round.counts.adviserPivots ?? 0) + pivots;
}

export function addNote({ notes }: SolveState, remark: string): void {
  if (!notes.includes(remark)) notes.push(remark);
}

/** The finished rounds, and the open one as far as it has come. */
export function roundsSoFar({ finished, round, stage }: SolveState, removed = 0): RoundStats[] {
  if (!round) return [...finished];
  const { stalledPivots: _, ...counts } = round.counts;
  return [...finished, { round: finished.length + 1, kind: stage, columns: round.columns, removed, ...counts }];
}
