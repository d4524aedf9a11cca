import { expect, test } from "vitest";
import { solve } from "../../../functions/library/index.ts";
import { editCsv } from "../../../plugins/formats/csv/edit.ts";
import { DEFAULT_LIMITS } from "../../../plugins/formats/limits.ts";
import { editWorkbook } from "../../../plugins/formats/xlsx/write/edit.ts";

import { cellsOf, workbookOf } from "../../support/workbooks.ts";

const edited = (text, ...edits) => Buffer.from(editCsv(Buffer.from(text), edits)).toString();

test.each([
  ["a;b\n\n1;2\n", { line: 3, column: 1, text: "2,5" }, "a;b\n\n1;2,5\n"],
  ["a,b\r\n1,2\r\n", { line: 2, column: 0, text: '2,5"' }, 'a,b\n"2,5""",2\n'],
  ["sep=|\na|b\n1|2\n", { line: 3, column: 3, text: "7" }, "sep=|\na|b\n1|2||7\n"],
  ['a,b\n"x\ny",2\n3,4\n', { line: 2, column: 0, text: "z" }, "a,b\nz,2\n\n3,4\n"],
  ['a,b\n"x\ny",2\n3,4\n', { line: 4, column: 1, text: "5" }, 'a,b\n"x\ny",2\n3,5\n'],
])("an edit of %j changes one cell, and no line's number", (text, edit, expected) => {
  expect(edited(text, edit)).toBe(expected);
});

const scaled = workbookOf({
  Rates: { cells: { A1: 2 } },
  Costs: { cells: { ...cellsOf("Cost,Saw,Paint / Ann,1,9 / Bob,9,1"), B2: { formula: "Rates!A1*3", saved: 6 } } },
});
const withRate = (text) => editWorkbook(scaled, [{ sheet: "Rates", line: 1, column: 0, text }], DEFAULT_LIMITS);

test("an edit of a workbook reaches the formulas that depend on it, on any sheet", async () => {
  const totals = [];
  for (const book of [scaled, withRate("2.5"), withRate("")])
    totals.push((await solve(book, { sheet: "Costs" })).objective.exact);
  expect(totals).toEqual(["7", "17/2", "1"]);
});

test.each(["1/3", "=A2", "1234567890123456"])(
  "%s, which a workbook's number cannot hold, is refused at its cell",
  (text) => {
    expect(() => withRate(text)).toThrow(expect.objectContaining({ line: 1, cell: { sheet: "Rates", column: 0 } }));
  },
);
