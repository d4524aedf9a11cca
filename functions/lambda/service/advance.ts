import { errorResult } from "../../../core/result.ts";
import type { Job } from "../../../infra/store/job.ts";
import { DEFAULT_LIMITS } from "../../../plugins/formats/limits.ts";
import type { Deadlines } from "./budget.ts";
import { addExtras, drawOnWorker, lacksExtras } from "./extras.ts";
import { finishJob, viewsOf } from "./finish.ts";
import { resultWithoutModel, unlessInDoubt } from "./model.ts";
import type { Service } from "./service.ts";
import { answeredFields, type Slice, type SliceInput, solveSlice } from "./slice.ts";

const HEARTBEAT_SECONDS = 5;

/** Goes on from the job's answer or its checkpoint. A new answer is stored before any extra can kill the function. */
async function work(service: Service, job: Job, input: SliceInput): Promise<Slice> {
  let answer = await service.jobs.answerOf(job);
  let answered = job;
  if (!answer) {
    const slice = await solveSlice(service, job, { ...input, resume: await service.jobs.lastCheckpoint(job) });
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

/** While a slice runs, its progress goes into the record, and a job that was ended meanwhile stops the solver. */
async function workWithHeartbeat(service: Service, job: Job, input: SliceInput): Promise<Slice> {
  const { heartbeatSeconds = HEARTBEAT_SECONDS } = service.settings;
  const cancellation = new AbortController();
  let { progress } = job;
  let beating: Promise<void> | undefined;
  const beat = async (): Promise<void> => {
    try {
      const current = await service.jobs.update(job.id, () => ({ progress }));
      if (current.job.outcome) cancellation.abort();
    } catch (error) {
      service.log.warn("a heartbeat was lost", { jobId: job.id, error });
    }
    beating = undefined;
  };
  const timer = setInterval(() => {
    beating ??= beat();
  }, 1000 * heartbeatSeconds);
  try {
    const onProgress = (latest: Job["progress"]): void => {
      progress = latest;
    };
    return await work(service, job, { ...input, signal: cancellation.signal, onProgress });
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
  const slice = await loadAndSolve(service, job, deadlines);
  const { ended } = slice;
  if (ended === "finished") {
    return { job: await finishJob(service, job, slice.result, drawOnWorker(service, job, deadlines)), ended };
  }
  if (ended !== "paused") return { job, ended };

  const { spent } = slice.account;
  await service.jobs.saveCheckpoint(job.id, spent.slices, slice.checkpoint);
  // Of two invocations that ran the same slice, only one counts.
  const updated = await service.jobs.update(job.id, (current) =>
    current.spent.slices < spent.slices ? slice.account : undefined,
  );
  service.log.info("checkpoint written", { jobId: job.id, spent });
  service.measure("Checkpoints");
  return { job: updated.job, ended };
}
