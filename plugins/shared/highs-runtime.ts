// HiGHS's WebAssembly, loaded when it is first needed and kept between solves.
import type { Highs, InitOptions } from "highs";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "../../core/interfaces/problem.ts";

/** Our statuses, in the order of HiGHS's codes. */
export const STATUSES = [AT_LOWER, BASIC, AT_UPPER, AT_ZERO, AT_LOWER];

/** WebAssembly memory never shrinks, so a runtime that has grown past this is let go after use. */
const MOST_KEPT_BYTES = 64 * 2 ** 20;

let loading: Promise<Highs> | undefined;
let loaded: Highs | undefined;
let location: string | undefined;

async function load(): Promise<Highs> {
  const { default: start } = (await import("highs")) as unknown as {
    default: (options: InitOptions) => Promise<Highs>;
  };
  const file = location;
  loaded = await start({ print: () => {}, printErr: () => {}, ...(file !== undefined && { locateFile: () => file }) });
  return loaded;
}

/** A load that failed is tried again by the next caller. */
export function highsRuntime(): Promise<Highs> {
  loading ??= load().catch((error) => {
    releaseRuntime(false);
    throw error;
  });
  return loading;
}

/** Says where highs.wasm is, if not beside the code that loads it. */
export function locateHighs(url: string | { readonly href: string }): void {
  location = typeof url === "string" ? url : url.href;
  releaseRuntime(false);
}

/** Call after each use. A runtime that has failed is not used again. */
export function releaseRuntime(isSound: boolean): void {
  if (isSound && loadedMemoryBytes() <= MOST_KEPT_BYTES) return;
  loading = undefined;
  loaded = undefined;
}

/** The WebAssembly memory that is kept between solves. */
export const loadedMemoryBytes = (): number => loaded?.memoryBytes ?? 0;
