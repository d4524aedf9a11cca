// Sparse Gaussian elimination with Markowitz's fill-reducing choice of pivots. Modulo a prime any non-zero residue
// is as good a pivot as another, so sparsity is the only concern; in doubles a pivot must not be too small.
import { CountQueue } from "./count-queue.ts";
import type { Field } from "./field.ts";
import { Factors, takeSingletons } from "./singletons.ts";
import type { Lines } from "./sparse-list.ts";

const CANDIDATES = 4;
/** In doubles, a pivot is at least this part of the largest entry in its row. */
const THRESHOLD = 0.5;
/** Weights can make an entry count for this much more than its size. */
const MOST_BIAS = 1e3;

function removeAt(list: number[], position: number): void {
  list[position] = list[list.length - 1];
  list.pop();
}

/** The rows and columns that are left to eliminate, which it numbers by their places in these lists. */
type Bump = readonly [rows: readonly number[], columns: readonly number[]];

class Elimination {
  private readonly factors: Factors;
  private readonly bump: Bump;
  private readonly field: Field;
  private readonly weights: Float64Array | undefined;
  private readonly rowColumns: number[][];
  private readonly rowValues: number[][];
  /** May still list rows that have been pivots. */
  private readonly columnRows: number[][];
  private readonly columnCounts: Int32Array;
  private readonly rowQueue: CountQueue;
  private readonly columnQueue: CountQueue;
  /** The pivot row, spread out by column. */
  private readonly spread: Float64Array;
  private readonly lastUpdated: Int32Array;
  private updateNumber = 0;

