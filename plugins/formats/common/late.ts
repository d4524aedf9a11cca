// Some readers are loaded only when their format turns up. Those of tables and workbooks are as large as the solver.
import type { FormatPlugin } from "../../../core/interfaces/format.ts";

export type LateFormat = "csv" | "xlsx" | "dimacs" | "mps";

export class NotLoaded extends Error {
  readonly format: LateFormat;

  constructor(format: LateFormat) {
    super(`the reader of ${format} has not been loaded`);
    this.format = format;
  }
}

export const lateReaders: Partial<Record<LateFormat, FormatPlugin["read"]>> = {};

export const lateReader =
  (format: LateFormat): FormatPlugin["read"] =>
  (source) => {
    const read = lateReaders[format];
    if (!read) throw new NotLoaded(format);
    return read(source);
  };
