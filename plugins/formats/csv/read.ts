// Splits a CSV file as a spreadsheet saves it into cells. What they mean is table/'s business.
import { CsvError, parse as parseCsv } from "#csv";
import { textOf } from "#platform";
import { InputError } from "../../../core/errors.ts";
import type { Model } from "../../../core/model/model.ts";
import { assertRoom, type Cells, isFilled, kindOf } from "../table/cells.ts";
import { readTable, type TableSource } from "../table/index.ts";
import { findDelimiter, SPACE, STATED_DELIMITER } from "./index.ts";

/** A record runs from the line `first` to the line `last`, counted from 1. */
export function eachRecord(
  text: string,
  delimiter: string,
  visit: (texts: string[], first: number, last: number) => void,
): void {
  let [cellCount, next] = [0, 1];
  const plain = text.replaceAll("\r\n", "\n").replace(STATED_DELIMITER, "\n");
  try {
    parseCsv(delimiter === SPACE ? plain.replace(/ +/g, " ").replace(/^ | $/gm, "") : plain, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: delimiter !== SPACE,
      on_record(texts: string[], { lines: last }): undefined {
        cellCount += texts.length;
        assertRoom(1, cellCount);
        visit(texts, next, last);
        next = last + 1;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quoted cell never ends" : "a quoted cell is malformed";
    throw new InputError(cause, { line: next });
  }
}

function splitLines(text: string, delimiter: string): Cells[] {
  const lines: Cells[] = [];
  eachRecord(text, delimiter, (texts, line) => {
    const cells = texts.map((cell, column) => ({ text: cell.trim(), kind: kindOf(cell.trim()), line, column }));
    if (cells.some(isFilled)) lines.push(cells);
  });
  return lines;
}

export function readCsv(source: TableSource): Model {
  const text = textOf(source.bytes);
  const delimiter = findDelimiter(text) ?? ",";
  return readTable(splitLines(text, delimiter), source, { delimiter });
}
