import * as z from "zod";
import { mapAtOnce } from "../at-once.ts";
import { type Bucket, jsonContent, parseJson } from "./bucket.ts";
import type { Job } from "./job.ts";
import { type JobFilter, jobIdAt } from "./job-index.ts";
import type { JobStore } from "./job-store.ts";
import { PREFIX } from "./layout.ts";

/** Bounds the work of one search whose filter passes few of its list's jobs. */
const MOST_LISTINGS = 5;

const passes = (job: Job, { state = job.state, batch = job.batchId }: JobFilter): boolean =>
  job.state === state && job.batchId === batch;

/** Up to `limit` jobs, newest first. Where there may be more, `next` is the cursor to go on from. */
export async function searchJobs(
  store: JobStore,
  { limit, cursor, ...filter }: JobFilter & { readonly limit: number; readonly cursor?: string },
): Promise<{ jobs: Job[]; next?: string }> {
  const jobs: Job[] = [];
  let next = cursor;
  for (let listing = 0; listing < MOST_LISTINGS; listing++) {
    const { places, hasMore } = await store.index.page(filter, limit, next);
    const records = await mapAtOnce(places, (place) => store.find(jobIdAt(place)));
    for (const [index, job] of records.entries()) {
      if (jobs.length === limit) return { jobs, next };
      if (job && passes(job, filter)) jobs.push(job);
      next = places[index];
    }
    if (!hasMore) return { jobs };
    if (jobs.length === limit) break;
  }
  return { jobs, next };
}

const SWEEP_KEY = "migrations/index.json";
/** So many of the index's pages are read to tell which jobs it has. */
const MOST_INDEX_PAGES = 20;
const sweepSchema = z.object({ formatVersion: z.literal(1), after: z.string().optional(), isDone: z.boolean() });
const swept = new WeakSet<Bucket>();

async function indexedIds(store: JobStore): Promise<Set<string>> {
  const places: string[] = [];
  for (let count = 0, hasMore = true; hasMore && count < MOST_INDEX_PAGES; count++) {
    const page = await store.index.page({}, 1000, places.at(-1));
    places.push(...page.places);
    ({ hasMore } = page);
  }
  return new Set(places.map(jobIdAt));
}

/**
 * Enters the jobs that the first release left out of the index, and says whether the deadline cut that short. It compares listings,
 * and reads only the records that the index lacks. Once it is through, a function asks about that only once.
 */
export async function indexEarlierJobs(bucket: Bucket, store: JobStore, deadline: number): Promise<boolean> {
  if (swept.has(bucket)) return false;
  const stored = await bucket.get({ key: SWEEP_KEY });
  let sweep = sweepSchema.parse(stored ? parseJson(stored) : { formatVersion: 1, isDone: false });
  if (!sweep.isDone) {
    const known = await indexedIds(store);
    do {
      const { objects, hasMore } = await bucket.list(PREFIX.jobs, { after: sweep.after });
      const ids = objects
        .flatMap(({ key }) => /^jobs\/(\w+)\/job\.json$/.exec(key)?.[1] ?? [])
        .filter((id) => !known.has(id));
      await mapAtOnce(ids, async (id) => {
        const job = await store.find(id);
        if (job && !job.isIndexed) await store.index.add(job);
      });
      sweep = { formatVersion: 1, after: objects.at(-1)?.key, isDone: !hasMore };
    } while (!sweep.isDone && Date.now() < deadline);
    // Where another request got there first, its progress is as good as ours.
    await bucket.put(SWEEP_KEY, jsonContent(sweep), stored);
  }
  if (sweep.isDone) swept.add(bucket);
  return !sweep.isDone;
}
