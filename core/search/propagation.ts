// What a row's bounds say about its integer variables, once others have been narrowed.
import type { Bound } from "../check/leaf.ts";
import type { TreeLeaf } from "../check/tree-format.ts";
import type { Bounds } from "./bounds.ts";
import type { FloatingRow, Pool } from "./cuts/pool.ts";
import { isOrdinary } from "./safe-sum.ts";

/** Far more than doubles can be off by, as a share of a row's terms. */
const ERROR = 1e-10;
const LARGEST_BOUND = 2 ** 32;
/** Rows that one call may look at, for each of the model's: bounds of a wide range can creep. */
const VISITS_A_ROW = 4;

export class Propagation {
  private readonly pool: Pool;
  /** For each variable, the places of its rows. */
  private readonly rowsOf: number[][];
  private readonly isWaiting: Uint8Array;

  constructor(pool: Pool) {
    this.pool = pool;
    this.rowsOf = Array.from(pool.cost, () => []);
    this.isWaiting = new Uint8Array(pool.rows.length);
    for (const place of pool.active) {
      const { columns, values, lower, upper } = pool.rows[place];
      if (place >= pool.firstCut || !values.every(isOrdinary) || !isOrdinary(lower) || !isOrdinary(upper)) continue;
      if (columns.every((column) => isOrdinary(pool.box.lower[column]) && isOrdinary(pool.box.upper[column])))
        for (const column of columns) this.rowsOf[column].push(place);
    }
  }

  /** Follows up a variable's new bound. `narrow` must narrow the box. Returns a leaf if no point is left in it. */
  follow(
    column: number,
    bounds: Bounds,
    narrow: (leaf: TreeLeaf, found: readonly Bound[]) => void,
  ): TreeLeaf | undefined {
    const { pool, isWaiting, rowsOf } = this;
    const waiting: number[] = [];
    const wake = (changed: number, except: number): void => {
      for (const place of rowsOf[changed])
        if (place !== except && isWaiting[place] === 0) isWaiting[waiting[waiting.push(place) - 1]] = 1;
    };
    wake(column, -1);
    let closing: TreeLeaf | undefined;
    for (let next = 0; next < waiting.length; next++) {
      const place = waiting[next];
      isWaiting[place] = 0;
      for (let way = 1; way >= -1 && !closing && next < VISITS_A_ROW * pool.active.length; way -= 2) {
        const found = this.boundsFrom(pool.rows[place], way, bounds);
        if (found?.length === 0) continue;
        const leaf: TreeLeaf = { leaf: "infeasible", multipliers: `${place}:${-way}` };
        if (found) narrow(leaf, found);
        else closing = leaf;
        for (const bound of found ?? []) wake(bound.column, way > 0 ? place : -1);
      }
    }
    return closing;
  }

  /** From the side that `way` times the row is at most. Undefined if it cannot hold. */
  private boundsFrom(
    { columns, values, lower, upper }: FloatingRow,
    way: number,
    { floating }: Bounds,
  ): Bound[] | undefined {
    let room = way > 0 ? upper : -lower;
    let size = Math.abs(room);
    let widest = 0;
    for (let entry = 0; entry < columns.length && room < Infinity; entry++) {
      const weight = way * values[entry];
      const least = floating.lower[columns[entry]];
      const most = floating.upper[columns[entry]];
      const term = weight * (weight > 0 ? least : most);
      room -= term;
      size += Math.abs(term);
      widest = Math.max(widest, Math.abs(weight) * (most - least));
    }
    room += ERROR * size;
    if (room < 0) return undefined;
    const found: Bound[] = [];
    for (let entry = 0; entry < columns.length && widest > room; entry++) {
      const column = columns[entry];
      const steps = Math.floor((room / Math.abs(values[entry])) * (1 + ERROR));
      if (steps >= floating.upper[column] - floating.lower[column] || this.pool.judge.model.integer[column] !== 1)
        continue;
      const isUpper = way * values[entry] > 0;
      const value = isUpper ? floating.lower[column] + steps : floating.upper[column] - steps;
      if (Math.abs(value) + steps < LARGEST_BOUND)
        found.push({ column, side: isUpper ? "upper" : "lower", value: BigInt(value) });
    }
    return found;
  }
}
