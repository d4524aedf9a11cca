// Exact numbers as people read them.

const SHOWN_DIGITS = 12;
/** A decimal is short if it ends within this many places. */
const MOST_PLACES = 12;
/** Beyond this many characters, the size of a number is hard to see. */
const LONGEST_PLAIN = 21;
const [LONGEST_FRACTION, PLAN_DIGITS] = [6, 7];
const SCALE = 10n ** BigInt(MOST_PLACES);

/** An exact number to so many digits, from its leading digits alone, so that any length is quick. */
export function decimalOf(exact: string, digits = SHOWN_DIGITS): string {
  const [top, bottom = "1"] = exact.replace("-", "").split("/");
  const sign = exact.startsWith("-") ? "-" : "";
  const [mantissa, power] = (Number(top.slice(0, 17)) / Number(bottom.slice(0, 17)))
    .toExponential(digits - 1)
    .split("e");
  const exponent = Number(power) + Math.max(top.length - 17, 0) - Math.max(bottom.length - 17, 0);
  if (exponent > -7 && exponent < digits) return `${sign}${Number(`${mantissa}e${exponent}`)}`;
  return `${sign}${Number(mantissa)}e${exponent}`;
}

/** The very same number as an integer or a short decimal, if it is one. */
export function shortDecimal(exact: string): string | undefined {
  const [top, bottom] = exact.split("/");
  if (bottom === undefined) return exact;
  if (bottom.length > MOST_PLACES + 1 || SCALE % BigInt(bottom) !== 0n) return undefined;
  const digits = `${BigInt(top.replace("-", "")) * (SCALE / BigInt(bottom))}`.padStart(MOST_PLACES + 1, "0");
  const places = digits.slice(-MOST_PLACES).replace(/0+$/, "");
  return `${top.startsWith("-") ? "-" : ""}${digits.slice(0, -MOST_PLACES)}.${places}`;
}

/** The decimal, where it says something that the exact text does not. */
export const helpfulDecimal = (exact: string): string =>
  exact.includes("/") || exact.length > 15 ? decimalOf(exact) : "";

const ABOUT = " ≈ ";

/** A short decimal as such, and any other fraction with a decimal beside it. */
export function readableNumber(exact: string): string {
  const short = shortDecimal(exact);
  return short !== undefined && short.length <= LONGEST_PLAIN ? short : `${short ?? exact}${ABOUT}${decimalOf(exact)}`;
}

/** For a plan, where a long fraction says little: such a one is only rounded. */
export function roundedNumber(exact: string): string {
  if (!exact.includes("/") || shortDecimal(exact) !== undefined) return readableNumber(exact);
  return `${exact.length > LONGEST_FRACTION ? "" : exact}${ABOUT}${decimalOf(exact, PLAN_DIGITS)}`.trimStart();
}

/** Cuts the digits of a readable number to a length, and keeps the decimal beside them. */
export function shortened(number: string, length: number): string {
  const [digits, decimal] = number.split(ABOUT);
  return digits.length <= length || decimal === undefined
    ? number
    : `${digits.slice(0, length - 1)}…${ABOUT}${decimal}`;
}
