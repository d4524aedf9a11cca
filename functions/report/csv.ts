// The answer as a table for a spreadsheet.

import type { Result } from "../../core/result.ts";
import { markedForExcel } from "../../plugins/formats/csv/index.ts";
import { decimalOf, shortDecimal } from "./numbers.ts";

/** As many digits as a spreadsheet keeps. */
const SHEET_DIGITS = 15;
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;
/** Such as 007, 3/4 or 1E5, which a spreadsheet would turn into another number or a date. */
const CHANGED_ON_OPENING = /^(?!(0|[1-9]\d{0,10})$)\d[\d.,/:%eE -]*$/;

/** A leading apostrophe makes a spreadsheet take the cell as text. */
function textCell(label: string): string {
  const text = FORMULA.test(label) || CHANGED_ON_OPENING.test(label) ? `'${label}` : label;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Whether the variables join two places each. */
export const hasRoutes = ({ reading }: Result): boolean =>
  reading !== undefined && reading.layout !== "coefficients" && reading.layout !== "solver";

/**
 * A row for each variable that is not zero. Where a decimal had to be rounded, a further column has the exact
 * values; where the point is not an optimum, another has the status. The best few points follow one another, under their ranks.
 */
export function answerCsv(result: Result): string {
  const { best, relaxed } = result;
  const points = (best ?? [relaxed?.variables ? relaxed : result]).map((point) => point.variables ?? []);
  const [variables, ranks] = [
    points.flat(),
    points.flatMap((point, index) => point.map(() => (best ? [`${index + 1}`] : []))),
  ];
  const status = relaxed?.variables ? "nearest" : result.status;
  const decimals = variables.map(({ value }) => shortDecimal(value));
  const isRounded = decimals.includes(undefined);
  const line = (cells: readonly string[], exact: string, state: string): string =>
    `${[...cells, ...(isRounded ? [exact] : []), ...(status === "optimal" ? [] : [state])].join(",")}\n`;
  const rows = variables.map(({ name, from = name, to = "", value }, index) => {
    const labels = (hasRoutes(result) ? [from, to] : [name]).map(textCell);
    return line([...ranks[index], ...labels, decimals[index] ?? decimalOf(value, SHEET_DIGITS)], value, status);
  });
  const text =
    line(
      [...(best ? ["rank"] : []), ...(hasRoutes(result) ? ["from", "to", "amount"] : ["variable", "value"])],
      "exact",
      "status",
    ) + rows.join("");
  return markedForExcel(text);
}
