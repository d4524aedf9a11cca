import { basename } from "node:path";
import type { Checkpoint, Result } from "../../core/result.ts";
import { solve } from "../../core/solve.ts";
import { shellWord } from "../../plugins/formats/common/faults.ts";
import { withNearestPlan } from "../report/nearest.ts";
import { describeProgress } from "../report/wording.ts";
import { assertWritable, jsonChunks, readBytes, readDocument, STANDARD_INPUT, writeFile } from "./files.ts";
import {
  loadModel,
  type MethodFlags,
  methodOptions,
  modelIn,
  type OutputFlags,
  outputFiles,
  type ReadFlags,
  readOptions,
  registryFor,
} from "./flags.ts";
import { deliver, writeVipr } from "./output.ts";
import { interruptibly, warn } from "./terminal.ts";

export interface SolveFlags extends ReadFlags, MethodFlags, OutputFlags {
  readonly pivotLimit?: number;
  readonly warmStart?: string;
  readonly start?: string;
  readonly resume?: string;
  readonly checkpoint?: string;
}

/** A checkpoint file, or a result that holds one. */
async function readCheckpoint(path: string): Promise<Checkpoint> {
  const document = await readDocument(path);
  return (document as Result).checkpoint ?? (document as Checkpoint);
}

/** A checkpoint holds the method, but not how the model was read or what was asked of the answer. */
function resumeCommand(path: string, checkpointFile: string, flags: SolveFlags): string {
  const { plugin = [], explain, sensitivity, json, out, csv, xlsx, report, vipr } = flags;
  const { literalBounds, ...reading } = readOptions(flags);
  const kept = Object.entries({
    ...reading,
    "literal-bounds": literalBounds,
    explain,
    sensitivity,
    json,
    out,
    csv,
    xlsx,
    report,
    vipr,
  });
  const words = [...plugin.map((module) => ["plugin", module] as const), ...kept].flatMap(([flag, value]) =>
    typeof value === "string" ? [`--${flag}`, value] : value ? [`--${flag}`] : [],
  );
  return ["tardos-lp", "solve", path, "--resume", checkpointFile, ...words].map(shellWord).join(" ");
}

/** The result holds the checkpoint too. It gets a file of its own unless that result is being kept. */
function keepCheckpoint(path: string, { checkpoint, limit }: Result, flags: SolveFlags): void {
  const isKept = (flags.json || flags.out !== undefined) && limit?.reason !== "aborted";
  if (!checkpoint || (isKept && flags.checkpoint === undefined)) return;
  const file = flags.checkpoint ?? `${path === STANDARD_INPUT ? "model" : basename(path)}.checkpoint.json`;
  writeFile(file, jsonChunks(checkpoint));
  warn(`To go on: ${resumeCommand(path, file, flags)}`);
}

export async function solveCommand(path: string, flags: SolveFlags): Promise<number> {
  assertWritable(path, [...outputFiles(flags), flags.checkpoint]);
  const registry = await registryFor(flags);
  // A large file is not held through the solve unless it is to be written back.
  const bytes = flags.xlsx === undefined ? undefined : await readBytes(path);
  const model = await (bytes ? modelIn(registry, bytes, path, flags) : loadModel(registry, path, flags));
  const warmStart = flags.warmStart === undefined ? undefined : ((await readDocument(flags.warmStart)) as Result);
  const resume = flags.resume === undefined ? undefined : await readCheckpoint(flags.resume);
  const start = flags.start === undefined ? undefined : await (await import("./start.ts")).readStart(flags.start);
  const options = { ...methodOptions(flags), pivotLimit: flags.pivotLimit, warmStart, resume, start };
  const result = await interruptibly((signal, status) =>
    solve(registry, model, { ...options, signal, onProgress: (progress) => status.show(describeProgress(progress)) }),
  );
  try {
    const reported =
      flags.report === undefined
        ? undefined
        : await interruptibly((signal) => withNearestPlan(registry, model, result, { ...options, signal }));
    const exitCode = await deliver(result, flags, { bytes, model, reported });
    if (flags.vipr !== undefined) await writeVipr(flags.vipr, model, result);
    return exitCode;
  } finally {
    keepCheckpoint(path, result, flags);
  }
}
