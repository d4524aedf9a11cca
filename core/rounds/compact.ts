// After the first round on a network, nearly all columns have left K and rest at 0. A later round is given only the
// others, as a smaller network on the same nodes, so that it takes time for those alone.
import { lazyFields } from "../exact/lazy.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Prices } from "../interfaces/arithmetic.ts";
import { AT_UPPER, BASIC, type Basis, type Subproblem } from "../interfaces/problem.ts";
import type { Constraints, Network } from "../interfaces/structure.ts";
import type { SparseMatrix } from "../model/model.ts";

function gathered<List extends Int32Array | Uint8Array>(all: List, kept: Int32Array, into: List): List {
  for (let place = 0; place < kept.length; place++) into[place] = all[kept[place]];
  return into;
}

function columnsOf({ rowCount, columnStart, rowIndex, values }: SparseMatrix, kept: Int32Array): SparseMatrix {
  const starts = new Int32Array(kept.length + 1);
  const entries: number[] = [];
  kept.forEach((column, place) => {
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) entries.push(entry);
    starts[place + 1] = entries.length;
  });
  return {
    rowCount,
    columnCount: kept.length,
    columnStart: starts,
    rowIndex: Int32Array.from(entries, (entry) => rowIndex[entry]),
    values: ExactVector.from(entries.map((entry) => values.at(entry))),
  };
}

export class Compaction {
  /** For each of its columns, the whole problem's. All the logicals are among them. */
  readonly kept: Int32Array;
  private readonly wholeCount: number;

  private constructor(kept: Int32Array, wholeCount: number) {
    [this.kept, this.wholeCount] = [kept, wholeCount];
  }

  /** Undefined unless it leaves out a third of the columns. `removed` is as the state has it. */
  static of(
    { lower, upper }: Subproblem,
    basis: Basis,
    removed: Uint8Array,
    structuralCount: number,
  ): Compaction | undefined {
    const kept = new Int32Array(basis.length);
    let count = 0;
    for (let column = 0; column < basis.length; column++) {
      const isOut = removed[column] !== 0 && basis[column] !== BASIC && column < structuralCount;
      if (!isOut || (removed[column] === 1 + AT_UPPER ? upper : lower).numerators[column] !== 0) kept[count++] = column;
    }
    return 3 * count < 2 * basis.length ? new Compaction(kept.subarray(0, count), basis.length) : undefined;
  }

  constraints(whole: SparseMatrix, { shape, tail, head }: Network): Constraints {
    const { kept } = this;
    const [rowCount, columnCount] = [whole.rowCount, kept.length - whole.rowCount];
    const made = lazyFields({ matrix: () => columnsOf(whole, kept.subarray(0, columnCount)) });
    const arrays = lazyFields({
      columnStart: () => made.matrix.columnStart,
      rowIndex: () => made.matrix.rowIndex,
      values: () => made.matrix.values,
    });
    const [tails, heads] = [tail, head].map((ends) => gathered(ends, kept, new Int32Array(kept.length)));
    return { matrix: Object.assign(arrays, { rowCount, columnCount }), network: { shape, tail: tails, head: heads } };
  }

  statuses(whole: Uint8Array): Uint8Array {
    return gathered(whole, this.kept, new Uint8Array(this.kept.length));
  }

  /** Its costs are made on demand: the rounds seldom ask for them. */
  problem(whole: Subproblem): Subproblem {
    const [lower, upper] = [this.vector(whole.lower), this.vector(whole.upper)];
    return Object.assign(lazyFields({ cost: () => this.vector(whole.cost) }), { lower, upper });
  }

  prices(whole: Prices): Prices {
    const { kept } = this;
    return {
      estimate: (column) => whole.estimate(kept[column]),
      sign: (column) => whole.sign(kept[column]),
      exact: (column) => whole.exact(kept[column]),
      duals: () => whole.duals(),
    };
  }

  store(statuses: Uint8Array, whole: Uint8Array): void {
    const { kept } = this;
    for (let place = 0; place < kept.length; place++) whole[kept[place]] = statuses[place];
  }

  /** With zeros for the columns that were left out. */
  widened(vector: ExactVector): ExactVector {
    const whole = ExactVector.filled(this.wholeCount);
    for (let place = 0; place < this.kept.length; place++)
      if (vector.sign(place) !== 0) whole.copy(this.kept[place], vector, place);
    return whole;
  }

  private vector(whole: ExactVector): ExactVector {
    const { kept } = this;
    const vector = ExactVector.filled(kept.length);
    for (let place = 0; place < kept.length; place++) vector.copy(place, whole, kept[place]);
    return vector;
  }
}
