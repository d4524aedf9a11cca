import { errorResult } from "../../../core/result.ts";
import { type Job, outcomeOf } from "../../../infra/store/job.ts";
import { NoRecord, type State } from "../../../infra/store/job-store.ts";
import { DEFAULT_LIMITS } from "../../../plugins/formats/limits.ts";
import { type Deadlines, heartbeatMs, spentAfter } from "./budget.ts";
import { addExtras, drawOnWorker, lacksExtras } from "./extras.ts";
import { finishJob, interruptJob, viewsOf } from "./finish.ts";
import { type Interruption, interruptedResult } from "./interruption.ts";
import { resultWithoutModel, unlessInDoubt } from "./model.ts";
import type { Service } from "./service.ts";
import { answeredFields, type Slice, type SliceInput, solveSlice } from "./slice.ts";
import { stopJob } from "./stop.ts";

/** The solver's counters run on from the job that this one goes on from, and its own limits count from there. */
async function carryOver({ jobs }: Service, job: Job, state: State | undefined): Promise<Job> {
  if (!state || job.spent.slices > 0 || job.spent.carried) return job;
  const { pivots, solveMs, nodes } = state.stats
    ? spentAfter(job.spent, state.stats, state.search?.nodes)
    : state.spent;
  const spent = { ...job.spent, pivots, solveMs, nodes, carried: { pivots, solveMs } };
  return (await jobs.update(job.id, (current) => (current.spent.slices > 0 ? undefined : { spent }))).job;
}

/** A batch may be retried while its cancelled jobs are still saving the work that the retry is to go on from. */
async function awaitPredecessor(service: Service, { resumeOf, batchId, spent }: Job): Promise<void> {
  if (resumeOf === undefined || batchId === undefined || spent.slices > 0) return;
  const earlier = await service.jobs.find(resumeOf);
  if (earlier?.batchId !== undefined && !earlier.outcome) await stopJob(service, earlier, "aborted");
}

/** Goes on from the job's answer or its checkpoint. A new answer is stored before any extra can kill the function. */
async function work(service: Service, job: Job, input: SliceInput): Promise<Slice> {
  let answer = await service.jobs.answerOf(job);
  let answered = job;
  if (!answer) {
    await awaitPredecessor(service, job);
    const state = await service.jobs.lastState(job);
    const slice = await solveSlice(service, await carryOver(service, job, state), {
      ...input,
      resume: state?.checkpoint,
    });
    if (slice.ended !== "finished" || !lacksExtras(job, slice.result)) return slice;
    const { result } = slice;
    await service.jobs.saveAnswer(job.id, result);
    answered = (await service.jobs.update(job.id, (current) => answeredFields(current, result))).job;
    answer = result;
  }
  const started = Date.now();
  const slice = await addExtras(service, answered, answer, input);
  if (slice.ended === "finished") return slice;
  await service.jobs.update(job.id, ({ spent }) => ({
    spent: { ...spent, solveMs: spent.solveMs + Date.now() - started },
  }));
  // Extras that had only the rest of a slice get a whole one.
  return job.hasAnswer ? slice : { ended: "answered" };
}

/** While a slice runs, its progress goes into the record. A job that is to stop has the solver pause, and one that has ended stops it. */
async function workWithHeartbeat(service: Service, job: Job, input: SliceInput): Promise<Slice> {
  const [cancellation, pausing] = [new AbortController(), new AbortController()];
  let { progress } = job;
  let beating: Promise<void> | undefined;
  const beat = async (): Promise<void> => {
    try {
      const current = await service.jobs.update(job.id, ({ stopping, hasAnswer }) =>
        stopping ? undefined : { progress, hasUnsavedWork: !hasAnswer },
      );
      if (current.job.outcome) cancellation.abort();
      else if (current.job.stopping) pausing.abort();
    } catch (error) {
      if (error instanceof NoRecord) cancellation.abort();
      else service.log.warn("a heartbeat was lost", { jobId: job.id, error });
    }
    beating = undefined;
  };
  const timer = setInterval(() => {
    beating ??= beat();
  }, heartbeatMs(service.settings));
  try {
    const onProgress = (latest: Job["progress"]): void => {
      const isFirstPoint = progress?.search?.best === undefined && latest?.search?.best !== undefined;
      progress = latest;
      if (isFirstPoint) beating ??= beat();
    };
    return await work(service, job, { ...input, signal: cancellation.signal, pause: pausing.signal, onProgress });
  } finally {
    clearInterval(timer);
    await beating;
  }
}

async function loadAndSolve(service: Service, job: Job, deadlines: Deadlines): Promise<Slice> {
  const { source, options } = job;
  if ((source.size ?? 0) > DEFAULT_LIMITS.bytes) {
    const message = `the file has ${source.size} bytes, past the limit of ${DEFAULT_LIMITS.bytes}`;
    return { ended: "finished", result: errorResult("input", { message, file: options.fileName }) };
  }
  // An invocation that died while it drew a view has left the result, and the work need not be done again.
  const standing = viewsOf(job).length > 0 && (await service.jobs.findResult(job.id));
  if (standing) return { ended: "finished", result: standing };

  const model = await unlessInDoubt(source, service.bucket.get(source));
  if (model) return workWithHeartbeat(service, job, { bytes: model.bytes, deadlines });
  return { ended: "finished", result: await resultWithoutModel(service, job) };
}

/** Takes a job one slice further, and stores what came of it: a result, an answer, a checkpoint or nothing. */
export async function advanceJob(
  service: Service,
  job: Job,
  deadlines: Deadlines,
): Promise<{ job: Job; ended: Slice["ended"] }> {
  const stopped = async (current: Job, cause: Interruption): Promise<{ job: Job; ended: "finished" }> => ({
    job: await interruptJob(service, current, cause, drawOnWorker(service, current, deadlines)),
    ended: "finished",
  });
  if (job.stopping) return stopped(job, job.stopping);
  const slice = await loadAndSolve(service, job, deadlines);
  const { ended } = slice;
  // A job that was cancelled meanwhile may have been deleted too, and nothing of it is to be written again.
  const latest = (await service.jobs.find(job.id)) ?? { ...job, outcome: outcomeOf(interruptedResult("cancelled")) };
  if (latest.outcome) return { job: latest, ended: "finished" };
  if (ended === "finished") {
    return { job: await finishJob(service, latest, slice.result, drawOnWorker(service, job, deadlines)), ended };
  }
  if (ended !== "paused") return { job: latest, ended };

  const { spent } = slice.account;
  await service.jobs.saveState(job.id, spent.slices, slice.result);
  // Of two invocations that ran the same slice, only one counts.
  const updated = await service.jobs.update(job.id, (current) =>
    current.spent.slices < spent.slices ? { ...slice.account, hasUnsavedWork: undefined } : undefined,
  );
  service.log.info("checkpoint written", { jobId: job.id, spent });
  service.measure("Checkpoints");
  return updated.job.stopping && !updated.job.outcome
    ? stopped(updated.job, updated.job.stopping)
    : { job: updated.job, ended };
}
