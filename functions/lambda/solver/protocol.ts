import type { Verification } from "../../../core/check/verify.ts";
import type { ReadOptions } from "../../../core/interfaces/format.ts";
import type { Progress, SolveOptions } from "../../../core/options.ts";
import type { Result } from "../../../core/result.ts";
import type { JobResult } from "../../../infra/store/job.ts";
import type { View } from "../../../infra/store/layout.ts";

interface ModelTask {
  readonly bytes: Uint8Array;
  readonly read: ReadOptions;
}

export interface SolveTask extends ModelTask {
  readonly kind: "solve";
  readonly options: Omit<SolveOptions, "signal" | "onProgress">;
  /** When to stop for a checkpoint, in epoch milliseconds: reading the model uses up time too. */
  readonly pauseAt: number;
}

export interface VerifyTask extends ModelTask {
  readonly kind: "verify";
  readonly result: unknown;
}

export interface DrawTask {
  readonly kind: "draw";
  readonly view: View;
  readonly result: JobResult;
  /** For a view that needs it. */
  readonly model?: ModelTask | undefined;
}

export type Task = SolveTask | VerifyTask | DrawTask;

/** Asks a solve for a checkpoint now. */
export const PAUSE = "pause";

export type Verdict = Verification;

/** A model that cannot be read is answered with an `error` result, whatever the task. */
export type Answer<Asked extends Task> = {
  solve: Result;
  verify: Result | Verdict;
  draw: string | undefined;
}[Asked["kind"]];

export type Message = { readonly progress: Progress } | { readonly answer: Answer<Task> };
