// Removes what the service stored for a job or a batch. The record goes last, so that a deletion which is cut short can be repeated.
import { mapAtOnce } from "../../../infra/at-once.ts";
import type { Batch } from "../../../infra/store/batch.ts";
import { batchIds, entryOf } from "../../../infra/store/batch-list.ts";
import { eraseCopies, eraseKey, eraseUnder } from "../../../infra/store/erase.ts";
import type { Job } from "../../../infra/store/job.ts";
import { entriesOf } from "../../../infra/store/job-index.ts";
import { copyOf, keyOf, PREFIX, submittedFolderOf } from "../../../infra/store/layout.ts";
import { viewsOf } from "./finish.ts";
import type { Service } from "./service.ts";

/** A resumed job reads the model of the one before it. */
async function isUsedBeside({ jobs }: Service, source: string, jobId?: string): Promise<boolean> {
  for (const id of await jobs.index.idsOf({ source })) if (id !== jobId && (await jobs.find(id))) return true;
  return false;
}

export async function eraseJob(service: Service, job: Job): Promise<void> {
  const [{ bucket }, { id, source, destination }] = [service, job];
  const copies = destination ? [destination.key, ...viewsOf(job).map((view) => copyOf(destination.key, view))] : [];
  await mapAtOnce(copies, (key) => eraseCopies(bucket, key, new Set([id])));
  if (source.key.startsWith(PREFIX.uploads) && !(await isUsedBeside(service, source.key, id)))
    await eraseKey(bucket, source.key);
  await eraseUnder(bucket, keyOf.checkpoints(id));
  await eraseUnder(bucket, keyOf.job(id), keyOf.record(id));
  // The entry by which its batch finds it outlasts the record.
  const [ofBatch, ...others] = entriesOf(job);
  await mapAtOnce(others, (key) => eraseKey(bucket, key));
  await eraseKey(bucket, keyOf.record(id));
  if (ofBatch) await eraseKey(bucket, ofBatch);
}

async function otherBatches({ bucket, batches }: Service, id: string): Promise<Batch[]> {
  const ids = (await batchIds(bucket)).filter((other) => other !== id);
  return (await mapAtOnce(ids, (other) => batches.find(other))).filter((other) => other !== undefined);
}

const isShared = async (service: Service, { id }: Batch, folder: string): Promise<boolean> =>
  (await otherBatches(service, id)).some(
    ({ prefix, state }) => prefix.startsWith(folder) || (folder.startsWith(prefix) && state === "running"),
  );

/** A retry reads the checkpoints of the batch before it, each when its turn comes. */
export const isBeingRetried = async (service: Service, batchId: string): Promise<boolean> =>
  (await otherBatches(service, batchId)).some(({ retryOf, state }) => retryOf === batchId && state === "running");

export async function isBeingResumed({ jobs }: Service, { id, source, outcome }: Job): Promise<boolean> {
  if (outcome?.status !== "limit") return false;
  const others = await mapAtOnce(await jobs.index.idsOf({ source: source.key }), (other) => jobs.find(other));
  return others.some((other) => other?.resumeOf === id && !other.outcome);
}

/** "unfinished" if one of its jobs is, or is being resumed, and "cut short" if the deadline came first. Each call makes headway. */
export async function eraseBatch(
  service: Service,
  batch: Batch,
  deadline: number,
): Promise<"done" | "unfinished" | "cut short"> {
  const { bucket, jobs, batches } = service;
  let [begun, isCutShort, isUnfinished] = [0, false, false];
  const inTime = <Item>(items: readonly Item[], erase: (item: Item) => Promise<void>): Promise<unknown> =>
    mapAtOnce(items, async (item) => {
      if (begun++ > 0 && Date.now() > deadline) isCutShort = true;
      else await erase(item);
    });

  await inTime(await jobs.index.idsOf({ batch: batch.id }), async (id) => {
    const job = await jobs.find(id);
    if (job?.outcome && !(await isBeingResumed(service, job))) await eraseJob(service, job);
    else isUnfinished ||= job !== undefined;
  });
  if (isUnfinished || isCutShort) return isUnfinished ? "unfinished" : "cut short";

  // The results of jobs whose records have expired.
  const summaryKey = keyOf.summary(batch.id);
  const jobIds = new Set((await batches.findSummary(batch.id))?.models.flatMap(({ jobId }) => jobId ?? []));
  const outputs = (await Array.fromAsync(bucket.keysUnder(keyOf.outputs(batch.id)))).filter(
    (key) => key !== summaryKey,
  );
  await inTime(outputs, (key) => eraseCopies(bucket, key, jobIds));
  const folder = submittedFolderOf(batch.prefix);
  if (folder !== undefined && !(await isShared(service, batch, folder))) {
    const models = await Array.fromAsync(bucket.keysUnder(batch.prefix));
    await inTime(models, async (key) => {
      if (!(await isUsedBeside(service, key))) await eraseKey(bucket, key);
    });
  }
  if (isCutShort) return "cut short";
  await eraseUnder(bucket, keyOf.mapRuns(batch.id));
  await eraseUnder(bucket, jobs.index.prefixOf(batch.id));
  for (const key of [summaryKey, entryOf(batch), keyOf.batch(batch.id)]) await eraseKey(bucket, key);
  return "done";
}
