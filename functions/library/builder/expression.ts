// Linear expressions. Each operation makes one node in constant time, and the terms are gathered only when they are used.
import { UsageError } from "../../../core/errors.ts";
import { readExactly } from "../../../core/exact/decimal.ts";
import { plus, times, toRational } from "../../../core/exact/mixed.ts";
import { Rational } from "../../../core/exact/rational.ts";
import type { Exact } from "../../../core/exact/vector.ts";

/** A JS number means its shortest decimal, so 0.1 is 1/10. A string may be a decimal or "p/q". */
export type Numeric = number | bigint | string | Rational;
export type Operand = Expression | Numeric;

export function exactOf(value: Numeric, what: string): Exact {
  if (Number.isSafeInteger(value)) return value as number;
  if (value instanceof Expression)
    throw new UsageError(`${what} must be a number: with a variable there, the model would not be linear`);
  const exact = value instanceof Rational ? value : typeof value === "object" ? undefined : readExactly(value);
  if (!exact)
    throw new UsageError(
      `${what} must be a finite number, not ${typeof value === "string" ? JSON.stringify(value) : value}`,
    );
  return exact;
}

/** Says that an expression lies within limits. It binds once it is given to a problem. */
export interface Comparison {
  readonly expression: Expression;
  readonly min: Numeric;
  readonly max: Numeric;
}

/** A variable, as expressions know it. */
export interface Place {
  readonly owner: object;
  readonly index: number;
}

export class Expression {
  /** It is `base` plus `factor` times its `part`. Without a part, it is a variable, or else `factor` itself. */
  private readonly factor: Exact;
  private readonly part: Expression | undefined;
  private readonly base: Expression | undefined;
  /** While terms are gathered: the uses of this node that are still to come, and the weight of those that came. */
  private uses = 0;
  private weight: Exact = 0;

  /** @internal */
  constructor(factor: Exact, part?: Expression, base?: Expression) {
    this.factor = factor;
    this.part = part;
    this.base = base;
  }

  plus(other: Operand): Expression {
    const term = expressionOf(other);
    // A product is taken apart, so that a long sum keeps one node for each term.
    return term.part && !term.base ? new Expression(term.factor, term.part, this) : new Expression(1, term, this);
  }

  minus(other: Operand): Expression {
    return this.plus(expressionOf(other).times(-1));
  }

  times(factor: Numeric): Expression {
    return new Expression(exactOf(factor, "a factor"), this);
  }

  dividedBy(divisor: Numeric): Expression {
    const exact = toRational(exactOf(divisor, "a divisor"));
    if (exact.isZero) throw new UsageError("an expression cannot be divided by 0");
    return this.times(Rational.ONE.divide(exact));
  }

  atMost(other: Operand): Comparison {
    return other instanceof Expression ? this.minus(other).atMost(0) : this.between(-Infinity, other);
  }

  atLeast(other: Operand): Comparison {
    return other instanceof Expression ? this.minus(other).atLeast(0) : this.between(other, Infinity);
  }

  equals(other: Operand): Comparison {
    return other instanceof Expression ? this.minus(other).equals(0) : this.between(other, other);
  }

  between(min: Numeric, max: Numeric): Comparison {
    return { expression: this, min, max };
  }

  /** JavaScript's operators would silently make NaN, a string or `false` of an expression. */
  valueOf(): never {
    throw new UsageError("operators such as +, * and <= do not work on expressions: use plus, times and atMost");
  }

  /**
   * Gives each variable once, with its coefficient, and returns the constant. A node is passed on only after all of its uses, so
   * an expression that is built on twice, as in compound interest, takes no longer than any other.
   * @internal
   */
  gather(onTerm: (variable: Place, coefficient: Exact) => void): Exact {
    const waiting: Expression[] = [this];
    const count = (node?: Expression): void => void (node && node.uses++ === 0 && node.part && waiting.push(node));
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      count(node.base);
      count(node.part);
    }
    let constant: Exact = 0;
    const pass = (node: Expression, weight: Exact): void => {
      node.weight = node.weight === 0 ? weight : plus(node.weight, weight);
      if (--node.uses === 0) waiting.push(node);
    };
    [this.weight, waiting[0]] = [1, this];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      const { weight, factor, base, part } = node;
      node.weight = 0;
      if (base) pass(base, weight);
      if (part) pass(part, times(weight, factor));
      else if ("owner" in node) onTerm(node as Expression & Place, weight);
      else constant = plus(constant, times(weight, factor));
    }
    return constant;
  }
}

export const expressionOf = (operand: Operand): Expression =>
  operand instanceof Expression ? operand : new Expression(exactOf(operand, "a term"));

/** Adds up expressions, or a term for each item. */
export function sum(terms: Iterable<Operand>): Expression;
export function sum<Item>(items: Iterable<Item>, term: (item: Item, index: number) => Operand): Expression;
export function sum(items: Iterable<unknown>, term?: (item: never, index: number) => Operand): Expression {
  let total = new Expression(0);
  let index = 0;
  for (const item of items) total = total.plus(term ? term(item as never, index++) : (item as Operand));
  return total;
}
