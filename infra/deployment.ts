import type { S3ClientConfig } from "@aws-sdk/client-s3";
import * as z from "zod";

/** How to reach one AWS service. Empty on Lambda, where the environment says it all. */
export type Connection = Pick<S3ClientConfig, "region" | "credentials"> & { readonly endpoint?: string };

export interface Settings {
  readonly bucket: string;
  /** The workflows' ARNs, for the functions that may start them. */
  readonly solveWorkflow?: string;
  readonly batchWorkflow?: string;
  /** How many models of one batch are solved at once. */
  readonly batchConcurrency: number;
  readonly memoryMegabytes: number;
  /** Seconds of solving that one job may take, over all its slices. */
  readonly budgetSeconds: number;
  /** Caps on one slice, besides the function's own deadline. Only the local stack sets these and the next three. */
  readonly sliceSeconds?: number;
  readonly slicePivots?: number;
  readonly heartbeatSeconds?: number;
  readonly resultCharacters?: number;
  readonly deletingSeconds?: number;
}

/** All that a handler knows of the world. The local stack hands in its own. */
export interface Deployment {
  readonly settings: Settings;
  readonly s3?: Connection;
  readonly workflows?: Connection;
  readonly events?: Connection;
  /** Default "cloudwatch": logs and metrics as JSON lines on standard output. */
  readonly telemetry?: "cloudwatch" | "warnings" | "silent";
}

const environmentSchema = z.object({
  BUCKET: z.string().min(1),
  SOLVE_WORKFLOW: z.string().optional(),
  BATCH_WORKFLOW: z.string().optional(),
  BATCH_CONCURRENCY: z.coerce.number().int().positive().default(1),
  AWS_LAMBDA_FUNCTION_MEMORY_SIZE: z.coerce.number().positive(),
  BUDGET_SECONDS: z.coerce.number().positive(),
});

export function readSettings(environment: Readonly<Record<string, unknown>>): Settings {
  const parsed = environmentSchema.safeParse(environment);
  if (!parsed.success) throw new Error(`the environment is not set up:\n${z.prettifyError(parsed.error)}`);
  return {
    bucket: parsed.data.BUCKET,
    solveWorkflow: parsed.data.SOLVE_WORKFLOW,
    batchWorkflow: parsed.data.BATCH_WORKFLOW,
    batchConcurrency: parsed.data.BATCH_CONCURRENCY,
    memoryMegabytes: parsed.data.AWS_LAMBDA_FUNCTION_MEMORY_SIZE,
    budgetSeconds: parsed.data.BUDGET_SECONDS,
  };
}
