// Which models a batch runs, and how it ends.
import { mapAtOnce } from "../../../infra/at-once.ts";
import { type Batch, countsOf, type Entry, failuresOf, type Order, type Summary } from "../../../infra/store/batch.ts";
import { parseJson } from "../../../infra/store/bucket.ts";
import type { Job } from "../../../infra/store/job.ts";
import { keyOf } from "../../../infra/store/layout.ts";
import type { Service } from "./service.ts";

export async function* modelsUnder({ bucket }: Service, prefix: string): AsyncIterable<string> {
  for await (const key of bucket.keysUnder(prefix)) if (!key.endsWith("/")) yield key;
}

/** A warm start only saves time, so one whose job has gone is dropped. */
export async function retryOrder(
  { jobs }: Service,
  { name, prefix, options = {} }: Summary,
  changes: Order["options"],
): Promise<Order> {
  const { warmStart, ...cold } = options;
  const isGone = warmStart !== undefined && !(await jobs.findResult(warmStart));
  return { prefix, options: { ...(isGone ? cold : options), ...changes }, retryOf: name };
}

export const noModelsUnder = (prefix: string): string => `there is no model under ${JSON.stringify(prefix)}`;

/** Those that were listed for it, or else those that would have been. */
async function modelsOf(service: Service, { id, prefix, retryOf }: Batch): Promise<string[]> {
  const items = await service.bucket.get({ key: keyOf.batchItems(id) });
  if (items) return (parseJson(items) as { key: string }[]).map(({ key }) => key);
  const earlier = retryOf === undefined ? undefined : await service.batches.findSummary(retryOf);
  return earlier ? failuresOf(earlier).map(({ key }) => key) : Array.fromAsync(modelsUnder(service, prefix));
}

/** For a batch whose workflow wrote none. A job that is still open is being stopped with it. */
async function summaryFromJobs(service: Service, batch: Batch): Promise<Summary> {
  const { id: name, prefix, options, retryOf, state } = batch;
  const jobs = await mapAtOnce(await service.jobs.index.idsOf({ batch: name }), (id) => service.jobs.find(id));
  const byKey = new Map<string, Job>();
  for (const job of jobs) if (job && byKey.get(job.source.key)?.state !== "succeeded") byKey.set(job.source.key, job);
  const models = (await modelsOf(service, batch)).map((key): Entry => {
    const job = byKey.get(key);
    const message = `the batch ${state === "failed" ? "failed" : "was cancelled"} before this model ${job ? "ended" : "began"}`;
    const outcome = job?.outcome ?? { status: "limit", reason: "cancelled", message };
    return { key, ...outcome, jobId: job?.id, resultKey: job?.destination?.key };
  });
  const ending = state === "failed" ? "failed" : "cancelled";
  return {
    formatVersion: 1,
    name,
    state: ending,
    prefix,
    options,
    retryOf,
    total: models.length,
    counts: countsOf(models),
    models,
  };
}

/** Records how a batch ended. A summary of the workflow's own stands, whatever befalls its execution later. */
export const markEnded = ({ batches }: Service, draft: Batch, ending: Partial<Batch>): Promise<Batch> =>
  batches.save(draft, ({ state }) =>
    state === "running" || ending.state === "succeeded"
      ? { message: undefined, ...ending, endedAt: new Date().toISOString(), owesEvent: true }
      : undefined,
  );

/** Gives a batch that has ended whatever it still lacks: its summary, and then its event. */
export async function closeBatch(service: Service, ended: Batch): Promise<Batch> {
  const { batches } = service;
  let batch = ended;
  if (!batch.counts) {
    const summary = await summaryFromJobs(service, batch);
    await batches.saveSummary(summary);
    const { total, counts } = summary;
    batch = await batches.save(batch, (current) => (current.counts ? undefined : { total, counts }));
  }
  if (!batch.owesEvent) return batch;
  const { id: batchId, state, prefix, retryOf, total, counts, message } = batch;
  await service.announce("Batch Ended", {
    batchId,
    state,
    prefix,
    retryOf,
    total,
    counts,
    message,
    summaryKey: keyOf.summary(batchId),
  });
  service.log.info("batch ended", { batchId, state, total, counts });
  return batches.save(batch, (current) => (current.state === state ? { owesEvent: undefined } : undefined));
}

/** For an execution that did not succeed. */
export const endingOf = (status: string, error?: string | null): Partial<Batch> =>
  status === "ABORTED"
    ? { state: "cancelled" }
    : { state: "failed", message: `its execution ended with ${error ?? status}` };
