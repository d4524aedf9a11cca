import { UsageError } from "../../../core/errors.ts";
import type { Progress } from "../../../core/options.ts";
import { type Checkpoint, errorResult, type Result } from "../../../core/result.ts";
import { declinedExtras } from "../../../core/search/answer.ts";
import type { Settings } from "../../../infra/deployment.ts";
import type { Job } from "../../../infra/store/job.ts";
import { partOptions } from "../../../infra/store/job-options.ts";
import { type Run, runOnWorker } from "../solver/pool.ts";
import { type Deadlines, reasonToStop, signalAt, sliceLimits, spentAfter } from "./budget.ts";
import { earlierResult } from "./earlier.ts";
import { interruptedResult } from "./interruption.ts";
import type { Service } from "./service.ts";

/**
 * What came of one turn at a job. After "answered" the answer is stored and its extras are still to come. After
 * "stopped" and "out-of-memory" there is nothing to keep.
 */
export type Slice =
  | { readonly ended: "finished"; readonly result: Result }
  | { readonly ended: "paused"; readonly result: Result; readonly account: Pick<Job, "spent" | "progress"> }
  | { readonly ended: "answered" | "stopped" | "out-of-memory" };

export interface SliceInput {
  readonly bytes: Uint8Array;
  readonly resume?: Checkpoint;
  readonly deadlines: Deadlines;
  readonly signal?: AbortSignal;
  /** Asks for a checkpoint before its time. */
  readonly pause?: AbortSignal;
  readonly onProgress?: (progress: Job["progress"]) => void;
}

/** A result is stored from one string, and a string holds under 2^29 characters. */
const RESULT_CHARACTERS = 400_000_000;

/** About the length of a document's JSON. */
function lengthOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return `${value}`.length + 3;
  let length = 2;
  if (Array.isArray(value)) for (const item of value) length += lengthOf(item);
  else for (const [key, item] of Object.entries(value)) length += key.length + 3 + lengthOf(item);
  return length;
}

export const isTooLarge = ({ resultCharacters = RESULT_CHARACTERS }: Settings, result: Result): boolean =>
  lengthOf(result) > resultCharacters;

export const signalFor = ({ signal }: SliceInput, stopAt: number): AbortSignal =>
  signal ? AbortSignal.any([signal, signalAt(stopAt)]) : signalAt(stopAt);

/** The job's record once its answer is in hand. */
export const answeredFields = ({ spent }: Job, { stats }: Result): Partial<Job> => ({
  hasAnswer: true,
  hasUnsavedWork: undefined,
  spent: { ...spent, solveMs: stats?.solveMs ?? spent.solveMs },
});

/** Solves, without extras, for as long as the deadlines and the job's budget allow. It writes nothing. */
export async function solveSlice(service: Service, job: Job, input: SliceInput): Promise<Slice> {
  const { bytes, resume, deadlines } = input;
  const { read, solve } = partOptions(job.options);
  const earlier = resume
    ? {}
    : await earlierResult(service, job.options).catch((error) => {
        if (error instanceof UsageError) return error;
        throw error;
      });
  if (earlier instanceof UsageError) return { ended: "finished", result: errorResult("usage", earlier) };
  const options = {
    ...solve,
    ...earlier,
    sensitivity: false,
    explain: false,
    ...sliceLimits(service.settings, job),
    resume,
    ...(resume && { start: undefined }),
  };

  let { progress } = job;
  const onProgress = ({ round, columnsLeft, pivots, adviserPivots, search }: Progress): void => {
    progress = { round, columnsLeft, pivots: pivots + adviserPivots, search };
    input.onProgress?.(progress);
  };
  const signal = signalFor(input, deadlines.stopAt);

  let run: Run<Result>;
  try {
    run = await runOnWorker(
      { kind: "solve", bytes, read, options, pauseAt: deadlines.pauseAt },
      { memoryMegabytes: service.settings.memoryMegabytes, signal, pause: input.pause, onProgress },
    );
  } catch (error) {
    // The solver is deterministic: trying again would meet the same fault.
    service.log.error("the solver failed", { jobId: job.id, error });
    service.measure("Faults");
    const message = `the solver met a fault of its own; the service's log has it under job ${job.id}`;
    return { ended: "finished", result: errorResult("internal", { message }) };
  }
  if (run.ended !== "answered") return run;

  const answer = { ...run.answer, warnings: [...run.answer.warnings, ...declinedExtras(run.answer, solve)] };
  if (isTooLarge(service.settings, answer)) return { ended: "finished", result: interruptedResult("too-large") };
  if (!answer.checkpoint || !answer.stats) return { ended: "finished", result: answer };
  const spent = spentAfter(job.spent, answer.stats, answer.search?.nodes);
  const limit = reasonToStop(service.settings, { ...job, spent });
  if (limit) return { ended: "finished", result: { ...answer, limit } };
  const account = { spent, progress: progress && { ...progress, pivots: spent.pivots } };
  return { ended: "paused", result: answer, account };
}
