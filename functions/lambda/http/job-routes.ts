import { digestOf, type Job, newJob } from "../../../infra/store/job.ts";
import { indexEarlierJobs, searchJobs } from "../../../infra/store/job-search.ts";
import { keyOf, VIEWS, type View } from "../../../infra/store/layout.ts";
import { presign } from "../../../infra/store/links.ts";
import type { Workflow } from "../../../infra/workflows/client.ts";
import { announceEnd, interruptJob } from "../service/finish.ts";
import { SILENCE_MS } from "../service/interruption.ts";
import type { Service } from "../service/service.ts";
import { stopJob } from "../service/stop.ts";
import { BYTES, download } from "./download.ts";
import { bodyOf, optionsOf, queryOf, type Request, type Response, respondJson } from "./http.ts";
import { chooseId } from "./idempotency.ts";
import { assertEnded, jobInPath, MODEL_ABSENT } from "./job-lookup.ts";
import { respondAccepted, viewOf } from "./job-view.ts";
import { Problem } from "./problem.ts";
import { startIfWaiting } from "./resume-route.ts";
import type { Route } from "./router.ts";
import { jobQuerySchema } from "./schemas.ts";

const INDEXING_MS = 10_000;

export async function createJob(service: Service, request: Request): Promise<Response> {
  const options = optionsOf(request);
  const model = bodyOf(request);
  const id = await chooseId(service, request, () => digestOf(JSON.stringify(options), model));
  const source = { key: keyOf.upload(id) };
  const job = await service.jobs.create(
    newJob({ id, state: model.length ? "queued" : "awaiting-upload", source, options }),
  );
  // Either way it is the model's arrival in the bucket that starts the solve.
  if (job.state === "queued") await service.jobs.saveModel(id, model);
  return respondAccepted(
    job,
    job.state === "awaiting-upload" ? await presign(service.bucket, "PUT", source) : undefined,
  );
}

/** A job that has lost everybody who could end it is ended here. */
async function endIfSilent(service: Service, job: Job): Promise<Job> {
  if (job.outcome || Date.now() - Date.parse(job.updatedAt) < SILENCE_MS) return job;
  return interruptJob(service, job, job.state === "awaiting-upload" ? "never-uploaded" : "silent");
}

const jobAt = async (service: Service, request: Request): Promise<Job> =>
  endIfSilent(service, await jobInPath(service, request));

export async function listJobs(service: Service, request: Request): Promise<Response> {
  const query = queryOf(jobQuerySchema, request);
  const isIncomplete = await indexEarlierJobs(service.bucket, service.jobs, Date.now() + INDEXING_MS);
  const { jobs, next } = await searchJobs(service.jobs, query);
  const current = await Promise.all(jobs.map((job) => endIfSilent(service, job)));
  const shown = current.filter(({ state }) => state === (query.state ?? state));
  return respondJson(200, { jobs: shown.map(viewOf), next, incomplete: isIncomplete || undefined });
}

/** Past this, the invocation that ended a job is no longer about to announce it. */
const ANNOUNCING_MS = 60_000;

export const getJob =
  (workflow: Workflow): Route =>
  async (service, request) => {
    const job = await jobAt(service, request);
    await startIfWaiting(service, workflow, job);
    if (Date.now() - Date.parse(job.updatedAt) > ANNOUNCING_MS) {
      await announceEnd(service, job).catch((error) => service.log.warn("an event is owed", { jobId: job.id, error }));
    }
    return respondJson(200, viewOf(job));
  };

export async function cancelJob(service: Service, request: Request): Promise<Response> {
  const found = await jobAt(service, request);
  const job = await (found.outcome ? announceEnd(service, found) : stopJob(service, found, "cancelled"));
  if (job.state !== "cancelled") throw new Problem("job-finished", `the job ${job.state} before it could be cancelled`);
  return respondJson(200, viewOf(job));
}

export async function getResult(service: Service, request: Request): Promise<Response> {
  const job = await jobAt(service, request);
  assertEnded(job);
  return download(service.bucket, { key: keyOf.result(job.id) }, "application/json", "the job's result has expired");
}

export const getModel: Route = async (service, request) =>
  download(service.bucket, (await jobInPath(service, request)).source, BYTES, MODEL_ABSENT);

export const getView =
  (view: View): Route =>
  async (service, request) => {
    const job = await jobAt(service, request);
    assertEnded(job);
    const cause = job.options[view] ? "none could be made of its result" : `it was not made with ${view}=true`;
    return download(
      service.bucket,
      { key: keyOf.view(job.id, view) },
      VIEWS[view].type,
      `the job has no ${view}: ${cause}`,
    );
  };
