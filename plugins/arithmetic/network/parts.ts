// A network tableau is a tree with flows and potentials. Each of the two comes in machine words, where a bound
// proves that they fit, and in long numbers beyond it.
import type { ScaledVector } from "../../../core/exact/scaled.ts";
import type { ReducedCosts } from "../../../core/interfaces/arithmetic.ts";
import type { PivotRule } from "../../../core/interfaces/pivot-rule.ts";

/** The primal solution. */
export interface Flows {
  readonly violations: Float64Array;
  /** 1 if too much flows from the row's subtree up to its parent, -1 if too little. */
  excessSign(row: number): number;
  compareViolations(first: number, second: number): number;
  /** Starts a ratio test: the slope of the dual objective is the row's violation. */
  beginStep(row: number): void;
  /** Whether flipping the arc to its other bound would use up the slope. */
  blocks(arc: number): boolean;
  /** Takes the arc's range off the slope. */
  passOver(arc: number): void;
  /** Sends the arc's range round its cycle, before its status changes. */
  flip(arc: number): void;
  /** Sends the row's excess over the entering arc, before the tree and the statuses change. */
  exchange(row: number, entering: number, inner: number): void;
  values(): ScaledVector;
}

/** The dual solution. The reduced cost of an arc is cost − potential[tail] + potential[head]. */
export interface Potentials {
  /** As the core's `restColumns`. */
  restColumns(): boolean;
  reducedCosts(): ReducedCosts;
  /**
   * Gathers the arcs that can carry more flow out of the listed side of the cut (direction 1) or into it (-1).
   * It may leave out those beyond the first that ends the step: any arc, or with `flows` one that blocks.
   */
  gatherBreakpoints(direction: number, rule: PivotRule, flows: Flows | undefined): void;
  /** Hears of an arc's status just before it changes. */
  noteStatus?(arc: number, status: number): void;
  /** The gathered arcs by rising |reduced cost|, then -1. */
  nextBreakpoint(): number;
  /** Whether the last breakpoint given, or their end, is right. If not, the ratio test must be made again. */
  confirmStep(): boolean;
  /** Moves the listed side so that the last breakpoint's reduced cost becomes 0. Returns true if it was 0. */
  shift(): boolean;
}
