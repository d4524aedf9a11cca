// What goes into and comes out of the workflows. docs/workflows.md promises these shapes to their callers.
import type { EventBridgeEvent } from "aws-lambda";
import * as z from "zod";
import { UsageError } from "../../../core/errors.ts";
import {
  batchIdSchema,
  digestOf,
  type Job,
  jobIdSchema,
  type Outcome,
  outcomeSchema,
} from "../../../infra/store/job.ts";
import { jobOptionsSchema, parseRequest } from "../../../infra/store/job-options.ts";
import { keyOf, MAX_KEY_BYTES, PREFIX } from "../../../infra/store/layout.ts";

/** Some S3-compatible servers resolve ".." in a key, which would lead out of the prefix. */
export const keyUnder = (prefix: string): z.ZodString =>
  z
    .string()
    .startsWith(prefix)
    .refine((key) => !/\p{Surrogate}/u.test(key) && Buffer.byteLength(key) <= MAX_KEY_BYTES, "not a key that S3 takes")
    .refine((key) => !key.split("/").includes(".."), 'must not contain ".."');

const sharedShape = {
  options: jobOptionsSchema.default({}),
  /** Step Functions links a nested execution to its parent by this field. */
  AWS_STEP_FUNCTIONS_STARTED_BY_EXECUTION_ID: z.string().optional(),
};

export const solveRequestSchema = z.strictObject({
  key: keyUnder(PREFIX.models).refine((key) => !key.endsWith("/"), "must name a model, not a folder"),
  resultKey: keyUnder(PREFIX.outputs).endsWith(".json").optional(),
  ...sharedShape,
  batchId: batchIdSchema.optional(),
  resumeOf: jobIdSchema.nullish(),
});

/** What S3's event told of an upload, in a hand-over that comes before the job has a record. */
export const uploadSchema = z.object({
  key: z.string().startsWith(PREFIX.inbox),
  etag: z.string(),
  versionId: z.string().optional(),
  size: z.int().optional(),
  sequencer: z.string(),
});

export type Upload = z.infer<typeof uploadSchema>;

export const batchRequestSchema = z.strictObject({ prefix: keyUnder(PREFIX.models), ...sharedShape });

export const retryRequestSchema = z.strictObject({ retryOf: batchIdSchema, ...sharedShape });

export const solveOutputSchema = outcomeSchema.extend({
  jobId: jobIdSchema,
  bucket: z.string(),
  resultKey: z.string(),
});

export type SolveOutput = z.infer<typeof solveOutputSchema>;

export interface Execution {
  readonly arn: string;
  readonly name: string;
  readonly input: unknown;
}

export type ExecutionEnded = EventBridgeEvent<
  "Step Functions Execution Status Change",
  {
    executionArn: string;
    name: string;
    input: string | null;
    status: "FAILED" | "TIMED_OUT" | "ABORTED";
    error?: string | null;
  }
>;

/** What each task of the solve workflow hands to the next state. */
export interface Step {
  readonly jobId: string;
  readonly output?: SolveOutput;
  readonly failure?: { readonly error: string; readonly cause: string };
}

const INVALID_REQUEST = "Tardos.InvalidRequest";

/** Step Functions reports a thrown error under its name. */
export class InvalidRequest extends Error {
  override readonly name: string = INVALID_REQUEST;
}

export const MISSING_VERSION = "Tardos.MissingVersion";

/** S3 denies having a version of a model that it had. The workflow asks again for longer than that can be untrue. */
export class MissingVersion extends Error {
  override readonly name: string = MISSING_VERSION;
}

export function parseWorkflowInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.infer<Schema> {
  try {
    return parseRequest(schema, input);
  } catch (error) {
    throw error instanceof UsageError ? new InvalidRequest(error.message) : error;
  }
}

/** The service names an execution after the job that it hands over. Any other execution makes a job of its own. */
export function isHandOver({ name, input }: Execution): boolean {
  return z.object({ jobId: jobIdSchema }).safeParse(input).data?.jobId === name;
}

export const jobIdOf = (execution: Execution): string =>
  isHandOver(execution) ? execution.name : digestOf(execution.arn);

function errorNameOf({ status, reason }: Outcome): string | undefined {
  if (status === "limit") return reason === "cancelled" ? "Tardos.Cancelled" : "Tardos.LimitReached";
  if (status !== "error") return undefined;
  if (reason === "input") return "Tardos.InvalidModel";
  return reason === "usage" ? INVALID_REQUEST : "Tardos.InternalError";
}

export function outputOf({ id: jobId, destination }: Job, outcome: Outcome, bucket: string): SolveOutput {
  return { jobId, ...outcome, bucket, resultKey: destination?.key ?? keyOf.result(jobId) };
}

export function stepOf(job: Job, bucket: string): Step {
  const { id: jobId, outcome } = job;
  if (!outcome) return { jobId };
  const output = outputOf(job, outcome, bucket);
  const error = errorNameOf(outcome);
  return error ? { jobId, failure: { error, cause: JSON.stringify(output) } } : { jobId, output };
}
