import type { ReadOptions } from "../../../core/interfaces/format.ts";
import type { SolveOptions } from "../../../core/options.ts";
import { errorResult, type Result } from "../../../core/result.ts";
import { MAX_BODY_BYTES } from "../../lambda/http/limits.ts";
import type { JobView } from "../../lambda/http/schemas.ts";
import { interruptedResult } from "../../lambda/service/interruption.ts";
import { Api, type Connection, queryOf } from "./api.ts";
import { fetchResult, followJob } from "./jobs.ts";
import { expectStatus, problemIn, type Reply, ServiceError } from "./transport.ts";

export type SubmittedOptions = { readonly start?: string | undefined; readonly warmStart?: string | undefined } & Omit<
  SolveOptions,
  "start" | "warmStart" | "resume" | "signal" | "onProgress"
> &
  Omit<ReadOptions, "fileName" | "limits">;

export interface Submission extends Connection {
  readonly bytes: Uint8Array;
  readonly fileName?: string;
  readonly options?: SubmittedOptions;
  /** Hears of the job as soon as there is one. */
  readonly onJob?: (job: JobView) => void;
}

const CANCEL_SECONDS = 10;

/** Only once: each try may leave a job behind, while POST /jobs is safe to repeat. */
async function tryToSolve(api: Api, query: string, bytes: Uint8Array): Promise<Reply | undefined> {
  try {
    return await api.call("POST", `/solve?${query}`, bytes, 0);
  } catch (error) {
    if (error instanceof ServiceError) return undefined;
    throw error;
  }
}

/** Gives the job, or a result where the route has one at once. */
export async function sendModel(
  api: Api,
  route: "/solve" | "/jobs",
  submission: Submission,
): Promise<JobView | Result> {
  const { bytes, fileName, options, onJob } = submission;
  const query = queryOf({ fileName, ...options });
  api.show("sending the model");
  const fitsInRequest = bytes.length > 0 && bytes.length <= MAX_BODY_BYTES;
  const solved = fitsInRequest && route === "/solve" ? await tryToSolve(api, query, bytes) : undefined;
  const reply = solved ?? (await api.call("POST", `/jobs?${query}`, fitsInRequest ? bytes : undefined));
  if (reply.status === 200) return JSON.parse(reply.text);
  if (reply.status === 400 || reply.status === 422) {
    const { detail: message = "refused", file, line } = problemIn(reply);
    return errorResult(reply.status === 422 ? "input" : "usage", { message, file, line });
  }
  const { upload, ...job } = JSON.parse(expectStatus(reply, 202).text) as JobView;
  onJob?.(job);
  if (upload) {
    api.show(`uploading ${bytes.length} bytes`);
    await api.transfer(upload, bytes);
  }
  return job;
}

/** The result has the best point so far, or the answer if the job had one by then. */
async function cancel(submission: Submission, job: JobView): Promise<Result> {
  const api = await Api.connect({ ...submission, signal: undefined, patience: CANCEL_SECONDS });
  api.show("asking the job to save its work");
  expectStatus(await api.call("POST", `${job.links.self}/cancel`), 200, 409);
  return fetchResult(api, job.id);
}

/**
 * Sends a model of any size to the service, and waits for its result. A bad model or option comes back as an `error`
 * result; a service that stays out of reach or refuses the caller throws a ServiceError. The signal cancels the job.
 */
export async function submitModel(submission: Submission): Promise<Result> {
  const api = await Api.connect(submission);
  let job: JobView | undefined;
  const onJob = (made: JobView): void => {
    job = made;
    submission.onJob?.(made);
  };
  try {
    // A search is a job from its start, so that it can be stopped with its best point.
    const { branch, best } = submission.options ?? {};
    const sent = await sendModel(api, branch || best ? "/jobs" : "/solve", { ...submission, onJob });
    return "links" in sent ? await followJob(api, sent) : sent;
  } catch (error) {
    if (!submission.signal?.aborted) throw error;
    return job ? cancel(submission, job) : interruptedResult("cancelled");
  }
}
