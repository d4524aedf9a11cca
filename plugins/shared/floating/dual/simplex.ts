// The dual simplex method in floating point: steepest edge, and a long step with Harris's tolerance. It goes on from
// wherever it last was. A column that prices towards a bound that it lacks rests on a far, artificial one.
import { chanceOf } from "../../../../core/exact/hash.ts";
import type { Estimate } from "../../../../core/interfaces/adviser.ts";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type Basis, restingStatus } from "../../../../core/interfaces/problem.ts";
import { type Lines, transposed } from "../../linear/sparse-list.ts";
import { BasisInverse } from "./inverse.ts";
import type { ScaledModel } from "./scaled.ts";

export type SimplexModel = Pick<ScaledModel, "columns" | "cost">;

const PRIMAL_TOLERANCE = 1e-8;
const DUAL_TOLERANCE = 1e-9;
const LEAST_PIVOT = 1e-8;
/** An artificial bound is this many times further out than any value. */
const FAR = 1e3;
/** Stands for a sum that came to 0, so that its column is not listed twice. */
const CANCELLED = 1e-100;
/** Of a pivot entry as its row and its column give it. */
const AGREEMENT = 1e-5;
/** The ratio test looks at ratios up to this first, and then at so many times the least that is left. */
const [FIRST_BAND, BAND] = [1e-7, 8];
const MOST_STALLED_PIVOTS = 40;
const PERTURBATION = 1e-6;
const PIVOTS_BETWEEN_REBUILDS = 200;

export class FloatingSimplex {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly values: Float64Array;
  /** The reduced costs. */
  readonly prices: Float64Array;
  readonly basis: Basis;
  readonly inverse: BasisInverse;
  /** After "infeasible": the row that shows it, and 1 if its value is too low or -1 if too high. */
  blocked: { row: number; direction: number } = { row: 0, direction: 0 };
  pivots = 0;
  /** While a column rests on an artificial bound, the objective means nothing. */
  isArtificial = false;
  private readonly model: SimplexModel;
  /** Of the columns that may enter. Made at the first pivot. */
  private rows: Lines | undefined = undefined;
  private readonly tableauRow: Float64Array;
  /** The first `supportSize` are the columns that `tableauRow` may hold. */
  private readonly support: Int32Array;
  private supportSize = 0;
  private readonly ratios: Float64Array;
  private readonly candidates: Int32Array;
  /** The non-basic columns times their moves, until the basic values follow. */
  private readonly moved: Float64Array;
  private nextRebuild = 0;
  private stalledPivots = 0;
  /** Only within a run. */
  private shiftedCost: Float64Array | undefined = undefined;
  private copies: (Basis | Float64Array)[] | undefined = undefined;

  constructor(model: SimplexModel, rowCount: number, start: Basis) {
    const vectors = Array.from({ length: 6 }, () => new Float64Array(start.length));
    [this.lower, this.upper, this.values, this.prices, this.tableauRow, this.ratios] = vectors;
    this.model = model;
    this.basis = start;
    this.inverse = new BasisInverse(model.columns, rowCount);
    this.support = new Int32Array(start.length);
    this.candidates = new Int32Array(start.length);
    this.moved = new Float64Array(rowCount);
  }

  /** Within `lower` and `upper` as they are now. */
  run(mostPivots: number, deadline: number, cutoff = Infinity): Estimate["status"] {
    const lastPivot = this.pivots + mostPivots;
    if (this.pivots >= this.nextRebuild) this.rebuild();
    this.restColumns();
    this.stalledPivots = 0;
    const status = this.pivotUntil(lastPivot, deadline, cutoff, true);
    if (!this.shiftedCost) return status;
    this.shiftedCost = undefined;
    this.price();
    if (status !== "optimal") return status;
    this.restColumns();
    return this.pivotUntil(lastPivot, deadline, cutoff, false);
  }

  private pivotUntil(lastPivot: number, deadline: number, cutoff: number, mayPerturb: boolean): Estimate["status"] {
    while (true) {
      if (mayPerturb && this.stalledPivots >= MOST_STALLED_PIVOTS && !this.shiftedCost) this.perturb();
      const row = this.chooseLeaving();
      if (row < 0) {
        if (!this.isArtificial) return "optimal";
        // Far values have cost digits, so all is worked out afresh, and counts only on true bounds.
        this.rebuild();
        this.restColumns();
        if (this.isArtificial) return "failed";
        continue;
      }
      if (this.pivots >= lastPivot) return "unfinished";
      if (
        cutoff < Infinity &&
        (lastPivot - this.pivots) % 4 === 1 &&
        !this.isArtificial &&
        !this.shiftedCost &&
        this.objective() > cutoff
      )
        return "cutoff";
      const leaving = this.inverse.basics[row];
      const direction = this.values[leaving] < this.lower[leaving] ? 1 : -1;
      const entering = this.ratioTest(row, direction);
      this.blocked = { row, direction };
      if (entering < 0) return "infeasible";
      if (!this.pivot(row, entering, direction)) this.restart();
      if (this.pivots < this.nextRebuild) continue;
      if (performance.now() > deadline) return "failed";
      this.rebuild();
      this.restColumns();
    }
  }

