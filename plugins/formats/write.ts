// Writes a model as LP, MPS or JSON, exactly.
import { UsageError } from "../../core/errors.ts";
import type { Model } from "../../core/model/model.ts";
import { describeUnknown } from "../../core/suggest.ts";
import { inChunks } from "../../core/text.ts";
import { Warnings } from "./common/faults.ts";
import { writeJson } from "./json/write.ts";
import { writeLp } from "./lp/write.ts";
import { writeMps } from "./mps/write.ts";

const WRITERS = { lp: writeLp, mps: writeMps, json: writeJson };

export type WrittenFormat = keyof typeof WRITERS;

/** The warnings are those of reading and of writing, and are complete once the chunks have been taken. */
export function writeModel(model: Model, format: string): { chunks: Iterable<string>; warnings: () => string[] } {
  if (!Object.hasOwn(WRITERS, format))
    throw new UsageError(describeUnknown("format to write", `${format}`, Object.keys(WRITERS)));
  const warnings = new Warnings();
  if (model.gap && format !== "json")
    warnings.add("gap", `the format cannot hold the model's tolerance: solve with --gap ${model.gap}`);
  return {
    chunks: inChunks(WRITERS[format as WrittenFormat](model, warnings)),
    warnings: () => [...model.warnings, ...warnings.list()],
  };
}
