// Lists batches, newest first. The index only keeps each one's time in a name, and is filled in here, by whoever lists.
import { mapAtOnce } from "../at-once.ts";
import type { Batch, BatchStore } from "./batch.ts";
import type { Bucket } from "./bucket.ts";
import { EMPTY, newestFirst } from "./job-index.ts";
import { PREFIX } from "./layout.ts";

const LIST = `${PREFIX.index}batches/`;
/** Bounds the work of a page whose filter passes few. */
const MOST_READS = 200;

export const BATCH_PLACE = /^\d{14}-./;
const idAt = (place: string): string => place.slice(place.indexOf("-") + 1);
const placeOf = ({ id, createdAt = "1970" }: Batch): string => `${newestFirst(createdAt)}-${id}`;
export const entryOf = (batch: Batch): string => LIST + placeOf(batch);

export async function batchIds(bucket: Bucket): Promise<string[]> {
  return (await Array.fromAsync(bucket.keysUnder(PREFIX.batches))).map((key) =>
    key.slice(PREFIX.batches.length, -".json".length),
  );
}

async function allPlaces(bucket: Bucket, store: BatchStore): Promise<string[]> {
  // Of two batches that had one name, the later one has the record.
  const entered = (await Array.fromAsync(bucket.keysUnder(LIST))).map((key) => key.slice(LIST.length)).reverse();
  const known = new Map(entered.map((place) => [idAt(place), place]));
  const places = await mapAtOnce(await batchIds(bucket), async (id) => {
    const batch = known.has(id) ? undefined : await store.find(id);
    if (batch) await bucket.put(entryOf(batch), EMPTY);
    return batch ? placeOf(batch) : known.get(id);
  });
  return places.filter((place) => place !== undefined).sort();
}

/** `current` brings each up to date before the filter sees it. */
export async function searchBatches(
  bucket: Bucket,
  store: BatchStore,
  { limit, cursor = "", state }: { readonly limit: number; readonly cursor?: string; readonly state?: Batch["state"] },
  current: (batch: Batch) => Promise<Batch>,
): Promise<{ batches: Batch[]; next?: string }> {
  const places = (await allPlaces(bucket, store)).filter((place) => place > cursor);
  const batches: Batch[] = [];
  let read = 0;
  while (read < Math.min(places.length, MOST_READS) && batches.length < limit) {
    const some = places.slice(read, read + limit - batches.length);
    const found = await mapAtOnce(some, async (place) => {
      const batch = await store.find(idAt(place));
      return batch ? [await current(batch)] : [];
    });
    batches.push(...found.flat().filter((batch) => batch.state === (state ?? batch.state)));
    read += some.length;
  }
  return { batches, next: read < places.length ? places[read - 1] : undefined };
}
