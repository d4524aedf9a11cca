import { Rational } from "./rational.ts";

const DECIMAL = /^([-+]?)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,4}))?$/i;

/** Reads "p/q" or a decimal. A double is read as the decimal that it prints as, so 0.1 is a tenth. */
export function readExactly(value: string | number | bigint): Rational | undefined {
  const text = `${value}`.trim();
  const [, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (whole + fraction === "") return Rational.parse(text);
  const [digits, places] = [BigInt(`${sign}${whole}${fraction}`), BigInt(fraction.length - Number(exponent))];
  return places > 0n ? Rational.of(digits, 10n ** places) : Rational.of(digits * 10n ** -places);
}
