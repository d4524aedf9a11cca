// What multipliers y of the rows prove about the integral points of a box. For any y and any weight w,
//
//   w·cost·x  =  y·(A·x) + (w·cost − Aᵀy)·x,
//
// and each term on the right is least at one side of its row or variable. With w > 0 the sum of those least values
// bounds the cost. With w = 0 a positive sum is a contradiction. So y need be neither optimal nor accurate.
// Any other linear form can take the place of the cost, which is how cuts are proved.
import { Rational } from "../exact/rational.ts";
import { commonStep, compareQuotients, type Quotient } from "../exact/scaled.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";
import { hasCrossedBounds } from "./certificate.ts";
import { Combination, costsOf, type Line, type Row, rowsOf } from "./lines.ts";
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

/** An integer variable is at least, or at most, this. */
export interface Bound {
  readonly column: number;
  readonly side: keyof Box;
  readonly value: bigint;
}

export class LeafJudge {
  readonly model: Model;
  readonly step: Rational;
  /** The model's rows, and then the cuts. */
  readonly rows: Row[];
  /** The model's bounds, as the cuts of one variable have tightened them. */
  readonly box: Box;
  /** w·cost − Aᵀy for the leaf last looked at. */
  readonly prices: Combination;
  /** Whether bounds or sides cross. */
  isEmpty: boolean;
  readonly costs: Line;

  /** Takes a tightened model. */
  constructor(model: Model) {
    this.model = model;
    this.step = objectiveStep(model);
    this.rows = rowsOf(model);
    this.box = { lower: model.lower.resized(), upper: model.upper.resized() };
    this.prices = new Combination(model.cost.length);
    this.isEmpty = hasCrossedBounds(model);
    this.costs = costsOf(model);
  }

  /** Takes a proved cut for a row, and for a bound if it has one variable. Says which bound that tightened. */
  addCut(cut: Row): keyof Box | undefined {
    this.rows.push(cut);
    if (cut.columns.length !== 1) return undefined;
    const [[column], [coefficient]] = [cut.columns, cut.coefficients];
    const side = coefficient > 0n ? "lower" : "upper";
    const value = (cut.lower as Rational).divide(Rational.of(coefficient));
    if (this.box[side].getFinite(column)?.compare(value) === (side === "lower" ? 1 : -1)) return undefined;
    this.box[side].set(column, value);
    this.isEmpty ||= this.box.lower.compare(column, this.box.upper, column) > 0;
    return side;
  }

  /** Whether the box has no integral point or, where `best` is the cost of one, none that costs less. */
  closes(leaf: Leaf, box: Box, best: Rational | undefined): boolean {
    if (this.isEmpty) return true;
    if (leaf.kind === "indivisible") return this.isIndivisible(leaf, box);
    const least = this.least(leaf, box);
    return least !== undefined && this.suffices(leaf, least, best);
  }

  /** Whether the leaf would close the box for each of the bounds, if that were broken. */
  implies(leaf: Leaf, bounds: readonly Bound[], box: Box, best: Rational | undefined): boolean {
    const least = leaf.kind === "indivisible" ? undefined : this.least(leaf, box);
    if (least === undefined) return false;
    const denominator = this.prices.denominator * (leaf.weight || 1n);
    return bounds.every(({ column, side, value }) => {
      const numerator = BigInt(this.prices.at(column));
      if (side === "upper" ? numerator <= 0n : numerator >= 0n) return false;
      const [resting, beyond] = side === "upper" ? [box.lower, value + 1n] : [box.upper, value - 1n];
      const sum = Object.assign(new Sum(), least);
      sum.addProduct({ numerator, denominator }, Rational.of(beyond).subtract(resting.get(column)));
      return this.suffices(leaf, sum, best);
    });
  }

  /** Where costs come in steps, a point that beats `best` does so by a whole step. */
  isNoBetter(bound: Quotient, best: Rational | undefined): boolean {
    if (best === undefined) return false;
    return this.step.isZero
      ? compareQuotients(bound, best) >= 0
      : compareQuotients(bound, best.subtract(this.step)) > 0;
  }

  /** The sum of least values, over the weight if there is one. Undefined where a term has no least value. */
  least(leaf: Leaf, { lower, upper }: Box, form: Line = this.costs): Quotient | undefined {
    const { prices } = this;
    const sum = this.sumOfSides(leaf);
    if (sum === undefined) return undefined;
    this.price(leaf, form);
    let whole = 0n;
    for (const column of prices.columns) {
      const price = prices.at(column);
      const side = price > 0 ? lower : upper;
      if (side.sign(column) === 0 || price === 0 || price === 0n) continue;
      if (!side.isFinite(column)) return undefined;
      if (side.isWord(column)) whole += BigInt(price) * side.numeratorAt(column);
      else sum.addProduct({ numerator: BigInt(price), denominator: prices.denominator }, side.get(column));
    }
    sum.addProduct({ numerator: whole, denominator: prices.denominator }, Rational.ONE);
    return { numerator: sum.numerator, denominator: sum.denominator * (leaf.weight || 1n) };
  }

  /** For a sum of equations: what the integer variables must add up to a multiple of, and to what. */
  divisibility(leaf: Leaf, { lower, upper }: Box): [step: Rational, total: Quotient] | undefined {
    const total = this.sumOfSides(leaf);
    const isEquation = ({ lower: side, upper: other }: Row): boolean =>
      side !== undefined && other?.equals(side) === true;
    if (total === undefined || !leaf.rows.every((row) => isEquation(this.rows[row]))) return undefined;
    this.price(leaf, this.costs);
    let step = Rational.ZERO;
    for (const column of this.prices.columns) {
      const price = this.prices.exact(column);
      if (price.isZero) continue;
      if (lower.compare(column, upper, column) === 0) total.addProduct(price, lower.get(column));
      else if (this.model.integer[column] === 1) step = commonStep(step, price);
      else return undefined;
    }
    return [step, total];
  }

  private suffices({ kind }: Leaf, least: Quotient, best: Rational | undefined): boolean {
    return kind === "infeasible" ? least.numerator > 0n : this.isNoBetter(least, best);
  }

  /** Equations add up to one whose variables are fixed or integer, and which no integers can meet. */
  private isIndivisible(leaf: Leaf, box: Box): boolean {
    const [step, total] = this.divisibility(leaf, box) ?? [];
    if (!step || !total) return false;
    if (step.isZero) return total.numerator !== 0n;
    return (total.numerator * step.denominator) % (total.denominator * step.numerator) !== 0n;
  }

  private sumOfSides({ rows, multipliers }: Leaf): Sum | undefined {
    const sum = new Sum();
    for (let index = 0; index < rows.length; index++) {
      const numerator = multipliers[index];
      const side = numerator > 0n ? this.rows[rows[index]].lower : this.rows[rows[index]].upper;
      if (numerator === 0n || side?.isZero) continue;
      if (side === undefined) return undefined;
      sum.addProduct({ numerator, denominator: 1n }, side);
    }
    return sum;
  }

  private price({ weight, rows, multipliers }: Leaf, form: Line): void {
    const [lines, factors] = [[form], [weight]];
    for (let index = 0; index < rows.length; index++) {
      lines.push(this.rows[rows[index]]);
      factors.push(-multipliers[index]);
    }
    this.prices.set(lines, factors);
  }
}
