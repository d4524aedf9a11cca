// Finds the simple fractions that doubles stand for.

/** The denominator of the first convergent within `error` of the value, or a number over `most`. */
function denominatorOf(value: number, error: number, most: number): number {
  let [earlier, denominator] = [0, 1];
  for (let rest = value - Math.floor(value); denominator <= most; rest -= Math.floor(rest)) {
    if (Math.abs(value * denominator - Math.round(value * denominator)) <= error * denominator) break;
    rest = 1 / rest;
    [earlier, denominator] = [denominator, Math.floor(rest) * denominator + earlier];
  }
  return denominator;
}

/** A common denominator up to `most` of the values times `unit`. `errorOf` says how far one of that size may be off. */
export function simpleDenominator(
  values: ArrayLike<number>,
  unit: number,
  errorOf: (size: number) => number,
  most: number,
): number | undefined {
  let common = 1;
  for (let index = 0; index < values.length && common <= most; index++) {
    const size = Math.abs(values[index] * unit);
    if (size !== 0) common *= denominatorOf(size * common, errorOf(size) * common, most);
  }
  return common <= most ? common : undefined;
}
