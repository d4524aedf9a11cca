// The part of the library that reads without waiting, and so brings every reader with it.
import { type Verification, verifyResult } from "../../core/check/verify.ts";
import { type ConformanceReport, checkPlugin as checkBeside } from "../../core/conformance/check-plugin.ts";
import type { Plugin } from "../../core/interfaces/plugin.ts";
import type { Model } from "../../core/model/model.ts";
import { type SolveOptions, validateOptions } from "../../core/options.ts";
import type { Result } from "../../core/result.ts";
import { viprChunks } from "../../core/vipr/index.ts";
import { openSimplexWith } from "../../plugins/adviser/index.ts";
import { addLateReaders } from "../../plugins/formats/late-readers.ts";
import { readModel } from "../../plugins/formats/read.ts";
import { type WrittenFormat, writeModel } from "../../plugins/formats/write.ts";
import { builtInPlugins as builtIn } from "../../plugins/index.ts";
import { profiles } from "../../plugins/profiles.ts";
import { open } from "../../plugins/shared/floating/dual/guide.ts";
import { isFile, type ModelSource, modelOf, type ParseOptions, registryFor } from "./solve.ts";

addLateReaders();
openSimplexWith(open);

export const builtInPlugins: readonly Plugin[] = builtIn;

/** Reads a model. Throws an InputError that names the file, line and cause. */
export function parse(source: ModelSource, { plugins, ...options }: ParseOptions = {}): Model {
  return isFile(source) ? readModel(registryFor(plugins), source, options) : modelOf(source, options);
}

/** Whether the result's certificate proves its status and objective for this model, read under these options. */
export function verify(
  source: ModelSource,
  result: unknown,
  { treeLimit, ...options }: ParseOptions & Pick<SolveOptions, "treeLimit"> = {},
): Verification {
  validateOptions({ treeLimit });
  return verifyResult(parse(source, options), result, treeLimit);
}

/** The result's proof as a VIPR 1.1 file, in pieces that are made as they are read. Throws a UsageError if it has none. */
export function vipr(
  source: ModelSource,
  result: Result,
  { treeLimit, ...options }: ParseOptions & Pick<SolveOptions, "treeLimit"> = {},
): Iterable<string> {
  validateOptions({ treeLimit });
  return viprChunks(parse(source, options), result, treeLimit);
}

/** Writes any model as LP, MPS or JSON, exactly. The warnings say what had to change, and what was assumed in reading. */
export function convert(
  source: ModelSource,
  format: WrittenFormat,
  options?: ParseOptions,
): { text: string; warnings: string[] } {
  const { chunks, warnings } = writeModel(parse(source, options), format);
  return { text: [...chunks].join(""), warnings: warnings() };
}

/** Runs the conformance checks on a plugin. */
export function checkPlugin(plugin: Plugin): Promise<ConformanceReport> {
  return checkBeside(plugin, builtInPlugins, profiles);
}
