import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { textOf } from "#platform";
import { InputError, UsageError } from "../../core/errors.ts";
import { decode, lineAt } from "../../plugins/formats/common/decode.ts";
import { DEFAULT_LIMITS } from "../../plugins/formats/limits.ts";

export const STANDARD_INPUT = "-";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};
const causeOf = (error: unknown): string =>
  CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? (error as Error).message;

export const displayName = (path: string): string => (path === STANDARD_INPUT ? "standard input" : path);

async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    length += chunk.length;
    // The reader refuses it from here on, so the rest need not be held.
    if (length > DEFAULT_LIMITS.bytes) break;
  }
  return Buffer.concat(chunks);
}

export async function readBytes(path: string): Promise<Buffer> {
  try {
    if (path === STANDARD_INPUT) return await readStandardInput();
    if (statSync(path).size > DEFAULT_LIMITS.bytes)
      throw new Error(`it is past the limit of ${DEFAULT_LIMITS.bytes} bytes`);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`cannot be read: ${causeOf(error)}`, { file: displayName(path) });
  }
}

/** A result or a checkpoint, in any encoding that a shell's redirection may have given it. */
export const readDocument = async (path: string): Promise<object> => documentIn(await readBytes(path), path);

export function documentIn(bytes: Uint8Array, path: string): object {
  let text = "";
  try {
    text = textOf(decode(bytes, DEFAULT_LIMITS).bytes);
    const document: unknown = JSON.parse(text);
    if (typeof document !== "object" || document === null) throw new Error("it is not an object");
    return document;
  } catch (error) {
    const position = Number(
      /position (\d+)/.exec(causeOf(error))?.[1] ?? (/end of JSON/.test(causeOf(error)) ? text.length : 0),
    );
    throw new InputError(`not a JSON result: ${causeOf(error)}`, {
      file: displayName(path),
      line: lineAt(text, position),
    });
  }
}

const identity = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

/** Before a long solve: each output must be writable, and neither the model nor another output. */
export function assertWritable(modelPath: string, outputs: readonly (string | undefined)[]): void {
  const taken = new Set(modelPath === STANDARD_INPUT ? [] : [identity(modelPath)]);
  for (const path of outputs.filter((output) => output !== undefined)) {
    try {
      if (path === STANDARD_INPUT) throw new Error("name a file; --json prints the result");
      if (existsSync(path) && statSync(path).isDirectory()) throw new Error("it is a folder");
      accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
      if (taken.has(identity(path))) throw new Error("it would overwrite the model or another output");
      taken.add(identity(path));
    } catch (error) {
      throw new UsageError(`cannot write ${path}: ${causeOf(error)}`);
    }
  }
}

/** A regular file is replaced in one step, so a failure leaves the old one whole. */
export function writeFile(path: string, chunks: Iterable<string | Uint8Array>): void {
  const isDevice = existsSync(path) && !statSync(path).isFile();
  const draft = isDevice ? path : `${identity(path)}.${process.pid}.tmp`;
  try {
    const file = openSync(draft, "w");
    try {
      for (const chunk of chunks) writeFileSync(file, chunk);
    } finally {
      closeSync(file);
    }
    if (!isDevice) renameSync(draft, identity(path));
  } catch (error) {
    if (!isDevice) rmSync(draft, { force: true });
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

const ENTRIES_A_CHUNK = 1000;

/** JSON with a line for each field, in pieces, since a whole result can be longer than a string may be. */
export function* jsonChunks(document: object): Iterable<string> {
  let separator = "{\n";
  for (const [key, value] of Object.entries(document)) {
    if (value === undefined) continue;
    yield `${separator}  ${JSON.stringify(key)}: `;
    separator = ",\n";
    if (!Array.isArray(value) || value.length === 0) {
      yield JSON.stringify(value);
      continue;
    }
    for (let start = 0; start < value.length; start += ENTRIES_A_CHUNK) {
      const entries = value.slice(start, start + ENTRIES_A_CHUNK).map((entry) => JSON.stringify(entry));
      yield `${start === 0 ? "[" : ","}\n    ${entries.join(",\n    ")}`;
    }
    yield "\n  ]";
  }
  yield "\n}\n";
}
