import type { SolveOptions } from "../options.ts";
import type { Limit } from "../result.ts";

/** Unwinds a solve that must pause or give up. The basis is valid wherever it is thrown. */
export class Interruption extends Error {
  readonly reason: Limit["reason"];

  constructor(reason: Limit["reason"], message: string) {
    super(message);
    this.reason = reason;
  }
}

/** How long the solve may keep the event loop to itself. */
const BURST_MS = 50;

/** For browsers, which lack `setImmediate` and delay timers by up to a second in a hidden tab. */
function nextTurn(resume: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener("message", () => {
    port1.close();
    resume();
  });
  port1.start();
  port2.postMessage(0);
}

/** The time and pivots that one call may use. It is consulted only after some headway, so every call makes some. */
export class Budget {
  private readonly options: SolveOptions;
  readonly report: () => void;
  private readonly started = performance.now();
  private deadline: number;
  private isSettingUp: boolean;
  private burstEnd: number;
  private pivotsLeft: number;

  constructor(
    options: SolveOptions,
    report: () => void = () => {},
    allowedMs: number = 1000 * (options.timeLimit ?? Number.POSITIVE_INFINITY),
  ) {
    this.options = options;
    this.report = report;
    this.deadline = this.started + allowedMs;
    this.isSettingUp = options.resume !== undefined;
    this.burstEnd = options.signal?.aborted ? this.started : Math.min(this.started + BURST_MS, this.deadline);
    this.pivotsLeft = options.pivotLimit ?? Number.POSITIVE_INFINITY;
  }

  /** For work on a proved answer: the time that is left but at least one burst, and any number of pivots. */
  forExtra(): Budget {
    const { signal, timeLimit } = this.options;
    return new Budget({ signal, timeLimit }, () => {}, Math.max(this.remainingMs(), BURST_MS));
  }

  elapsedMs(): number {
    return performance.now() - this.started;
  }

  remainingMs(): number {
    this.endSetUp();
    return this.deadline - performance.now();
  }

  isOver(): boolean {
    return this.remainingMs() <= 0 || this.options.signal?.aborted === true;
  }

  remainingPivots(): number {
    return this.pivotsLeft;
  }

  /** Counts pivots, and says whether it is time to `breathe`. */
  spend(pivots: number): boolean {
    this.endSetUp();
    this.pivotsLeft -= pivots;
    return this.pivotsLeft <= 0 || performance.now() >= this.burstEnd;
  }

  /** Reports progress, lets timers and signal handlers run, and throws if the solve must pause. */
  async breathe(): Promise<void> {
    this.report();
    await new Promise<void>((resume) => (globalThis.setImmediate ?? nextTurn)(() => resume()));
    const { signal, timeLimit, pivotLimit } = this.options;
    if (signal?.aborted) throw new Interruption("aborted", "the solve was aborted");
    if (this.pivotsLeft <= 0) throw new Interruption("pivots", `the limit of ${pivotLimit} pivots was reached`);
    if (this.remainingMs() <= 0) throw new Interruption("time", `the time limit of ${timeLimit} s was reached`);
    this.burstEnd = Math.min(performance.now() + BURST_MS, this.deadline);
  }

  /** A resumed call works for at least as long as it took to get back to work, or a chain of short calls would crawl. */
  private endSetUp(): void {
    if (!this.isSettingUp) return;
    this.isSettingUp = false;
    this.deadline = Math.max(this.deadline, performance.now() + this.elapsedMs());
  }
}
