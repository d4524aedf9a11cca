// A workbook states its model in Excel's Solver, or else as a table.
import type { Model } from "../../../core/model/model.ts";
import { readTable, type TableSource } from "../table/index.ts";
import { parseStatements } from "../table/statements.ts";
import { hasNumbers, solverTab, speaksOf, tableSheets, tabNamed, tabsNamed } from "./choice.ts";
import { Workbook } from "./file/workbook.ts";
import { gridOf } from "./grid.ts";
import { readSolverModel } from "./solver/model.ts";

export function readWorkbook(source: TableSource): Model {
  const { bytes, limits, sheet, layout, roles } = source;
  const book = new Workbook(bytes, limits.bytes);
  const { tables } = parseStatements(roles);
  const asked = tabsNamed(book, sheet ? (tabNamed(book, sheet) ? [sheet] : sheet.split(",")) : []);
  const stated = layout || roles ? undefined : solverTab(book, asked);
  if (stated) return readSolverModel(book, stated, limits, source.sense);

  const all = book.tabs.map((tab) => ({ ...tab, lines: gridOf(book, tab) }));
  const named = tabsNamed(
    book,
    tables.flatMap((table) => table.sheet ?? []),
  );
  // Roles that leave no doubt name every sheet with a table. Advice names one, and must not drop the others.
  const isSettled = asked.length > 0 || (named.length > 0 && parseStatements(roles).sense !== undefined);
  const chosen = [
    ...new Set([
      ...(isSettled ? asked.map((tab) => all[book.tabs.indexOf(tab)]) : tableSheets(all)),
      ...named.map((tab) => all[book.tabs.indexOf(tab)]),
    ]),
  ];
  const otherSheets = all
    .filter((each) => !chosen.includes(each) && each.lines.length > 0)
    .map((each) => ({ name: each.name, mayMatter: !isSettled && (hasNumbers(each) || speaksOf(each, chosen)) }));
  // Numbers that were typed as text come with no hint of their decimal mark, as between tabs.
  return readTable(
    chosen.flatMap(({ lines }) => lines),
    source,
    { delimiter: "\t", sheets: chosen.map(({ name }) => name), otherSheets },
  );
}
