// The answer as a workbook: the user's own, where that stated the model in Excel's Solver, and otherwise a new one.
import type { Result } from "../../core/result.ts";
import { decode } from "../../plugins/formats/common/decode.ts";
import { DEFAULT_LIMITS } from "../../plugins/formats/limits.ts";
import { withAnswer } from "../../plugins/formats/xlsx/write/answer.ts";
import { type NewSheet, newWorkbook } from "../../plugins/formats/xlsx/write/new-workbook.ts";
import { hasRoutes } from "./csv.ts";
import { decimalOf, shortDecimal } from "./numbers.ts";
import { describeQuestions } from "./questions.ts";
import { answerTables } from "./tables.ts";
import { describeGap, headline, otherWarnings, whatWasProved } from "./wording.ts";

/** A number past the range of a spreadsheet's is written as text. */
function cellOf(exact: string): string | number {
  const number = Number(shortDecimal(exact) ?? decimalOf(exact, 17));
  return Number.isFinite(number) && (number !== 0 || exact === "0") ? number : decimalOf(exact);
}

/** The exact form follows where any number of the sheet had to be rounded. */
function valueSheet(
  name: string,
  headings: readonly string[],
  entries: readonly (readonly [string[], string])[],
): NewSheet {
  const isRounded = entries.some(([, exact]) => `${cellOf(exact)}` !== shortDecimal(exact));
  const rows = entries.map(([labels, exact]) => [...labels, cellOf(exact), ...(isRounded ? [exact] : [])]);
  return { name, rows: [[...headings, ...(isRounded ? ["Exact"] : [])], ...rows] };
}

function answerSheets(result: Result): NewSheet[] {
  const { objective, variables, constraints = [], reading, explanation } = result;
  const labelled = (label: string, texts: readonly (string | undefined)[]): string[][] =>
    texts.flatMap((text) => (text ? [[label, text]] : []));
  const summary = [
    ["Verdict", headline(result)],
    ...(objective
      ? [
          ["Objective", cellOf(objective.exact)],
          ["Exactly", objective.exact],
        ]
      : []),
    ...labelled(
      "Assumed",
      (reading?.assumptions ?? []).map(({ message }) => message),
    ),
    ...labelled("Meaning", [
      describeGap(result),
      explanation?.summary,
      ...describeQuestions(result),
      whatWasProved(result),
    ]),
    ...labelled("Reading", [reading?.summary, ...otherWarnings(result)]),
  ];
  const isRouted = hasRoutes(result);
  const plan = variables?.map(
    ({ name, from = name, to = "", value }) => [isRouted ? [from, to] : [name], value] as [string[], string],
  );
  const others = answerTables(result, false);
  return [
    { name: "Summary", rows: summary },
    ...(plan ? [valueSheet("Answer", isRouted ? ["From", "To", "Amount"] : ["Variable", "Value"], plan)] : []),
    ...(constraints.length > 0
      ? [
          valueSheet(
            "Prices",
            ["Row", "Price of one more unit"],
            constraints.map(({ name, dual }) => [[name], dual]),
          ),
        ]
      : []),
    ...others.map(({ title, headings, rows }) => ({ name: title.replace(/ \(.*/, ""), rows: [headings, ...rows] })),
  ];
}

/** `model` holds the bytes of the file that was solved. The notes are for the user. */
export function answerWorkbook(
  result: Result,
  fileName: string,
  model?: Uint8Array,
): { bytes: Uint8Array; notes: string[] } {
  const { reading, status, variables = [] } = result;
  const [sheet] = reading?.layout === "solver" ? (reading.sheets ?? []) : [];
  // Decision cells cannot say that their point is fractional, or only the start of a ray.
  const isUsable =
    status === "optimal" || status === "within-gap" || (status === "limit" && result.objective !== undefined);
  if (sheet === undefined || !model || !isUsable) {
    const cause = model ? "there is no answer to put in the decision cells" : "the model's own is not at hand";
    return {
      bytes: newWorkbook(answerSheets(result), fileName),
      notes: sheet === undefined ? [] : [`${fileName} is a new workbook, as ${cause}`],
    };
  }
  const values = new Map(variables.map(({ name, approx, value }) => [name, approx ?? Number(cellOf(value))]));
  const { bytes, losesMacros } = withAnswer(
    decode(model, DEFAULT_LIMITS).bytes,
    { sheet, values },
    fileName,
    DEFAULT_LIMITS,
  );
  const notes = [
    ...(losesMacros ? [`${fileName} lacks the workbook's macros: a name that ends in .xlsm keeps them`] : []),
    ...(status === "limit" ? [`${fileName} holds the best point so far, which is not proved optimal`] : []),
  ];
  return { bytes, notes };
}
