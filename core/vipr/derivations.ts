// A proof's sums, roundings and splits as VIPR's derived constraints. The section begins with its length, so a step is
// given as a function that makes its line: the steps can then be counted without any arithmetic.
import { senseSign } from "../check/certificate.ts";
import { type Cut, type CutProof, isWhole, sidesOf } from "../check/cut.ts";
import type { Box, Leaf, LeafJudge } from "../check/leaf.ts";
import { type Line, type Row, rowOf, rowsOf } from "../check/lines.ts";
import { gcd } from "../exact/gcd.ts";
import { Rational } from "../exact/rational.ts";
import type { Quotient } from "../exact/scaled.ts";
import type { Model } from "../model/model.ts";
import { boundsAsRow, type Constraints, type Sides } from "./constraints.ts";
import { listed, type Pairs, senseOf, termsOf } from "./text.ts";

export type Steps<Outcome> = Generator<() => string, Outcome>;

/** A derived constraint: some form is at least `least`, which is known once its line is made. Undefined is an absurdity. */
export interface Claim {
  index: number;
  least?: Rational | undefined;
}

/** Words a claim about one form. */
type Wording = (least: Rational) => string;

const SIDES = ["lower", "upper"] as const;
const signed = (sign: number): Rational => Rational.of(BigInt(sign));
const exact = ({ numerator, denominator }: Quotient): Rational => Rational.of(numerator, denominator);
export const ABSURDITY = "G 1 0";

export class Derivations {
  readonly judge: LeafJudge;
  readonly ofColumns: Sides[];
  /** The costs, to be minimised, in the terms of the model's own objective. */
  readonly ofObjective: Wording;
  private readonly model: Model;
  private readonly ofRows: Sides[];
  private count: number;

  constructor(model: Model, judge: LeafJudge, { ofColumns, ofRows, count }: Constraints) {
    [this.model, this.judge, this.count] = [model, judge, count];
    [this.ofColumns, this.ofRows] = [structuredClone(ofColumns), structuredClone(ofRows)];
    this.ofObjective = (least) => `${senseOf(senseSign(model))} ${least.multiply(signed(senseSign(model)))} OBJ`;
  }

  *assume(line: Line, side: keyof Box, value: bigint): Steps<number> {
    return yield* this.step(() => `${senseOf(side === "lower" ? 1 : -1)} ${value} ${termsOf(line)} { asm }`);
  }

  /** Joins the claims that were shown under the two sides of a split. */
  *join(wording: Wording, first: Claim, firstSide: number, second: Claim, secondSide: number): Steps<Claim> {
    const claim: Claim = { index: this.count };
    yield* this.step(() => {
      claim.least =
        first.least && (!second.least || first.least.compare(second.least) < 0) ? first.least : second.least;
      return `${claim.least ? wording(claim.least) : ABSURDITY} { uns ${first.index} ${firstSide} ${second.index} ${secondSide} }`;
    });
    return claim;
  }

  /** The bounds and sides that integrality lets the checker round inwards. */
  *tightened(): Steps<void> {
    const { model, judge } = this;
    for (let column = 0; column < model.cost.length; column++)
      yield* this.roundSides(boundsAsRow(model, column), boundsAsRow(judge.box, column), this.ofColumns[column]);
    for (const [index, row] of rowsOf(model).entries())
      yield* this.roundSides(row, judge.rows[index], this.ofRows[index]);
  }

  /** For a judge that is empty. */
  *crossed(): Steps<void> {
    const { judge, ofColumns, ofRows } = this;
    const all = [...ofColumns, ...ofRows];
    const rows = [...ofColumns.map((_, column) => boundsAsRow(judge.box, column)), ...judge.rows];
    const at = rows.findIndex(({ lower, upper }) => lower && upper && lower.compare(upper) > 0);
    const factor = Rational.ONE.divide((rows[at].lower as Rational).subtract(rows[at].upper as Rational));
    yield* this.sum(
      () => ABSURDITY,
      () => [
        [all[at].lower as number, factor],
        [all[at].upper as number, factor.negate()],
      ],
    );
  }

  /** A leaf of the tree, in the judge's box as it is now. */
  *leaf(kind: Leaf["kind"], read: () => Leaf): Steps<Claim> {
    return yield* kind === "indivisible" ? this.indivisible(read) : this.shown(read, undefined);
  }

  /** From a claim about the costs to the bound that it gives. */
  *conclude({ index }: Claim, bound: Rational): Steps<void> {
    const { step, costs } = this.judge;
    const sign = signed(senseSign(this.model));
    const whole = step.isZero
      ? undefined
      : yield* this.round(index, sign, costs, Rational.ONE.divide(step), () => bound);
    yield* this.sum(
      () => this.ofObjective(bound),
      () => [whole === undefined ? [index, Rational.ONE] : [whole, step.multiply(sign)]],
    );
  }

  *cut({ terms, atLeast, proof }: Cut): Steps<void> {
    const row = rowOf(terms, atLeast);
    const { index } = yield* this.cutProof(proof, row);
    const lower = yield* this.sum(
      () => `G ${atLeast} ${termsOf(row)}`,
      () => [[index, Rational.ONE]],
    );
    const [side, [column]] = [this.judge.addCut(row), terms.columns];
    this.ofRows.push({ lower });
    if (!side) return;
    const statement = (): string =>
      `${senseOf(side === "lower" ? 1 : -1)} ${this.judge.box[side].get(column)} 1 ${column} 1`;
    this.ofColumns[column][side] = yield* this.sum(statement, () => [[lower, Rational.of(1n, terms.coefficients[0])]]);
  }