  objective(): number {
    const { cost } = this.model;
    let sum = 0;
    for (let column = 0; column < cost.length; column++) sum += cost[column] * this.values[column];
    return sum;
  }

  /** Gives a way back to where it stands, which lasts until the next call. */
  saved(): () => void {
    const { basis, values, prices, nextRebuild, pivots } = this;
    this.copies ??= [basis.slice(), values.slice(), prices.slice()];
    const { copies } = this;
    const restoreInverse = this.inverse.saved();
    for (const [place, own] of [basis, values, prices].entries()) copies[place].set(own);
    return () => {
      for (const [place, own] of [basis, values, prices].entries()) own.set(copies[place]);
      restoreInverse();
      this.nextRebuild = nextRebuild + this.pivots - pivots;
    };
  }

  /** Lets only the marked columns enter from now on, or all. The others' prices go stale until the next call. */
  restrictTo(isKept: Uint8Array | undefined): void {
    if (this.rows) this.price();
    this.rows = isKept && transposed(this.model.columns, this.moved.length, isKept);
  }

  /** Has the next run begin with a rebuild. */
  restart(): void {
    this.nextRebuild = 0;
  }

  /** Sheds the errors that pivots have gathered. All values become 0, which fits any basis. */
  private rebuild(): void {
    this.inverse.rebuild(this.basis);
    this.price();
    this.values.fill(0);
    this.moved.fill(0);
    this.nextRebuild = this.pivots + PIVOTS_BETWEEN_REBUILDS;
  }

  private price(): void {
    const { basis, prices } = this;
    const cost = this.shiftedCost ?? this.model.cost;
    const { start, index, value } = this.model.columns;
    const duals = this.inverse.dualsOf(cost);
    for (let column = 0; column < basis.length; column++) {
      let price = cost[column];
      for (let entry = start[column]; entry < start[column + 1]; entry++) price -= value[entry] * duals[index[entry]];
      prices[column] = basis[column] === BASIC ? 0 : price;
    }
  }

  /** Breaks the ties among the prices, by pushing each non-basic column a little towards the bound that it rests on. */
  private perturb(): void {
    const { basis, prices } = this;
    this.shiftedCost = this.model.cost.map((cost, column) => {
      const side = basis[column] === AT_LOWER ? 1 : basis[column] === AT_UPPER ? -1 : 0;
      const shift = side * PERTURBATION * (1 + chanceOf(column));
      prices[column] += shift;
      return cost + shift;
    });
  }

  /** Puts each non-basic column where its price asks. */
  private restColumns(): void {
    const { basis, prices, lower, upper, values } = this;
    const stranded: number[] = [];
    for (let column = 0; column < basis.length; column++) {
      if (basis[column] === BASIC) continue;
      if (basis[column] === AT_LOWER && prices[column] >= 0 && values[column] === lower[column]) continue;
      const sign = Math.abs(prices[column]) > 100 * DUAL_TOLERANCE ? prices[column] : 0;
      const status = restingStatus(basis[column], sign, Number.isFinite(lower[column]), Number.isFinite(upper[column]));
      this.rest(column, status, status === AT_ZERO ? 0 : status === AT_UPPER ? upper[column] : lower[column]);
      if (sign !== 0 && status !== (sign > 0 ? AT_LOWER : AT_UPPER)) stranded.push(column);
    }
    this.settle();
    this.isArtificial = stranded.length > 0;
    if (!this.isArtificial) return;
    const far = FAR * values.reduce((most, value) => Math.max(most, Math.abs(value)), FAR);
    for (const column of stranded)
      this.rest(column, prices[column] > 0 ? AT_LOWER : AT_UPPER, prices[column] > 0 ? -far : far);
    this.settle();
  }

  private rest(column: number, status: number, value: number): void {
    const { start, index, value: entries } = this.model.columns;
    const move = value - this.values[column];
    this.basis[column] = status;
    this.values[column] = value;
    for (let entry = start[column]; move !== 0 && entry < start[column + 1]; entry++)
      this.moved[index[entry]] += move * entries[entry];
  }

  private settle(): void {
    this.inverse.subtractFrom(this.values, this.moved);
    this.moved.fill(0);
  }

  private violation(column: number): number {
    const value = this.values[column];
    return value < this.lower[column] ? this.lower[column] - value : value - this.upper[column];
  }

  private chooseLeaving(): number {
    const { basics, weights } = this.inverse;
    let [chosen, best] = [-1, 0];
    for (let row = 0; row < basics.length; row++) {
      const violation = this.violation(basics[row]);
      if (violation <= PRIMAL_TOLERANCE || violation * violation <= best * weights[basics[row]]) continue;
      chosen = row;
      best = (violation * violation) / weights[basics[row]];
    }
    return chosen;
  }

