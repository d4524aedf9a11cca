// The task that the solve workflow repeats: one slice of one job.
import type { Context } from "aws-lambda";
import type { Deployment } from "../../../infra/deployment.ts";
import { advanceJob } from "../service/advance.ts";
import { deadlinesWithin } from "../service/budget.ts";
import { drawOnWorker } from "../service/extras.ts";
import { announceEnd, interruptJob } from "../service/finish.ts";
import { type Handler, onLambda, withLogging } from "../service/lambda.ts";
import { startJob } from "../service/model.ts";
import { createService } from "../service/service.ts";
import { InvalidRequest, type Step, stepOf } from "../service/workflow-contract.ts";

export function createHandler(deployment: Deployment): Handler<Step, Step> {
  const service = createService(deployment);
  return withLogging(service, async ({ jobId }: Step, context: Context) => {
    const found = await service.jobs.find(jobId);
    if (!found) throw new InvalidRequest(`there is no job ${jobId}`);
    const deadlines = deadlinesWithin(context.getRemainingTimeInMillis());
    // It is still waiting if the upload function could not read its model.
    const { job: started } = await startJob(service, found);
    if (started.outcome) return stepOf(await announceEnd(service, started), service.bucket.name);

    const { job, ended } = await advanceJob(service, started, deadlines);
    // No function has more time or memory than this one, so trying again cannot help.
    const isHopeless = ended === "stopped" || ended === "out-of-memory";
    const current = isHopeless ? await interruptJob(service, job, ended, drawOnWorker(service, job, deadlines)) : job;
    return stepOf(await announceEnd(service, current), service.bucket.name);
  });
}

export const handler = onLambda(createHandler);
