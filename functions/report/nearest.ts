import type { Model } from "../../core/model/model.ts";
import type { SolveOptions } from "../../core/options.ts";
import type { Result } from "../../core/result.ts";
import { solve } from "../../core/solve.ts";
import type { Registry } from "../../core/wiring/registry.ts";

/** Nobody asked for the plan, so nobody should wait long for it. */
const MOST_SECONDS = 10;

/** For showing: an infeasible result with a small conflict and the nearest plan, where those are found soon. */
export async function withNearestPlan(
  registry: Registry,
  model: Model,
  result: Result,
  options: SolveOptions,
): Promise<Result> {
  if (result.status !== "infeasible" || result.relaxed) return result;
  const { branch, signal, onProgress, timeLimit = Number.POSITIVE_INFINITY } = options;
  const secondsLeft = Math.min(MOST_SECONDS, timeLimit - (result.stats?.solveMs ?? 0) / 1000);
  if (secondsLeft <= 0) return result;
  const fuller = await solve(registry, model, {
    branch,
    signal,
    onProgress,
    timeLimit: secondsLeft,
    explain: true,
    relax: true,
  });
  return fuller.status === "infeasible" ? fuller : result;
}
