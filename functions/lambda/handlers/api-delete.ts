// The routes that delete. They have a function of their own, so that no other role may remove a model or a result.
import type { Deployment } from "../../../infra/deployment.ts";
import { batchInPath } from "../http/batch-lookup.ts";
import { type HttpHandler, respondJson } from "../http/http.ts";
import { assertEnded, jobInPath } from "../http/job-lookup.ts";
import { Problem } from "../http/problem.ts";
import { type Route, serveRoutes } from "../http/router.ts";
import { eraseBatch, eraseJob, isBeingResumed, isBeingRetried } from "../service/deletion.ts";
import { onLambda } from "../service/lambda.ts";
import { createService } from "../service/service.ts";

/** Leaves a request the time to finish what it has begun. */
const DELETING_SECONDS = 15;

const deleteJob: Route = async (service, request) => {
  const job = await jobInPath(service, request);
  assertEnded(job);
  const { batchId, outcome } = job;
  const isAwaited = batchId !== undefined && outcome?.status === "limit" && (await isBeingRetried(service, batchId));
  if (isAwaited || (await isBeingResumed(service, job)))
    throw new Problem("job-unfinished", "a job that goes on from this one has not ended yet");
  await eraseJob(service, job);
  service.log.info("job deleted", { jobId: job.id });
  return respondJson(200, { id: job.id, deleted: true });
};

const deleteBatch: Route = async (service, request) => {
  const batch = await batchInPath(service, request);
  if (batch.state === "running") throw new Problem("batch-unfinished", "the batch is running");
  if (await isBeingRetried(service, batch.id)) throw new Problem("batch-unfinished", "a retry of the batch is running");
  const outcome = await eraseBatch(
    service,
    batch,
    Date.now() + 1000 * (service.settings.deletingSeconds ?? DELETING_SECONDS),
  );
  if (outcome === "unfinished")
    throw new Problem("batch-unfinished", "some jobs of the batch, or jobs that go on from them, have not ended yet");
  service.log.info("batch deleted", { batchId: batch.id, outcome });
  return respondJson(outcome === "done" ? 200 : 202, { id: batch.id, deleted: outcome === "done" });
};

export function createHandler(deployment: Deployment): HttpHandler {
  return serveRoutes(createService(deployment), {
    "DELETE /jobs/{id}": deleteJob,
    "DELETE /batches/{id}": deleteBatch,
  });
}

export const handler = onLambda(createHandler);
