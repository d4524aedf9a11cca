import { UsageError } from "../../../core/errors.ts";
import type { SolveOptions } from "../../../core/options.ts";
import type { JobOptions } from "../../../infra/store/job-options.ts";
import type { Service } from "./service.ts";

/** The solver's options for the option `warmStart`: that job's basis, and under `branch` its point too. */
export async function earlierResult(
  { jobs }: Service,
  options: JobOptions,
): Promise<Pick<SolveOptions, "warmStart" | "start">> {
  if (options.warmStart === undefined) return {};
  const result = await jobs.findResult(options.warmStart);
  if (!result?.basis && !result?.variables)
    throw new UsageError(
      `warmStart: the job ${options.warmStart} has ${result ? "no basis or point in its result" : "no result"}`,
    );
  const { formatVersion, status, verified, basis, variables, constraints } = result;
  const gist = { formatVersion, status, verified, basis, variables, constraints, warnings: [] };
  const isStart = options.branch && options.start === undefined && result.objective && status !== "not-integral";
  return { warmStart: gist, ...(isStart && { start: gist }) };
}
