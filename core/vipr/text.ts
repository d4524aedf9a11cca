// The words of VIPR 1.1, the certificate format of Cheung, Gleixner and Steffy.
import type { Line } from "../check/lines.ts";
import { Rational } from "../exact/rational.ts";

export type Pairs = Iterable<readonly [index: number, value: Rational]>;

/** A count, and then each index with its number. An index may come twice. */
export function listed(pairs: Pairs): string {
  const sums = new Map<number, Rational>();
  for (const [index, value] of pairs) sums.set(index, sums.get(index)?.add(value) ?? value);
  const words = [...sums].filter(([, value]) => !value.isZero).map(([index, value]) => ` ${index} ${value}`);
  return `${words.length}${words.join("")}`;
}

export const termsOf = ({ columns, coefficients, denominator }: Line, factor: Rational = Rational.ONE): string =>
  listed(columns.map((column, at) => [column, Rational.of(coefficients[at], denominator).multiply(factor)]));

/** A name is one word of printable characters. One that had to change gets its number, and so stays distinct. */
export function wordFor(name: string, index: number): string {
  const word = name.replace(/[\s\p{C}#]|^%/gu, "_");
  return word === name && name !== "" ? name : `${word}#${index}`;
}

/** 1 for at least, and -1 for at most. */
export const senseOf = (sign: number): string => (sign > 0 ? "G" : "L");
