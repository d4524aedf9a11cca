import type { News, Task } from "./protocol.ts";

/** A solve stops soon and keeps its best point. Reading cannot be interrupted, so after this long the worker is replaced. */
const PATIENCE_MS = 3000;

/** The page's hold on its worker. A new task stops the one under way, whose further news is dropped. */
export class Solver {
  private readonly listener: (news: News) => void;
  private worker: Worker;
  private isBusy = false;
  private next: Task | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(listener: (news: News) => void) {
    this.listener = listener;
    this.worker = this.newWorker();
  }

  run(task: Task): void {
    if (this.isBusy) {
      this.stop();
      this.next = task;
      return;
    }
    this.isBusy = true;
    this.worker.postMessage(task);
  }

  stop(): void {
    if (!this.isBusy) return;
    this.next = undefined;
    this.worker.postMessage("stop");
    this.timer ??= setTimeout(() => this.replace("Stopped."), PATIENCE_MS);
  }

  private newWorker(): Worker {
    const worker = new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<News>) => this.hear(data);
    worker.onerror = ({ message }) => {
      worker.onerror = null;
      if (this.isBusy && message) this.replace(`The solver failed: ${message}`);
      else
        this.listener({
          failure: "The solver could not be loaded. Open this page from a web server, not as a file.",
          done: true,
        });
    };
    return worker;
  }

  private replace(failure: string): void {
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = this.newWorker();
    this.hear({ failure, done: true });
  }

  private hear(news: News): void {
    const { next } = this;
    if (news.done) {
      clearTimeout(this.timer);
      [this.isBusy, this.next, this.timer] = [false, undefined, undefined];
    }
    if (!next) this.listener(news);
    else if (news.done) this.run(next);
  }
}
