import { join } from "node:path";
import pLimit from "p-limit";
import { UsageError } from "../../../core/errors.ts";
import type { Summary } from "../../../infra/store/batch.ts";
import type { BatchView } from "../../lambda/http/schemas.ts";
import type { Api } from "../client/api.ts";
import { batchPath, followBatch, TRANSFERS_AT_ONCE, uploadModels } from "../client/batches.ts";
import { fetchResult } from "../client/jobs.ts";
import { EXIT } from "../exit-codes.ts";
import { readBytes } from "../files.ts";
import { printJson } from "../output.ts";
import { tableLines, warn } from "../terminal.ts";
import { makeFolder, modelsIn, writeUnder } from "./folders.ts";
import { gistOf, statusOf } from "./jobs.ts";
import {
  assertDetachable,
  inSession,
  optionsOf,
  printDetached,
  type ServiceFlags,
  type Session,
  type SubmitFlags,
} from "./session.ts";

/** The gravest of the codes that the models would each have given. */
function exitCodeOf({ models, counts }: Summary): number {
  if (models.some(({ reason }) => reason === "internal")) return EXIT.fault;
  if (counts.error > 0) return EXIT.badInput;
  return counts.limit > 0 ? EXIT.limit : EXIT.proved;
}

const nameIn = ({ prefix }: Summary, key: string): string => key.slice(prefix.lastIndexOf("/") + 1);

async function saveResults(api: Api, summary: Summary, folder: string): Promise<void> {
  writeUnder(folder, "summary.json", summary);
  let saved = 0;
  await pLimit(TRANSFERS_AT_ONCE).map(summary.models, async ({ key, jobId }) => {
    if (jobId) writeUnder(folder, `results/${nameIn(summary, key)}.json`, await fetchResult(api, jobId));
    api.show(`fetched ${++saved} of ${summary.total} results`);
  });
}

function printSummary(summary: Summary): void {
  const { name, models, total, counts } = summary;
  const rows = models.map((entry) => [nameIn(summary, entry.key), statusOf(entry), gistOf(entry)]);
  const tally = Object.entries(counts).flatMap(([status, count]) => (count > 0 ? `${count} ${status}` : []));
  console.log(`${tableLines({ headings: ["Model", "Status", "Outcome"], rows }).join("\n")}\n`);
  console.log(`Of ${total}: ${tally.join(", ") || "none"}`);
  if (counts.error + counts.limit > 0) warn(`To run the failures again: tardos-lp batches retry ${name}`);
}

async function deliverBatch({ api, clearStatus }: Session, started: BatchView, flags: SubmitFlags): Promise<number> {
  const batch = await followBatch(api, started);
  if (batch.state !== "succeeded") {
    clearStatus();
    if (flags.json) printJson(batch);
    warn(batch.state === "failed" ? `error: the batch failed: ${batch.message}` : "The batch was cancelled.");
    return batch.state === "failed" ? EXIT.fault : EXIT.limit;
  }
  const summary = await api.json<Summary>("GET", batch.links.summary);
  if (flags.out !== undefined) await saveResults(api, summary, flags.out);
  clearStatus();
  if (flags.json) printJson(summary);
  else printSummary(summary);
  return exitCodeOf(summary);
}

function assertBatchFlags(flags: SubmitFlags): void {
  const { out, csv, xlsx, report } = flags;
  assertDetachable(flags);
  if ([csv, xlsx, report].some((file) => file !== undefined)) {
    throw new UsageError(
      "--csv, --xlsx and --report are for one model: use them with `jobs fetch` on a job of the batch",
    );
  }
  if (flags.vipr !== undefined)
    throw new UsageError("--vipr is for one model: use it with `verify` on a model and its result");
  if (out !== undefined) makeFolder(out);
}

/** Starts a batch, and waits for it unless told not to. */
function runBatch(flags: SubmitFlags, start: (api: Api) => Promise<BatchView>): Promise<number> {
  assertBatchFlags(flags);
  return inSession(flags, async (session) => {
    const batch = await start(session.api);
    session.attach("batch", batch.id, { isNew: !flags.detach });
    return flags.detach ? printDetached(batch, flags) : deliverBatch(session, batch, flags);
  });
}

export function submitFolder(folder: string, flags: SubmitFlags): Promise<number> {
  const names = modelsIn(folder, flags.out);
  return runBatch(flags, async (api) => {
    const prefix = await uploadModels(api, names, (name) => readBytes(join(folder, name)));
    return api.json("POST", "/batches", { prefix, options: await optionsOf(flags) });
  });
}

export const retryBatchCommand = (id: string, flags: SubmitFlags): Promise<number> =>
  runBatch(flags, async (api) => api.json("POST", `${batchPath(id)}/retry`, { options: await optionsOf(flags) }));

export function followBatchCommand(id: string, flags: SubmitFlags): Promise<number> {
  assertBatchFlags(flags);
  return inSession(flags, async (session) => {
    const batch = await session.api.json<BatchView>("GET", batchPath(id));
    session.attach("batch", id);
    return deliverBatch(session, batch, flags);
  });
}

export function cancelBatchCommand(id: string, flags: ServiceFlags): Promise<number> {
  return inSession(flags, async ({ api, clearStatus }) => {
    const batch = await api.json<BatchView>("POST", `${batchPath(id)}/cancel`);
    clearStatus();
    if (flags.json) printJson(batch);
    else console.log(`Cancelled batch ${id}`);
    return EXIT.proved;
  });
}
