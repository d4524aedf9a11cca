// The model in floating point, and sums on it that steer the search and decide nothing.
import type { Box } from "../check/leaf.ts";
import { estimates } from "../exact/scaled.ts";
import type { FloatingBox, FloatingModel } from "../interfaces/adviser.ts";

const PLAUSIBLE_ERROR = 1e-5;

export const floatingBox = ({ lower, upper }: Box): FloatingBox => ({
  lower: estimates(lower),
  upper: estimates(upper),
});

/** 1 for a variable with only a lower bound, -1 for one with only an upper bound, else 0. */
export const onlySide = ({ lower, upper }: FloatingBox, column: number): number =>
  (lower[column] > -Infinity ? 1 : 0) - (upper[column] < Infinity ? 1 : 0);

/** Of the rows. The weight of the costs is 1 for duals and 0 for a ray. */
export interface Multipliers {
  readonly weight: number;
  readonly values: Float64Array;
}

/** Takes over the values, and drops any that asks for a side that its row lacks. */
export function multipliersOf(
  { rowLower, rowUpper }: FloatingModel,
  weight: number,
  values: Float64Array,
): Multipliers {
  for (let row = 0; row < values.length; row++)
    if (Math.abs(values[row] > 0 ? rowLower[row] : rowUpper[row]) === Infinity) values[row] = 0;
  return { weight, values };
}

/** weight·cost − Aᵀ·values */
export function pricesOf(
  { columnStart, rowIndex, entries, cost }: FloatingModel,
  { weight, values }: Multipliers,
): Float64Array {
  const prices = new Float64Array(cost.length);
  for (let column = 0; column < cost.length; column++) {
    let price = weight * cost[column];
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++)
      price -= entries[entry] * values[rowIndex[entry]];
    prices[column] = price;
  }
  return prices;
}

/** Whether the point is about feasible and the duals about tight. Branching on any other might never end. */
export function looksOptimal(model: FloatingModel, box: FloatingBox, point: Float64Array, duals: Multipliers): boolean {
  const { columnStart, rowIndex, entries, cost, rowLower, rowUpper } = model;
  let [gap, size, isFeasible] = [0, 1, true];
  const weigh = (value: number, extent: number, price: number, lower: number, upper: number): void => {
    isFeasible &&= Math.max(lower - value, value - upper) <= PLAUSIBLE_ERROR * (1 + extent);
    const distance = price > 0 ? value - lower : upper - value;
    gap += Math.abs(price) * (Number.isFinite(distance) ? distance : 1 + extent);
  };
  const prices = pricesOf(model, duals);
  const activities = new Float64Array(rowLower.length);
  const extents = new Float64Array(rowLower.length);
  for (let column = 0; column < point.length; column++) {
    const value = point[column];
    weigh(value, Math.abs(value), prices[column], box.lower[column], box.upper[column]);
    size += Math.abs(cost[column] * value);
    for (let entry = columnStart[column]; value !== 0 && entry < columnStart[column + 1]; entry++) {
      activities[rowIndex[entry]] += entries[entry] * value;
      extents[rowIndex[entry]] += Math.abs(entries[entry] * value);
    }
  }
  for (let row = 0; row < activities.length; row++)
    weigh(activities[row], extents[row], duals.values[row], rowLower[row], rowUpper[row]);
  return isFeasible && gap <= PLAUSIBLE_ERROR * size;
}
