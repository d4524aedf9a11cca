// The routes that delete. They have a function of their own, so that no other role may remove a model or a result.
import type { Deployment } from "../../../infra/deployment.ts";
import { batchInPath } from "../http/batch-lookup.ts";
import { type HttpHandler, respondJson } from "../http/http.ts";
import { assertEnded, jobInPath } from "../http/job-lookup.ts";
import { Problem } from "../http/problem.ts";
import { type Route, serveRoutes } from "../http/router.ts";
import { eraseBatch, eraseJob } from "../service/deletion.ts";
import { onLambda } from "../service/lambda.ts";
import { createService } from "../service/service.ts";

/** Leaves a request the time to finish what it has begun. */
const DELETING_SECONDS = 15;

const deleteJob: Route = async (service, request) => {
  const job = await jobInPath(service, request);
  assertEnded(job);
  await eraseJob(service, job);
  service.log.info("job deleted", { jobId: job.id });
  return respondJson(200, { id: job.id, deleted: true });
};

const deleteBatch: Route = async (service, request) => {
  const batch = await batchInPath(service, request);
  if (batch.state === "running") throw new Problem("batch-unfinished", "the batch is running");
  const outcome = await eraseBatch(
    service,
    batch,
    Date.now() + 1000 * (service.settings.deletingSeconds ?? DELETING_SECONDS),
  );
  if (outcome === "unfinished") throw new Problem("batch-unfinished", "some jobs of the batch have not ended yet");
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
