// The first task of the solve workflow: it checks the input, and finds or makes the job.
import type { Deployment } from "../../../infra/deployment.ts";
import { newJob, sourceOf } from "../../../infra/store/job.ts";
import { PREFIX } from "../../../infra/store/layout.ts";
import { draftFor } from "../service/arrival.ts";
import { type Handler, onLambda, withLogging } from "../service/lambda.ts";
import { createService } from "../service/service.ts";
import {
  type Execution,
  InvalidRequest,
  isHandOver,
  jobIdOf,
  parseWorkflowInput,
  type Step,
  solveRequestSchema,
  uploadSchema,
} from "../service/workflow-contract.ts";

export function createHandler(deployment: Deployment): Handler<Execution, Step> {
  const service = createService(deployment);
  return withLogging(service, async (execution: Execution) => {
    const id = jobIdOf(execution);
    if (isHandOver(execution)) {
      // AWS may have kept the upload function from storing or indexing the job.
      const upload = uploadSchema.safeParse(Object(execution.input).upload).data;
      const draft = upload && draftFor(upload);
      const job = draft?.id === id ? draft : await service.jobs.find(id);
      if (job && !job.outcome) await service.jobs.create(job);
      return { jobId: id };
    }

    const { key, resultKey, options, batchId, resumeOf } = parseWorkflowInput(solveRequestSchema, execution.input);
    const model = await service.bucket.head({ key });
    if (!model) throw new InvalidRequest(`there is no model at ${JSON.stringify(key)}`);
    await service.jobs.create(
      newJob({
        id,
        state: "running",
        source: sourceOf(model),
        // Of two executions that name the same key, the later one's result stands.
        destination: resultKey === undefined ? undefined : { key: resultKey, sequencer: Date.now().toString(16) },
        batchId,
        resumeOf: resumeOf ?? undefined,
        options: { fileName: key.slice(PREFIX.models.length), ...options },
      }),
    );
    service.log.info("model received", { jobId: id, key });
    return { jobId: id };
  });
}

export const handler = onLambda(createHandler);
