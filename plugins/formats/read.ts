import { textOf } from "#platform";
import { InputError } from "../../core/errors.ts";
import type { FormatPlugin, ReadOptions, Source } from "../../core/interfaces/format.ts";
import type { Model } from "../../core/model/model.ts";
import type { Registry } from "../../core/wiring/registry.ts";
import { decode, isOneLine, isZip } from "./common/decode.ts";
import { otherLanguageIn } from "./common/foreign.ts";
import { type LateFormat, lateReaders, NotLoaded } from "./common/late.ts";
import { settingsOf, withSettings } from "./options.ts";

const HEAD_BYTES = 65_536;
/** The formats that claim files of other languages too. */
const MISTAKABLE = ["lp", "csv"];

function hintFor(head: string): string {
  if (/^[^\n]{1,200}\.\w{1,5}$/.test(head)) return ": give a file's contents, not its name";
  return isOneLine(head) ? ": it has only one line" : "";
}

/** Content wins over a name. Nearly any text can pass for CSV, so that format is the last to claim a file. */
function chooseFormat(plugins: readonly FormatPlugin[], bytes: Uint8Array, fileName = ""): FormatPlugin {
  const name = fileName.toLowerCase().replace(/\.gz$/, "");
  const named = plugins.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
  const distinct = [...(named ? [named] : []), ...plugins].filter((plugin) => plugin.name !== "csv");
  const head = textOf(bytes, 0, HEAD_BYTES);
  if (head.trim() === "" && bytes.length <= HEAD_BYTES) throw new InputError("the file is empty", { line: 1 });
  const claimant = (candidates: readonly FormatPlugin[], text: string): FormatPlugin | undefined =>
    candidates.find((plugin) => plugin.recognises(text));
  // Comments can fill the head, so a file that nothing claims is looked at whole.
  const chosen = claimant(distinct, head) ?? named ?? claimant(distinct, textOf(bytes)) ?? claimant(plugins, head);
  if (chosen) return chosen;
  const known = plugins.map((plugin) => plugin.name).join(", ");
  throw new InputError(`this is not a model in a known format (${known})${hintFor(head)}`, { line: 1 });
}

function pluginFor(
  registry: Registry,
  bytes: Uint8Array,
  forced: FormatPlugin | undefined,
  fileName?: string,
): FormatPlugin {
  const plugin = forced ?? chooseFormat(registry.all("format"), bytes, fileName);
  // A sheet is a sheet, whichever of the two its name or the option promises.
  if (plugin.name === "xlsx" || plugin.name === "csv") return registry.get("format", isZip(bytes) ? "xlsx" : "csv");
  if (isZip(bytes) && !plugin.recognises(textOf(bytes, 0, HEAD_BYTES)))
    throw new InputError(`this is a zip archive or a workbook, not ${plugin.name}`, { line: 1 });
  return plugin;
}

/** A text that fails may be no faulty model, but a sound one in another language. */
function readText(registry: Registry, source: Source, forced: FormatPlugin | undefined): Model {
  let plugin: FormatPlugin | undefined;
  try {
    plugin = pluginFor(registry, source.bytes, forced, source.fileName);
    return plugin.read(source);
  } catch (error) {
    const isOpen =
      error instanceof InputError && !isZip(source.bytes) && (plugin === undefined || MISTAKABLE.includes(plugin.name));
    throw (isOpen && otherLanguageIn(textOf(source.bytes, 0, HEAD_BYTES))) || error;
  }
}

/** Unpacks the input once, for a reading that may have to be tried again. */
function readingOf(registry: Registry, input: Uint8Array | string, options: ReadOptions = {}): () => Model {
  const settings = settingsOf(options);
  const forced = options.format === undefined ? undefined : registry.get("format", options.format);
  let decoded: ReturnType<typeof decode> | undefined;
  return () => {
    try {
      decoded ??= decode(input, settings.limits);
      return withSettings(
        readText(registry, { ...settings, bytes: decoded.bytes }, forced),
        settings,
        decoded.warnings,
      );
    } catch (error) {
      if (error instanceof InputError && error.file === undefined)
        throw new InputError(error.reason, { file: settings.fileName, line: error.line, cell: error.cell });
      throw error;
    }
  };
}

/** Reads a model in any format whose reader is loaded. A fault in the input is an InputError with the file, line and cause. */
export const readModel = (...given: Parameters<typeof readingOf>): Model => readingOf(...given)();

const LOADERS: Readonly<Record<LateFormat, () => Promise<FormatPlugin["read"]>>> = {
  csv: async () => (await import("./csv/read.ts")).readCsv,
  xlsx: async () => (await import("./xlsx/read.ts")).readWorkbook,
  dimacs: async () => (await import("./dimacs/read.ts")).readDimacs,
  mps: async () => (await import("./mps/read.ts")).readMps,
};

/** As `readModel`, but loads the reader if it must. */
export async function readAnyModel(...given: Parameters<typeof readingOf>): Promise<Model> {
  const read = readingOf(...given);
  try {
    return read();
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    lateReaders[error.format] = await LOADERS[error.format]();
    return read();
  }
}
