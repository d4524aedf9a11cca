// The conformance checks: a plugin solves sample models with each built-in partner, straight through and in slices.
// The checker proves every answer, so there are no expected values to keep.

import { InputError, UsageError } from "../errors.ts";
import type { FormatPlugin } from "../interfaces/format.ts";
import type { Plugin } from "../interfaces/plugin.ts";
import type { Profile } from "../interfaces/profile.ts";
import type { Model } from "../model/model.ts";
import type { SolveOptions } from "../options.ts";
import type { Result } from "../result.ts";
import { DISMISSAL } from "../search/advice.ts";
import { solve } from "../solve.ts";
import { createRegistry, type Registry } from "../wiring/registry.ts";
import { modelFromDense } from "./dense-model.ts";
import { integerSample, modelFromSample } from "./integer-samples.ts";
import { partnersFor, STRUCTURES, sampleModel } from "./samples.ts";
import { WriteWatch } from "./write-watch.ts";

export interface ConformanceReport {
  readonly passed: boolean;
  /** How many checks ran. */
  readonly checks: number;
  readonly failures: string[];
}

const SAMPLE_COUNT = 480;
const MOST_FAILURES = 10;
/** Far more than any finite rule needs on models of this size. */
const MOST_PIVOTS = 2000;
const SLICE_PIVOTS = 3;

async function solveInSlices(
  registry: Registry,
  model: Model,
  options: SolveOptions,
  pivotLimit: number,
): Promise<Result> {
  let result = await solve(registry, model, { ...options, pivotLimit });
  for (let used = pivotLimit; result.checkpoint && used < MOST_PIVOTS; used += pivotLimit) {
    result = await solve(registry, model, { pivotLimit, resume: JSON.parse(JSON.stringify(result.checkpoint)) });
  }
  return result;
}

/** A fault, undefined for none, or null if the plugin may have had no part in the sample. */
async function checkSample(registry: Registry, plugin: Plugin, seed: number): Promise<string | undefined | null> {
  const structure = STRUCTURES[seed % STRUCTURES.length];
  const model = modelFromDense(sampleModel(seed, { structure, rows: 2 + (seed % 5), columns: 3 + (seed % 7) }));
  // A plugin is asked whether it suits only where none is named.
  const isLeftToChoose = "suits" in plugin && seed % 13 === 0;
  const options = { ...partnersFor(seed), [plugin.kind]: isLeftToChoose ? undefined : plugin.name };
  const mayCycle = plugin.kind === "pivot" && !plugin.finite;
  const describe = (fault: string): string => `sample ${seed} (${structure}) with ${JSON.stringify(options)}: ${fault}`;
  try {
    const result = await solveInSlices(
      registry,
      model,
      options,
      seed % 11 < 4 && !mayCycle ? SLICE_PIVOTS : MOST_PIVOTS,
    );
    if (isLeftToChoose && result.verified) return null;
    if (result.verified || (mayCycle && result.limit?.reason === "cycling")) return undefined;
    return describe(`no answer within ${MOST_PIVOTS} pivots`);
  } catch (error) {
    if (error instanceof UsageError && plugin.kind === "arithmetic") return null;
    return describe(error instanceof Error ? error.message : `${error}`);
  }
}

/** The search outlives a bad adviser or separator, so here the fault is to be dismissed on numbers of ordinary size. */
async function checkSearchSample(registry: Registry, plugin: Plugin, seed: number): Promise<string | undefined> {
  const options =
    plugin.kind === "separator"
      ? { branch: true, cuts: plugin.name }
      : { branch: true, adviser: "none", [plugin.kind]: plugin.name };
  const describe = (fault: string): string => `integer sample ${seed}: ${fault}`;
  try {
    const model = modelFromSample(integerSample(seed));
    const result = await solveInSlices(registry, model, options, seed % 4 === 0 ? SLICE_PIVOTS : MOST_PIVOTS);
    if (!result.verified) return describe(`no answer within ${MOST_PIVOTS} pivots`);
    const dismissal = result.method?.notes.find((note) => note.startsWith(DISMISSAL));
    return dismissal && model.matrix.values.numerators.every((entry) => Math.abs(entry) < 1e9)
      ? describe(dismissal)
      : undefined;
  } catch (error) {
    return describe(error instanceof Error ? error.message : `${error}`);
  }
}

/** Text in no format at all must give a model or an InputError, never another fault. */
function checkFormat(plugin: FormatPlugin): (string | undefined)[] {
  const limits = { bytes: 1e6, rows: 1e3, columns: 1e3, nonzeros: 1e4, digits: 1e3, exponent: 1e3 };
  return ["", "\n\n", "\0\u0001", "1e999999999", "{[(", "__proto__ 1 2 3", "é".repeat(5000)].map((text) => {
    try {
      plugin.recognises(text);
      plugin.read({ bytes: new TextEncoder().encode(text), fileName: "sample", literalBounds: false, limits });
      return undefined;
    } catch (error) {
      return error instanceof InputError
        ? undefined
        : `on ${JSON.stringify(text.slice(0, 20))} it threw ${error}, not an InputError`;
    }
  });
}

async function checkSolverPlugin(
  plugin: Plugin,
  registryFor: (checked: Plugin) => Registry,
): Promise<(string | undefined)[]> {
  const watch = new WriteWatch();
  const registry = registryFor(watch.watched(plugin));
  const outcomes: (string | undefined)[] = [];
  const isOfSearch = ["branching", "adviser", "separator"].includes(plugin.kind);
  const [check, count] = isOfSearch ? [checkSearchSample, SAMPLE_COUNT / 2] : [checkSample, SAMPLE_COUNT];
  for (let seed = 0; seed < count && outcomes.filter(Boolean).length < MOST_FAILURES; seed++) {
    const outcome = await check(registry, plugin, seed);
    const changed = watch.firstChange();
    if (changed !== undefined) outcomes.push(`sample ${seed}: the plugin wrote to ${changed}, which it may only read`);
    else if (outcome !== null) outcomes.push(outcome);
  }
  return outcomes.length > 0 ? outcomes : ["the plugin declined every sample"];
}

export async function checkPlugin(
  plugin: Plugin,
  builtIns: readonly Plugin[],
  profiles: readonly Profile[],
): Promise<ConformanceReport> {
  const others = builtIns.filter((other) => other !== plugin);
  const registryFor = (checked: Plugin): Registry => createRegistry([...others, checked], profiles);
  // Refuses a malformed plugin, or one whose name is taken.
  registryFor(plugin);
  const outcomes = plugin.kind === "format" ? checkFormat(plugin) : await checkSolverPlugin(plugin, registryFor);
  const failures = outcomes.filter((outcome) => outcome !== undefined);
  return { passed: failures.length === 0, checks: outcomes.length, failures };
}
