import { createHash, randomBytes } from "node:crypto";
import * as z from "zod";
import type { Result } from "../../core/result.ts";
import { jobOptionsSchema } from "./job-options.ts";

export const jobIdSchema = z.string().regex(/^[0-9a-f]{32}$/);

/** A batch is named after its execution, and its name must be able to name a folder. */
export const batchIdSchema = z.string().regex(/^(?!\.+$)[^\s/\\]{1,80}$/, "not a batch's id");

const sourceSchema = z.object({
  key: z.string(),
  etag: z.string().optional(),
  versionId: z.string().optional(),
  size: z.int().optional(),
});

export const outcomeSchema = z.object({
  status: z.enum(["optimal", "infeasible", "unbounded", "not-integral", "within-gap", "limit", "error"]),
  objective: z
    .object({ exact: z.string().describe("Left out past 1,000 characters.").optional(), approx: z.number() })
    .optional(),
  assumptions: z.int().describe("How many the result's reading lists, if any.").optional(),
  reason: z.string().describe("The result's limit.reason or error.kind.").optional(),
  message: z.string().optional(),
});

const searchSchema = z
  .object({ nodes: z.int(), open: z.int(), best: z.number().optional(), bound: z.number().optional() })
  .describe("A search over integers: its nodes, the objective of its best point, and its bound.");

/** The record at jobs/ID/job.json. Later releases must read it: add optional fields only. */
export const jobSchema = z.object({
  formatVersion: z.literal(1),
  id: jobIdSchema,
  state: z.enum(["awaiting-upload", "queued", "running", "succeeded", "failed", "cancelled"]),
  createdAt: z.iso.datetime(),
  updatedAt: z.iso.datetime(),
  /** Pinned to one version before the first slice, so that every slice reads the same model. */
  source: sourceSchema,
  /** A further place for the result. Of the jobs that share one, that with the highest `sequencer` stands. */
  destination: z.object({ key: z.string(), sequencer: z.string() }).optional(),
  batchId: z.string().optional(),
  resumeOf: jobIdSchema.describe("The stopped job whose work this one goes on with.").optional(),
  options: z.object(jobOptionsSchema.shape),
  warnings: z.array(z.string()),
  /** As of the last checkpoint, whose number is `slices`. */
  spent: z.object({
    slices: z.int(),
    idleSlices: z.int(),
    pivots: z.int(),
    nodes: z.int().optional(),
    solveMs: z.number(),
    /** The part of those that the jobs before it did, which its own limits do not count. */
    carried: z.object({ pivots: z.int(), solveMs: z.number() }).optional(),
  }),
  /** A slice is at work, and has come further than the last checkpoint. */
  hasUnsavedWork: z.boolean().optional(),
  /** Why the job is to end, as soon as such a slice has saved its work. */
  stopping: z.enum(["cancelled", "aborted", "timed-out"]).optional(),
  progress: z
    .object({ round: z.int(), columnsLeft: z.int(), pivots: z.int(), search: searchSchema.optional() })
    .optional(),
  /** Present once the job has ended, and its result is in every place that it belongs. */
  outcome: outcomeSchema.optional(),
  /** A proved answer is stored, and only ranging or a smaller conflict is still to come. */
  hasAnswer: z.boolean().optional(),
  /** The job has ended, but its place in the index and its event may still be missing. */
  owesEvent: z.boolean().optional(),
  /** Absent from the records of the first release, which kept no index. */
  isIndexed: z.boolean().optional(),
});

export type Job = z.infer<typeof jobSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;

/** A result as the service stores it. Naming the job also gives each job's result an ETag of its own. */
export type JobResult = Result & { readonly job: Pick<Job, "id" | "source"> };

export const digestOf = (...parts: (string | Uint8Array)[]): string =>
  parts
    .reduce((hash, part) => hash.update(`${Buffer.byteLength(part)}:`).update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, 32);

export const randomJobId = (): string => randomBytes(16).toString("hex");

export function newJob(fields: Pick<Job, "id" | "state" | "source" | "options"> & Partial<Job>): Job {
  const now = new Date().toISOString();
  const spent = { slices: 0, idleSlices: 0, pivots: 0, solveMs: 0 };
  return { formatVersion: 1, createdAt: now, updatedAt: now, warnings: [], spent, isIndexed: true, ...fields };
}

const BRIEF_CHARACTERS = 1000;

/** The gist of a result, small enough for any payload. */
export function outcomeOf({ status, objective, limit, error, reading }: Result): Outcome {
  return {
    status,
    objective: objective && {
      exact: objective.exact.length <= BRIEF_CHARACTERS ? objective.exact : undefined,
      approx: objective.approx,
    },
    assumptions: reading?.assumptions?.length || undefined,
    reason: limit?.reason ?? error?.kind,
    message: (limit ?? error)?.message.slice(0, BRIEF_CHARACTERS),
  };
}

export function finalState({ status, reason }: Outcome): "succeeded" | "failed" | "cancelled" {
  if (reason === "cancelled") return "cancelled";
  return status === "limit" || status === "error" ? "failed" : "succeeded";
}

export const sourceOf = ({ key, etag, versionId, size }: Job["source"]): Job["source"] => ({
  key,
  etag,
  versionId,
  size,
});
