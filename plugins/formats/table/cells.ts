// The cells of a table, whatever file they came from.
import { InputError } from "../../../core/errors.ts";
import { looksLikeNumber } from "./number-styles.ts";

export type Axis = "row" | "column";

export interface Cell {
  readonly text: string;
  /** "none" is a mark for no number at all, such as a dash or N/A. */
  readonly kind: "empty" | "number" | "none" | "relation" | "text";
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 0. */
  readonly column: number;
  readonly sheet?: string;
  /** A workbook's own number, which has no style to work out, and the sign that its format shows. */
  readonly isStored?: boolean;
  readonly currency?: string;
  /** Whether a workbook hides its row or its column. */
  readonly hidden?: Axis;
  /** Why the cell cannot serve as a number or as a blank. */
  readonly fault?: string;
}

export type CellEdit = Pick<Cell, "sheet" | "line" | "column" | "text">;
export type Cells = readonly Cell[];
/** The lines of a file that hold something. */
export type Grid = readonly Cells[];

const NONE = /^(\p{Sc}?\s*[-–—−]{1,3}\s*\p{Sc}?|[x×✗]|n\/?a|n\.a\.?|nan|null|none|[+\-−]?(inf|infinity|∞))$/iu;
const RELATION = /^'?(<=?|=<|≤|≦|>=?|=>|≥|≧|==?)$/;
/** Of the rectangle around a table, which a few far cells can make vast. */
const MOST_CELLS = 20_000_000;

export function kindOf(text: string): Cell["kind"] {
  if (text === "") return "empty";
  if (looksLikeNumber(text)) return "number";
  if (NONE.test(text)) return "none";
  return RELATION.test(text) ? "relation" : "text";
}

export const isFilled = ({ kind }: Pick<Cell, "kind">): boolean => kind !== "empty";
export const isNumber = ({ kind }: Cell): boolean => kind === "number";
export const isText = ({ kind }: Cell): boolean => kind === "text";
export const isRelation = ({ kind }: Cell): boolean => kind === "relation";
export const isBlank = ({ kind }: Cell): boolean => kind === "empty" || kind === "none";
/** Textbooks forbid a pair with a cost of M, which stands for a huge number. */
export const isBigM = ({ text }: Cell): boolean => /^(-?M|[bB]ig[ -]?M)$/.test(text);

export const emptied = (cell: Cell): Cell => ({ ...cell, text: "", kind: "empty", fault: undefined });
export const textsOf = (cells: Cells): Set<string> => new Set(cells.map(({ text }) => text));
export const areDistinct = (cells: Cells): boolean => textsOf(cells).size === cells.length;

export function assertRoom(lines: number, columns: number): void {
  if (lines * columns > MOST_CELLS) throw new InputError(`the table is past the limit of ${MOST_CELLS} cells`);
}

/** Where a cell is, for a warning. */
export const placeOf = ({ sheet, line }: Cell): string =>
  sheet === undefined ? `line ${line}` : `sheet ${JSON.stringify(sheet)}, line ${line}`;

export const faultAt = ({ sheet, line, column }: CellEdit, reason: string): InputError =>
  new InputError(sheet === undefined ? reason : `in sheet ${JSON.stringify(sheet)}, ${reason}`, {
    line,
    cell: { column, sheet },
  });
