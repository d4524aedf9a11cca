// Saves a batch's results in a folder. A retry's are added to those of the batches before it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import pLimit from "p-limit";
import { UsageError } from "../../../core/errors.ts";
import { countsOf, type Summary, summarySchema } from "../../../infra/store/batch.ts";
import type { JobView } from "../../lambda/http/schemas.ts";
import type { Api } from "../client/api.ts";
import { batchPath, TRANSFERS_AT_ONCE } from "../client/batches.ts";
import { fetchResult, followJob, jobPath } from "../client/jobs.ts";
import { warn } from "../terminal.ts";
import { pathUnder, writeUnder } from "./folders.ts";

export const nameIn = ({ prefix }: Pick<Summary, "prefix">, key: string): string =>
  key.slice(prefix.lastIndexOf("/") + 1);

/** What has expired or was deleted is refused as the caller's fault. */
const unlessGone = <Value>(asked: Promise<Value>): Promise<Value | undefined> =>
  asked.catch((error) => {
    if (error instanceof UsageError) return undefined;
    throw error;
  });

function savedJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

async function withEarlier(api: Api, summary: Summary, folder: string): Promise<Summary> {
  const chain = [summary];
  for (let id = summary.retryOf; id !== undefined && !chain.some(({ name }) => name === id); id = chain[0].retryOf) {
    const earlier = await unlessGone(api.json<Summary>("GET", `${batchPath(id)}/summary`));
    const saved = earlier ? undefined : summarySchema.safeParse(savedJson(join(folder, "summary.json"))).data;
    if (saved?.prefix === summary.prefix) chain.unshift(saved);
    if (!earlier) break;
    chain.unshift(earlier);
  }
  const models = [...new Map(chain.flatMap((each) => each.models.map((entry) => [entry.key, entry]))).values()];
  return { ...summary, total: models.length, counts: countsOf(models), models };
}

export async function saveResults(api: Api, summary: Summary, folder: string): Promise<void> {
  const whole = await withEarlier(api, summary, folder);
  writeUnder(folder, "summary.json", whole);
  let saved = 0;
  await pLimit(TRANSFERS_AT_ONCE).map(whole.models, async ({ key, jobId, reason }) => {
    const name = `results/${nameIn(whole, key)}.json`;
    if (jobId && Object(savedJson(pathUnder(folder, name))).job?.id !== jobId) {
      // The jobs of a cancelled batch may still be saving their work.
      const asked =
        reason === "cancelled"
          ? api.json<JobView>("GET", jobPath(jobId)).then((job) => followJob(api, job))
          : fetchResult(api, jobId);
      const result = await unlessGone(asked);
      if (result) writeUnder(folder, name, result);
      else warn(`note: ${name} was not written, as the job ${jobId} has expired or was deleted`);
    }
    api.show(`fetched ${++saved} of ${whole.total} results`);
  });
}
