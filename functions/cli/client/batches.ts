import pLimit from "p-limit";
import { MAX_UPLOAD_LINKS } from "../../lambda/http/limits.ts";
import type { BatchView, Uploads } from "../../lambda/http/schemas.ts";
import type { Api } from "./api.ts";

export const TRANSFERS_AT_ONCE = 8;

export const batchPath = (id: string): string => `/batches/${encodeURIComponent(id)}`;

/** Uploads the named models to a folder of the bucket, by default a new one. */
export async function uploadModels(
  api: Api,
  names: readonly string[],
  read: (name: string) => Promise<Uint8Array>,
  folder?: string,
): Promise<Uploads> {
  let links: Uploads | undefined;
  let sent = 0;
  // Few links at a time, so that none expires while it waits its turn.
  const step = Math.min(2 * TRANSFERS_AT_ONCE, MAX_UPLOAD_LINKS);
  for (let start = 0; links === undefined || start < names.length; start += step) {
    const some = names.slice(start, start + step);
    links = await api.json<Uploads>("POST", "/uploads", { folder: links?.folder ?? folder, names: some });
    await pLimit(TRANSFERS_AT_ONCE).map(links.uploads, async (link, index) => {
      await api.transfer(link, await read(some[index]));
      api.show(`uploaded ${++sent} of ${names.length} models`);
    });
  }
  return links;
}

function statusOf({ id, state, total, progress }: BatchView): string | undefined {
  if (state !== "running") return undefined;
  const detail = total === undefined ? "starting" : `${progress.ended} of ${total} ended, ${progress.failed} failed`;
  return `batch ${id}: ${detail}`;
}

export const followBatch = (api: Api, batch: BatchView): Promise<BatchView> => api.poll(batch, statusOf);
