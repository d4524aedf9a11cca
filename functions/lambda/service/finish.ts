import type { Result } from "../../../core/result.ts";
import { jsonContent } from "../../../infra/store/bucket.ts";
import { finalState, type Job, type JobResult, outcomeOf } from "../../../infra/store/job.ts";
import { copyOf, keyOf, VIEW_NAMES, VIEWS, type View } from "../../../infra/store/layout.ts";
import type { Telemetry } from "../../../infra/telemetry.ts";
import { asUnavailable } from "../../../infra/unavailable.ts";
import { drawView } from "../solver/views.ts";
import { type Interruption, interruptedResult, withoutExtras } from "./interruption.ts";
import type { Service } from "./service.ts";
import { outputOf } from "./workflow-contract.ts";

const METRICS = { succeeded: "JobsSucceeded", failed: "JobsFailed", cancelled: "JobsCancelled" } as const;

/** Gives undefined for a view that it leaves out, and throws where one cannot be drawn. */
export type Draw = (view: View, result: JobResult) => Promise<string | undefined>;

/** For a function with no thread to risk. It may be the last that can deliver an answer, so it draws none. */
const drawIfNoAnswer: Draw = async (view, result) => (result.verified ? undefined : drawView(view, result));

export const viewsOf = ({ options }: Job): View[] => VIEW_NAMES.filter((view) => options[view]);

export function recordEnding({ log, measure }: Telemetry, jobId: string, result: Result): void {
  const outcome = outcomeOf(result);
  log.info("job ended", { jobId, outcome, model: result.model });
  measure(METRICS[finalState(outcome)]);
  if (result.stats) measure("SolveTime", result.stats.solveMs);
}

/** A view that cannot be drawn must not keep the answer from its owner. */
async function storeView(service: Service, job: Job, view: View, result: JobResult, draw: Draw): Promise<void> {
  const body = await draw(view, result).catch((error) => {
    // Reading the model failed, and the step will be run again.
    if (asUnavailable(error)) throw error;
    service.log.error("a view could not be drawn", { jobId: job.id, view, error });
    service.measure("Faults");
  });
  if (body === undefined) return;
  const { type } = VIEWS[view];
  await service.bucket.put(keyOf.view(job.id, view), { body, type });
  if (!job.destination) return;
  const key = copyOf(job.destination.key, view);
  await service.jobs.publish(job, { ...job.destination, key }, { body, type }, result.verified);
}

/**
 * Tells of a job's end, unless that is known to be done. The event follows the record, so that whoever hears it finds
 * the job ended; and every step that meets an ended job calls this, so that a crash between the two loses no event.
 */
export async function announceEnd(service: Service, job: Job): Promise<Job> {
  const { state, source, batchId, outcome } = job;
  if (!outcome || !job.owesEvent) return job;
  await service.jobs.index.close(job);
  await service.announce("Job Ended", { ...outputOf(job, outcome, service.bucket.name), state, source, batchId });
  return service.jobs.markAnnounced(job.id);
}

/** A result without an answer or a checkpoint of its own keeps what the job had last saved: its point, its bound and its checkpoint. */
async function withLastState({ jobs }: Service, job: Job, proposed: Result): Promise<Result> {
  const state = proposed.verified || proposed.checkpoint ? undefined : await jobs.lastState(job);
  if (!state) return proposed;
  const { spent: _spent, limit: _limit, error: _error, warnings = [], ...saved } = state;
  return { ...saved, ...proposed, warnings: [...new Set([...warnings, ...proposed.warnings])] };
}

/**
 * Ends a job, in the one way that any job ends. The first result proposed stands, and all else is derived from it.
 * The record changes after the copies, so whoever follows a crash finds the job unfinished and completes these steps.
 */
export async function finishJob(service: Service, job: Job, proposed: Result, draw = drawIfNoAnswer): Promise<Job> {
  const { id, source, destination } = job;
  const whole = await withLastState(service, job, proposed);
  const warnings = [...job.warnings, ...whole.warnings];
  const result = await service.jobs.commitResult({ ...whole, warnings, job: { id, source } });

  for (const view of viewsOf(job)) await storeView(service, job, view, result, draw);
  if (destination) await service.jobs.publish(job, destination, jsonContent(result), result.verified);

  const outcome = outcomeOf(result);
  const ended = await service.jobs.update(id, () => ({ state: finalState(outcome), outcome, owesEvent: true }));
  if (ended.changed) recordEnding(service, id, result);
  return announceEnd(service, ended.job);
}

/** Ends a job that the solver did not get to end. An answer that was proved by then stands. */
export async function interruptJob(service: Service, job: Job, interruption: Interruption, draw?: Draw): Promise<Job> {
  const answer = await service.jobs.answerOf(job);
  const result = answer ? withoutExtras(answer, interruption) : interruptedResult(interruption);
  return finishJob(service, job, result, draw);
}
