// Most of a simplex basis is triangular. A row or column with one entry left is a pivot that changes no other entry,
// so those are taken first, on flat arrays. Only the rest, the bump, needs elimination.
import type { Field } from "./field.ts";
import { type Lines, SparseList, transposed } from "./sparse-list.ts";

/** Step k subtracted lower[k] times row pivotRows[k] from other rows; upper[k] is that row without its pivot. */
export class Factors {
  readonly pivotRows: number[] = [];
  readonly pivotColumns: number[] = [];
  readonly pivotInverses: number[] = [];
  readonly lower: SparseList = new SparseList();
  readonly upper: SparseList = new SparseList();

  endStep(row: number, column: number, inverse: number): void {
    this.pivotRows.push(row);
    this.pivotColumns.push(column);
    this.pivotInverses.push(inverse);
    this.lower.endVector();
    this.upper.endVector();
  }
}

/** The rows, or the columns. A line that has been a pivot counts 0, as does an empty one. */
class Side {
  readonly lines: Lines;
  readonly counts: Int32Array;
  readonly singletons: number[] = [];

  constructor(lines: Lines) {
    this.lines = lines;
    this.counts = new Int32Array(lines.start.length - 1);
    for (let line = 0; line < this.counts.length; line++) {
      this.counts[line] = lines.start[line + 1] - lines.start[line];
      if (this.counts[line] === 1) this.singletons.push(line);
    }
  }
}

/** Takes each singleton of one side with the line that crosses it, whose other entries go into a factor. */
function peel(own: Side, other: Side, field: Field, factors: Factors, areRows: boolean): void {
  const factor = areRows ? factors.lower : factors.upper;
  const { start, index, value } = other.lines;
  for (let next = 0; next < own.singletons.length; next++) {
    const line = own.singletons[next];
    if (own.counts[line] !== 1) continue;
    let pivot = own.lines.start[line];
    while (other.counts[own.lines.index[pivot]] === 0) pivot++;
    const crossing = own.lines.index[pivot];
    const inverse = field.invert(own.lines.value[pivot]);
    own.counts[line] = 0;
    other.counts[crossing] = 0;
    for (let entry = start[crossing]; entry < start[crossing + 1]; entry++) {
      const met = index[entry];
      if (own.counts[met] === 0) continue;
      factor.push(met, areRows ? field.reduce(value[entry] * inverse) : value[entry]);
      if (--own.counts[met] === 1) own.singletons.push(met);
    }
    factors.endStep(areRows ? line : crossing, areRows ? crossing : line, inverse);
  }
}

/** No entry may be 0. Returns the rows and the columns of the bump. */
export function takeSingletons(field: Field, rowCount: number, lines: Lines, factors: Factors): [number[], number[]] {
  const [rows, columns] = [new Side(transposed(lines, rowCount)), new Side(lines)];
  // A column singleton leaves the other rows as long as they were, and the reverse: one turn each will do.
  peel(columns, rows, field, factors, false);
  peel(rows, columns, field, factors, true);
  const leftOf = ({ counts }: Side): number[] => {
    const left: number[] = [];
    for (let line = 0; line < counts.length; line++) if (counts[line] > 0) left.push(line);
    return left;
  };
  return [leftOf(rows), leftOf(columns)];
}
