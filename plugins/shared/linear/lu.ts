import type { Field } from "./field.ts";
import type { Factors } from "./singletons.ts";
import { type Lines, SparseList } from "./sparse-list.ts";

export const MOST_UPDATES = 40;

/**
 * Solves with a non-singular matrix B in one field: its factors, and one eta vector for each column replaced since.
 * Both solves overwrite `input`. Modulo a prime, both take and give residues.
 */
export class Lu {
  private readonly field: Field;
  private readonly factors: Factors;
  /** The steps that changed other rows. */
  private readonly lowerSteps: number[] = [];
  private readonly etas = new SparseList();
  private readonly etaColumns: number[] = [];
  private readonly etaInverses: number[] = [];

  constructor(field: Field, factors: Factors) {
    this.field = field;
    this.factors = factors;
    const { start } = factors.lower;
    for (let step = 0; step + 1 < start.length; step++) if (start[step + 1] > start[step]) this.lowerSteps.push(step);
  }

  /** B·output = input */
  solve(input: Float64Array, output: Float64Array): void {
    const { field, etas, lowerSteps } = this;
    const { pivotRows, pivotColumns, pivotInverses, lower, upper } = this.factors;
    for (let index = 0; index < lowerSteps.length; index++) {
      const step = lowerSteps[index];
      const value = field.reduce(input[pivotRows[step]]);
      input[pivotRows[step]] = value;
      if (value !== 0) lower.subtractFrom(input, step, value);
    }
    for (let step = pivotRows.length - 1; step >= 0; step--) {
      const rest = field.reduce(input[pivotRows[step]] - upper.dot(step, output));
      output[pivotColumns[step]] = field.reduce(rest * pivotInverses[step]);
    }
    if (etas.length === 0) return;
    for (let eta = 0; eta < etas.length; eta++) {
      const value = field.reduce(field.reduce(output[this.etaColumns[eta]]) * this.etaInverses[eta]);
      output[this.etaColumns[eta]] = value;
      if (value !== 0) etas.subtractFrom(output, eta, value);
    }
    for (let column = 0; column < output.length; column++) output[column] = field.reduce(output[column]);
  }

  /** Bᵀ·output = input */
  solveTransposed(input: Float64Array, output: Float64Array): void {
    const { field, etas, lowerSteps } = this;
    const { pivotRows, pivotColumns, pivotInverses, lower, upper } = this.factors;
    for (let eta = etas.length - 1; eta >= 0; eta--) {
      const column = this.etaColumns[eta];
      input[column] = field.reduce(field.reduce(input[column] - etas.dot(eta, input)) * this.etaInverses[eta]);
    }
    for (let step = 0; step < pivotRows.length; step++) {
      const value = field.reduce(field.reduce(input[pivotColumns[step]]) * pivotInverses[step]);
      output[pivotRows[step]] = value;
      if (value !== 0) upper.subtractFrom(input, step, value);
    }
    for (let index = lowerSteps.length - 1; index >= 0; index--) {
      const step = lowerSteps[index];
      output[pivotRows[step]] = field.reduce(output[pivotRows[step]] - lower.dot(step, output));
    }
  }

  solveColumn({ start, index, value }: Lines, column: number): Float64Array {
    const size = this.factors.pivotRows.length;
    const [input, solved] = [new Float64Array(size), new Float64Array(size)];
    for (let entry = start[column]; entry < start[column + 1]; entry++) input[index[entry]] = value[entry];
    this.solve(input, solved);
    return solved;
  }

  /** Takes B⁻¹ times the new column. False, with nothing changed, where B must be factorised afresh instead. */
  replaceColumn(column: number, solved: Float64Array): boolean {
    if (solved[column] === 0 || this.etas.length === MOST_UPDATES) return false;
    for (let index = 0; index < solved.length; index++) {
      if (index !== column && solved[index] !== 0) this.etas.push(index, solved[index]);
    }
    this.etas.endVector();
    this.etaColumns.push(column);
    this.etaInverses.push(this.field.invert(solved[column]));
    return true;
  }
}
