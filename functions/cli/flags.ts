// The flags that several commands share, and what they stand for.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Command, InvalidArgumentError } from "commander";
import { UsageError } from "../../core/errors.ts";
import type { ReadOptions } from "../../core/interfaces/format.ts";
import type { Plugin } from "../../core/interfaces/plugin.ts";
import type { Model } from "../../core/model/model.ts";
import type { SolveOptions } from "../../core/options.ts";
import type { Registry } from "../../core/wiring/registry.ts";
import { LAYOUTS } from "../../plugins/formats/options.ts";
import { readAnyModel } from "../../plugins/formats/read.ts";
import { registryWith } from "../../plugins/registry.ts";
import { displayName, readBytes } from "./files.ts";
import { keepYoungHeapSmall } from "./young-heap.ts";

type FlaggedReadOptions = Omit<ReadOptions, "fileName" | "limits">;

export interface ReadFlags extends FlaggedReadOptions {
  readonly plugin?: readonly string[];
}

export type MethodFlags = Pick<
  SolveOptions,
  | "profile"
  | "pivot"
  | "phase1"
  | "arithmetic"
  | "projection"
  | "structure"
  | "branch"
  | "branching"
  | "adviser"
  | "cuts"
  | "gap"
  | "treeLimit"
  | "timeLimit"
  | "explain"
  | "sensitivity"
  | "unique"
  | "best"
  | "relax"
> & {
  readonly giveWay?: string;
  readonly delta?: string;
};

export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly csv?: string;
  readonly xlsx?: string;
  readonly report?: string;
  readonly vipr?: string;
  readonly all?: boolean;
}

export function numberFlag(text: string): number {
  if (text.trim() === "" || !(Number(text) >= 0)) throw new InvalidArgumentError("It must be a number, not negative.");
  return Number(text);
}

export const shareFlag = (text: string): number =>
  text.endsWith("%") ? numberFlag(`${text.slice(0, -1)}e-2`) : numberFlag(text);

export const withPluginFlag = (command: Command): Command =>
  command.option(
    "--plugin <module>",
    "load plugins from a file or package; may be repeated",
    (name: string, earlier: string[] = []) => [...earlier, name],
  );

const joinedStatements = (text: string, earlier?: string): string => (earlier ? `${earlier}; ${text}` : text);

export const withReadFlags = (command: Command): Command =>
  command
    .option("--format <name>", "mps, lp, dimacs, json, csv or xlsx; by default the content decides")
    .option("--literal-bounds", "read a bound of 1e30 or more as written, not as infinity")
    .option("--layout <name>", `how a table states its model: ${LAYOUTS.join(", ")}`)
    .option(
      "--roles <statements>",
      "what a table's rows and columns hold, as in 'cost=D; ignore=Notes'",
      joinedStatements,
    )
    .option("--strict", "refuse a model that could be read only under an assumption")
    .option("--sheet <name>", "the sheet of a workbook, by name or number")
    .option("--maximize", "seek the largest objective, whatever the file says")
    .option("--minimize", "seek the smallest objective, whatever the file says");

export const withMethodFlags = (command: Command): Command =>
  command
    .option("--profile <name>", "fast (the default), or paper for the algorithm as published")
    .option("--phase1 <name>", "primal, pseudoflow, ascent, box, crash, mizuno, highs or side-rows")
    .option("--arithmetic <name>", "fraction, bigint, network or dual-network")
    .option("--projection <name>", "orthogonal or basis")
    .option("--structure <name>", "the one recogniser to try, or general for none")
    .option("--branch", "go on from a fractional optimum to the best point in whole numbers")
    .option("--branching <name>", "with --branch: pseudocost or most-fractional")
    .option("--adviser <name>", "with --branch: simplex, highs or none")
    .option("--cuts <names>", "with --branch: some of implied,cover,mir,gomory, or none")
    .option(
      "--gap <share>",
      "with --branch: stop once the best point is proved within this share, as 0.01 or 1%",
      shareFlag,
    )
    .option("--tree-limit <megabytes>", "with --branch: the size that the proof may reach; 128 by default", numberFlag)
    .option("--delta <n>", "a guess of the largest subdeterminant")
    .option("--time-limit <seconds>", "stop after this long", numberFlag);

