// What a search has spent, and what this call may still spend.
import type { SolveOptions } from "../options.ts";
import type { SolveState } from "../rounds/state.ts";
import { roundsSoFar } from "../rounds/state.ts";
import { Budget } from "../simplex/budget.ts";
import { awaitedFor } from "../watchdog.ts";

/** Summed over the calls of a search, without the first relaxation. Plain JSON. */
export interface Tally {
  nodes: number;
  exactSolves: number;
  pivots: number;
  degeneratePivots: number;
  /** The latest that guided it. */
  adviser?: string;
  readonly advisers: { readonly name: string; pivots: number }[];
  readonly notes: string[];
}

export function emptyTally(): Tally {
  return { nodes: 0, exactSolves: 0, pivots: 0, degeneratePivots: 0, advisers: [], notes: [] };
}

/** An adviser gets at least this long for a relaxation, so that a short call is not left to exact pivots. */
const LEAST_SECONDS = 1;

export class Ledger {
  readonly tally: Tally;
  readonly budget: Budget;
  /** The advisers' pivots in this call, and one more for each of their relaxations. */
  steps = 0;
  private readonly options: SolveOptions;
  /** A checkpoint keeps no half-made step, so the limits wait for the first node, round or dive of each call. */
  private hasMadeHeadway = false;

  constructor(tally: Tally, budget: Budget, options: SolveOptions) {
    this.tally = tally;
    this.budget = budget;
    this.options = options;
  }

  seconds(): number {
    return Math.max(this.budget.remainingMs() / 1000, LEAST_SECONDS);
  }

  /** Throws an Overrun if an adviser's answer does not come in time, or soon after an abort. */
  waitFor<Value>(call: () => Value | Promise<Value>, seconds: number = this.seconds()): Promise<Value> {
    return awaitedFor(seconds, this.options.signal, call);
  }

  /** For an exact solve within a node. */
  innerBudget(): Budget {
    const { signal, timeLimit } = this.options;
    const allowedMs = this.hasMadeHeadway ? this.budget.remainingMs() : Number.POSITIVE_INFINITY;
    return new Budget({ signal, timeLimit }, () => {}, allowedMs);
  }

  countAdvice(name: string, pivots: number): void {
    const known = this.tally.advisers.find((adviser) => adviser.name === name);
    if (known) known.pivots += pivots;
    else this.tally.advisers.push({ name, pivots });
    this.steps += 1 + pivots;
    this.budget.spend(pivots);
  }

  countSolve(state: SolveState): void {
    this.tally.exactSolves++;
    for (const [name, pivots] of state.advisers) this.countAdvice(name, pivots);
    for (const { pivots, degeneratePivots } of roundsSoFar(state)) {
      this.tally.pivots += pivots;
      this.tally.degeneratePivots += degeneratePivots;
      this.budget.spend(pivots);
    }
  }

  countNode(): void {
    this.tally.nodes++;
    this.hasMadeHeadway = true;
  }

  countStep(): void {
    this.hasMadeHeadway = true;
  }

  /** Whether it is time to `breathe`. */
  isDue(): boolean {
    return this.hasMadeHeadway && this.budget.spend(0);
  }

  /** Lets other work run now and then, and throws if the search must pause. */
  async breathe(): Promise<void> {
    if (this.isDue()) await this.budget.breathe();
  }

  note(remark: string): void {
    if (!this.tally.notes.includes(remark)) this.tally.notes.push(remark);
  }
}
