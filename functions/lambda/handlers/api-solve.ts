// POST /solve. A solve that ends in time, with an answer that fits in the response, never touches the bucket.
import type { Result } from "../../../core/result.ts";
import type { Deployment } from "../../../infra/deployment.ts";
import { type Job, newJob, randomJobId } from "../../../infra/store/job.ts";
import { keyOf } from "../../../infra/store/layout.ts";
import { bodyOf, type HttpHandler, optionsOf, respond, withProblems } from "../http/http.ts";
import { respondAccepted } from "../http/job-view.ts";
import { MAX_RESPONSE_BYTES } from "../http/limits.ts";
import { Problem, problemOfResult } from "../http/problem.ts";
import { deadlinesWithin } from "../service/budget.ts";
import { addExtras, drawOnWorker, lacksExtras } from "../service/extras.ts";
import { type Draw, finishJob, recordEnding, viewsOf } from "../service/finish.ts";
import { onLambda } from "../service/lambda.ts";
import { createService, type Service } from "../service/service.ts";
import { answeredFields, type Slice, solveSlice } from "../service/slice.ts";

/** Stores the first slice's work as a job, with `answer` where only its extras are still to come. */
async function storeWork(service: Service, draft: Job, slice: Slice, answer: Result | undefined): Promise<Job> {
  if (slice.ended === "paused") {
    await service.jobs.saveState(draft.id, 1, slice.result);
    return service.jobs.create({ ...draft, ...slice.account });
  }
  if (answer) await service.jobs.saveAnswer(draft.id, answer);
  return service.jobs.create(draft);
}

/** Whatever is left undone here, the model's arrival in the bucket completes. */
async function tryToFinish(service: Service, job: Job, result: Result, draw: Draw): Promise<Job> {
  try {
    return await finishJob(service, job, result, draw);
  } catch (error) {
    service.log.warn("the job is left to the upload function", { jobId: job.id, error });
    return job;
  }
}

export function createHandler(deployment: Deployment): HttpHandler {
  const service = createService(deployment);
  return withProblems(service, async (request, context) => {
    const id = randomJobId();
    let draft = newJob({ id, state: "queued", source: { key: keyOf.upload(id) }, options: optionsOf(request) });
    const bytes = bodyOf(request);
    if (bytes.length === 0) throw new Problem("invalid-request", "the body must be the model");

    const deadlines = deadlinesWithin(context.getRemainingTimeInMillis());
    let slice = await solveSlice(service, draft, { bytes, deadlines });
    const answer = slice.ended === "finished" && lacksExtras(draft, slice.result) ? slice.result : undefined;
    if (answer) {
      draft = { ...draft, ...answeredFields(draft, answer) };
      slice = await addExtras(service, draft, answer, { bytes, deadlines });
    }
    if (slice.ended === "finished") {
      const { result } = slice;
      if (result.error) throw problemOfResult(result.error);
      const body = JSON.stringify(result);
      if (viewsOf(draft).length === 0 && Buffer.byteLength(body) <= MAX_RESPONSE_BYTES) {
        recordEnding(service, id, result);
        return respond(200, body);
      }
    }

    let job = await storeWork(service, draft, slice, answer);
    if (slice.ended === "finished")
      job = await tryToFinish(service, job, slice.result, drawOnWorker(service, job, deadlines, bytes));
    // The model goes last, since its arrival starts the next slice. An ended job keeps it to be verified against.
    await service.jobs.saveModel(id, bytes);
    return respondAccepted(job);
  });
}

export const handler = onLambda(createHandler);
