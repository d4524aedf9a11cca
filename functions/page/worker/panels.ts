// The cells of a file, with the roles that the reader gave them, as the page shows them.
import type { Model, NameList } from "../../../core/model/model.ts";
import { addressOf, sheetPrefix } from "../../../plugins/formats/common/address.ts";
import type { Cell, Grid } from "../../../plugins/formats/table/cells.ts";
import { tableText } from "../../../plugins/formats/table/statements.ts";
import type { Role, Table } from "../../../plugins/formats/table/table.ts";
import type { Tab, Workbook } from "../../../plugins/formats/xlsx/file/workbook.ts";
import { gridOf } from "../../../plugins/formats/xlsx/grid.ts";
import type { Panel, PanelCell, PanelRow } from "../protocol.ts";

/** The name of a Solver model's variable or row ends with its cell, as in "Derby Leeds (C4)". */
const ADDRESS = /(?:^|\()((?:'(?:[^']|'')+'!|[\p{L}\d_]+!)?[A-Z]+\d+)\)?(?: #\d+)?$/u;

/** Of a number that the workbook works out, as a spreadsheet would show it. */
const SHOWN_DIGITS = 10;

/** A formula's result and a decision cell are shown, but cannot be typed over. */
function cellOf({ text, line, column, isStored, sheet = "" }: Cell, book?: Workbook, role?: Role): PanelCell {
  const isFixed = role === "variable" || Boolean(book?.sheet(book.tab(sheet) as Tab).at(line - 1, column)?.formula);
  const shown = isFixed && isStored ? `${Number(Number(text).toPrecision(SHOWN_DIGITS))}` : text;
  return isFixed || role ? { text: shown, role, isFixed } : text;
}

const packed = (row: PanelRow): string => JSON.stringify(row);

export const tablePanel = (table: Table, book?: Workbook): Panel => ({
  sheet: table.first.sheet,
  region: tableText(table),
  columns: table.columns.map(({ cells, role }) => ({ column: cells[0].column, role })),
  rows: table.rows.map(({ cells, role }) =>
    packed({ line: cells[0].line, role, cells: cells.map((cell) => cellOf(cell, book)) }),
  ),
});

export function gridPanel(grid: Grid, book?: Workbook, roleOf?: (cell: Cell) => Role | undefined): Panel {
  const widest = grid.reduce((most, cells) => (cells.length > most.length ? cells : most));
  return {
    sheet: widest[0].sheet,
    columns: widest.map(({ column }) => ({ column })),
    rows: grid.map((cells) =>
      packed({ line: cells[0].line, cells: cells.map((cell) => cellOf(cell, book, roleOf?.(cell))) }),
    ),
  };
}

/** The sheets of these names, with the decision cells and constraints of a Solver model marked. The first is its home. */
export function sheetPanels(book: Workbook, names: readonly string[], model?: Model): Panel[] {
  const roles = new Map<string | undefined, Role>();
  const mark = (list: NameList | undefined, role: Role): void => {
    for (let at = 0; list && at < list.length; at++) roles.set(ADDRESS.exec(list.get(at))?.[1], role);
  };
  mark(model?.rowNames, "constraint");
  mark(model?.columnNames, "variable");
  const roleOf = ({ sheet = "", line, column }: Cell): Role | undefined =>
    roles.get((sheet === names[0] ? "" : sheetPrefix(sheet)) + addressOf(line - 1, column));
  const grids = names.flatMap((name) => book.tab(name) ?? []).map((tab) => gridOf(book, tab));
  return grids.filter((grid) => grid.length > 0).map((grid) => gridPanel(grid, book, roleOf));
}
