// What multipliers y of the rows prove about the integral points of a box. For any y and any weight w,
//
//   w·cost·x  =  y·(A·x) + (w·cost − Aᵀy)·x,
//
// and each term on the right is least at one side of its row or variable. With w > 0 the sum of those least values
// bounds the cost. With w = 0 a positive sum is a contradiction. So y need be neither optimal nor accurate.
import { lcm } from "../exact/gcd.ts";
import { signOf } from "../exact/integer.ts";
import { Rational } from "../exact/rational.ts";
import { commonStep, compareQuotients, type Quotient } from "../exact/scaled.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";
import { hasCrossedBounds } from "./certificate.ts";
import { Sum } from "./products.ts";
import { objectiveStep } from "./tighten.ts";

/** Bounds of the variables. */
export interface Box {
  readonly lower: ExactVector;
  readonly upper: ExactVector;
}

/** Integer multipliers of distinct rows, and the weight of the costs: positive for a bound, and otherwise 0. */
export interface Leaf {
  readonly kind: "bound" | "infeasible" | "indivisible";
  readonly weight: bigint;
  readonly rows: readonly number[];
  readonly multipliers: readonly bigint[];
}

export class LeafJudge {
  readonly step: Rational;
  private readonly model: Model;
  private readonly isEmpty: boolean;
  /** Each column's entries and cost, times that column's denominator: integers. */
  private readonly entries: ExactVector;
  private readonly costs: ExactVector;
  private readonly denominators: bigint[] = [];
  /** The leaf in hand, by row. */
  private readonly multipliers: bigint[];
  private readonly multiplierWords: Float64Array;

  /** Takes a tightened model. */
  constructor(model: Model) {
    const { rowCount, columnCount, columnStart, values } = model.matrix;
    this.model = model;
    this.step = objectiveStep(model);
    this.isEmpty = hasCrossedBounds(model);
    this.entries = values.resized(columnStart[columnCount]);
    this.costs = ExactVector.filled(columnCount);
    this.multipliers = new Array(rowCount).fill(0n);
    this.multiplierWords = new Float64Array(rowCount);
    for (let column = 0; column < columnCount; column++) {
      const [start, end] = [columnStart[column], columnStart[column + 1]];
      let denominator = model.cost.get(column).denominator;
      for (let entry = start; entry < end; entry++)
        if (!values.isWord(entry)) denominator = lcm(denominator, values.get(entry).denominator);
      const factor = Rational.of(denominator);
      for (let entry = start; entry < end && denominator !== 1n; entry++)
        this.entries.set(entry, values.get(entry).multiply(factor));
      this.costs.set(column, model.cost.get(column).multiply(factor));
      this.denominators.push(denominator);
    }
  }

  /** Whether the box has no integral point or, where `best` is the cost of one, none that costs less. */
  closes(leaf: Leaf, box: Box, best: Rational | undefined): boolean {
    if (this.isEmpty) return true;
    if (leaf.kind === "indivisible") return this.isIndivisible(leaf, box);
    const least = this.least(leaf, box);
    if (least === undefined) return false;
    return leaf.kind === "infeasible" ? least.numerator > 0n : this.isNoBetter(least, best);
  }

  /** Where costs come in steps, a point that beats `best` does so by a whole step. */
  isNoBetter(bound: Quotient, best: Rational | undefined): boolean {
    if (best === undefined) return false;
    return this.step.isZero
      ? compareQuotients(bound, best) >= 0
      : compareQuotients(bound, best.subtract(this.step)) > 0;
  }

  /** The sum of least values, over the weight if there is one. Undefined where a term has no least value. */
  least(leaf: Leaf, { lower, upper }: Box): Quotient | undefined {
    const sum = this.sumOfSides(leaf);
    if (sum === undefined) return undefined;
    this.load(leaf);
    const { weight } = leaf;
    const weightWord = Number(weight);
    for (let column = 0; column < lower.length; column++) {
      if (lower.sign(column) === 0 && upper.sign(column) === 0) continue;
      const price = this.price(column, weight, weightWord);
      const sign = typeof price === "number" ? Math.sign(price) : signOf(price);
      const side = sign > 0 ? lower : upper;
      if (sign === 0 || side.sign(column) === 0) continue;
      if (!side.isFinite(column)) return undefined;
      sum.addProduct({ numerator: BigInt(price), denominator: this.denominators[column] }, side.get(column));
    }
    return { numerator: sum.numerator, denominator: sum.denominator * (weight || 1n) };
  }

  /** Equations add up to one whose variables are fixed or integer, and which no integers can meet. */
  private isIndivisible(leaf: Leaf, { lower, upper }: Box): boolean {
    const { rowLower, rowUpper, integer } = this.model;
    const rest = this.sumOfSides(leaf);
    if (rest === undefined || leaf.rows.some((row) => rowLower.compare(row, rowUpper, row) !== 0)) return false;
    this.load(leaf);
    let step = Rational.ZERO;
    for (let column = 0; column < lower.length; column++) {
      const price = Rational.of(BigInt(this.price(column, 0n, 0)), this.denominators[column]);
      if (price.isZero) continue;
      if (lower.compare(column, upper, column) === 0) rest.addProduct(price, lower.get(column));
      else if (integer[column] === 1) step = commonStep(step, price);
      else return false;
    }
    if (step.isZero) return rest.numerator !== 0n;
    return (rest.numerator * step.denominator) % (rest.denominator * step.numerator) !== 0n;
  }

  private sumOfSides({ rows, multipliers }: Leaf): Sum | undefined {
    const sum = new Sum();
    for (let index = 0; index < rows.length; index++) {
      const numerator = multipliers[index];
      const side = numerator > 0n ? this.model.rowLower : this.model.rowUpper;
      if (numerator === 0n || side.sign(rows[index]) === 0) continue;
      if (!side.isFinite(rows[index])) return undefined;
      sum.addProduct({ numerator, denominator: 1n }, side.get(rows[index]));
    }
    return sum;
  }

  private load({ rows, multipliers }: Leaf): void {
    this.multiplierWords.fill(0);
    rows.forEach((row, index) => {
      this.multipliers[row] = multipliers[index];
      this.multiplierWords[row] = Number(multipliers[index]);
    });
  }

  /**
   * An entry of w·cost − Aᵀy, times its column's denominator. All factors are integers, so if the sizes of the terms
   * add up to a safe integer, then each factor of a non-zero term was a word and no digit was lost.
   */
  private price(column: number, weight: bigint, weightWord: number): number | bigint {
    const { columnStart, rowIndex } = this.model.matrix;
    const { entries, multiplierWords } = this;
    const end = columnStart[column + 1];
    let word = weightWord * this.costs.numerators[column];
    let size = Math.abs(word);
    for (let entry = columnStart[column]; entry < end; entry++) {
      const term = entries.numerators[entry] * multiplierWords[rowIndex[entry]];
      word -= term;
      size += Math.abs(term);
    }
    if (size <= Number.MAX_SAFE_INTEGER) return word;
    let long = weight * this.costs.get(column).numerator;
    for (let entry = columnStart[column]; entry < end; entry++) {
      const row = rowIndex[entry];
      if (multiplierWords[row] !== 0) long -= entries.get(entry).numerator * this.multipliers[row];
    }
    return long;
  }
}
