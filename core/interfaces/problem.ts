// The form that the simplex method works on:
//
//   minimise cost·x   subject to   [A  −I]·x = 0,   lower ≤ x ≤ upper.
//
// Columns 0 … n−1 are structural. Column n + i is row i's logical: its value is the row's activity, its bounds
// are the row's, and its reduced cost is the row's dual. The logicals make the rank full whatever A is.
import type { ExactVector } from "../exact/vector.ts";

/** Costs and bounds over all n + m columns. Bounds do not cross. Its vectors never change once it is made. */
export interface Subproblem {
  readonly cost: ExactVector;
  readonly lower: ExactVector;
  readonly upper: ExactVector;
}

export const AT_LOWER = 0;
export const AT_UPPER = 1;
/** A free column outside the basis. */
export const AT_ZERO = 2;
export const BASIC = 3;

/** One of the four statuses for each column. */
export type Basis = Uint8Array;

export function logicalBasis(structuralCount: number, rowCount: number): Basis {
  return new Uint8Array(structuralCount + rowCount).fill(BASIC, structuralCount);
}

/** Whether only logicals are basic, as at the plain start. */
export const isCold = (basis: Basis, structuralCount: number): boolean =>
  !basis.subarray(0, structuralCount).includes(BASIC);

/** The first column from `from` on that has this status, or the number of columns. The engine makes the long skips. */
export function nextWith(basis: Basis, status: number, from: number): number {
  const near = Math.min(from + 24, basis.length);
  for (let column = from; column < near; column++) if (basis[column] === status) return column;
  const found = basis.indexOf(status, near);
  return found < 0 ? basis.length : found;
}

export function isFixed({ lower, upper }: Subproblem, column: number): boolean {
  if (lower.isWord(column) && upper.isWord(column)) return lower.numerators[column] === upper.numerators[column];
  return lower.estimate(column) === upper.estimate(column) && lower.compare(column, upper, column) === 0;
}

/** Whether a non-basic column with this status may have a reduced cost of this sign. */
export function pricesOut(status: number, sign: number): boolean {
  return sign === 0 || status === (sign > 0 ? AT_LOWER : AT_UPPER);
}

/** Where a non-basic column rests: on the bound that its reduced cost asks for, else where it was, else on any. */
export function restingStatus(status: number, sign: number, hasLower: boolean, hasUpper: boolean): number {
  if (hasLower && hasUpper) return sign < 0 || (sign === 0 && status === AT_UPPER) ? AT_UPPER : AT_LOWER;
  return hasLower ? AT_LOWER : hasUpper ? AT_UPPER : AT_ZERO;
}

/** Rests every non-basic column that is not fixed, and says whether all of them then price out. */
export function restColumns(problem: Subproblem, basis: Basis, signOf: (column: number) => number): boolean {
  let isDualFeasible = true;
  for (let column = 0; column < basis.length; column++) {
    if (basis[column] === BASIC || isFixed(problem, column)) continue;
    const sign = signOf(column);
    basis[column] = restingStatus(basis[column], sign, problem.lower.isFinite(column), problem.upper.isFinite(column));
    isDualFeasible &&= pricesOut(basis[column], sign);
  }
  return isDualFeasible;
}

/** The bounds that hold a non-basic column's value, or undefined where it rests at zero. */
export function restingBounds(problem: Subproblem, basis: Basis, column: number): ExactVector | undefined {
  const bounds = basis[column] === AT_UPPER ? problem.upper : problem.lower;
  return bounds.isFinite(column) ? bounds : undefined;
}
