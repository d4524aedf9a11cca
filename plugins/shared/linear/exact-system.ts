// Exact solves with a square matrix whose columns are drawn from a pool and replaced one at a time.
import { bitLength } from "../../../core/exact/integer.ts";
import type { SparseMatrix } from "../../../core/model/model.ts";
import { completed, factorise } from "./elimination.ts";
import { Field } from "./field.ts";
import { type LiftingSystem, solveByLifting } from "./lifting.ts";
import { Lu, MOST_UPDATES } from "./lu.ts";
import { SparseList } from "./sparse-list.ts";
import type { Entries, Solution } from "./substitution.ts";

/** No prime that is used has fewer bits. */
const LEAST_DIGIT_BITS = 8;
/** A non-singular matrix is singular modulo only the few primes that divide its determinant. */
const MOST_PRIMES = 200;

function mostDigitPlaces({ values, columnStart, columnCount }: SparseMatrix): number {
  let [bits, largestWord] = [1, 1];
  for (let entry = 0; entry < columnStart[columnCount]; entry++) {
    if (values.isWord(entry)) largestWord = Math.max(largestWord, Math.abs(values.numerators[entry]));
    else bits = Math.max(bits, bitLength(values.get(entry).numerator));
  }
  return Math.ceil(Math.max(bits, Math.log2(largestWord) + 1) / LEAST_DIGIT_BITS);
}

const transposed = ({ equations, unknowns, values }: Entries): Entries => ({
  equations: unknowns,
  unknowns: equations,
  values,
});

/** The pool is [A −I], for an integer matrix A. */
export class ExactSystem {
  /** The chosen columns, by position. */
  columns: number[] = [];
  private readonly matrix: SparseMatrix;
  private field: Field;
  /** By entry, for those of more than one digit. */
  private readonly digits = new Map<number, number[]>();
  private lu: Lu | undefined = undefined;
  private planes: SparseList[] | undefined = undefined;
  private entries: Entries | undefined = undefined;
  /** Every denominator divides the determinant, and most are nearly all of it: one solve's is a guide to the next. */
  private knownFactor = 1n;

  constructor(matrix: SparseMatrix) {
    this.matrix = matrix;
    this.field = Field.forSums((matrix.rowCount + MOST_UPDATES) * mostDigitPlaces(matrix));
  }

  /** The columns must be independent, and as many as there are rows. */
  choose(columns: readonly number[]): void {
    this.columns = [...columns];
    this.lu = undefined;
    this.planes = undefined;
    this.entries = undefined;
    this.knownFactor = 1n;
  }

  /** Chooses independent ones among any candidates, and the logicals of the rows that they leave uncovered. */
  chooseAmong(candidates: readonly number[]): void {
    const { rowCount, columnCount } = this.matrix;
    const planes = this.planesOf(candidates);
    const factors = factorise(this.field, rowCount, planes[0].asLines());
    const isBasis = candidates.length === rowCount && factors.pivotRows.length === rowCount;
    this.choose(isBasis ? candidates : completed(factors, candidates, rowCount, columnCount));
    if (isBasis) [this.lu, this.planes] = [new Lu(this.field, factors), planes];
  }

  /** `knownFactor` is any divisor of the new determinant. The longer it is, the sooner the next solves end. */
  replace(position: number, column: number, knownFactor = 1n): void {
    const lu = this.factorisation();
    if (!lu.replaceColumn(position, lu.solveColumn(this.planesOf([column])[0].asLines(), 0))) this.lu = undefined;
    this.columns[position] = column;
    this.planes = undefined;
    this.entries = undefined;
    this.knownFactor = knownFactor;
  }

  /** B·x = right, for x by position. */
  solve(right: readonly bigint[]): Solution {
    const lu = this.factorisation();
    return this.lift(right, {
      field: this.field,
      planes: this.digitPlanes(),
      isByRows: false,
      entries: () => this.exactEntries(),
      solveModulo: (input, output) => lu.solve(input, output),
    });
  }

  /** Bᵀ·y = right, for y by row. */
  solveTransposed(right: readonly bigint[]): Solution {
    const lu = this.factorisation();
    return this.lift(right, {
      field: this.field,
      planes: this.digitPlanes(),
      isByRows: true,
      entries: () => transposed(this.exactEntries()),
      solveModulo: (input, output) => lu.solveTransposed(input, output),
    });
  }

  private lift(right: readonly bigint[], system: LiftingSystem): Solution {
    const solution = solveByLifting(system, right, this.knownFactor);
    if (solution.denominator > this.knownFactor) this.knownFactor = solution.denominator;
    return solution;
  }

  private exactEntries(): Entries {
    if (this.entries) return this.entries;
    const { columnCount, columnStart, rowIndex, values: pool } = this.matrix;
    const [equations, unknowns, values]: [number[], number[], bigint[]] = [[], [], []];
    const add = (row: number, position: number, value: bigint): void => {
      if (value === 0n) return;
      equations.push(row);
      unknowns.push(position);
      values.push(value);
    };
    this.columns.forEach((column, position) => {
      if (column >= columnCount) add(column - columnCount, position, -1n);
      else {
        for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++)
          add(rowIndex[entry], position, pool.get(entry).numerator);
      }
    });
    this.entries = { equations: new Int32Array(equations), unknowns: new Int32Array(unknowns), values };
    return this.entries;
  }

  private factorisation(): Lu {
    for (let attempt = 0; !this.lu; attempt++) {
      const factors = factorise(this.field, this.matrix.rowCount, this.digitPlanes()[0].asLines());
      if (factors.pivotRows.length === this.matrix.rowCount) this.lu = new Lu(this.field, factors);
      else if (attempt === MOST_PRIMES) throw new Error("the basis is singular");
      else {
        this.field = this.field.next();
        this.digits.clear();
        this.planes = undefined;
      }
    }
    return this.lu;
  }

  private digitPlanes(): SparseList[] {
    this.planes ??= this.planesOf(this.columns);
    return this.planes;
  }

  /** The non-zero digits of these columns, place by place. The first plane holds their residues. */
  private planesOf(columns: readonly number[]): SparseList[] {
    const { columnCount, columnStart, rowIndex, values } = this.matrix;
    const planes = [new SparseList()];
    for (let position = 0; position < columns.length; position++) {
      const column = columns[position];
      if (column >= columnCount) planes[0].push(column - columnCount, -1);
      else {
        for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
          const word = values.numerators[entry];
          if (!values.isWord(entry) || 2 * Math.abs(word) > this.field.prime) this.spread(entry, position, planes);
          else if (word !== 0) planes[0].push(rowIndex[entry], word);
        }
      }
      for (let place = 0; place < planes.length; place++) planes[place].endVector();
    }
    return planes;
  }

  private spread(entry: number, position: number, planes: SparseList[]): void {
    const { rowIndex, values } = this.matrix;
    const digits = this.digits.get(entry) ?? this.field.digits(values.get(entry).numerator);
    this.digits.set(entry, digits);
    for (let place = 0; place < digits.length; place++) {
      planes[place] ??= new SparseList();
      while (planes[place].length < position) planes[place].endVector();
      if (digits[place] !== 0) planes[place].push(rowIndex[entry], digits[place]);
    }
  }
}
