// What is added to a proved answer: ranging, a smaller conflict, and views. Each runs on the solver's thread after
// the answer is in hand, so one that overruns, exhausts the heap or throws costs only itself.
import type { Result } from "../../../core/result.ts";
import type { Job } from "../../../infra/store/job.ts";
import { partOptions } from "../../../infra/store/job-options.ts";
import { type Run, runOnWorker } from "../solver/pool.ts";
import type { DrawTask } from "../solver/protocol.ts";
import { type Deadlines, secondsLeft, signalAt } from "./budget.ts";
import type { Draw } from "./finish.ts";
import { withoutExtras } from "./interruption.ts";
import type { Service } from "./service.ts";
import { isTooLarge, type Slice, type SliceInput, signalFor } from "./slice.ts";

/** For reading the model again, which a time limit does not count. */
const GRACE_MS = 5_000;

export function lacksExtras({ options }: Job, { status, sensitivity, explanation, search }: Result): boolean {
  if (search) return status === "infeasible" && options.explain === true && !explanation?.conflict;
  if (status === "optimal") return options.sensitivity === true && !sensitivity;
  return status === "infeasible" && options.explain === true && !explanation?.irreducible;
}

/** Solves again from the answer's basis, now with the extras. "stopped" means that a longer slice might do it. */
export async function addExtras(service: Service, job: Job, answer: Result, input: SliceInput): Promise<Slice> {
  const { bytes, deadlines } = input;
  const finished = (result: Result): Slice => ({ ended: "finished", result });
  // The method has done its work: the default one is the quickest to confirm a basis.
  const { read, solve } = partOptions(job.options);
  const { profile, pivot, phase1, arithmetic, projection, delta, pivotLimit, ...asked } = solve;
  const timeLimit = secondsLeft(service.settings, job);
  const limitAt = Date.now() + 1000 * timeLimit;
  // The rest of the slice is kept for the views.
  const pauseAt = (deadlines.pauseAt + deadlines.stopAt) / 2;
  const stopAt = Math.min(pauseAt, limitAt + GRACE_MS + (answer.stats?.checkMs ?? 0));

  let run: Run<Result>;
  try {
    run = await runOnWorker(
      {
        kind: "solve",
        bytes,
        read,
        options: { ...asked, timeLimit, warmStart: answer.basis && answer },
        pauseAt: Infinity,
      },
      { memoryMegabytes: service.settings.memoryMegabytes, signal: signalFor(input, stopAt) },
    );
  } catch (error) {
    service.log.error("the extras failed", { jobId: job.id, error });
    service.measure("Faults");
    return finished(withoutExtras(answer, "failing"));
  }
  if (run.ended !== "answered") {
    if (run.ended === "out-of-memory") return finished(withoutExtras(answer, run.ended));
    return Date.now() < limitAt ? run : finished(withoutExtras(answer, "out-of-time"));
  }
  if (run.answer.status !== answer.status) {
    return finished(withoutExtras(answer, Date.now() < limitAt ? "failing" : "out-of-time"));
  }
  if (isTooLarge(service.settings, run.answer)) return finished(withoutExtras(answer, "too-large"));
  return finished({ ...run.answer, method: answer.method, stats: answer.stats });
}

/** `given` is the model, where the bucket does not have it yet. */
export function drawOnWorker(
  { settings: { memoryMegabytes }, bucket }: Service,
  job: Job,
  { stopAt }: Deadlines,
  given?: Uint8Array,
): Draw {
  return async (view, result) => {
    const needsModel = view === "vipr" ? result.verified : view === "report" && result.model;
    const bytes = needsModel ? (given ?? (await bucket.get(job.source))?.bytes) : undefined;
    const model = bytes && { bytes, read: partOptions(job.options).read };
    // Even past the deadline there is a moment to spare, which is enough for most.
    const draw = (task: DrawTask): Promise<Run<string | undefined>> =>
      runOnWorker(task, { memoryMegabytes, signal: signalAt(Math.max(stopAt, Date.now() + 1_000)) });
    let run = await draw({ kind: "draw", view, result, model });
    // A report of the result alone is better than none.
    if (run.ended !== "answered" && view === "report" && model) run = await draw({ kind: "draw", view, result });
    if (run.ended !== "answered") throw new Error(`its thread ended as ${run.ended}`);
    return run.answer;
  };
}
