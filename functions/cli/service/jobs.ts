import type { Result } from "../../../core/result.ts";
import type { JobResult, Outcome } from "../../../infra/store/job.ts";
import type { JobFilter } from "../../../infra/store/job-index.ts";
import type { JobPage, JobView } from "../../lambda/http/schemas.ts";
import type { Verdict } from "../../lambda/solver/protocol.ts";
import { counted } from "../../report/wording.ts";
import { queryOf } from "../client/api.ts";
import { fetchResult, followJob, jobPath } from "../client/jobs.ts";
import { EXIT } from "../exit-codes.ts";
import { assertWritable, STANDARD_INPUT, writeFile } from "../files.ts";
import { type OutputFlags, outputFiles } from "../flags.ts";
import { deliver, printJson, type Solved } from "../output.ts";
import { printable, tableLines, warn } from "../terminal.ts";
import {
  assertDetachable,
  deleteCommand,
  inSession,
  printDetached,
  type ServiceFlags,
  type SubmitFlags,
} from "./session.ts";

const LONGEST_OBJECTIVE = 30;

export const statusOf = ({ status, assumptions }: Outcome): string =>
  assumptions ? `${status}, under ${counted(assumptions, "assumption")}` : status;

export function gistOf({ objective, message }: Outcome): string {
  if (!objective) return message ?? "";
  const { exact, approx } = objective;
  return exact !== undefined && exact.length <= LONGEST_OBJECTIVE ? exact : `≈ ${approx}`;
}

export async function deliverJob(result: Result, flags: OutputFlags, solved?: Solved): Promise<number> {
  const [exitCode, { job, checkpoint }] = [await deliver(result, flags, solved), result as Partial<JobResult>];
  if (job && checkpoint && result.status === "limit") warn(`To go on: tardos-lp jobs resume ${job.id}`);
  return exitCode;
}

export function listJobsCommand(flags: ServiceFlags & JobFilter & { limit: number }): Promise<number> {
  const { state, source, batch, limit } = flags;
  return inSession(flags, async ({ api, clearStatus }) => {
    const page = await api.list<JobPage>("/jobs", { state, source, batch }, limit);
    clearStatus();
    const rows = page.jobs.map(({ id, createdAt, state, source: { key }, fileName = key, outcome }) => {
      const model = key.startsWith("uploads/") ? fileName : key;
      return [
        id,
        `${createdAt.slice(0, 19)}Z`,
        state,
        model,
        outcome ? statusOf(outcome) : "",
        outcome ? gistOf(outcome) : "",
      ];
    });
    const headings = ["Job", "Created", "State", "Model", "Status", "Outcome"];
    if (flags.json) printJson(page);
    else console.log(rows.length > 0 ? tableLines({ headings, rows }).join("\n") : "No jobs.");
    if (page.next !== undefined && !flags.json) warn("There may be more: raise --limit.");
    if (page.incomplete) warn("Older jobs are still being indexed: ask again.");
    return EXIT.proved;
  });
}

export function followJobCommand(id: string, flags: ServiceFlags & OutputFlags): Promise<number> {
  assertWritable(STANDARD_INPUT, outputFiles(flags));
  return inSession(flags, async ({ api, attach, clearStatus }) => {
    const job = await api.json<JobView>("GET", jobPath(id));
    attach("job", id);
    const result = await followJob(api, job);
    clearStatus();
    return deliverJob(result, flags);
  });
}

export function fetchJobCommand(id: string, flags: ServiceFlags & OutputFlags): Promise<number> {
  assertWritable(STANDARD_INPUT, outputFiles(flags));
  return inSession(flags, async ({ api, clearStatus }) => {
    const result = await fetchResult(api, id);
    clearStatus();
    return deliverJob(result, flags);
  });
}

export function cancelJobCommand(id: string, flags: ServiceFlags): Promise<number> {
  return inSession(flags, async ({ api, clearStatus }) => {
    const job = await api.json<JobView>("POST", `${jobPath(id)}/cancel`);
    clearStatus();
    if (flags.json) printJson(job);
    else console.log(`Cancelled job ${id}`);
    return EXIT.proved;
  });
}

export function verifyJobCommand(id: string, flags: ServiceFlags): Promise<number> {
  return inSession(flags, async ({ api, clearStatus }) => {
    const verdict = await api.json<Verdict>("POST", `${jobPath(id)}/verify`);
    clearStatus();
    if (flags.json) printJson(verdict);
    else
      console.log(
        verdict.valid
          ? `Verified${verdict.caveat ? `, but ${printable(verdict.caveat)}` : ""}`
          : `Refused: ${printable(verdict.reason)}`,
      );
    return verdict.valid ? EXIT.proved : EXIT.refused;
  });
}

export function resumeJobCommand(id: string, flags: SubmitFlags): Promise<number> {
  const { timeLimit, pivotLimit, treeLimit, gap } = flags;
  assertDetachable(flags);
  assertWritable(STANDARD_INPUT, outputFiles(flags));
  return inSession(flags, async ({ api, attach, clearStatus }) => {
    const job = await api.json<JobView>(
      "POST",
      `${jobPath(id)}/resume?${queryOf({ timeLimit, pivotLimit, treeLimit, gap })}`,
    );
    attach("job", job.id, { isNew: !flags.detach });
    if (flags.detach) return printDetached(job, flags);
    const result = await followJob(api, job);
    clearStatus();
    return deliverJob(result, flags);
  });
}

export function jobModelCommand(id: string, flags: ServiceFlags & { out?: string }): Promise<number> {
  assertWritable(STANDARD_INPUT, [flags.out]);
  return inSession(flags, async ({ api, clearStatus }) => {
    const { bytes } = await api.document("GET", `${jobPath(id)}/model`);
    clearStatus();
    if (flags.out === undefined) process.stdout.write(bytes);
    else writeFile(flags.out, [bytes]);
    return EXIT.proved;
  });
}

export const deleteJobCommand = (id: string, flags: ServiceFlags): Promise<number> =>
  deleteCommand("job", jobPath(id), flags);
