// S3 calls this for each model that lands in inbox/ or uploads/.
import type { Context, S3Event, S3EventRecord } from "aws-lambda";
import type { Deployment } from "../../../infra/deployment.ts";
import { asUnavailable } from "../../../infra/unavailable.ts";
import { Workflow } from "../../../infra/workflows/client.ts";
import { advanceJob } from "../service/advance.ts";
import { type Arrival, admit, arrivalOf } from "../service/arrival.ts";
import { type Deadlines, deadlinesWithin } from "../service/budget.ts";
import { announceEnd } from "../service/finish.ts";
import { type Handler, onLambda, withLogging } from "../service/lambda.ts";
import { createService } from "../service/service.ts";
import { MissingVersion } from "../service/workflow-contract.ts";

export function createHandler(deployment: Deployment): Handler<S3Event, void> {
  const service = createService(deployment);
  const workflow = new Workflow(deployment.settings.solveWorkflow, deployment.workflows);

  /** Most models end in the first slice, here. Says whether the job needs the workflow. */
  async function tryHere(arrival: Arrival, deadlines: Deadlines): Promise<boolean> {
    const admitted = await admit(service, arrival);
    service.log.info(admitted ? "model received" : "nothing to solve", {
      jobId: arrival.jobId,
      key: arrival.source.key,
    });
    if (!admitted) return false;
    const mayTry = admitted.changed && !admitted.job.outcome && Date.now() < deadlines.pauseAt;
    const { job } = mayTry ? await advanceJob(service, admitted.job, deadlines) : admitted;
    return !(await announceEnd(service, job)).outcome;
  }

  /** Lambda gives up on an event after three minutes, while the workflow can wait for S3 all day. So it makes the record too. */
  async function leaveToWorkflow({ jobId, draft }: Arrival, error: unknown): Promise<void> {
    if (!(error instanceof MissingVersion || asUnavailable(error))) throw error;
    service.log.warn("AWS is not ready; the workflow will wait for it", { jobId, error });
    await workflow.start(jobId, {
      jobId,
      upload: draft && { ...draft.source, sequencer: draft.destination?.sequencer },
    });
  }

  async function take(record: S3EventRecord, deadlines: Deadlines): Promise<void> {
    const arrival = arrivalOf(service.bucket.name, record);
    if (!arrival) return service.log.info("event ignored", { key: record.s3.object.key, eventName: record.eventName });
    const needsWorkflow = await tryHere(arrival, deadlines).catch((error) => leaveToWorkflow(arrival, error));
    if (needsWorkflow) await workflow.start(arrival.jobId, { jobId: arrival.jobId });
  }

  return withLogging(service, async ({ Records = [] }: S3Event, context: Context) => {
    const deadlines = deadlinesWithin(context.getRemainingTimeInMillis());
    const faults: unknown[] = [];
    for (const record of Records) await take(record, deadlines).catch((fault) => faults.push(fault));
    // Lambda repeats the whole event, which is harmless to the records that went through.
    if (faults.length > 0) throw new AggregateError(faults, faults.join("; "));
  });
}

export const handler = onLambda(createHandler);