export const withOutputFlags = (command: Command): Command =>
  command
    .option("--json", "print the result document")
    .option("--out <file>", "write the result document to a file")
    .option("--csv <file>", "write the answer as a table for a spreadsheet")
    .option("--xlsx <file>", "write the answer as a workbook: a Solver model's own, with its decision cells filled in")
    .option("--report <file>", "write a self-contained HTML report")
    .option("--all", "on a terminal, print long tables and numbers in full");

export const withAnswerFlags = (command: Command): Command =>
  withOutputFlags(
    command
      .option("--pivot <name>", "dantzig, bland, hybrid or steepest-edge")
      .option("--explain", "reduce an infeasible model's conflict to an irreducible one")
      .option("--start <file>", "with --branch: a first point, as a result or as names with values")
      .option("--vipr <file>", "write the proof in VIPR 1.1, for an independent checker")
      .option("--unique", "prove that the optimum is the only one, or show another")
      .option("--best <k>", "list the k best points that differ in their integer variables", numberFlag)
      .option("--relax", "for an infeasible model, find the plan that misses its rows by the least")
      .option(
        "--give-way <rows>",
        "as --relax, but only these rows may be missed, as in 'cover*=10; budget'",
        joinedStatements,
      )
      .option("--sensitivity", "add activities, reduced costs and exact ranging"),
  );

export function readOptions(flags: ReadFlags): FlaggedReadOptions {
  const { format, literalBounds, layout, roles, strict, sheet, maximize, minimize } = flags;
  return { format, literalBounds, layout, roles, strict, sheet, maximize, minimize };
}

export const outputFiles = ({ out, csv, xlsx, report, vipr }: OutputFlags): (string | undefined)[] => [
  out,
  csv,
  xlsx,
  report,
  vipr,
];

export function methodOptions(flags: MethodFlags): MethodFlags {
  const { profile, pivot, phase1, arithmetic, projection, structure, delta, timeLimit, explain, sensitivity } = flags;
  const { branch, branching, adviser, treeLimit, cuts, gap, unique, best, relax, giveWay } = flags;
  return {
    ...{ profile, pivot, phase1, arithmetic, projection, structure, delta, timeLimit, explain, sensitivity },
    ...{ branch, branching, adviser, treeLimit, cuts, gap, unique, best, relax, giveWay },
  };
}

/** Every export that is a plugin, or a list of them. */
async function importPlugins(specifier: string): Promise<Plugin[]> {
  let exported: Record<string, unknown>;
  try {
    const path = existsSync(specifier) ? resolve(specifier) : createRequire(resolve("package.json")).resolve(specifier);
    exported = await import(pathToFileURL(path).href);
  } catch (error) {
    throw new UsageError(
      `cannot load the plugin module ${specifier}: ${`${error instanceof Error ? error.message : error}`.split("\n")[0]}`,
    );
  }
  const plugins = [...new Set(Object.values(exported).flat())].filter(
    (value) => typeof value === "object" && value !== null && "kind" in value,
  );
  if (plugins.length === 0) throw new UsageError(`${specifier} exports no plugin`);
  return plugins as Plugin[];
}

export async function registryFor({ plugin = [] }: ReadFlags): Promise<Registry> {
  return registryWith((await Promise.all(plugin.map(importPlugins))).flat());
}

export function modelIn(registry: Registry, bytes: Uint8Array, path: string, flags: ReadFlags): Promise<Model> {
  keepYoungHeapSmall(bytes.length);
  return readAnyModel(registry, bytes, { fileName: displayName(path), ...readOptions(flags) });
}

export const loadModel = async (registry: Registry, path: string, flags: ReadFlags): Promise<Model> =>
  modelIn(registry, await readBytes(path), path, flags);
