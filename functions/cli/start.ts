// Reads the file of --start: a result, or values by name as JSON or as lines of text.
import { textOf } from "#platform";
import { InputError } from "../../core/errors.ts";
import { readExactly } from "../../core/exact/decimal.ts";
import type { Start } from "../../core/options.ts";
import { decode } from "../../plugins/formats/common/decode.ts";
import { DEFAULT_LIMITS } from "../../plugins/formats/limits.ts";
import { displayName, documentIn, readBytes } from "./files.ts";

/** A name, in quotes if need be, and its value. What follows, such as the further columns of --csv, does not count. */
const LINE = /^(?:"((?:[^"]|"")*)"|([^,;\t=]+?))\s*[,;\t= ]\s*"?([-+.\d][-+.\d/eE]*)"?\s*(?:[,;\t].*)?$/;
/** A semicolon or a tab parts the cells where a comma is the decimal mark. */
const DECIMAL_COMMA = /(?<=[;\t]\s*-?\d+),(?=\d)/;

export async function readStart(path: string): Promise<Start> {
  const bytes = await readBytes(path);
  const text = textOf(decode(bytes, DEFAULT_LIMITS).bytes);
  if (/^\s*[{[]/.test(text)) return documentIn(bytes, path) as Start;
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim().replace(DECIMAL_COMMA, "."));
  // Titles and headings come first, and a name without a value is one that the start leaves open.
  const first = lines.findIndex((line) => LINE.test(line));
  return lines.flatMap((line, index) => {
    const [, quoted, plain, value] = LINE.exec(line) ?? [];
    if (/^(#|```|[^,;\t]*[,;\t]+$|$)/.test(line) || index < (first < 0 ? 1 : first)) return [];
    if (value === undefined || !readExactly(value))
      throw new InputError("expected a variable's name and its value", { file: displayName(path), line: index + 1 });
    return [{ name: (quoted?.replaceAll('""', '"') ?? plain).replace(/^'/, ""), value }];
  });
}
