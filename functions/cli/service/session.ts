import { UsageError } from "../../../core/errors.ts";
import { stateStart } from "../../../core/search/start.ts";
import { MAX_START_CHARACTERS } from "../../../infra/store/job-options.ts";
import { Api, type Connection } from "../client/api.ts";
import type { SubmittedOptions } from "../client/submit.ts";
import { ServiceError } from "../client/transport.ts";
import { EXIT } from "../exit-codes.ts";
import {
  type MethodFlags,
  methodOptions,
  type OutputFlags,
  outputFiles,
  type ReadFlags,
  readOptions,
} from "../flags.ts";
import { printJson } from "../output.ts";
import { readStart } from "../start.ts";
import { interruptibly, warn } from "../terminal.ts";

export interface ServiceFlags {
  readonly url?: string;
  readonly region?: string;
  readonly patience?: number;
  readonly json?: boolean;
}

export interface SubmitFlags extends ServiceFlags, ReadFlags, MethodFlags, OutputFlags {
  readonly detach?: boolean;
  readonly start?: string;
  readonly warmStart?: string;
  readonly pivotLimit?: number;
}

/** The service takes a start as a short list, so a result's zeros are left for the search to find again. */
async function startText(path: string): Promise<string> {
  const { values } = stateStart(await readStart(path));
  const text = JSON.stringify(Object.fromEntries(values.map(({ name, value }) => [name, value])));
  if (text.length <= MAX_START_CHARACTERS) return text;
  throw new UsageError(
    `the service takes a start of up to ${MAX_START_CHARACTERS} characters, and this has ${text.length}: list only some variables`,
  );
}

export async function optionsOf(flags: SubmitFlags): Promise<SubmittedOptions> {
  return {
    ...methodOptions(flags),
    ...readOptions(flags),
    warmStart: flags.warmStart,
    pivotLimit: flags.pivotLimit,
    start: flags.start && (await startText(flags.start)),
  };
}

export function assertDetachable(flags: SubmitFlags): void {
  if (flags.detach && outputFiles(flags).some((file) => file !== undefined)) {
    throw new UsageError("with --detach there is no result to write yet: name the files when you follow it");
  }
}

export function printDetached(view: { readonly id: string }, { json }: ServiceFlags): number {
  if (json) printJson(view);
  else console.log(view.id);
  return EXIT.proved;
}

export interface Session {
  readonly api: Api;
  readonly connection: Connection;
  /** Names the job or batch that goes on without this command, so that the user can find it again. */
  attach(kind: "job" | "batch", id: string, options?: { isNew: boolean }): void;
  /** Makes room on the terminal for what is printed next. */
  clearStatus(): void;
}

/** Runs a command against the service. If it is interrupted or cut off, it says how to take up the work again. */
export function inSession(flags: ServiceFlags, work: (session: Session) => Promise<number>): Promise<number> {
  const { url, region, patience } = flags;
  if (!url) throw new UsageError("give the service's address with --url or TARDOS_LP_URL");
  return interruptibly(async (signal, status) => {
    const connection = { url, region, patience, signal, onStatus: (text: string): void => status.show(text) };
    let advice: string | undefined;
    const attach: Session["attach"] = (kind, id, options) => {
      advice = `The ${kind} goes on: tardos-lp ${kind === "job" ? "jobs" : "batches"} follow ${id}`;
      status.clear();
      if (options?.isNew) warn(`${kind} ${id}`);
    };
    try {
      return await work({ api: await Api.connect(connection), connection, attach, clearStatus: () => status.clear() });
    } catch (error) {
      if (error instanceof ServiceError) throw advice ? new ServiceError(`${error.message}. ${advice}`) : error;
      if (!signal.aborted) throw error;
      status.clear();
      warn(advice ?? "Interrupted.");
      return EXIT.limit;
    }
  });
}

/** A large batch takes several requests. */
export const deleteCommand = (kind: "job" | "batch", path: string, flags: ServiceFlags): Promise<number> =>
  inSession(flags, async ({ api, clearStatus }) => {
    api.show(`deleting the ${kind}`);
    let answer: { id: string; deleted: boolean };
    do answer = await api.json("DELETE", path);
    while (!answer.deleted);
    clearStatus();
    if (flags.json) printJson(answer);
    else console.log(`Deleted ${kind} ${answer.id}`);
    return EXIT.proved;
  });
