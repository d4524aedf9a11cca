import { bitLength } from "../exact/integer.ts";
import type { SparseMatrix } from "../model/model.ts";
import type { Method } from "../result.ts";

/** The bound on subdeterminants that the rounds work with. Only a guess can be too small. */
export interface Delta {
  readonly value: bigint;
  readonly source: Method["delta"]["source"];
}

/** Hadamard's inequality, by rows and by columns, in logarithms that are rounded up. */
function hadamardBound({ rowCount, columnCount, columnStart, rowIndex, values }: SparseMatrix): bigint {
  // A norm is at most √(entries) times the largest entry; for words, the sum of squares gives it more tightly.
  const logarithms = (squares: Float64Array, longBits: Float64Array): Float64Array => {
    for (let index = 0; index < squares.length; index++) longBits[index] += Math.log2(Math.max(squares[index], 1)) / 2;
    return longBits;
  };
  const [rowSquares, rowBits] = [new Float64Array(rowCount), new Float64Array(rowCount)];
  const [columnSquares, columnBits] = [new Float64Array(columnCount), new Float64Array(columnCount)];
  for (let column = 0; column < columnCount; column++) {
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      const row = rowIndex[entry];
      const square = values.isWord(entry) ? values.numerators[entry] ** 2 : 1;
      const bits = values.isWord(entry) ? 0 : bitLength(values.get(entry).numerator);
      rowSquares[row] += square;
      columnSquares[column] += square;
      rowBits[row] = Math.max(rowBits[row], bits);
      columnBits[column] = Math.max(columnBits[column], bits);
    }
  }
  const order = Math.min(rowCount, columnCount);
  const sumOfLargest = (sizes: Float64Array): number =>
    (sizes.length > order ? sizes.sort().subarray(sizes.length - order) : sizes).reduce((sum, size) => sum + size, 0);
  const bits = Math.min(
    sumOfLargest(logarithms(rowSquares, rowBits)),
    sumOfLargest(logarithms(columnSquares, columnBits)),
  );
  const safeBits = bits * (1 + 2 ** -20) + 2 ** -20;
  return safeBits < 40 ? BigInt(Math.floor(2 ** safeBits)) : 1n << BigInt(Math.ceil(safeBits));
}

/** The proved bound, or the guess where that is smaller. */
export function chooseDelta(matrix: SparseMatrix, isNetwork: boolean, guess: bigint | undefined): Delta {
  if (isNetwork) return { value: 1n, source: "structure" };
  const bound = hadamardBound(matrix);
  return guess !== undefined && guess < bound
    ? { value: guess, source: "guess" }
    : { value: bound, source: "hadamard" };
}

export function describeDelta({ value, source }: Delta): Method["delta"] {
  const isLongPower = source === "hadamard" && value >= 1n << 64n;
  return { value: isLongPower ? `2^${bitLength(value) - 1}` : `${value}`, source };
}
