const WORD_LIMIT = BigInt(Number.MAX_SAFE_INTEGER);

export function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function maximum(first: bigint, second: bigint): bigint {
  return first - second > 0n ? first : second;
}

export function signOf(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

/** Whether a double holds the integer, and every integer of smaller magnitude, exactly. */
export function fitsWord(value: bigint): boolean {
  return value <= WORD_LIMIT && value >= -WORD_LIMIT;
}

/** The number of binary digits of |value|. */
export function bitLength(value: bigint): number {
  const size = Math.abs(Number(value));
  if (size < 2 ** 53) return size < 2 ** 32 ? 32 - Math.clz32(size) : 64 - Math.clz32(size / 2 ** 32);
  const digits = absolute(value).toString(16);
  return 4 * digits.length - (Math.clz32(Number.parseInt(digits[0], 16)) - 28);
}

/** Rounds the quotient down; the divisor is positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend >= 0n ? dividend / divisor : (dividend - divisor + 1n) / divisor;
}

export function wordGcd(first: number, second: number): number {
  let larger = Math.abs(first);
  let smaller = Math.abs(second);
  while (smaller !== 0) {
    const remainder = larger % smaller;
    larger = smaller;
    smaller = remainder;
  }
  return larger;
}
