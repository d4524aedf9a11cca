// Solves with a basis in doubles, by sparse factors, and keeps the weights of dual steepest edge.
import { AT_LOWER, BASIC, type Basis } from "../../../../core/interfaces/problem.ts";
import { completed, factorise } from "../../linear/elimination.ts";
import { FLOATS } from "../../linear/field.ts";
import type { Factors } from "../../linear/singletons.ts";
import { chosenLines, type Lines } from "../../linear/sparse-list.ts";
import { FloatingFactors } from "./factors.ts";

const LEAST_WEIGHT = 1e-4;
const MOST_UPDATES = 50;

export class BasisInverse {
  /** The basic column of each position. */
  readonly basics: Int32Array;
  /** By basic column: about the squared length of its row of the inverse. */
  readonly weights: Float64Array;
  /** The column last solved for. */
  readonly solved: Float64Array;
  /** They end with the logicals. */
  private readonly columns: Lines;
  private readonly row: Float64Array;
  private factors!: FloatingFactors;
  private copies: [Int32Array, Float64Array] | undefined = undefined;

  constructor(columns: Lines, size: number) {
    this.columns = columns;
    this.basics = new Int32Array(size);
    this.weights = new Float64Array(columns.start.length - 1).fill(1);
    [this.solved, this.row] = [new Float64Array(size), new Float64Array(size)];
  }

  /** Makes the statuses a basis: a dependent column leaves it, and logicals fill it up. */
  rebuild(basis: Basis): void {
    const { basics } = this;
    let wanted: number[] = [];
    for (let column = 0; column < basis.length; column++) if (basis[column] === BASIC) wanted.push(column);
    let factors = this.factorsOf(wanted);
    while (wanted.length !== basics.length || factors.pivotRows.length !== basics.length) {
      for (const column of wanted) basis[column] = AT_LOWER;
      // Rounding can fail a further try, but each has more logicals than the last.
      wanted = completed(factors, wanted, basics.length, basis.length - basics.length);
      for (const column of wanted) basis[column] = BASIC;
      factors = this.factorsOf(wanted);
    }
    this.adopt(factors, wanted);
  }

  /** Gives a way back to this basis. */
  saved(): () => void {
    const { factors, basics, weights } = this;
    const { updates } = factors;
    this.copies ??= [basics.slice(), weights.slice()];
    const [oldBasics, oldWeights] = this.copies;
    oldBasics.set(basics);
    oldWeights.set(weights);
    return () => {
      basics.set(oldBasics);
      weights.set(oldWeights);
      factors.backTo(updates);
      this.factors = factors;
    };
  }

  /** It lasts until the next is asked for. */
  rowOf(position: number): Float64Array {
    this.row.fill(0)[position] = 1;
    this.factors.solveTransposed(this.row);
    return this.row;
  }

  solve(column: number): void {
    const { start, index, value } = this.columns;
    this.solved.fill(0);
    for (let entry = start[column]; entry < start[column + 1]; entry++) this.solved[index[entry]] = value[entry];
    this.factors.solve(this.solved);
  }

  /** Takes the inverse times `side` from the basic values, and leaves it in `side`. */
  subtractFrom(values: Float64Array, side: Float64Array): void {
    const { basics } = this;
    this.factors.solve(side);
    for (let position = 0; position < basics.length; position++)
      if (side[position] !== 0) values[basics[position]] -= side[position];
  }

  dualsOf(cost: Float64Array): Float64Array {
    const { basics } = this;
    const duals = new Float64Array(basics.length);
    for (let position = 0; position < basics.length; position++) duals[position] = cost[basics[position]];
    this.factors.solveTransposed(duals);
    return duals;
  }

  /**
   * Makes the column last solved for basic, in the position whose row was last asked for. All positions may change.
   * False if the basis seems singular, and must be rebuilt.
   */
  exchange(position: number, column: number): boolean {
    const { basics } = this;
    this.updateWeights(position, column);
    basics[position] = column;
    if (this.factors.updates < MOST_UPDATES) {
      this.factors.replace(position, this.solved);
      return true;
    }
    const factors = this.factorsOf(basics);
    if (factors.pivotRows.length < basics.length) return false;
    this.adopt(factors, basics.slice());
    return true;
  }

  private adopt(factors: Factors, columns: ArrayLike<number>): void {
    const { pivotRows, pivotColumns } = factors;
    for (let step = 0; step < pivotRows.length; step++) this.basics[pivotRows[step]] = columns[pivotColumns[step]];
    this.factors = new FloatingFactors(factors);
  }

  /** As Forrest and Goldfarb do. */
  private updateWeights(position: number, column: number): void {
    const { basics, solved, row: overlaps, weights } = this;
    let own = 0;
    for (let index = 0; index < overlaps.length; index++) own += overlaps[index] * overlaps[index];
    this.factors.solve(overlaps);
    for (let other = 0; other < basics.length; other++) {
      if (solved[other] === 0) continue;
      const ratio = solved[other] / solved[position];
      const weight = weights[basics[other]] + ratio * (ratio * own - 2 * overlaps[other]);
      weights[basics[other]] = Math.max(weight || 1, LEAST_WEIGHT);
    }
    weights[basics[position]] = 1;
    weights[column] = Math.max(own / solved[position] ** 2, LEAST_WEIGHT);
  }

  private factorsOf(columns: ArrayLike<number>): Factors {
    return factorise(FLOATS, this.basics.length, chosenLines(this.columns, columns));
  }
}
