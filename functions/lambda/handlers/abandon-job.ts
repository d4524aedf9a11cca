// Gives a job its stated end when its workflow cannot. The workflow calls it for a slice that keeps failing, and
// EventBridge for an execution that failed, timed out or was stopped.
import type { Deployment } from "../../../infra/deployment.ts";
import { announceEnd, finishJob, interruptJob } from "../service/finish.ts";
import type { Interruption } from "../service/interruption.ts";
import { type Handler, onLambda, withLogging } from "../service/lambda.ts";
import { resultWithoutModel } from "../service/model.ts";
import { createService } from "../service/service.ts";
import { stopJob } from "../service/stop.ts";
import {
  type ExecutionEnded,
  InvalidRequest,
  jobIdOf,
  MISSING_VERSION,
  type Step,
  stepOf,
} from "../service/workflow-contract.ts";

interface CaughtError {
  readonly jobId: string;
  readonly caught: { readonly Error: string; readonly Cause?: string };
}

const BY_STATUS = { FAILED: "failing", TIMED_OUT: "timed-out", ABORTED: "aborted" } as const;

function diagnose(event: CaughtError | ExecutionEnded): { jobId: string; interruption: Interruption } {
  if ("detail" in event) {
    const { executionArn: arn, name, input, status } = event.detail;
    return { jobId: jobIdOf({ arn, name, input: JSON.parse(input ?? "{}") }), interruption: BY_STATUS[status] };
  }
  if (event.caught.Error === MISSING_VERSION) return { jobId: event.jobId, interruption: "model-gone" };
  // Lambda's names for a kill differ between runtimes, and some show only in the cause. V8 aborts on a full heap.
  const symptoms = `${event.caught.Error} ${event.caught.Cause}`;
  if (/OutOfMemory|signal: (killed|aborted)/.test(symptoms))
    return { jobId: event.jobId, interruption: "out-of-memory" };
  const hasTimedOut = /Sandbox\.Timedout|States\.Timeout|Task timed out/.test(symptoms);
  return { jobId: event.jobId, interruption: hasTimedOut ? "stopped" : "failing" };
}

export function createHandler(deployment: Deployment): Handler<CaughtError | ExecutionEnded, Step> {
  const service = createService(deployment);
  return withLogging(service, async (event: CaughtError | ExecutionEnded) => {
    const { jobId, interruption } = diagnose(event);
    const job = await service.jobs.find(jobId);
    if (!job && "detail" in event) {
      // The execution was refused or stopped before it made a job, or its first task kept failing, or the job is deleted.
      const { status, error } = event.detail;
      if (status === "FAILED" && !error?.startsWith("Tardos.")) {
        service.log.error("no job could be opened", { jobId, event });
        service.measure("Faults");
      }
      return { jobId };
    }
    if (!job) throw new InvalidRequest(`there is no job ${jobId}`);
    if (job.outcome) return stepOf(await announceEnd(service, job), service.bucket.name);

    service.log.warn("job abandoned", { jobId, interruption, event });
    if (interruption === "failing") service.measure("Faults");
    const ended = await (interruption === "model-gone"
      ? finishJob(service, job, await resultWithoutModel(service, job))
      : interruption === "aborted" || interruption === "timed-out"
        ? stopJob(service, job, interruption)
        : interruptJob(service, job, interruption));
    return stepOf(ended, service.bucket.name);
  });
}

export const handler = onLambda(createHandler);
