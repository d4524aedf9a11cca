// The thread that reads, solves, checks and draws. It has no AWS code.
import { parentPort } from "node:worker_threads";
import { verifyResult } from "../../../core/check/verify.ts";
import { InputError, UsageError } from "../../../core/errors.ts";
import { errorResult } from "../../../core/result.ts";
import { solve } from "../../../core/solve.ts";
import { hasViprProof, viprChunks } from "../../../core/vipr/index.ts";
import { readAnyModel } from "../../../plugins/formats/read.ts";
import { registryWith } from "../../../plugins/registry.ts";
import { type Answer, type DrawTask, type Message, PAUSE, type Task } from "./protocol.ts";
import { drawView } from "./views.ts";

const registry = registryWith();

const send = (message: Message): void => parentPort?.postMessage(message);

async function draw({ view, result, model }: DrawTask): Promise<string | undefined> {
  if (view === "vipr" && !hasViprProof(result)) return undefined;
  const read = model && (await readAnyModel(registry, model.bytes, model.read));
  if (view !== "vipr") return drawView(view, result, read);
  return read && [...viprChunks(read, result, Number.POSITIVE_INFINITY)].join("");
}

async function perform(task: Task, signal: AbortSignal): Promise<Answer<Task>> {
  if (task.kind === "draw") return draw(task);
  try {
    const model = await readAnyModel(registry, task.bytes, task.read);
    // The pool limits this thread's time and memory, so the tree needs no limit of its own.
    if (task.kind === "verify") return verifyResult(model, task.result, Number.POSITIVE_INFINITY);
    const secondsLeft = Math.max(0, task.pauseAt - Date.now()) / 1000;
    const timeLimit = Math.min(secondsLeft, task.options.timeLimit ?? secondsLeft);
    return await solve(registry, model, {
      ...task.options,
      timeLimit,
      signal,
      onProgress: (progress) => send({ progress }),
    });
  } catch (error) {
    if (error instanceof InputError) return errorResult("input", error);
    if (error instanceof UsageError) return errorResult("usage", error);
    throw error;
  }
}

let pausing = new AbortController();

// Any other error goes unhandled on purpose: it ends this thread, and reaches the pool with its stack.
parentPort?.on("message", async (task: Task | typeof PAUSE) => {
  if (task === PAUSE) return pausing.abort();
  pausing = new AbortController();
  send({ answer: await perform(task, pausing.signal) });
});
