import { UsageError } from "./errors.ts";
import type { Model } from "./model/model.ts";
import { type SolveOptions, validateOptions } from "./options.ts";
import { solveRelaxation } from "./relaxation.ts";
import type { Result } from "./result.ts";
import { isOfSearch } from "./search/checkpoint.ts";

import type { Registry } from "./wiring/registry.ts";

/** Solves the model exactly and checks the answer. Throws a UsageError for options that are wrong or do not fit. */
export async function solve(registry: Registry, model: Model, options: SolveOptions = {}): Promise<Result> {
  validateOptions(options);
  if (options.branch || isOfSearch(options.resume))
    return (await import("./search/index.ts")).solveIntegers(registry, model, options);
  const idle = (["branching", "adviser", "treeLimit", "cuts", "gap", "start"] as const).find(
    (name) => options[name] !== undefined,
  );
  if (idle) throw new UsageError(`option ${idle} needs the option branch`);
  return solveRelaxation(registry, model, options);
}
