// Sums of exact numbers that stay in words for as long as they fit.
import { fitsWord } from "./integer.ts";
import { estimateQuotient, Rational } from "./rational.ts";
import type { Exact } from "./vector.ts";

export const toRational = (value: Exact): Rational => (typeof value === "number" ? Rational.of(BigInt(value)) : value);

/** first + sign · second, for finite numbers. */
export function plus(first: Exact, second: Exact, sign = 1): Exact {
  if (typeof first === "number" && typeof second === "number" && Number.isSafeInteger(first + sign * second))
    return first + sign * second;
  const sum = sign > 0 ? toRational(first).add(toRational(second)) : toRational(first).subtract(toRational(second));
  return sum.isInteger && fitsWord(sum.numerator) ? Number(sum.numerator) : sum;
}

export function times(first: Exact, second: Exact): Exact {
  if (typeof first === "number" && typeof second === "number" && Number.isSafeInteger(first * second))
    return first * second;
  if (first === 1 || second === 1) return first === 1 ? second : first;
  return plus(toRational(first).multiply(toRational(second)), 0);
}

export const exactSign = (value: Exact): number => (typeof value === "number" ? Math.sign(value) | 0 : value.sign);

export const sizeOf = (value: Exact): Exact => (typeof value === "number" ? Math.abs(value) : value.abs());

export const compareExact = (first: Exact, second: Exact): number => exactSign(plus(first, second, -1));

export const estimateExact = (value: Exact): number =>
  typeof value === "number" ? value : estimateQuotient(value.numerator, value.denominator);
