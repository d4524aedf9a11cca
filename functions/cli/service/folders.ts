// The folders that a batch's models come from and its results go to.
import { accessSync, constants, mkdirSync, readdirSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { InputError, UsageError } from "../../../core/errors.ts";
import { jsonChunks, writeFile } from "../files.ts";

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function* filesIn(folder: string, skipped: string | undefined): Iterable<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    // Hidden files, and the locks that Excel leaves beside an open workbook.
    if (/^(\.|~\$)/.test(entry.name) || resolve(path) === skipped) continue;
    if (entry.isDirectory()) yield* filesIn(path, skipped);
    else if (entry.isFile() || (entry.isSymbolicLink() && !isFolder(path))) yield path;
  }
}

/** The paths, with slashes, of the files at any depth, but for those in the folder of results. */
export function modelsIn(folder: string, resultsFolder?: string): string[] {
  const skipped = resultsFolder && resolve(resultsFolder);
  if (skipped === resolve(folder)) throw new UsageError("the results need another folder than the models'");
  let paths: string[];
  try {
    paths = [...filesIn(folder, skipped)];
  } catch (error) {
    throw new InputError(`cannot be read: ${(error as Error).message}`, { file: folder });
  }
  if (paths.length === 0) throw new InputError("the folder holds no file", { file: folder });
  return paths.map((path) => relative(folder, path).replaceAll(sep, "/")).sort();
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw new UsageError(`cannot write in ${path}: ${(error as Error).message}`);
  }
}

/** A key's parts are anybody's text, so those that would lead out of the folder are escaped. */
export function pathUnder(folder: string, name: string): string {
  const parts = name
    .split("/")
    .map((part) => part.replace(/^\.\.?$|[\\\0]/g, (found) => "_".repeat(found.length)) || "_");
  return join(folder, ...parts);
}

export function writeUnder(folder: string, name: string, document: object): void {
  const path = pathUnder(folder, name);
  makeFolder(dirname(path));
  writeFile(path, jsonChunks(document));
}