  private *cutProof(proof: CutProof, form: Line): Steps<Claim> {
    if (!("split" in proof)) {
      const claim = yield* this.shown(() => proof, form);
      if (proof.kind !== "bound" || !isWhole(this.judge, form)) return claim;
      const rounded: Claim = { index: this.count };
      yield* this.step(() => {
        rounded.least = Rational.of((claim.least as Rational).ceil());
        return `G ${rounded.least} ${termsOf(form)} { rnd 1 ${claim.index} 1 }`;
      });
      return rounded;
    }
    const halves: [Claim, number][] = [];
    for (const [row, rest] of sidesOf(proof)) {
      const side = row.lower ? "lower" : "upper";
      const assumed = yield* this.assume(row, side, (row[side] as Rational).numerator);
      this.judge.rows.push(row);
      this.ofRows.push({ [side]: assumed });
      halves.push([yield* this.cutProof(rest, form), assumed]);
      this.judge.rows.pop();
      this.ofRows.pop();
    }
    return yield* this.join((least) => `G ${least} ${termsOf(form)}`, ...halves[0], ...halves[1]);
  }

  /** Without a form, of the costs. */
  private *shown(read: () => Leaf, form: Line | undefined): Steps<Claim> {
    const claim: Claim = { index: this.count };
    yield* this.step(() => {
      const leaf = read();
      const least = exact(this.judge.least(leaf, this.judge.box, form) as Quotient);
      if (leaf.kind !== "bound")
        return `${ABSURDITY} { lin ${listed(this.multipliers(leaf, Rational.ONE.divide(least)))} }`;
      claim.least = least;
      const factor = Rational.of(BigInt(form ? 1 : senseSign(this.model)), leaf.weight);
      return `${form ? `G ${least} ${termsOf(form)}` : this.ofObjective(least)} { lin ${listed(this.multipliers(leaf, factor))} }`;
    });
    return claim;
  }

  /** The sum of the equations, over its step, is at least its side rounded up, and at most that rounded down. */
  private *indivisible(read: () => Leaf): Steps<Claim> {
    const { judge } = this;
    const { lower, upper } = judge.box;
    const isFixed = (column: number): boolean => lower.compare(column, upper, column) === 0;
    const halves: [number, Rational][] = [];
    for (const way of [1n, -1n]) {
      const [first, leaf] = [this.count, read()];
      const turned = { ...leaf, multipliers: leaf.multipliers.map((multiplier) => way * multiplier) };
      const [step, sum] = judge.divisibility(turned, judge.box) as [Rational, Quotient];
      const factor = Rational.ONE.divide(step.isZero ? exact(sum).abs().multiply(signed(2)) : step);
      const free = judge.prices.columns.filter((column) => !isFixed(column));
      const terms = listed(free.map((column) => [column, judge.prices.exact(column).multiply(factor).negate()]));
      const side = exact(sum).multiply(factor);
      yield* this.sum(
        () => `G ${side} ${terms}`,
        () => this.multipliers(turned, factor, isFixed),
      );
      halves.push([yield* this.step(() => `G ${side.ceil()} ${terms} { rnd 1 ${first} 1 }`), Rational.ONE]);
    }
    return {
      index: yield* this.sum(
        () => ABSURDITY,
        () => halves,
      ),
    };
  }

  /** Of the rows, and of the bounds that take up the judge's latest prices. */
  private *multipliers({ rows, multipliers }: Leaf, factor: Rational, isWanted = (_: number): boolean => true): Pairs {
    const { prices } = this.judge;
    const pair = (sides: Sides, value: Rational): [number, Rational] => [
      sides[value.sign > 0 ? "lower" : "upper"] as number,
      value.multiply(factor),
    ];
    for (const [at, row] of rows.entries())
      if (multipliers[at] !== 0n) yield pair(this.ofRows[row], Rational.of(multipliers[at]));
    for (const column of prices.columns)
      if (prices.at(column) && isWanted(column)) yield pair(this.ofColumns[column], prices.exact(column));
  }

  private *roundSides(own: Row, tight: Row, sides: Sides): Steps<void> {
    for (const side of SIDES) {
      const [value, sign] = [tight[side], side === "lower" ? 1 : -1];
      if (!value || own[side]?.equals(value)) continue;
      const factor = Rational.of(BigInt(sign) * own.denominator, own.coefficients.reduce(gcd, 0n));
      const whole = yield* this.round(sides[side] as number, Rational.ONE, own, factor, () => value, own[side]);
      sides[side] = yield* this.sum(
        () => `${senseOf(sign)} ${value} ${termsOf(own)}`,
        () => [[whole, Rational.ONE.divide(factor)]],
      );
    }
  }

  /**
   * A constraint is `sign` times the line. Shows that `factor` times the line, which is whole, is at least `factor` times
   * the rounded side. An equation is not rounded, so given its `plain` side it is first stated as an inequality.
   */
  private *round(
    index: number,
    sign: Rational,
    line: Line,
    factor: Rational,
    rounded: () => Rational,
    plain?: Rational,
  ): Steps<number> {
    const statement = (side: Rational): string => `G ${side.multiply(factor)} ${termsOf(line, factor)}`;
    const source: [number, Rational] = [index, factor.multiply(sign)];
    const stated =
      plain &&
      (yield* this.sum(
        () => statement(plain),
        () => [source],
      ));
    return yield* this.step(
      () => `${statement(rounded())} { rnd ${listed([stated === undefined ? source : [stated, Rational.ONE]])} }`,
    );
  }

  private *sum(statement: () => string, parts: () => Pairs): Steps<number> {
    return yield* this.step(() => `${statement()} { lin ${listed(parts())} }`);
  }

  private *step(text: () => string): Steps<number> {
    const index = this.count++;
    yield () => `D${index} ${text()} -1`;
    return index;
  }
}