  constructor(field: Field, factors: Factors, { start, index, value }: Lines, bump: Bump, weights?: Float64Array) {
    const [rows, columns] = bump;
    const rowCount = rows.length;
    const placeOf = new Int32Array(rows[rowCount - 1] + 1).fill(-1);
    for (let place = 0; place < rowCount; place++) placeOf[rows[place]] = place;
    [this.field, this.factors, this.bump] = [field, factors, bump];
    this.weights = weights && Float64Array.from(columns, (column) => weights[column]);
    this.rowColumns = rows.map(() => []);
    this.rowValues = rows.map(() => []);
    this.columnRows = columns.map((column, place) => {
      const kept: number[] = [];
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        const row = index[entry] < placeOf.length ? placeOf[index[entry]] : -1;
        if (row < 0) continue;
        this.rowColumns[row].push(place);
        this.rowValues[row].push(value[entry]);
        kept.push(row);
      }
      return kept;
    });
    this.columnCounts = Int32Array.from(this.columnRows, (rows) => rows.length);
    this.rowQueue = new CountQueue(rowCount);
    this.columnQueue = new CountQueue(columns.length);
    this.spread = new Float64Array(columns.length);
    this.lastUpdated = new Int32Array(columns.length);
    for (let row = 0; row < rowCount; row++) this.rowQueue.file(row, this.rowColumns[row].length);
    for (let column = 0; column < columns.length; column++) this.columnQueue.file(column, this.columnCounts[column]);
  }

  /** Among the entries of the shortest columns and rows, the one whose elimination can fill the fewest places. */
  choosePivot(): [row: number, column: number] | undefined {
    const rowCounts = this.rowQueue.counts;
    let best: [number, number] | undefined;
    let leastFill = Number.POSITIVE_INFINITY;
    const consider = (row: number, column: number): void => {
      const fill = (rowCounts[row] - 1) * (this.columnCounts[column] - 1);
      if (rowCounts[row] === 0 || fill >= leastFill || !this.isStable(row, column)) return;
      leastFill = fill;
      best = [row, column];
    };
    for (const column of this.columnQueue.shortest(CANDIDATES)) {
      for (const row of this.columnRows[column]) consider(row, column);
      if (leastFill === 0) return best;
    }
    for (const row of this.rowQueue.shortest(CANDIDATES))
      for (const column of this.rowColumns[row]) consider(row, column);
    return best;
  }

  eliminate(pivotRow: number, pivotColumn: number): void {
    const { factors, spread, field } = this;
    const [rowNumbers, columnNumbers] = this.bump;
    const inverse = field.invert(this.takeEntry(pivotRow, pivotColumn));
    const columns = this.rowColumns[pivotRow];
    columns.forEach((column, position) => {
      spread[column] = this.rowValues[pivotRow][position];
      this.columnCounts[column]--;
      factors.upper.push(columnNumbers[column], spread[column]);
    });
    this.rowQueue.file(pivotRow, 0);
    this.columnQueue.file(pivotColumn, 0);
    for (const row of this.columnRows[pivotColumn]) {
      if (this.rowQueue.counts[row] === 0) continue;
      const multiplier = field.reduce(this.takeEntry(row, pivotColumn) * inverse);
      factors.lower.push(rowNumbers[row], multiplier);
      if (columns.length > 0) this.subtractPivotRow(row, multiplier, columns);
      this.rowQueue.file(row, this.rowColumns[row].length);
    }
    for (const column of columns) {
      spread[column] = 0;
      this.columnQueue.file(column, this.columnCounts[column]);
    }
    factors.endStep(rowNumbers[pivotRow], columnNumbers[pivotColumn], inverse);
  }

  private isStable(row: number, column: number): boolean {
    if (this.field.prime > 0 || this.columnCounts[column] === 1) return true;
    const { weights } = this;
    const columns = this.rowColumns[row];
    const values = this.rowValues[row];
    const size = Math.abs(values[columns.indexOf(column)]);
    for (let position = 0; position < columns.length; position++) {
      const ratio = weights ? weights[columns[position]] / weights[column] : 1;
      const bias = Math.min(Math.max(ratio, 1 / MOST_BIAS), MOST_BIAS);
      if (!(THRESHOLD * bias * Math.abs(values[position]) <= size)) return false;
    }
    return true;
  }

  private takeEntry(row: number, column: number): number {
    const position = this.rowColumns[row].indexOf(column);
    const value = this.rowValues[row][position];
    removeAt(this.rowColumns[row], position);
    removeAt(this.rowValues[row], position);
    return value;
  }

  private subtractPivotRow(row: number, multiplier: number, pivotColumns: readonly number[]): void {
    const { field, spread, lastUpdated, columnRows, columnCounts } = this;
    const columns = this.rowColumns[row];
    const values = this.rowValues[row];
    const updateNumber = ++this.updateNumber;
    for (let position = columns.length - 1; position >= 0; position--) {
      const column = columns[position];
      if (spread[column] === 0) continue;
      lastUpdated[column] = updateNumber;
      values[position] = field.reduce(values[position] - multiplier * spread[column]);
      if (values[position] !== 0) continue;
      removeAt(columns, position);
      removeAt(values, position);
      removeAt(columnRows[column], columnRows[column].indexOf(row));
      columnCounts[column]--;
    }
    for (let position = 0; position < pivotColumns.length; position++) {
      const column = pivotColumns[position];
      if (lastUpdated[column] === updateNumber) continue;
      const value = field.reduce(-multiplier * spread[column]);
      // A product of doubles can underflow.
      if (value === 0) continue;
      columns.push(column);
      values.push(value);
      columnRows[column].push(row);
      columnCounts[column]++;
    }
  }
}

/**
 * Takes any number of columns, without zeros. There are as many steps as their rank in the field. In doubles, `weights` are the
 * positive sizes of the unknowns: a pivot that is a leading term of its row keeps large ones out of small ones.
 */
export function factorise(field: Field, rowCount: number, columns: Lines, weights?: Float64Array): Factors {
  const factors = new Factors();
  const bump = takeSingletons(field, rowCount, columns, factors);
  if (bump[0].length === 0) return factors;
  const elimination = new Elimination(field, factors, columns, bump, weights);
  for (let pivot = elimination.choosePivot(); pivot; pivot = elimination.choosePivot()) elimination.eliminate(...pivot);
  return factors;
}

/** The candidates that were pivots, and the logicals of the rows that they leave uncovered. */
export function completed(
  factors: Factors,
  candidates: ArrayLike<number>,
  rowCount: number,
  firstLogical: number,
): number[] {
  const isCovered = new Uint8Array(rowCount);
  for (const row of factors.pivotRows) isCovered[row] = 1;
  const columns = factors.pivotColumns.map((position) => candidates[position]);
  for (let row = 0; row < rowCount; row++) if (!isCovered[row]) columns.push(firstLogical + row);
  return columns;
}
