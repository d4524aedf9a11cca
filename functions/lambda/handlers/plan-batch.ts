// The first task of the batch workflow: it lists the models, so that bad input is refused once, not once for each.

import { UsageError } from "../../../core/errors.ts";
import type { Deployment } from "../../../infra/deployment.ts";
import { failuresOf, newBatch, type Order } from "../../../infra/store/batch.ts";
import { jsonContent } from "../../../infra/store/bucket.ts";
import { batchIdSchema } from "../../../infra/store/job.ts";
import { CHANGEABLE_OPTIONS } from "../../../infra/store/job-options.ts";
import { keyOf } from "../../../infra/store/layout.ts";
import { modelsUnder, noModelsUnder, retryOrder } from "../service/batch.ts";
import { type Handler, onLambda, withLogging } from "../service/lambda.ts";
import { checkJobOptions } from "../service/options.ts";
import { createService, type Service } from "../service/service.ts";
import {
  batchRequestSchema,
  type Execution,
  InvalidRequest,
  parseWorkflowInput,
  retryRequestSchema,
} from "../service/workflow-contract.ts";

export interface BatchPlan extends Order {
  /** The execution's name, which is also the batch's id and its folder under outputs/. */
  readonly name: string;
  readonly itemsKey: string;
  readonly concurrency: number;
}

/** `resumeOf` is never left out, since the state machine reads it. */
type Planned = Order & { items: { key: string; resumeOf: string | null }[] };

async function planPrefix(service: Service, input: unknown): Promise<Planned> {
  const { prefix, options } = parseWorkflowInput(batchRequestSchema, input);
  const keys = await Array.fromAsync(modelsUnder(service, prefix));
  if (keys.length === 0) throw new InvalidRequest(noModelsUnder(prefix));
  return { prefix, options, items: keys.map((key) => ({ key, resumeOf: null })) };
}

/** A job that was only stopped goes on from its checkpoint, unless the options now ask for other work. */
async function planRetry(service: Service, input: unknown): Promise<Planned> {
  const { retryOf, options } = parseWorkflowInput(retryRequestSchema, input);
  const summary = await service.batches.findSummary(retryOf);
  if (!summary) throw new InvalidRequest(`there is no summary of a batch ${JSON.stringify(retryOf)}`);
  const isSameWork = Object.entries(options).every(
    ([name, value]) => name in CHANGEABLE_OPTIONS || value === Object(summary.options)[name],
  );
  const items = failuresOf(summary).map(({ key, status, reason, jobId = null }) => ({
    key,
    resumeOf: isSameWork && status === "limit" && reason !== "cycling" ? jobId : null,
  }));
  if (items.length === 0) throw new InvalidRequest(`no model of the batch ${JSON.stringify(retryOf)} failed`);
  return { ...(await retryOrder(service, summary, options)), items };
}

export function createHandler(deployment: Deployment): Handler<Execution, BatchPlan> {
  const service = createService(deployment);
  return withLogging(service, async ({ name, input }: Execution) => {
    if (!batchIdSchema.safeParse(name).success) {
      throw new InvalidRequest("the execution's name must be able to name a folder");
    }
    const { items, ...order } = await ("retryOf" in Object(input) ? planRetry : planPrefix)(service, input);
    await checkJobOptions(service, order.options).catch((error) => {
      throw error instanceof UsageError ? new InvalidRequest(error.message) : error;
    });
    // The Distributed Map reads a bare array, so each item carries the version.
    const itemsKey = keyOf.batchItems(name);
    await service.bucket.overwrite(itemsKey, jsonContent(items.map((item) => ({ formatVersion: 1, ...item }))));
    await service.batches.save(newBatch({ id: name, ...order }), () => ({ total: items.length }));
    return { name, ...order, itemsKey, concurrency: service.settings.batchConcurrency };
  });
}

export const handler = onLambda(createHandler);
