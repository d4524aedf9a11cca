// Remembers which folder of this machine a batch's models came from, so that a retry can send them as they are now. The service is
// not asked for that, since whoever could name a folder there could have any file of ours uploaded.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

const stateFolder = (): string =>
  join(process.env.XDG_STATE_HOME || join(homedir(), ".local", "state"), "tardos-lp", "folders");

/** Where this fails, a retry says that it needs the folder. */
export function rememberOrigin(uploadFolder: string, folder: string): void {
  try {
    mkdirSync(stateFolder(), { recursive: true });
    writeFileSync(
      join(stateFolder(), encodeURIComponent(uploadFolder)),
      JSON.stringify({ formatVersion: 1, folder: resolve(folder) }),
    );
  } catch {}
}

export function originOf(uploadFolder: string): string | undefined {
  try {
    return JSON.parse(readFileSync(join(stateFolder(), encodeURIComponent(uploadFolder)), "utf8")).folder;
  } catch {
    return undefined;
  }
}
