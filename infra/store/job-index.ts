// Lists of jobs, as empty objects under index/. S3 lists keys in order and an entry's name counts time backwards, so
// a page of the newest jobs is one request, however many there are. Entries only point: the records hold the truth.
import { mapAtOnce } from "../at-once.ts";
import type { Bucket } from "./bucket.ts";
import { digestOf, type Job } from "./job.ts";
import { PREFIX } from "./layout.ts";

export interface JobFilter {
  readonly state?: Job["state"];
  /** The key of the model. */
  readonly source?: string;
  readonly batch?: string;
}

const FINAL_STATES = ["succeeded", "failed", "cancelled"] as const;
type FinalState = (typeof FINAL_STATES)[number];
export type Tally = Record<FinalState, number>;

const LAST_MILLISECOND = 10 ** 14 - 1;
export const EMPTY = { body: new Uint8Array(), type: "application/octet-stream" };

export const newestFirst = (time: string): number => LAST_MILLISECOND - Date.parse(time);

/** An entry's name, which is also a place in every list. */
export const PLACE = /^\d{14}-[0-9a-f]{32}$/;
export const jobIdAt = (place: string): string => place.slice(-32);
const placeOf = ({ id, createdAt }: Job): string => `${newestFirst(createdAt)}-${id}`;

const isFinal = (state: Job["state"]): boolean => FINAL_STATES.some((final) => final === state);

const LIST = {
  all: `${PREFIX.index}all/`,
  open: `${PREFIX.index}open/`,
  ended: (state: Job["state"]): string => `${PREFIX.index}ended/${state}/`,
  source: (key: string): string => `${PREFIX.index}source/${digestOf(key)}/`,
  batch: (batchId: string): string => `${PREFIX.index}batch/${digestOf(batchId)}/all/`,
  endedInBatch: (batchId: string, state: Job["state"]): string => `${PREFIX.index}batch/${digestOf(batchId)}/${state}/`,
};

/** The shortest list that holds every job that passes the filter. */
function listFor({ state, source, batch }: JobFilter): string {
  if (source !== undefined) return LIST.source(source);
  if (state !== undefined && !isFinal(state)) return LIST.open;
  if (batch !== undefined) return state ? LIST.endedInBatch(batch, state) : LIST.batch(batch);
  return state ? LIST.ended(state) : LIST.all;
}

function listsOfState({ state, batchId }: Job): string[] {
  if (!isFinal(state)) return [LIST.open];
  return [LIST.ended(state), ...(batchId === undefined ? [] : [LIST.endedInBatch(batchId, state)])];
}

/** All that an ended job may have, its entry in its batch first. */
export function entriesOf(job: Job): [ofBatch: string | undefined, ...others: string[]] {
  const others = [LIST.all, LIST.source(job.source.key), LIST.open, ...listsOfState(job)].map(
    (list) => list + placeOf(job),
  );
  return [job.batchId === undefined ? undefined : LIST.batch(job.batchId) + placeOf(job), ...others];
}

export class JobIndex {
  readonly #bucket: Bucket;

  constructor(bucket: Bucket) {
    this.#bucket = bucket;
  }

  add(job: Job): Promise<void> {
    const ofBatch = job.batchId === undefined ? [] : [LIST.batch(job.batchId)];
    return this.#enter(job, [LIST.all, LIST.source(job.source.key), ...ofBatch, ...listsOfState(job)]);
  }

  /** Moves a job that has ended from the open ones to the list of its state. */
  async close(job: Job): Promise<void> {
    await (job.isIndexed ? this.#enter(job, listsOfState(job)) : this.add(job));
    await this.#bucket.delete(LIST.open + placeOf(job));
  }

  /** The next places, newest first, of jobs that may pass the filter. */
  async page(filter: JobFilter, limit: number, after?: string): Promise<{ places: string[]; hasMore: boolean }> {
    const list = listFor(filter);
    const { objects, hasMore } = await this.#bucket.list(list, { after: after && list + after, limit });
    return { places: objects.map(({ key }) => key.slice(list.length)), hasMore };
  }

  async idsOf(filter: JobFilter): Promise<string[]> {
    return (await Array.fromAsync(this.#bucket.keysUnder(listFor(filter)))).map(jobIdAt);
  }

  prefixOf(batchId: string): string {
    return LIST.batch(batchId).replace(/all\/$/, "");
  }

  /** How the jobs of a batch have ended so far, at one request for each thousand. */
  async tally(batchId: string): Promise<Tally> {
    const tally = { succeeded: 0, failed: 0, cancelled: 0 };
    await mapAtOnce(FINAL_STATES, async (state) => {
      for await (const _ of this.#bucket.keysUnder(LIST.endedInBatch(batchId, state))) tally[state]++;
    });
    return tally;
  }

  async #enter(job: Job, lists: readonly string[]): Promise<void> {
    await mapAtOnce(lists, (list) => this.#bucket.put(list + placeOf(job), EMPTY));
  }
}
