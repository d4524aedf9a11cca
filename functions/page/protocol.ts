// What the page and its worker say to each other. The page holds all that the user gave, so a worker can be replaced.
import type { ReadOptions } from "../../core/interfaces/format.ts";
import type { CellEdit } from "../../plugins/formats/table/cells.ts";
import type { Role } from "../../plugins/formats/table/table.ts";

export type Settings = Pick<ReadOptions, "roles" | "layout" | "maximize" | "minimize" | "sheet">;
export type Question = "plan" | "unique" | "best";
export type Download = "workbook" | "csv" | "report" | "proof" | "model";
export type Place = Omit<CellEdit, "text">;

export interface Input {
  /** Absent for typed text. */
  readonly fileName?: string;
  readonly bytes: Uint8Array;
  readonly edits: readonly CellEdit[];
  readonly settings: Settings;
  readonly question: Question;
  /** Whether this changes the input before it, whose basis is then worth starting from. */
  readonly isChange: boolean;
}

export type Task =
  | { readonly kind: "solve"; readonly input: Input }
  | { readonly kind: "study"; readonly rules: readonly string[]; readonly profiles: readonly ("fast" | "paper")[] }
  | { readonly kind: "download"; readonly what: Download };

/** A cell's text, or that with what sets the cell apart from its row and column. */
export type PanelCell = string | { readonly text: string; readonly role?: Role; readonly isFixed: boolean };

export interface PanelRow {
  readonly line: number;
  readonly role?: Role;
  readonly cells: readonly PanelCell[];
}

/** A table, or a whole sheet where there is none. */
export interface Panel {
  readonly sheet?: string;
  /** For a table: where it lies, as the option `roles` has it. */
  readonly region?: string;
  readonly columns: readonly { readonly column: number; readonly role?: Role }[];
  /** Each is a `PanelRow` as JSON, so that the page pays only for the rows in view. */
  readonly rows: readonly string[];
}

/** A refusal, an assumption or a warning, with the settings that would each settle it. */
export interface Remark {
  readonly kind: "refusal" | "assumption" | "warning";
  readonly text: string;
  readonly choices: readonly { readonly label: string; readonly settings: Settings }[];
}

export interface Sheet {
  readonly panels: readonly Panel[];
  /** A small model that is no table, for editing. */
  readonly text?: string;
  readonly summary?: string;
  /** Absent where there is not one objective. */
  readonly sense?: "minimize" | "maximize";
  readonly hasIntegers: boolean;
  readonly sheetNames: readonly string[];
  readonly remarks: readonly Remark[];
  readonly fault?: Partial<Place>;
  /** What was typed but is not in the panels, since the file cannot hold it. */
  readonly refusedEdits: readonly CellEdit[];
}

export interface Shown {
  readonly status: string;
  readonly headline: string;
  readonly markup: string;
  readonly downloads: readonly Download[];
  /** The command that checks the proof. */
  readonly verify: string;
}

/** A task is answered with any number of the others, and last with `done`. */
export interface News {
  readonly sheet?: Sheet;
  readonly progress?: string;
  readonly answer?: Shown;
  readonly study?: string;
  readonly file?: { readonly name: string; readonly bytes: Uint8Array; readonly notes: readonly string[] };
  readonly failure?: string;
  readonly done?: true;
}
