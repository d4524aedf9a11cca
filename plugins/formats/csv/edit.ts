// Changes cells of a CSV file. Other lines stay as they were, and every line keeps its number.
import { bytesOf, textOf } from "#platform";
import type { CellEdit } from "../table/cells.ts";
import { findDelimiter, markedForExcel } from "./index.ts";
import { eachRecord } from "./read.ts";

export function editCsv(bytes: Uint8Array, edits: readonly CellEdit[]): Uint8Array {
  const text = textOf(bytes);
  const [delimiter, lines] = [findDelimiter(text) ?? ",", text.split(/\r?\n/) as (string | undefined)[]];
  const quoted = (cell: string): string =>
    /["\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell;
  eachRecord(text, delimiter, (cells, first, last) => {
    const own = edits.filter(({ line }) => line === first);
    if (own.length === 0) return;
    for (const { column, text: typed } of own) cells[column] = typed;
    const record = Array.from(cells, (cell = "") => quoted(cell)).join(delimiter);
    lines.fill(undefined, first, last)[first - 1] =
      record + "\n".repeat(Math.max(0, last - first + 1 - record.split("\n").length));
  });
  return bytesOf(markedForExcel(lines.filter((line) => line !== undefined).join("\n")));
}
