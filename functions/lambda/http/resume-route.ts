import { digestOf, type Job, newJob, sourceOf } from "../../../infra/store/job.ts";
import { CHANGEABLE_OPTIONS } from "../../../infra/store/job-options.ts";
import { asUnavailable } from "../../../infra/unavailable.ts";
import type { Workflow } from "../../../infra/workflows/client.ts";
import { checkJobOptions } from "../service/options.ts";
import type { Service } from "../service/service.ts";
import { optionsOf } from "./http.ts";
import { chooseId } from "./idempotency.ts";
import { assertEnded, jobInPath, MODEL_ABSENT } from "./job-lookup.ts";
import { respondAccepted } from "./job-view.ts";
import { Problem } from "./problem.ts";
import type { Route } from "./router.ts";

/** A request that failed between a resumed job's record and its execution has left it waiting. Starting twice does no harm. */
export async function startIfWaiting(
  { log }: Service,
  workflow: Workflow,
  { id, state, resumeOf, batchId, createdAt, updatedAt }: Job,
): Promise<void> {
  if (state !== "running" || resumeOf === undefined || batchId !== undefined || updatedAt !== createdAt) return;
  await workflow.start(id, { jobId: id }).catch((error) => {
    if (!asUnavailable(error)) throw error;
    log.warn("a resumed job may not have started", { jobId: id, error });
  });
}

export const resumeJob =
  (workflow: Workflow): Route =>
  async (service, request) => {
    const changes = optionsOf(request);
    const fixed = Object.keys(changes).find((name) => !(name in CHANGEABLE_OPTIONS));
    if (fixed)
      throw new Problem(
        "invalid-request",
        `a resumed job cannot change ${fixed}, only ${Object.keys(CHANGEABLE_OPTIONS).join(", ")}`,
      );
    const earlier = await jobInPath(service, request);
    assertEnded(earlier);
    if (earlier.outcome?.status !== "limit")
      throw new Problem(
        "job-finished",
        `only a job that was stopped can be resumed, and this one ended as ${earlier.outcome?.status}`,
      );
    const model = await service.bucket.head(earlier.source);
    if (!model) throw new Problem("not-found", MODEL_ABSENT);

    const { timeLimit: _time, pivotLimit: _pivots, ...kept } = earlier.options;
    await checkJobOptions(service, { ...kept, ...changes, warmStart: undefined });
    const id = await chooseId(service, request, () => digestOf("resume", earlier.id, JSON.stringify(changes)));
    // A batch's outputs stay as its summary tells them.
    const destination = earlier.batchId === undefined ? earlier.destination : undefined;
    const fields = { source: sourceOf(model), options: { ...kept, ...changes }, resumeOf: earlier.id, destination };
    const job = await service.jobs.create(newJob({ id, state: "running", ...fields }));
    await workflow.start(id, { jobId: id });
    return respondAccepted(job);
  };