  private combineRows(multipliers: Float64Array): void {
    const { tableauRow, support } = this;
    this.rows ??= transposed(this.model.columns, multipliers.length);
    const { start, index, value } = this.rows;
    for (let place = 0; place < this.supportSize; place++) tableauRow[support[place]] = 0;
    let size = 0;
    for (let row = 0; row < multipliers.length; row++) {
      const multiplier = multipliers[row];
      if (multiplier === 0) continue;
      for (let entry = start[row], end = start[row + 1]; entry < end; entry++) {
        const column = index[entry];
        if (tableauRow[column] === 0) support[size++] = column;
        tableauRow[column] = tableauRow[column] + multiplier * value[entry] || CANCELLED;
      }
    }
    this.supportSize = size;
  }

  /** Lists the columns that can move the row towards its bound, with their ratios. */
  private findCandidates(direction: number): number {
    const { basis, prices, tableauRow, support, candidates, ratios, lower, upper } = this;
    let count = 0;
    for (let place = 0; place < this.supportSize; place++) {
      const column = support[place];
      const pull = -direction * tableauRow[column];
      if (basis[column] === (pull > 0 ? AT_UPPER : AT_LOWER) || basis[column] === BASIC) continue;
      if (Math.abs(pull) < LEAST_PIVOT || lower[column] === upper[column]) continue;
      ratios[column] = Math.max(prices[column] / pull, 0);
      candidates[count++] = column;
    }
    return count;
  }

  /** Moves candidates to the front, by growing bands of ratios, until they can make up the violation. Counts them. */
  private shortlist(count: number, violation: number): number {
    const { tableauRow, candidates, ratios, lower, upper } = this;
    let listed = 0;
    for (let slope = violation, limit = FIRST_BAND; listed < count && slope > 0; ) {
      let next = Number.POSITIVE_INFINITY;
      for (let place = listed; place < count; place++) {
        const column = candidates[place];
        if (ratios[column] > limit) {
          next = Math.min(next, ratios[column]);
          continue;
        }
        slope -= Math.abs(tableauRow[column]) * (upper[column] - lower[column]);
        candidates[place] = candidates[listed];
        candidates[listed++] = column;
      }
      limit = BAND * next;
    }
    return listed;
  }

  /** Passes groups of near-equal breakpoints while flipping them leaves the row infeasible. -1 if all are passed. */
  private ratioTest(row: number, direction: number): number {
    const { basis, tableauRow, candidates, ratios, lower, upper } = this;
    this.combineRows(this.inverse.rowOf(row));
    let slope = this.violation(this.inverse.basics[row]);
    const count = this.shortlist(this.findCandidates(direction), slope);
    for (let passed = 0; passed < count; ) {
      let reach = Number.POSITIVE_INFINITY;
      for (let place = passed; place < count; place++)
        reach = Math.min(reach, ratios[candidates[place]] + DUAL_TOLERANCE / Math.abs(tableauRow[candidates[place]]));
      const groupStart = passed;
      let entering = -1;
      for (let place = passed; place < count; place++) {
        const column = candidates[place];
        const size = Math.abs(tableauRow[column]);
        if (ratios[column] > reach) continue;
        if (entering < 0 || size > Math.abs(tableauRow[entering])) entering = column;
        slope -= size * (upper[column] - lower[column]);
        candidates[place] = candidates[passed];
        candidates[passed++] = column;
      }
      if (slope > PRIMAL_TOLERANCE) continue;
      for (const column of candidates.subarray(0, groupStart)) {
        if (basis[column] === AT_LOWER) this.rest(column, AT_UPPER, upper[column]);
        else this.rest(column, AT_LOWER, lower[column]);
      }
      if (groupStart > 0) this.settle();
      return entering;
    }
    return -1;
  }

  /** False if the factors are worn out. */
  private pivot(row: number, entering: number, direction: number): boolean {
    const { inverse, values, prices, tableauRow, support, basis } = this;
    const { basics, solved } = inverse;
    const leaving = basics[row];
    const bound = direction > 0 ? this.lower[leaving] : this.upper[leaving];
    inverse.solve(entering);
    if (!(Math.abs(solved[row] - tableauRow[entering]) <= AGREEMENT * Math.abs(solved[row]))) {
      this.pivots++;
      return false;
    }
    const step = (values[leaving] - bound) / solved[row];
    for (let index = 0; index < basics.length; index++)
      if (solved[index] !== 0) values[basics[index]] -= step * solved[index];
    values[entering] += step;
    values[leaving] = bound;

    // A price that is wrong within the tolerance is taken for 0, so that the duals never step back.
    const dualStep = -direction * Math.max((-direction * prices[entering]) / tableauRow[entering], 0);
    for (let place = 0; dualStep !== 0 && place < this.supportSize; place++)
      prices[support[place]] -= dualStep * tableauRow[support[place]];
    this.stalledPivots = Math.abs(dualStep) > DUAL_TOLERANCE ? 0 : this.stalledPivots + 1;
    prices[entering] = 0;
    prices[leaving] = -dualStep;
    basis[entering] = BASIC;
    basis[leaving] = direction > 0 ? AT_LOWER : AT_UPPER;
    this.pivots++;
    return inverse.exchange(row, entering);
  }
}
