export interface InputLocation {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** In a table: the cell of that line. Its column is counted from 0. */
  readonly cell?: { readonly column: number; readonly sheet?: string };
}

/** The input is malformed, past a limit, or not a linear program. Trying again cannot help. */
export class InputError extends Error {
  /** By name, since a plugin that the command loads has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "InputError";
  }

  override readonly name: string = "InputError";
  /** The cause alone; `message` puts the file and line before it. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly cell: InputLocation["cell"];

  constructor(reason: string, { file, line, cell }: InputLocation = {}) {
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean).join(", ");
    super(place ? `${place}: ${reason}` : reason);
    this.reason = reason;
    this.file = file;
    this.line = line;
    this.cell = cell;
  }
}

/** An option is unknown, out of range, or does not fit the model. Trying again cannot help. */
export class UsageError extends Error {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "UsageError";
  }

  override readonly name: string = "UsageError";
}
