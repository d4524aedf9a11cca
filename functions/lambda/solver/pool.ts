// The solver runs on a thread of its own. A handler can then keep its deadline, hear of a cancellation and outlive
// an exhausted heap, even in the middle of a step that never yields.
import { availableParallelism } from "node:os";
import { extname } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import pLimit from "p-limit";
import type { Progress } from "../../../core/options.ts";
import { type Answer, type Message, PAUSE, type Task } from "./protocol.ts";

export interface Supervision {
  readonly memoryMegabytes: number;
  /** Ends the thread at once. */
  readonly signal: AbortSignal;
  /** Has a solve end as at a limit, with its checkpoint. */
  readonly pause?: AbortSignal | undefined;
  readonly onProgress?: (progress: Progress) => void;
}

export type Run<Value> =
  { readonly ended: "answered"; readonly answer: Value } | { readonly ended: "stopped" | "out-of-memory" };

/** worker.ts in the checkout, worker.mjs in a bundle. */
const WORKER_FILE = new URL(`worker${extname(import.meta.url)}`, import.meta.url);

/** The rest of the function's memory is for typed arrays, WebAssembly and the handler. */
const HEAP_SHARE = 0.6;

// Lambda runs one task at a time; the local stack runs all its functions in one process.
const takeTurn = pLimit(Math.max(4, availableParallelism()));
const idleWorkers = new Map<Worker, number>();

function acquire(memoryMegabytes: number): Worker {
  for (const [worker, size] of idleWorkers) {
    if (size !== memoryMegabytes) continue;
    idleWorkers.delete(worker);
    return worker;
  }
  // Lambda starts Node with this flag, which would override the new thread's own limit.
  setFlagsFromString("--max-old-space-size=0");
  const resourceLimits = { maxOldGenerationSizeMb: Math.floor(memoryMegabytes * HEAP_SHARE) };
  const worker = new Worker(WORKER_FILE, { resourceLimits, execArgv: [] });
  // A thread may fail while no task listens, such as when it is being ended.
  return worker.on("error", () => idleWorkers.delete(worker));
}

const isOutOfMemory = (error: NodeJS.ErrnoException): boolean =>
  error.code === "ERR_WORKER_OUT_OF_MEMORY" || /allocation failed|out of memory/i.test(error.message);

function converse<Asked extends Task>(worker: Worker, task: Asked, watch: Supervision): Promise<Run<Answer<Asked>>> {
  return new Promise((resolve, reject) => {
    const detach = (): void => {
      worker.off("message", onMessage).off("error", onError).unref();
      watch.signal.removeEventListener("abort", onAbort);
      watch.pause?.removeEventListener("abort", onPause);
    };
    const onMessage = (message: Message): void => {
      if ("progress" in message) {
        watch.onProgress?.(message.progress);
        return;
      }
      detach();
      idleWorkers.set(worker, watch.memoryMegabytes);
      resolve({ ended: "answered", answer: message.answer as Answer<Asked> });
    };
    const onError = (error: Error): void => {
      detach();
      if (isOutOfMemory(error)) resolve({ ended: "out-of-memory" });
      else reject(error);
    };
    const onAbort = (): void => {
      detach();
      void worker.terminate();
      resolve({ ended: "stopped" });
    };
    const onPause = (): void => worker.postMessage(PAUSE);
    watch.signal.addEventListener("abort", onAbort);
    watch.pause?.addEventListener("abort", onPause);
    worker.on("message", onMessage).on("error", onError).ref();
    worker.postMessage(task);
    if (watch.pause?.aborted) onPause();
  });
}

/** Rejects only for a fault of the solver's own. */
export function runOnWorker<Asked extends Task>(task: Asked, watch: Supervision): Promise<Run<Answer<Asked>>> {
  return takeTurn(async () =>
    watch.signal.aborted ? { ended: "stopped" } : converse(acquire(watch.memoryMegabytes), task, watch),
  );
}
