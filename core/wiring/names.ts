import { UsageError } from "../errors.ts";
import { checkSearchOptions, NO_GAP, type SolveOptions, validateOptions } from "../options.ts";
import { chooseRecognisers } from "./choice.ts";
import type { Registry } from "./registry.ts";

/** In the options `adviser` and `cuts`. */
export const NONE = "none";

export const separatorNames = (cuts: string): string[] =>
  cuts === NONE ? [] : cuts.split(",").map((name) => name.trim());

/** Throws a UsageError for options that no model would fit. */
export function checkOptions(registry: Registry, options: SolveOptions): void {
  const { profile, adviser = NONE, cuts = NONE } = options;
  validateOptions(options);
  checkSearchOptions(options);
  if (options.gap && (options.unique || options.best || options.relax || options.giveWay)) throw new UsageError(NO_GAP);
  registry.profile(profile);
  chooseRecognisers(registry, options);
  for (const kind of ["pivot", "phase1", "arithmetic", "projection", "branching"] as const)
    if (options[kind] !== undefined) registry.get(kind, options[kind]);
  if (adviser !== NONE) registry.get("adviser", adviser);
  for (const name of separatorNames(cuts)) registry.get("separator", name);
}
