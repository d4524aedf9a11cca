// Sparse factors in doubles, laid out for vectors that are mostly zero. A basic column takes the position of its pivot
// row, so solves are made in place, and each triangle is kept both ways, so that a zero costs one test.
import type { Factors } from "../../linear/singletons.ts";
import { type Lines, SparseList, transposed } from "../../linear/sparse-list.ts";

/** Smaller entries are taken for what cancellation has left of zero. */
const NEGLIGIBLE = 1e-13;

/** Line k belongs to step k, and its indices are positions. */
type Triangle = readonly [byStep: Lines, across: Lines];

/** `stepOf` takes the list's indices to steps. */
function triangleOf(list: SparseList, stepOf: Int32Array, positions: Int32Array): Triangle {
  const lines = list.asLines();
  for (let entry = 0; entry < list.entryCount; entry++) lines.index[entry] = stepOf[lines.index[entry]];
  const across = transposed(lines, positions.length);
  for (let entry = 0; entry < list.entryCount; entry++) {
    lines.index[entry] = positions[lines.index[entry]];
    across.index[entry] = positions[across.index[entry]];
  }
  return [lines, across];
}

function inverted(order: readonly number[]): Int32Array {
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}

export class FloatingFactors {
  /** By step. */
  private readonly positions: Int32Array;
  private readonly inverses: Float64Array;
  private readonly ones: Float64Array;
  private readonly lower: Triangle;
  private readonly upper: Triangle;
  /** One for each column that has been replaced since. */
  private readonly etas = new SparseList();
  private readonly etaPositions: number[] = [];
  private readonly etaInverses: number[] = [];

  /** Takes over the factors of a non-singular matrix. */
  constructor({ pivotRows, pivotColumns, pivotInverses, lower, upper }: Factors) {
    this.positions = new Int32Array(pivotRows);
    this.inverses = new Float64Array(pivotInverses);
    this.ones = new Float64Array(pivotRows.length).fill(1);
    this.lower = triangleOf(lower, inverted(pivotRows), this.positions);
    this.upper = triangleOf(upper, inverted(pivotColumns), this.positions);
  }

  get updates(): number {
    return this.etas.length;
  }

  solve(vector: Float64Array): void {
    const { etas, etaPositions, etaInverses } = this;
    this.sweep(this.lower[0], this.ones, vector, 1);
    this.sweep(this.upper[1], this.inverses, vector, -1);
    for (let eta = 0; eta < etaPositions.length; eta++) {
      const value = vector[etaPositions[eta]] * etaInverses[eta];
      if (value === 0) continue;
      vector[etaPositions[eta]] = value;
      etas.subtractFrom(vector, eta, value);
    }
  }

  solveTransposed(vector: Float64Array): void {
    const { etas, etaPositions, etaInverses } = this;
    for (let eta = etaPositions.length - 1; eta >= 0; eta--)
      vector[etaPositions[eta]] = (vector[etaPositions[eta]] - etas.dot(eta, vector)) * etaInverses[eta];
    this.sweep(this.upper[0], this.inverses, vector, 1);
    this.sweep(this.lower[1], this.ones, vector, -1);
  }

  /** `solved` is the inverse times the new column. */
  replace(position: number, solved: Float64Array): void {
    for (let index = 0; index < solved.length; index++)
      if (Math.abs(solved[index]) > NEGLIGIBLE && index !== position) this.etas.push(index, solved[index]);
    this.etas.endVector();
    this.etaPositions.push(position);
    this.etaInverses.push(1 / solved[position]);
  }

  /** Forgets all but so many replacements. */
  backTo(updates: number): void {
    this.etas.start.length = updates + 1;
    this.etas.entryCount = this.etas.start[updates];
    this.etaPositions.length = updates;
    this.etaInverses.length = updates;
  }

  private sweep({ start, index, value }: Lines, inverses: Float64Array, vector: Float64Array, direction: number): void {
    const { positions } = this;
    const count = positions.length;
    for (let step = direction > 0 ? 0 : count - 1; step >= 0 && step < count; step += direction) {
      const position = positions[step];
      if (vector[position] === 0) continue;
      const own = Math.abs(vector[position]) < NEGLIGIBLE ? 0 : vector[position] * inverses[step];
      vector[position] = own;
      for (let entry = start[step], end = start[step + 1]; entry < end; entry++)
        vector[index[entry]] -= own * value[entry];
    }
  }
}
