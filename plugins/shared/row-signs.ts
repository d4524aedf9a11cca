import type { Arcs, SignedMatrix } from "../../core/interfaces/structure.ts";

/** Finds signs for the rows that make given pairs agree or differ: a union-find that carries parities. */
export class RowSigns {
  private readonly parent: Int32Array;
  private readonly relative: Int8Array;

  constructor(rowCount: number) {
    this.parent = new Int32Array(rowCount);
    this.relative = new Int8Array(rowCount).fill(1);
    for (let row = 0; row < rowCount; row++) this.parent[row] = row;
  }

  /** Demands that the two rows' signs multiply to `product`; false if that contradicts earlier demands. */
  relate(first: number, second: number, product: number): boolean {
    const mismatch = this.signOf(first) * this.signOf(second) * product;
    const leader = this.parent[second];
    if (this.parent[first] === leader) return mismatch > 0;
    this.parent[leader] = this.parent[first];
    this.relative[leader] = mismatch;
    return true;
  }

  /** Reverses the arcs of the rows whose sign is negative. */
  orient(tail: Int32Array, head: Int32Array): Arcs {
    for (let row = 0; row < tail.length; row++)
      if (this.signOf(row) < 0) [tail[row], head[row]] = [head[row], tail[row]];
    return { tail, head };
  }

  /** Links the row straight to its group's leader, and returns its sign relative to that leader. */
  signOf(row: number): number {
    const { parent, relative } = this;
    while (parent[parent[row]] !== parent[row]) {
      for (let node = row; parent[parent[node]] !== parent[node]; node = parent[node]) {
        relative[node] *= relative[parent[node]];
        parent[node] = parent[parent[node]];
      }
    }
    return relative[row];
  }
}

function needsNoSigns({ columnCount, columnStart, signs }: SignedMatrix, product: number): boolean {
  for (let column = 0; column < columnCount; column++) {
    for (let entry = columnStart[column] + 1; entry < columnStart[column + 1]; entry++)
      if (signs[entry - 1] * signs[entry] !== product) return false;
  }
  return true;
}

/** Row signs under which neighbouring entries of each column multiply to `product`. */
export function findRowSigns(matrix: SignedMatrix, product: number): RowSigns | undefined {
  const { rowCount, columnCount, columnStart, rowIndex, signs } = matrix;
  const rowSigns = new RowSigns(rowCount);
  if (needsNoSigns(matrix, product)) return rowSigns;
  for (let column = 0; column < columnCount; column++) {
    for (let entry = columnStart[column] + 1; entry < columnStart[column + 1]; entry++) {
      const wanted = signs[entry - 1] * signs[entry] * product;
      if (!rowSigns.relate(rowIndex[entry - 1], rowIndex[entry], wanted)) return undefined;
    }
  }
  return rowSigns;
}
