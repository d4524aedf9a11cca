import { mapAtOnce } from "../../../infra/at-once.ts";
import { type Batch, failuresOf, newBatch, type Order } from "../../../infra/store/batch.ts";
import { searchBatches } from "../../../infra/store/batch-list.ts";
import { digestOf, randomJobId } from "../../../infra/store/job.ts";
import { parseRequest } from "../../../infra/store/job-options.ts";
import { EXPIRING, keyOf, PREFIX } from "../../../infra/store/layout.ts";
import { presign } from "../../../infra/store/links.ts";
import type { Workflow } from "../../../infra/workflows/client.ts";
import { closeBatch, endingOf, markEnded, modelsUnder, noModelsUnder, retryOrder } from "../service/batch.ts";
import { checkJobOptions } from "../service/options.ts";
import type { Service } from "../service/service.ts";
import { keyUnder } from "../service/workflow-contract.ts";
import { batchInPath } from "./batch-lookup.ts";
import { download } from "./download.ts";
import { jsonOf, queryOf, type Request, type Response, respondJson } from "./http.ts";
import { chooseId } from "./idempotency.ts";
import { Problem } from "./problem.ts";
import type { Route } from "./router.ts";
import { type BatchView, batchOrderSchema, batchQuerySchema, retryOrderSchema, uploadsOrderSchema } from "./schemas.ts";

const SUMMARY_GONE = "the batch's summary has expired, or was deleted";
/** After this, an execution that was started can be seen, and the event of one that has ended has been dealt with. */
const SETTLING_MS = 60_000;

const isRecent = (time: string | undefined): boolean => Date.now() - Date.parse(time ?? "") < SETTLING_MS;

/** A summary also accounts for the models that never became jobs. */
async function progressOf({ jobs }: Service, { id, state, total = 0, counts }: Batch): Promise<BatchView["progress"]> {
  if (counts && state === "succeeded") return { ended: total, failed: counts.limit + counts.error };
  const { succeeded, failed, cancelled } = await jobs.index.tally(id);
  return { ended: succeeded + failed + cancelled, failed: failed + cancelled };
}

async function viewOf(service: Service, batch: Batch): Promise<BatchView> {
  const { formatVersion: _version, owesEvent: _event, ...shown } = batch;
  const self = `/batches/${encodeURIComponent(batch.id)}`;
  const links = { self, summary: `${self}/summary`, jobs: `/jobs?batch=${encodeURIComponent(batch.id)}` };
  return { ...shown, progress: await progressOf(service, batch), links };
}

/** Step Functions may lose the event of an execution's end. So a batch that is said to run is held against its execution. */
async function upToDate(service: Service, workflow: Workflow, batch: Batch): Promise<Batch> {
  if (batch.state !== "running")
    return batch.owesEvent && !isRecent(batch.endedAt) ? closeBatch(service, batch) : batch;
  const { status = "MISSING", error } = (await workflow.describe(batch.id)) ?? {};
  if (status === "RUNNING" || (status === "MISSING" && isRecent(batch.createdAt))) return batch;
  const ending =
    status === "MISSING"
      ? ({ state: "failed", message: "its execution never started" } as const)
      : endingOf(status, error);
  const ended = await markEnded(service, batch, ending);
  return ended.state === "succeeded" ? ended : closeBatch(service, ended);
}

async function summarized(service: Service, workflow: Workflow, request: Request): Promise<Batch> {
  const batch = await upToDate(service, workflow, await batchInPath(service, request));
  if (batch.state === "running") throw new Problem("batch-unfinished", "the batch is running");
  return batch.counts ? batch : closeBatch(service, batch);
}

/** Links into a folder of its own under models/, for a caller who may use the API but not the bucket. */
export async function createUploads({ bucket }: Service, request: Request): Promise<Response> {
  const { folder = EXPIRING.folder + randomJobId(), names } = jsonOf(uploadsOrderSchema, request);
  const prefix = `${PREFIX.submitted}${folder}/`;
  const keys = names.map((name) => parseRequest(keyUnder(prefix), prefix + name));
  const uploads = await Promise.all(keys.map((key) => presign(bucket, "PUT", { key })));
  return respondJson(200, { folder, prefix, uploads });
}

async function startBatch(service: Service, workflow: Workflow, request: Request, order: Order): Promise<Response> {
  const { prefix, retryOf, options } = order;
  const input = retryOf === undefined ? { prefix, options } : { retryOf, options };
  const id = await chooseId(service, request, () => digestOf("batch", JSON.stringify(input)));
  // The execution comes first, and would write the record itself. So no record is left with nothing behind it.
  await workflow.start(id, input);
  const view = await viewOf(service, await service.batches.save(newBatch({ id, ...order })));
  return respondJson(202, view, { location: view.links.self });
}

export const batchRoutes = (workflow: Workflow): Record<string, Route> => ({
  async "POST /batches"(service, request): Promise<Response> {
    const order = jsonOf(batchOrderSchema, request);
    await checkJobOptions(service, order.options);
    for await (const _ of modelsUnder(service, order.prefix)) return startBatch(service, workflow, request, order);
    throw new Problem("no-models", noModelsUnder(order.prefix));
  },

  async "GET /batches"(service, request): Promise<Response> {
    const current = (batch: Batch): Promise<Batch> => upToDate(service, workflow, batch);
    const { batches, next } = await searchBatches(
      service.bucket,
      service.batches,
      queryOf(batchQuerySchema, request),
      current,
    );
    return respondJson(200, { batches: await mapAtOnce(batches, (batch) => viewOf(service, batch)), next });
  },

  async "GET /batches/{id}"(service, request): Promise<Response> {
    return respondJson(
      200,
      await viewOf(service, await upToDate(service, workflow, await batchInPath(service, request))),
    );
  },

  async "GET /batches/{id}/summary"(service, request): Promise<Response> {
    const { id } = await summarized(service, workflow, request);
    return download(service.bucket, { key: keyOf.summary(id) }, "application/json", SUMMARY_GONE);
  },

  async "POST /batches/{id}/retry"(service, request): Promise<Response> {
    const { options } = jsonOf(retryOrderSchema, request);
    const summary = await service.batches.findSummary((await summarized(service, workflow, request)).id);
    if (!summary) throw new Problem("not-found", SUMMARY_GONE);
    if (failuresOf(summary).length === 0) throw new Problem("no-models", "no model of the batch failed");
    const order = await retryOrder(service, summary, options);
    await checkJobOptions(service, order.options);
    return startBatch(service, workflow, request, order);
  },

  async "POST /batches/{id}/cancel"(service, request): Promise<Response> {
    let batch = await batchInPath(service, request);
    if (batch.state === "running") {
      const hasExecution = await workflow.stop(batch.id);
      batch = await markEnded(service, batch, { state: "cancelled" });
      // Otherwise the stopped execution's own event has it closed.
      if (!hasExecution) batch = await closeBatch(service, batch);
    }
    if (batch.state === "cancelled") return respondJson(200, await viewOf(service, batch));
    throw new Problem("batch-finished", `the batch ${batch.state} before it could be cancelled`);
  },
});
