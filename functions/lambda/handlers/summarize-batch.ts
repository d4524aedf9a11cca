// Ends a batch: as the workflow's last task, or for EventBridge when the execution failed or was stopped.
import type { Deployment } from "../../../infra/deployment.ts";
import { newBatch, type Summary } from "../../../infra/store/batch.ts";
import { keyOf } from "../../../infra/store/layout.ts";
import { closeBatch, endingOf, markEnded } from "../service/batch.ts";
import { type Handler, onLambda, withLogging } from "../service/lambda.ts";
import { createService, type Service } from "../service/service.ts";
import { summarize } from "../service/summary.ts";
import type { ExecutionEnded } from "../service/workflow-contract.ts";
import type { BatchPlan } from "./plan-batch.ts";

interface SolvedBatch extends BatchPlan {
  readonly mapRun: { readonly ResultWriterDetails: { readonly Key: string } };
}

export interface BatchOutput extends Pick<Summary, "total" | "counts"> {
  readonly bucket: string;
  readonly summaryKey: string;
}

async function complete(
  service: Service,
  { name, prefix, options, retryOf, mapRun }: SolvedBatch,
): Promise<BatchOutput> {
  const { total, counts, models } = await summarize(service.bucket, mapRun.ResultWriterDetails.Key);
  const order = { prefix, options, retryOf };
  await service.batches.saveSummary({ formatVersion: 1, name, ...order, total, counts, models });
  await closeBatch(
    service,
    await markEnded(service, newBatch({ id: name, ...order }), { state: "succeeded", total, counts }),
  );
  return { bucket: service.bucket.name, summaryKey: keyOf.summary(name), total, counts };
}

async function abandon(service: Service, { name, status, error }: ExecutionEnded["detail"]): Promise<undefined> {
  // An execution whose input was refused never became a batch.
  const batch = await service.batches.find(name);
  if (batch) await closeBatch(service, await markEnded(service, batch, endingOf(status, error)));
}

export function createHandler(deployment: Deployment): Handler<SolvedBatch | ExecutionEnded, BatchOutput | undefined> {
  const service = createService(deployment);
  return withLogging(service, async (event: SolvedBatch | ExecutionEnded) =>
    "detail" in event ? abandon(service, event.detail) : complete(service, event),
  );
}

export const handler = onLambda(createHandler);
