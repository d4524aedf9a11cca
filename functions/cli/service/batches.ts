import { join } from "node:path";
import { UsageError } from "../../../core/errors.ts";
import { checkOptions } from "../../../core/wiring/names.ts";
import { type Batch, failuresOf, type Summary } from "../../../infra/store/batch.ts";
import { PREFIX, submittedFolderOf } from "../../../infra/store/layout.ts";
import { registryWith } from "../../../plugins/registry.ts";
import type { BatchPage, BatchView } from "../../lambda/http/schemas.ts";
import type { Api } from "../client/api.ts";
import { batchPath, followBatch, uploadModels } from "../client/batches.ts";
import { EXIT } from "../exit-codes.ts";
import { readBytes } from "../files.ts";
import { methodOptions } from "../flags.ts";
import { printJson } from "../output.ts";
import { tableLines, warn } from "../terminal.ts";
import { nameIn, saveResults } from "./batch-results.ts";
import { isFolder, makeFolder, modelsIn } from "./folders.ts";
import { gistOf, statusOf } from "./jobs.ts";
import { originOf, rememberOrigin } from "./origins.ts";
import {
  assertDetachable,
  deleteCommand,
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
  const summary = await api.json<Summary>("GET", batch.links.summary);
  if (flags.out !== undefined) await saveResults(api, summary, flags.out);
  clearStatus();
  if (flags.json) printJson(batch.state === "succeeded" ? summary : { ...batch, models: summary.models });
  else printSummary(summary);
  if (batch.state === "succeeded") return exitCodeOf(summary);
  warn(batch.state === "failed" ? `error: the batch failed: ${batch.message}` : "The batch was cancelled.");
  return batch.state === "failed" ? EXIT.fault : EXIT.limit;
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
    // Before the upload, since a refused batch would leave its models in the bucket.
    checkOptions(registryWith(), methodOptions(flags));
    const options = await optionsOf(flags);
    const { prefix, folder: uploaded } = await uploadModels(api, names, (name) => readBytes(join(folder, name)));
    rememberOrigin(uploaded, folder);
    return api.json("POST", "/batches", { prefix, options });
  });
}

/** Sends the models that failed as they are now. */
async function uploadAgain(api: Api, id: string, given: string | undefined): Promise<void> {
  const summary = await api.json<Summary>("GET", `${batchPath(id)}/summary`);
  const uploaded = submittedFolderOf(summary.prefix)?.slice(PREFIX.submitted.length, -1);
  if (uploaded === undefined && given !== undefined)
    throw new UsageError(`this batch reads its models from ${summary.prefix} in the bucket: mend them there`);
  if (uploaded === undefined) return;
  const folder = given ?? originOf(uploaded);
  if (folder === undefined || (given === undefined && !isFolder(folder)))
    return warn("note: the models run as they were uploaded; to send mended ones, give --from FOLDER");
  const present = new Set(modelsIn(folder));
  const failed = failuresOf(summary).map(({ key }) => key.slice(`${PREFIX.submitted}${uploaded}/`.length));
  const [names, absent] = [true, false].map((isThere) => failed.filter((name) => present.has(name) === isThere));
  if (absent.length > 0)
    warn(
      `note: ${absent.length} of the models, such as ${absent[0]}, are not in ${folder}, and run as they were uploaded`,
    );
  if (names.length > 0) await uploadModels(api, names, (name) => readBytes(join(folder, name)), uploaded);
  rememberOrigin(uploaded, folder);
}

export const retryBatchCommand = (id: string, flags: SubmitFlags & { from?: string }): Promise<number> =>
  runBatch(flags, async (api) => {
    await uploadAgain(api, id, flags.from);
    return api.json("POST", `${batchPath(id)}/retry`, { options: await optionsOf(flags) });
  });

export function listBatchesCommand(flags: ServiceFlags & { state?: Batch["state"]; limit: number }): Promise<number> {
  return inSession(flags, async ({ api, clearStatus }) => {
    const page = await api.list<BatchPage>("/batches", { state: flags.state }, flags.limit);
    clearStatus();
    const rows = page.batches.map(({ id, createdAt, state, prefix, total = "", progress }) =>
      [id, createdAt ? `${createdAt.slice(0, 19)}Z` : "", state, prefix, total, progress.ended, progress.failed].map(
        String,
      ),
    );
    const headings = ["Batch", "Created", "State", "Prefix", "Models", "Ended", "Failed"];
    if (flags.json) printJson(page);
    else console.log(rows.length > 0 ? tableLines({ headings, rows }).join("\n") : "No batches.");
    if (page.next !== undefined && !flags.json) warn("There may be more: raise --limit.");
    return EXIT.proved;
  });
}

export const deleteBatchCommand = (id: string, flags: ServiceFlags): Promise<number> =>
  deleteCommand("batch", batchPath(id), flags);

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
