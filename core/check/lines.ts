// Linear forms with integer coefficients, and exact sums of their multiples.
import { lcm } from "../exact/gcd.ts";
import { Rational } from "../exact/rational.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";

/** Integer coefficients of distinct variables. */
export interface Terms {
  readonly columns: readonly number[];
  readonly coefficients: readonly bigint[];
}

/** The terms over a denominator. */
export interface Line extends Terms {
  readonly denominator: bigint;
  /** The coefficients as doubles, and the largest size among them. */
  readonly words: Float64Array;
  readonly largest: number;
}

/** A line with its sides, as far as it has them. */
export interface Row extends Line {
  readonly lower: Rational | undefined;
  readonly upper: Rational | undefined;
}

export function rowOf({ columns, coefficients }: Terms, lower?: Rational, upper?: Rational, denominator = 1n): Row {
  const words = new Float64Array(columns.length);
  let largest = 0;
  for (let place = 0; place < words.length; place++) {
    words[place] = Number(coefficients[place]);
    largest = Math.max(largest, Math.abs(words[place]));
  }
  return { columns, coefficients, denominator, words, largest, lower, upper };
}

function gathered(values: ExactVector, entries: number[], columns: number[], lower?: Rational, upper?: Rational): Row {
  let denominator = 1n;
  for (const entry of entries) if (!values.isWord(entry)) denominator = lcm(denominator, values.denominatorAt(entry));
  const coefficients = entries.map((entry) =>
    denominator === 1n
      ? values.numeratorAt(entry)
      : values.numeratorAt(entry) * (denominator / values.denominatorAt(entry)),
  );
  return rowOf({ columns, coefficients }, lower, upper, denominator);
}

export function costsOf({ cost }: Model): Line {
  const columns = [...cost.numerators.keys()].filter((column) => cost.sign(column) !== 0);
  return gathered(cost, columns, columns);
}

export function rowsOf({ matrix, rowLower, rowUpper }: Model): Row[] {
  const { rowCount, columnCount, columnStart, rowIndex, values } = matrix;
  const [entries, columns] = [0, 0].map(() => Array.from({ length: rowCount }, (): number[] => []));
  for (let column = 0; column < columnCount; column++) {
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      entries[rowIndex[entry]].push(entry);
      columns[rowIndex[entry]].push(column);
    }
  }
  return entries.map((own, row) =>
    gathered(values, own, columns[row], rowLower.getFinite(row), rowUpper.getFinite(row)),
  );
}

/** A sum of multiples of lines, over one denominator. */
export class Combination {
  /** The variables that any of the lines has. */
  readonly columns: number[] = [];
  denominator = 1n;
  private readonly isListed: Uint8Array;
  /** An entry is the sum of its two parts. */
  private readonly words: Float64Array;
  private readonly longs: bigint[];

  constructor(columnCount: number) {
    this.isListed = new Uint8Array(columnCount);
    this.words = new Float64Array(columnCount);
    this.longs = new Array(columnCount).fill(0n);
  }

  /** Makes it the sum of the lines times their factors. */
  set(lines: readonly Line[], factors: readonly bigint[]): void {
    this.clear();
    for (const { denominator } of lines)
      if (denominator !== 1n && this.denominator % denominator !== 0n)
        this.denominator = lcm(this.denominator, denominator);
    let size = 0;
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index];
      const factor = this.denominator === 1n ? factors[index] : factors[index] * (this.denominator / line.denominator);
      if (factor === 0n) continue;
      // While the sizes of all terms add up to a safe integer, each factor is a word and no digit is lost.
      const growth = Math.abs(Number(factor)) * line.largest;
      const fits = size + growth <= Number.MAX_SAFE_INTEGER;
      if (fits) size += growth;
      this.add(line, factor, fits);
    }
  }

  /** The variable's coefficient, times the denominator. */
  at(column: number): number | bigint {
    const long = this.longs[column];
    return long === 0n ? this.words[column] : long + BigInt(this.words[column]);
  }

  exact(column: number): Rational {
    return Rational.of(BigInt(this.at(column)), this.denominator);
  }

  private clear(): void {
    for (const column of this.columns) {
      this.isListed[column] = 0;
      this.words[column] = 0;
      this.longs[column] = 0n;
    }
    this.columns.length = 0;
    this.denominator = 1n;
  }

  private add({ columns, coefficients, words }: Line, factor: bigint, fits: boolean): void {
    const word = Number(factor);
    for (let place = 0; place < columns.length; place++) {
      const column = columns[place];
      if (this.isListed[column] === 0) this.columns.push(column);
      this.isListed[column] = 1;
      if (fits) this.words[column] += word * words[place];
      else this.longs[column] += factor * coefficients[place];
    }
  }
}
