// The variables and constraints of a problem, as the user holds them.
import { UsageError } from "../../../core/errors.ts";
import { plus } from "../../../core/exact/mixed.ts";
import { type Exact, ExactVector } from "../../../core/exact/vector.ts";
import { ModelBuilder } from "../../../plugins/formats/common/builder.ts";
import { DEFAULT_LIMITS } from "../../../plugins/formats/limits.ts";
import { Expression, exactOf, type Numeric } from "./expression.ts";
import { Directory } from "./family.ts";

/** An infinity means no bound. One that is not given stays as it is. */
export interface Bounds {
  readonly min?: Numeric;
  readonly max?: Numeric;
}

/** What a problem's members share. */
export class Store {
  readonly numbers = new ModelBuilder(DEFAULT_LIMITS);
  readonly columnNames = new Directory();
  readonly rowNames = new Directory();

  /** Gives the expression's constant. It throws only at the end, since gathering must not be left half done. */
  eachTerm(expression: Expression, visit: (column: number, coefficient: Exact) => void): Exact {
    if (!(expression instanceof Expression))
      throw new UsageError("expected an expression, or a comparison such as x.atMost(5)");
    let isForeign = false;
    const constant = expression.gather(({ owner, index }, coefficient) => {
      if (owner === this) visit(index, coefficient);
      else isForeign = true;
    });
    if (isForeign) throw new UsageError("the expression has a variable of another problem");
    return constant;
  }

  termsOf(expression: Expression): { columns: Int32Array; coefficients: ExactVector; constant: Exact } {
    const [columns, coefficients]: [number[], Exact[]] = [[], []];
    const constant = this.eachTerm(expression, (column, coefficient) => {
      columns.push(column);
      coefficients.push(coefficient);
    });
    return { columns: new Int32Array(columns), coefficients: ExactVector.from(coefficients), constant };
  }
}

/** For the lower side 1, and for the upper -1. */
export const boundOf = (value: Numeric, side: number): Exact =>
  value === -side * Infinity ? value : exactOf(value, side > 0 ? "a lower bound" : "an upper bound");

export function checkFields(given: object, known: readonly string[]): void {
  const stray = Object.keys(given).find((key) => !known.includes(key));
  if (stray !== undefined) throw new UsageError(`unknown option ${JSON.stringify(stray)}. Known: ${known.join(", ")}`);
}

function sidesOf(bounds: Bounds): (Exact | undefined)[] {
  checkFields(bounds, ["min", "max"]);
  return [bounds.min, bounds.max].map((value, place) =>
    value === undefined ? undefined : boundOf(value, place === 0 ? 1 : -1),
  );
}

export class Variable extends Expression {
  /** @internal */
  readonly owner: Store;
  /** @internal */
  readonly index: number;

  /** @internal */
  constructor(owner: Store, index: number) {
    super(1);
    this.owner = owner;
    this.index = index;
  }

  get name(): string {
    return this.owner.columnNames.get(this.index);
  }

  setBounds(bounds: Bounds): void {
    const [[min, max], { lower, upper }] = [sidesOf(bounds), this.owner.numbers];
    if (min !== undefined) lower.set(this.index, min);
    if (max !== undefined) upper.set(this.index, max);
  }
}

export class Constraint {
  /** @internal */
  readonly owner: Store;
  /** @internal */
  readonly index: number;
  /** Of its expression. The model has it in the sides. */
  private readonly constant: Exact;

  /** @internal */
  constructor(owner: Store, index: number, constant: Exact) {
    [this.owner, this.index, this.constant] = [owner, index, constant];
  }

  get name(): string {
    return this.owner.rowNames.get(this.index);
  }

  /** Where it compared two expressions, these are limits on the first less the second. */
  setBounds(bounds: Bounds): void {
    const [[min, max], { rowLower, rowUpper }] = [sidesOf(bounds), this.owner.numbers];
    const shifted = (side: Exact): Exact =>
      side === Infinity || side === -Infinity ? side : plus(side, this.constant, -1);
    if (min !== undefined) rowLower.set(this.index, shifted(min));
    if (max !== undefined) rowUpper.set(this.index, shifted(max));
  }
}
