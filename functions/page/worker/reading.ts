// Reads what the user gave, with their edits, and keeps what the reader saw even if it refused.
import { textOf } from "#platform";
import { InputError, UsageError } from "../../../core/errors.ts";
import type { Model } from "../../../core/model/model.ts";
import type { Registry } from "../../../core/wiring/registry.ts";
import { decode, isZip } from "../../../plugins/formats/common/decode.ts";
import { lateReaders } from "../../../plugins/formats/common/late.ts";
import { editCsv } from "../../../plugins/formats/csv/edit.ts";
import { readCsv } from "../../../plugins/formats/csv/read.ts";
import { addLateReaders } from "../../../plugins/formats/late-readers.ts";
import { DEFAULT_LIMITS } from "../../../plugins/formats/limits.ts";
import { readModel } from "../../../plugins/formats/read.ts";
import type { CellEdit } from "../../../plugins/formats/table/cells.ts";
import type { Seen } from "../../../plugins/formats/table/index.ts";
import { Workbook } from "../../../plugins/formats/xlsx/file/workbook.ts";
import { readWorkbook } from "../../../plugins/formats/xlsx/read.ts";
import { editWorkbook, faultOfEdit } from "../../../plugins/formats/xlsx/write/edit.ts";
import { otherWarnings } from "../../report/wording.ts";
import type { Input, Panel, Sheet } from "../protocol.ts";
import { gridPanel, sheetPanels, tablePanel } from "./panels.ts";
import { remarkOf } from "./remarks.ts";

/** A text box with more than this is slow. */
const LONGEST_TEXT = 200_000;

addLateReaders();

export interface Read {
  /** The file with the edits in it. */
  readonly bytes: Uint8Array;
  readonly model?: Model;
  readonly sheet: Sheet;
}

/** Gives a refusal as a value. */
function attempt<Value>(work: () => Value): [value: Value | undefined, refusal?: Partial<InputError> & Error] {
  try {
    return [work()];
  } catch (error) {
    if (error instanceof InputError || error instanceof UsageError) return [undefined, error];
    throw error;
  }
}

/** The file with the edits that it can hold, and the others. */
function withEdits({ bytes, edits }: Input): [bytes: Uint8Array, refused: CellEdit[]] {
  if (edits.length === 0) return [bytes, []];
  const plain = decode(bytes, DEFAULT_LIMITS).bytes;
  if (!isZip(plain)) return [editCsv(plain, edits), []];
  const sound = edits.filter((edit) => !faultOfEdit(edit));
  return [editWorkbook(plain, sound, DEFAULT_LIMITS), edits.filter(faultOfEdit)];
}

/** The tables if they were found and hold the refused cell, and otherwise the sheet as it is. */
function panelsOf(
  { grid, tables = [] }: Seen,
  book: Workbook | undefined,
  model?: Model,
  refusal?: Partial<InputError>,
): Panel[] {
  const { line, cell } = refusal ?? {};
  const holdsFault = tables.some(
    ({ first, rows, columns }) =>
      !cell ||
      (first.sheet === cell.sheet &&
        rows.some(({ cells }) => cells[0].line === line) &&
        columns.some(({ cells }) => cells[0].column === cell.column)),
  );
  if (holdsFault) return tables.map((table) => tablePanel(table, book));
  if (book) return sheetPanels(book, model?.reading?.sheets ?? [cell?.sheet ?? grid?.[0]?.[0].sheet ?? ""], model);
  return grid?.length ? [gridPanel(grid)] : [];
}

export function read(registry: Registry, input: Input): Read {
  const { fileName, settings } = input;
  const seen: Seen = {};
  lateReaders.csv = (source) => readCsv({ ...source, seen });
  lateReaders.xlsx = (source) => readWorkbook({ ...source, seen });
  const [[bytes, refusedEdits] = [input.bytes, []], unwritable] = attempt(() => withEdits(input));
  const badEdit = unwritable ?? refusedEdits.map(faultOfEdit).at(-1);
  const [parsed, badFile] = attempt(() => readModel(registry, bytes, { ...settings, fileName }));
  const [model, refusal] = badEdit ? [undefined, badEdit] : [parsed, badFile];
  const [plain] = attempt(() => decode(bytes, DEFAULT_LIMITS).bytes);
  const [book] = attempt(() => (plain && isZip(plain) ? new Workbook(plain, DEFAULT_LIMITS.bytes) : undefined));
  const [panels = []] = attempt(() => panelsOf(seen, book, parsed, refusal));
  const isText = plain && panels.length === 0 && !isZip(plain) && plain.length <= LONGEST_TEXT;
  const where = refusal?.line === undefined || refusal.cell || book ? "" : `line ${refusal.line}: `;
  const remarks = [
    ...(refusal ? [remarkOf("refusal", where + (refusal.reason ?? refusal.message), settings)] : []),
    ...(model?.reading?.assumptions ?? []).map(({ message }) => remarkOf("assumption", message, settings)),
    ...(model ? otherWarnings(model) : []).map((warning) => remarkOf("warning", warning, settings)),
  ];
  const sheet: Sheet = {
    ...{ panels, remarks, summary: model?.reading?.summary, text: isText ? textOf(plain) : undefined },
    ...{
      sense: model?.objectives ? undefined : model?.sense,
      hasIntegers: Boolean(model?.integer.includes(1) && !model.objectives),
    },
    refusedEdits,
    sheetNames: book?.tabs.map(({ name }) => name) ?? [],
    fault: refusal && { line: refusal.line, ...refusal.cell },
  };
  return { bytes, model, sheet };
}
