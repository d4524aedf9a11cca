// Errors as RFC 9457 problem documents.
import { UsageError } from "../../../core/errors.ts";
import type { ErrorDetail } from "../../../core/result.ts";
import { asUnavailable } from "../../../infra/unavailable.ts";
import type { ProblemDocument } from "./schemas.ts";

export const PROBLEMS = {
  "invalid-request": { status: 400, title: "The request is not valid" },
  "not-found": { status: 404, title: "There is no such thing" },
  "job-unfinished": { status: 409, title: "The job has not ended" },
  "job-finished": { status: 409, title: "The job has already ended" },
  "batch-unfinished": { status: 409, title: "The batch has not ended" },
  "batch-finished": { status: 409, title: "The batch has already ended" },
  "too-large": { status: 413, title: "The request is too large" },
  "invalid-model": { status: 422, title: "The model cannot be read" },
  "no-models": { status: 422, title: "The batch would have no model" },
  "key-reused": { status: 422, title: "The idempotency key was used for another request" },
  internal: { status: 500, title: "The service failed" },
  unavailable: { status: 503, title: "The service cannot answer just now" },
} as const;

export type ProblemName = keyof typeof PROBLEMS;

export class Problem extends Error {
  readonly document: ProblemDocument;

  constructor(name: ProblemName, detail: string, place?: Pick<ErrorDetail, "file" | "line">) {
    super(detail);
    this.document = { type: `urn:tardos-lp:problem:${name}`, ...PROBLEMS[name], detail, ...place };
  }
}

const BY_KIND = { input: "invalid-model", usage: "invalid-request", internal: "internal" } as const;

export function problemOfResult({ kind, message, file, line }: ErrorDetail): Problem {
  return new Problem(BY_KIND[kind], message, { file, line });
}

/** Undefined for a fault, whose details are no business of the caller's. */
export function asProblem(error: unknown): Problem | undefined {
  if (error instanceof UsageError) return new Problem("invalid-request", error.message);
  if (asUnavailable(error)) return new Problem("unavailable", "AWS is throttling, failing or not ready: try again");
  return error instanceof Problem ? error : undefined;
}
