// The part of the library that can wait for what it needs. A page that imports only this loads little.
import { ExactVector } from "../../core/exact/vector.ts";
import type { ReadOptions } from "../../core/interfaces/format.ts";
import type { Plugin } from "../../core/interfaces/plugin.ts";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "../../core/interfaces/problem.ts";
import type { Model } from "../../core/model/model.ts";
import type { SolveOptions as CoreOptions } from "../../core/options.ts";
import type { SolveResult, WithinGapResult } from "../../core/result.ts";
import { solve as solveModel } from "../../core/solve.ts";
import type { Registry } from "../../core/wiring/registry.ts";
import type { GlpkInput } from "../../plugins/formats/json/input.ts";
import { type ModelInput, modelFromObject } from "../../plugins/formats/json/object.ts";
import { isReadOption, settingsOf, withSettings } from "../../plugins/formats/options.ts";
import { readAnyModel } from "../../plugins/formats/read.ts";
import { registryWith } from "../../plugins/registry.ts";

export { InputError, UsageError } from "../../core/errors.ts";
export { Rational } from "../../core/exact/rational.ts";
export { locateHighs } from "../../plugins/shared/floating/highs/runtime.ts";
export { ExactVector };

/** The codes in a basis, for Phase 1 and arithmetic plugins. */
export const COLUMN_STATUS = Object.freeze({ lower: AT_LOWER, upper: AT_UPPER, zero: AT_ZERO, basic: BASIC });

/** A `Problem`. */
interface Built {
  toModel(): Model;
}

/** A file's text or bytes, a model object, a `Problem`, or what `parse` gave. */
export type ModelSource = string | Uint8Array | ModelInput | GlpkInput | Model | Built;

export interface ParseOptions extends ReadOptions {
  /** Added to the built-in plugins. */
  readonly plugins?: readonly Plugin[];
}

export interface SolveOptions extends Omit<CoreOptions, "gap">, ParseOptions {}

/** Apart from the other options, so that only a caller who gives a gap must expect its status. */
export interface GapOptions extends SolveOptions, Required<Pick<CoreOptions, "gap">> {}

let latest: { readonly added: readonly Plugin[]; readonly registry: Registry } | undefined;

/** A loop of solves passes the same plugins each time, and loading them takes longer than a small solve. */
export function registryFor(plugins: readonly Plugin[] = []): Registry {
  if (latest?.added.length !== plugins.length || latest.added.some((plugin, place) => plugin !== plugins[place]))
    latest = { added: [...plugins], registry: registryWith(plugins) };
  return latest.registry;
}

const isParsed = (source: ModelSource): source is Model =>
  (source as Partial<Model> | undefined)?.cost instanceof ExactVector;

export const isFile = (source: ModelSource): source is string | Uint8Array =>
  typeof source === "string" || source instanceof Uint8Array;

const isBuilt = (source: ModelSource): source is Built =>
  typeof (source as Partial<Built> | undefined)?.toModel === "function";

export function modelOf(source: Exclude<ModelSource, string | Uint8Array>, options: ReadOptions): Model {
  const given = isBuilt(source) ? source.toModel() : source;
  return isParsed(given) ? withSettings(given, settingsOf(options)) : modelFromObject(given, options);
}

/** Solves exactly. An infeasible or unbounded model, or a limit, is a result; bad input or a bad option rejects. */
export function solve(source: ModelSource, options: GapOptions): Promise<SolveResult | WithinGapResult>;
export function solve(source: ModelSource, options?: SolveOptions): Promise<SolveResult>;
export async function solve(
  source: ModelSource,
  { plugins, ...options }: SolveOptions = {},
): Promise<SolveResult | WithinGapResult> {
  const entries = Object.entries(options);
  const reading = Object.fromEntries(entries.filter(([name]) => isReadOption(name)));
  const solving = Object.fromEntries(entries.filter(([name]) => !isReadOption(name)));
  const registry = registryFor(plugins);
  const model = isFile(source) ? await readAnyModel(registry, source, reading) : modelOf(source, reading);
  if (isBuilt(source)) solving.branch ??= model.integer.includes(1);
  return solveModel(registry, model, solving) as Promise<SolveResult>;
}
