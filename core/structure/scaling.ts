// Positive factors that take every entry of a matrix to ±1: |aᵢⱼ| · rowFactorᵢ = columnFactorⱼ. Within a connected
// block one factor decides all the others, so a search from any row finds them or meets a contradiction.
import { Rational } from "../exact/rational.ts";
import { ExactVector } from "../exact/vector.ts";
import type { SignedMatrix } from "../interfaces/structure.ts";
import { connectedOrder } from "./pattern.ts";

/** The solver's row is the model's times its factor, and so is the solver's variable. Absent factors are all 1. */
export interface Scales {
  readonly rowFactors?: ExactVector | undefined;
  readonly columnFactors?: ExactVector | undefined;
}

/** Along a chain of rows, as in compound interest, factors can grow without end. Past this they are no help. */
const LARGEST_TERM = 1n << 4096n;

class ScaleSearch {
  /** 0 until the row is reached. */
  readonly rowFactors: ExactVector;
  readonly columnFactors: ExactVector;
  private readonly pattern: SignedMatrix;
  private readonly values: ExactVector;
  private blockRows: number[] = [];
  private blockColumns: number[] = [];

  constructor(pattern: SignedMatrix, values: ExactVector) {
    this.pattern = pattern;
    this.values = values;
    this.rowFactors = ExactVector.filled(pattern.rowCount);
    this.columnFactors = ExactVector.filled(pattern.columnCount, 1);
  }

  /** False if the column contradicts the earlier ones. */
  add(column: number): boolean {
    const { columnStart, rowIndex } = this.pattern;
    const [start, end] = [columnStart[column], columnStart[column + 1]];
    if (start === end) return true;
    let known = start;
    while (known < end && this.rowFactors.sign(rowIndex[known]) === 0) known++;
    if (known === end) {
      known = start;
      this.closeBlock();
      this.rowFactors.set(rowIndex[start], 1);
      this.blockRows.push(rowIndex[start]);
    }
    this.blockColumns.push(column);
    this.columnFactors.set(column, this.scaledSize(known));
    for (let entry = start; entry < end; entry++) if (entry !== known && !this.fits(entry, column)) return false;
    return true;
  }

  /** Where a block's columns all have one factor, its rows take it over: the variables keep their units. */
  closeBlock(): void {
    const { rowFactors, columnFactors, blockRows, blockColumns } = this;
    const [first] = blockColumns;
    if (
      first !== undefined &&
      blockColumns.every((other) => columnFactors.compare(other, columnFactors, first) === 0)
    ) {
      const shared = columnFactors.get(first);
      for (const row of blockRows) rowFactors.set(row, rowFactors.get(row).divide(shared));
      for (const column of blockColumns) columnFactors.set(column, 1);
    }
    this.blockRows = [];
    this.blockColumns = [];
  }

  private scaledSize(entry: number): number | Rational {
    const { values, rowFactors } = this;
    const row = this.pattern.rowIndex[entry];
    const product = Math.abs(values.numerators[entry]) * rowFactors.numerators[row];
    if (values.isWord(entry) && rowFactors.isWord(row) && Number.isSafeInteger(product)) return product;
    return values.get(entry).abs().multiply(rowFactors.get(row));
  }

  private fits(entry: number, column: number): boolean {
    const { rowFactors, columnFactors } = this;
    const row = this.pattern.rowIndex[entry];
    if (rowFactors.sign(row) !== 0) {
      const size = this.scaledSize(entry);
      return typeof size === "number" ? size === columnFactors.at(column) : size.equals(columnFactors.get(column));
    }
    this.blockRows.push(row);
    if (columnFactors.isWord(column) && this.values.isWord(entry)) {
      rowFactors.setFraction(row, columnFactors.numerators[column], Math.abs(this.values.numerators[entry]));
      return true;
    }
    const factor = columnFactors.get(column).divide(this.values.get(entry).abs());
    rowFactors.set(row, factor);
    return factor.numerator < LARGEST_TERM && factor.denominator < LARGEST_TERM;
  }
}

function unlessAllOnes(factors: ExactVector): ExactVector | undefined {
  for (let index = 0; index < factors.length; index++) if (factors.at(index) !== 1) return factors;
  return undefined;
}

export function findUnitScales(pattern: SignedMatrix, values: ExactVector): Scales | undefined {
  const search = new ScaleSearch(pattern, values);
  if (!connectedOrder(pattern).every((column) => search.add(column))) return undefined;
  search.closeBlock();
  const { rowFactors, columnFactors } = search;
  for (let row = 0; row < rowFactors.length; row++) if (rowFactors.sign(row) === 0) rowFactors.set(row, Rational.ONE);
  return { rowFactors: unlessAllOnes(rowFactors), columnFactors: unlessAllOnes(columnFactors) };
}
