import type { FormatPlugin } from "../../../core/interfaces/format.ts";
import { isOneLine } from "../common/decode.ts";
import { lateReader } from "../common/late.ts";

const SAMPLE_LINES = 50;
export const STATED_DELIMITER = /^"?sep=(.)"?\r?\n/i;
export const SPACE = " ";

/** The comma is tried late, since it may be a decimal mark, and spaces serve only between plain numbers. */
export function findDelimiter(text: string): string | undefined {
  const lines = text
    .slice(0, 2 ** 20)
    .replace(/"[^"]*"/g, "x")
    .split("\n")
    .filter((line) => line.trim() !== "")
    .slice(0, SAMPLE_LINES);
  const isCommon = (delimiter: string): boolean =>
    2 * lines.filter((line) => line.includes(delimiter)).length > lines.length;
  // Titles and footnotes may outnumber the lines of a small table.
  const isRepeated = (delimiter: string): boolean =>
    lines.filter((line) => line.split(delimiter, 3).length > 2).length > 2;
  const delimiters = [";", "\t", "|", ","];
  const isSpaced = lines.every((line) => /^[\d\s.eE+-]+$/.test(line)) && isCommon(SPACE);
  return (
    STATED_DELIMITER.exec(text)?.[1] ??
    delimiters.find(isCommon) ??
    delimiters.find(isRepeated) ??
    (isSpaced ? SPACE : undefined)
  );
}

/** Without a byte-order mark, Excel reads UTF-8 in the local code page. */
export const markedForExcel = (text: string): string => (/\P{ASCII}/u.test(text) ? `\ufeff${text}` : text);

export const csv: FormatPlugin = {
  kind: "format",
  name: "csv",
  description: "A table: a cost matrix, a list of pairs or lanes, or the coefficients of an LP.",
  extensions: [".csv", ".tsv"],
  recognises: (head) => !isOneLine(head) && findDelimiter(head) !== undefined,
  read: lateReader("csv"),
};
