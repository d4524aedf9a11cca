// One model under several pivot rules, for the command and the page alike.
import type { Model } from "../../core/model/model.ts";
import type { Progress, SolveOptions } from "../../core/options.ts";
import type { Result, Stats } from "../../core/result.ts";
import { solve } from "../../core/solve.ts";
import type { Registry } from "../../core/wiring/registry.ts";
import { readableNumber, shortened } from "./numbers.ts";
import type { Table } from "./tables.ts";

export type Run = Pick<Result, "status" | "objective" | "limit" | "method" | "stats"> & { readonly pivot: string };

/** After an abort, the rules that are left are not run. */
export async function runRules(
  registry: Registry,
  model: Model,
  rules: readonly string[],
  given: SolveOptions,
  report: (rule: string, progress: Progress) => void,
): Promise<Run[]> {
  // An adviser would leave the rules nothing to do.
  const options = { ...given, phase1: given.phase1 ?? (given.profile === "paper" ? undefined : "box") };
  // A short run that is thrown away, so that the first rule's time does not hold the compiler's warm-up.
  await solve(registry, model, { ...options, timeLimit: 0.2 });
  const runs: Run[] = [];
  for (const pivot of rules) {
    const onProgress = (progress: Progress): void => report(pivot, progress);
    const { status, objective, limit, method, stats } = await solve(registry, model, { ...options, pivot, onProgress });
    runs.push({ pivot, status, objective, limit, method, stats });
    if (options.signal?.aborted) break;
  }
  return runs;
}

function cellsOf({ pivot, status, objective, limit, stats }: Run): string[] {
  const { pivots, degeneratePivots, rounds, solveMs } = stats as Stats;
  const value = objective ? shortened(readableNumber(objective.exact), 24) : "";
  return [
    pivot,
    limit ? `limit: ${limit.reason}` : status,
    value,
    ...[pivots, degeneratePivots, rounds, solveMs.toFixed(1)].map(String),
  ];
}

export const runsTable = (runs: readonly Run[]): Table => ({
  title: "The runs",
  headings: ["Rule", "Status", "Objective", "Pivots", "Degenerate", "Rounds", "ms"],
  rows: runs.map(cellsOf),
});
