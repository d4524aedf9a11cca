// What the floating solvers are given, and what they give back. None of the latter is trusted.
import type { FloatingModel } from "../../../core/interfaces/adviser.ts";
import type { AdviceBudget } from "../../../core/interfaces/phase1.ts";
import type { Basis } from "../../../core/interfaces/problem.ts";
import type { Lines } from "../linear/sparse-list.ts";

/** [A −I]·x = 0 in doubles, with A in compressed columns. The costs and bounds cover the logicals too. */
export interface FloatingProblem {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly columnStart: Int32Array;
  readonly rowIndex: Int32Array;
  readonly entries: Float64Array;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Report {
  readonly status: "optimal" | "infeasible" | "unbounded" | "unfinished" | "failed";
  /** Since the last report. */
  readonly pivots: number;
  readonly basis?: Basis;
  /** Where the solver stands while it has no basis of this problem. It gets that back after a pause. */
  readonly bookmark?: Basis;
  /** For "infeasible": multipliers of the rows that show it. */
  readonly farkas?: Float64Array;
}

export interface FloatingSolver {
  readonly name: string;
  /** Works in slices, and reports on each: all but the last are "unfinished". It frees what it holds at the end. */
  solve(
    problem: FloatingProblem,
    start: Basis | undefined,
    budget: AdviceBudget,
    bookmark?: Basis,
  ): AsyncIterable<Report>;
}

export function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export function problemOf({ cost, lower, upper, rowLower, rowUpper, ...matrix }: FloatingModel): FloatingProblem {
  const sizes = { rowCount: rowLower.length, columnCount: cost.length };
  const bounds = { lower: joined(lower, rowLower), upper: joined(upper, rowUpper) };
  return { ...matrix, ...sizes, ...bounds, cost: joined(cost, new Float64Array(rowLower.length)) };
}

/** The columns of [A −I], with a unit column for each of the `pinned` rows in between. */
export function columnsOf(problem: FloatingProblem, pinned: readonly number[] = []): Lines {
  const { rowCount, columnCount, columnStart, rowIndex, entries } = problem;
  const [count, added] = [entries.length, pinned.length + rowCount];
  const [start, index] = [new Int32Array(columnCount + added + 1), new Int32Array(count + added)];
  start.set(columnStart.subarray(0, columnCount + 1));
  index.set(rowIndex.subarray(0, count));
  for (let place = 0; place < added; place++) {
    index[count + place] = place < pinned.length ? pinned[place] : place - pinned.length;
    start[columnCount + place + 1] = count + place + 1;
  }
  return { start, index, value: joined(entries, new Float64Array(added).fill(1).fill(-1, pinned.length)) };
}
