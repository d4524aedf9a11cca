// How much one slice may do, and whether a job that paused may go on.
import type { Limit, Stats } from "../../../core/result.ts";
import type { Settings } from "../../../infra/deployment.ts";
import type { Job } from "../../../infra/store/job.ts";

/** Keeps an execution below Step Functions' 25,000 history events, even if it spends all its time on retries. */
export const MAX_SLICES = 500;
const MAX_IDLE_SLICES = 3;

/** In epoch milliseconds. Between the two, a step that cannot be interrupted may run to its end. */
export interface Deadlines {
  readonly pauseAt: number;
  /** The thread is ended here, which leaves the handler time to write and to answer. */
  readonly stopAt: number;
}

export function deadlinesWithin(remainingMs: number): Deadlines {
  const usableMs = Math.max(0, remainingMs - Math.max(4_000, remainingMs / 20));
  const now = Date.now();
  return { pauseAt: now + usableMs * 0.7, stopAt: now + usableMs };
}

export const signalAt = (time: number): AbortSignal => AbortSignal.timeout(Math.max(0, Math.ceil(time - Date.now())));

export const heartbeatMs = ({ heartbeatSeconds = 5 }: Settings): number => 1000 * heartbeatSeconds;

const ownSeconds = ({ solveMs, carried }: Job["spent"]): number => (solveMs - (carried?.solveMs ?? 0)) / 1000;
const ownPivots = ({ pivots, carried }: Job["spent"]): number => pivots - (carried?.pivots ?? 0);

/** Of the job's own time limit and the service's budget. */
export const secondsLeft = (settings: Settings, { options, spent }: Job): number =>
  Math.max(0, Math.min(options.timeLimit ?? Infinity, settings.budgetSeconds) - ownSeconds(spent));

export function sliceLimits(settings: Settings, job: Job): { timeLimit: number; pivotLimit?: number } {
  const { options, spent } = job;
  const pivots = Math.min((options.pivotLimit ?? Infinity) - ownPivots(spent), settings.slicePivots ?? Infinity);
  return {
    timeLimit: Math.min(secondsLeft(settings, job), settings.sliceSeconds ?? Infinity),
    pivotLimit: Number.isFinite(pivots) ? pivots : undefined,
  };
}

/** The solver's counters run on from slice to slice. A search may solve a node without a pivot. */
export function spentAfter(before: Job["spent"], stats: Stats, nodes?: number): Job["spent"] {
  const pivots = stats.pivots + stats.adviserPivots;
  const idleSlices = pivots > before.pivots || (nodes ?? 0) > (before.nodes ?? 0) ? 0 : before.idleSlices + 1;
  return { slices: before.slices + 1, idleSlices, pivots, nodes, solveMs: stats.solveMs, carried: before.carried };
}

export function reasonToStop(settings: Settings, { options, spent }: Job): Limit | undefined {
  const { timeLimit = Infinity, pivotLimit = Infinity } = options;
  const seconds = ownSeconds(spent);
  if (seconds >= timeLimit) return { reason: "time", message: `the time limit of ${timeLimit} s was reached` };
  if (ownPivots(spent) >= pivotLimit)
    return { reason: "pivots", message: `the limit of ${pivotLimit} pivots was reached` };
  if (seconds >= settings.budgetSeconds) {
    return { reason: "budget", message: `the job used the service's budget of ${settings.budgetSeconds} s` };
  }
  if (spent.slices >= MAX_SLICES) {
    return { reason: "budget", message: `the job used the service's budget of ${MAX_SLICES} slices` };
  }
  if (spent.idleSlices >= MAX_IDLE_SLICES) {
    return { reason: "stalled", message: `${MAX_IDLE_SLICES} slices in a row made no pivot` };
  }
  return undefined;
}
