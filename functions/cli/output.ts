// Gives a result to the user: readable or as JSON, and to the files that were asked for.
import type { Model } from "../../core/model/model.ts";
import type { Result, Status } from "../../core/result.ts";
import { answerCsv } from "../report/csv.ts";
import { helpfulDecimal, shortened } from "../report/numbers.ts";
import { describeQuestions } from "../report/questions.ts";
import { answerTables, type Table } from "../report/tables.ts";
import {
  describeAssumptions,
  describeGap,
  describeMethod,
  describeSearch,
  describeWork,
  headline,
  otherWarnings,
  whatWasProved,
} from "../report/wording.ts";
import { exitCodeOf } from "./exit-codes.ts";
import { jsonChunks, writeFile } from "./files.ts";
import type { OutputFlags } from "./flags.ts";
import { printable, tableLines, warn } from "./terminal.ts";

const SHEET_NAME = /\.(csv|tsv|xls[xm]?|ods)$/i;
const BRIEF_ROWS = 40;
const BRIEF_CELL = 24;
const OBJECTIVE_LABELS: Partial<Record<Status, string>> = {
  "not-integral": "Bound",
  "within-gap": "Best found",
  limit: "Best so far",
};

function tableSection(table: Table, isBrief: boolean): string[] {
  if (table.rows.length === 0) return ["", `${table.title}: none`];
  const cut = (cell: string, index: number): string => (index > 0 ? shortened(cell, BRIEF_CELL) : cell);
  const rows = isBrief ? table.rows.slice(0, BRIEF_ROWS).map((row) => row.map(cut)) : table.rows;
  const hidden = table.rows.length - rows.length;
  return [
    "",
    `${table.title}:`,
    ...tableLines({ ...table, rows }),
    ...(hidden > 0 ? [`  … and ${hidden} more; --all prints them`] : []),
  ];
}

function readable(result: Result, isBrief: boolean): string {
  const { objective, explanation, method, search, stats, status } = result;
  const decimal = objective && helpfulDecimal(objective.exact);
  const opening = [
    headline(result),
    objective && `${OBJECTIVE_LABELS[status] ?? "Objective"}: ${objective.exact}${decimal ? ` ≈ ${decimal}` : ""}`,
    ...describeAssumptions(result),
    describeGap(result),
    explanation?.summary,
    ...describeQuestions(result),
  ];
  const closing = [
    whatWasProved(result),
    method?.finding,
    method && describeMethod(method),
    search && describeSearch(search),
    stats && describeWork(stats),
    ...(method?.notes ?? []),
  ];
  const lines = (texts: readonly (string | undefined)[]): string[] =>
    texts.filter((text) => text !== undefined).map(printable);
  return `${[lines(opening), ...answerTables(result).map((table) => tableSection(table, isBrief)), "", lines(closing)].flat().join("\n")}\n`;
}

/** How the model was read comes before anything that rests on it. */
export function printReading({ reading, warnings }: Pick<Result, "reading" | "warnings">): void {
  if (reading) console.log(printable(reading.summary));
  for (const warning of otherWarnings({ reading, warnings })) warn(`warning: ${warning}`);
}

export function printJson(document: object): void {
  for (const chunk of jsonChunks(document)) process.stdout.write(chunk);
}

async function writeWorkbook(path: string, result: Result, model?: Uint8Array): Promise<void> {
  const { bytes, notes } = (await import("../report/workbook.ts")).answerWorkbook(result, path, model);
  writeFile(path, [bytes]);
  for (const note of notes) warn(`note: ${note}`);
}

export async function writeVipr(path: string, model: Model, result: Result): Promise<void> {
  const { hasViprProof, viprChunks } = await import("../../core/vipr/index.ts");
  if (hasViprProof(result)) writeFile(path, viprChunks(model, result, Number.POSITIVE_INFINITY));
  else
    warn(
      `note: ${path} was not written: VIPR states one optimum of one objective, a gap or infeasibility, and this result (${result.status}) is none of them`,
    );
}

/** What the command has of the solve besides its result. */
export interface Solved {
  /** The model's file, which `--xlsx` writes back. */
  readonly bytes?: Uint8Array;
  readonly model?: Model;
  /** The result with what only the report shows. */
  readonly reported?: Result;
}

/** Returns the exit code. An error replaces no file. */
export async function deliver(
  result: Result,
  flags: OutputFlags,
  { bytes, model, reported = result }: Solved = {},
): Promise<number> {
  const { json, out, csv, xlsx, report, all } = flags;
  if (json) printJson(result);
  else printReading(result);
  if (result.error) {
    warn(`error: ${result.error.message}`);
    return exitCodeOf(result);
  }
  if (!json) process.stdout.write(readable(result, !all && (process.stdout.isTTY || out !== undefined)));
  if (out !== undefined) writeFile(out, jsonChunks(result));
  if (out !== undefined && SHEET_NAME.test(out))
    warn(`hint: --out wrote the JSON result to ${out}; --csv or --xlsx writes the answer for a spreadsheet`);
  if (csv !== undefined) writeFile(csv, [answerCsv(result)]);
  if (report !== undefined) writeFile(report, [(await import("../report/render.ts")).renderReport(reported, model)]);
  if (xlsx !== undefined) await writeWorkbook(xlsx, result, bytes);
  return exitCodeOf(result);
}
