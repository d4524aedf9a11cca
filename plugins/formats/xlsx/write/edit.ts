// Changes numbers in a workbook. No formula may keep a saved result from before the change, since readers trust those.
import { InputError } from "../../../../core/errors.ts";
import { Rational } from "../../../../core/exact/rational.ts";
import type { Limits } from "../../../../core/interfaces/format.ts";
import { Assumptions } from "../../common/assumptions.ts";
import { quote, Warnings } from "../../common/faults.ts";
import { type CellEdit, faultAt } from "../../table/cells.ts";
import { type Tab, Workbook } from "../file/workbook.ts";
import type { StoredCell } from "../file/worksheet.ts";
import { Calculator } from "../formula/calculator.ts";
import { type Change, cellEdits } from "./cells.ts";
import { editPart } from "./edits.ts";
import { askToRecalculate } from "./package.ts";

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i;
/** A workbook stores doubles, which keep this many digits. */
const MOST_DIGITS = 15;

/** Why a text cannot go into a cell. As a text it would count as 0 in a sum, without a word. */
export function faultOfEdit(edit: CellEdit): InputError | undefined {
  const { text } = edit;
  const digits = text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  if (text === "" || (PLAIN_NUMBER.test(text) && digits.length <= MOST_DIGITS)) return undefined;
  return faultAt(
    edit,
    `${quote(text)} cannot be put into a workbook here: type a number of at most ${MOST_DIGITS} digits, such as 12.5`,
  );
}

function changeOf(edit: CellEdit): Change {
  const [{ line, column, text }, fault] = [edit, faultOfEdit(edit)];
  if (fault) throw fault;
  return { row: line - 1, column, value: text === "" ? undefined : Number(text), keepsFormula: false };
}

function changed(bytes: Uint8Array, limits: Limits, changesOf: (book: Workbook, tab: Tab) => Change[]): Uint8Array {
  const book = new Workbook(bytes, limits.bytes, true);
  for (const tab of book.tabs) {
    const changes = changesOf(book, tab);
    if (changes.length > 0) editPart(book.archive, tab.part, (xml) => cellEdits(xml, changes));
  }
  askToRecalculate(book);
  return book.archive.packed();
}

export function editWorkbook(bytes: Uint8Array, edits: readonly CellEdit[], limits: Limits): Uint8Array {
  const typedIn = (tab: Tab): Change[] => edits.filter(({ sheet }) => sheet === tab.name).map(changeOf);
  const formulasIn = (book: Workbook, tab: Tab): StoredCell[] => book.sheet(tab).cells.filter(({ formula }) => formula);
  const cleared = ({ row, column }: StoredCell): Change => ({ row, column, value: undefined, keepsFormula: true });
  const bare = new Workbook(
    changed(bytes, limits, (book, tab) => [...typedIn(tab), ...formulasIn(book, tab).map(cleared)]),
    limits.bytes,
  );
  const calculator = new Calculator(
    bare,
    bare.tabs[0],
    { warnings: new Warnings(), assumptions: new Assumptions() },
    limits.nonzeros,
  );
  /** A result that cannot be worked out here is removed, and a reader that needs it says so. */
  const refreshed = (tab: Tab, cell: StoredCell): Change[] => {
    try {
      const value = calculator.settled(() =>
        calculator.cellsOf(bare.tab(tab.name) as Tab).valueAt(cell.row, cell.column),
      );
      return value === cell.value
        ? []
        : [{ ...cleared(cell), value: value instanceof Rational ? value.toNumber() : undefined }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [cleared(cell)];
    }
  };
  return changed(bytes, limits, (book, tab) => [
    ...typedIn(tab),
    ...formulasIn(book, tab).flatMap((cell) => refreshed(tab, cell)),
  ]);
}
