import * as z from "zod";
import { UsageError } from "../../core/errors.ts";
import type { ReadOptions } from "../../core/interfaces/format.ts";
import type { SolveOptions } from "../../core/options.ts";
import { describeUnknown } from "../../core/suggest.ts";
import { VIEWS } from "./layout.ts";

const pluginName = (kind: string): z.ZodString => z.string().min(1).max(64).describe(`A ${kind} plugin's name.`);

/** It must fit a query string. */
export const MAX_START_CHARACTERS = 4000;

function isJsonObject(text: string): boolean {
  try {
    return JSON.parse(text).constructor === Object;
  } catch {
    return false;
  }
}

export const readOptionsSchema = z.strictObject({
  fileName: z.string().min(1).max(1024).describe("Named in errors, and a hint to the format.").optional(),
  format: pluginName("format").optional(),
  literalBounds: z.boolean().describe("Read a bound of 1e30 or more as written, not as infinity.").optional(),
  layout: z.string().min(1).max(64).describe("How a table states its model.").optional(),
  roles: z.string().min(1).max(8192).describe("What a table's rows and columns hold, as in reading.roles.").optional(),
  strict: z.boolean().describe("Refuse a model that could be read only under an assumption.").optional(),
  sheet: z.string().min(1).max(255).describe("A workbook's sheet, by its name or its number from 1.").optional(),
  maximize: z.boolean().describe("Seek the largest objective, whatever the file says.").optional(),
  minimize: z.boolean().describe("Seek the smallest objective, whatever the file says.").optional(),
});

/** The same options serve as query parameters, as object metadata and in a workflow's input. */
export const jobOptionsSchema = z.strictObject({
  ...readOptionsSchema.shape,
  profile: z.enum(["paper", "fast"]).describe("Chooses the default plugins.").optional(),
  pivot: pluginName("pivot").optional(),
  phase1: pluginName("Phase-1").optional(),
  arithmetic: pluginName("arithmetic").optional(),
  projection: pluginName("projection").optional(),
  structure: z.string().min(1).max(64).describe('The one recogniser to try, or "general" for none.').optional(),
  branch: z.boolean().describe("Go on from a fractional optimum to the best integral point.").optional(),
  branching: pluginName("branching").optional(),
  adviser: z.string().min(1).max(64).describe('The floating solver that guides a search, or "none".').optional(),
  cuts: z.string().min(1).max(256).describe('The separators of a search, parted by commas, or "none".').optional(),
  gap: z.number().min(0).max(1).describe("The share of the optimum within which a search may end.").optional(),
  start: z
    .string()
    .max(MAX_START_CHARACTERS)
    .refine(isJsonObject, "expected a JSON object of names and values")
    .describe("A search's first point, as a JSON object of names and values. It may be partial.")
    .optional(),
  unique: z.boolean().describe("Prove that the optimum is the only one, or show another.").optional(),
  best: z.int().positive().describe("List this many best points that differ in their integer variables.").optional(),
  relax: z.boolean().describe("For an infeasible model, find the plan that misses its rows by the least.").optional(),
  giveWay: z
    .string()
    .min(1)
    .max(4000)
    .describe("As relax, but only these rows may be missed, as in cover*=10; budget.")
    .optional(),
  warmStart: z
    .string()
    .regex(/^[0-9a-f]{32}$/, "expected a job's id")
    .describe("A job whose result gives the first basis, and under branch the first point.")
    .optional(),
  treeLimit: z.number().positive().describe("Megabytes that a search's tree may take.").optional(),
  delta: z
    .union([z.string().regex(/^[1-9]\d{0,999}$/, "expected a positive integer"), z.int().positive()])
    .describe("A guess of the largest subdeterminant.")
    .optional(),
  timeLimit: z.number().nonnegative().describe("Seconds of solving, over all slices.").optional(),
  pivotLimit: z.int().positive().describe("Pivots, over all slices.").optional(),
  explain: z.boolean().describe("Reduce an infeasible model's conflict to an irreducible one.").optional(),
  sensitivity: z.boolean().describe("Add activities, reduced costs, basis statuses and ranging.").optional(),
  report: z.boolean().describe("Also write the result as an HTML page.").optional(),
  vipr: z.boolean().describe("Also write the proof in VIPR 1.1.").optional(),
  csv: z.boolean().describe("Also write the answer as a CSV table.").optional(),
});

export type JobOptions = z.infer<typeof jobOptionsSchema>;

/** What a resumed job may set anew. The rest belongs to the checkpoint, or to the model. */
export const CHANGEABLE_OPTIONS = {
  ...({ timeLimit: true, pivotLimit: true, treeLimit: true, gap: true, adviser: true, cuts: true } as const),
  ...({ explain: true, sensitivity: true, report: true, csv: true, vipr: true } as const),
};

type OptionName = keyof JobOptions;

const OPTION_NAMES = Object.keys(jobOptionsSchema.shape) as OptionName[];
const FLAGS = new Map([
  ["true", true],
  ["false", false],
]);

/** Parts the options by whom they are for. Whatever is not the reader's or a view is the solver's. */
export function partOptions(options: JobOptions): { read: ReadOptions; solve: SolveOptions } {
  const fields = Object.entries({ ...options, start: options.start && JSON.parse(options.start) }).filter(
    ([name]) => !(name in VIEWS) && name !== "warmStart",
  );
  return {
    read: Object.fromEntries(fields.filter(([name]) => name in readOptionsSchema.shape)),
    solve: Object.fromEntries(fields.filter(([name]) => !(name in readOptionsSchema.shape))),
  };
}

/** Parses a request, or throws a UsageError that names each field at fault. */
export function parseRequest<Schema extends z.ZodType>(schema: Schema, value: unknown): z.infer<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path, message }) => [path.join("."), message].filter(Boolean).join(": "));
  throw new UsageError(faults.join("; ").slice(0, 1000));
}

/** Header names lose their case, so timeLimit, timelimit, time-limit and time_limit are one option. */
function optionNamed(name: string): OptionName | undefined {
  const folded = name.replace(/[-_]/g, "").toLowerCase();
  return OPTION_NAMES.find((option) => option.toLowerCase() === folded);
}

/** Text that is not of the option's type is left as it is, for the schema to refuse. */
function valueFromText(name: OptionName, text: string): unknown {
  const { type } = jobOptionsSchema.shape[name].unwrap().def;
  if (type === "boolean") return FLAGS.get(text.toLowerCase()) ?? text;
  return type === "number" && /^-?[\d.]/.test(text) ? Number(text) : text;
}

export function optionsFromText(fields: Iterable<readonly [string, string]>): JobOptions {
  const options: Partial<Record<OptionName, unknown>> = {};
  for (const [field, text] of fields) {
    const name = optionNamed(field);
    if (!name) throw new UsageError(describeUnknown("option", field, OPTION_NAMES));
    if (name in options) throw new UsageError(`option ${name} is given twice`);
    options[name] = valueFromText(name, text);
  }
  return parseRequest(jobOptionsSchema, options);
}

/** Upload tools add metadata of their own, so a name that is no option earns a warning, not a refusal. */
export function optionsFromMetadata(metadata: Readonly<Record<string, string>>): {
  options: JobOptions;
  warnings: string[];
} {
  const fields = Object.entries(metadata);
  return {
    options: optionsFromText(fields.filter(([name]) => optionNamed(name))),
    warnings: fields
      .filter(([name]) => !optionNamed(name))
      .map(([name]) => `metadata ignored: ${describeUnknown("option", name, OPTION_NAMES)}`),
  };
}
