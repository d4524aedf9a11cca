// The set K. A column leaves it by having both its bounds set to the one on which it rests.

import { lazyFields } from "../exact/lazy.ts";
import type { ExactVector } from "../exact/vector.ts";
import { surveyOf } from "../form/survey.ts";
import type { ReducedCosts } from "../interfaces/arithmetic.ts";
import {
  AT_LOWER,
  AT_UPPER,
  BASIC,
  type Basis,
  isFixed,
  nextWith,
  pricesOut,
  type Subproblem,
} from "../interfaces/problem.ts";
import type { Compaction } from "./compact.ts";
import type { SolveState } from "./state.ts";

/** A round's bounds, its set K, and the basis from which it starts. */
export interface RoundStart {
  readonly problem: Subproblem;
  readonly columns: Int32Array;
  readonly columnCount: number;
  readonly basis: Basis;
  readonly rowCount: number;
  readonly isFirst: boolean;
  /** If it is present, all of the above is in its terms. */
  readonly compaction: Compaction | undefined;
}

/** `bounds`, with the entries of `opposite` for the columns that were removed with this status. */
function tightened(bounds: ExactVector, opposite: ExactVector, removed: Uint8Array, status: number): ExactVector {
  if (!removed.includes(1 + status)) return bounds;
  const copy = bounds.resized();
  for (let column = 0; column < removed.length; column++)
    if (removed[column] === 1 + status) copy.copy(column, opposite, column);
  return copy;
}

export function withRemovedFixed(problem: Subproblem, removed: Uint8Array): Subproblem {
  const { lower, upper } = problem;
  const bounds = {
    lower: tightened(lower, upper, removed, AT_UPPER),
    upper: tightened(upper, lower, removed, AT_LOWER),
  };
  return Object.assign(lazyFields({ cost: () => problem.cost }), bounds);
}

/** K is the columns that can move, and the basis, which keeps the rank full. */
function countInPlay(problem: Subproblem, basis: Basis): number {
  let count = basis.length - surveyOf(problem).fixedCount;
  for (let column = nextWith(basis, BASIC, 0); column < basis.length; column = nextWith(basis, BASIC, column + 1))
    if (isFixed(problem, column)) count++;
  return count;
}

function listInPlay(problem: Subproblem, basis: Basis, columns: Int32Array): Int32Array {
  const [lower, upper] = [problem.lower.numerators, problem.upper.numerators];
  const areWords = problem.lower.hasOnlyWords && problem.upper.hasOnlyWords;
  for (let column = 0, count = 0; count < columns.length; column++) {
    const isMovable = areWords ? lower[column] !== upper[column] : !isFixed(problem, column);
    if (basis[column] === BASIC || isMovable) columns[count++] = column;
  }
  return columns;
}

/** A direct solve needs only the size of K, so the list is made on demand. */
export function roundStart(start: Omit<RoundStart, "columns" | "columnCount">): RoundStart {
  const { problem, basis } = start;
  const columnCount = countInPlay(problem, basis);
  const columns = (): Int32Array => listInPlay(problem, basis, new Int32Array(columnCount));
  return Object.assign(lazyFields({ columns }), start, { columnCount });
}

/** The second half of step 2: removes J from K, and returns its size. No column counts twice, so the rounds end. */
export function removeDecided(
  { basis, removed }: SolveState,
  { problem, columns, compaction }: RoundStart,
  isDecided: (column: number) => boolean,
): number {
  let count = 0;
  for (let position = 0; position < columns.length; position++) {
    const own = columns[position];
    const column = compaction ? compaction.kept[own] : own;
    if (basis[column] === BASIC || removed[column] !== 0) continue;
    const hasEqualBounds = isFixed(problem, own);
    if (hasEqualBounds || isDecided(own)) {
      removed[column] = 1 + (hasEqualBounds ? AT_LOWER : basis[column]);
      count++;
    }
  }
  return count;
}

/** Phase 1 may have rested a removed column on its other side, which makes no difference until it is freed. */
export function restRemoved({ basis, removed }: SolveState): void {
  for (let column = 0; column < basis.length; column++) {
    if (removed[column] !== 0 && basis[column] !== BASIC) basis[column] = removed[column] - 1;
  }
}

/** Whether the removed columns, or else those still in play, all price out. */
export function allPriceOut(
  { basis, removed }: SolveState,
  problem: Subproblem,
  prices: ReducedCosts,
  amongRemoved: boolean,
): boolean {
  for (let column = 0; column < basis.length; column++) {
    if (basis[column] === BASIC || (removed[column] !== 0) !== amongRemoved) continue;
    if (!pricesOut(basis[column], prices.sign(column)) && !isFixed(problem, column)) return false;
  }
  return true;
}
