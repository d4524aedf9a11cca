// Numbers as spreadsheets show them: with either decimal mark, grouped thousands, currency and percent signs.
import { InputError } from "../../../core/errors.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { quote } from "../common/faults.ts";
import type { NumberReader } from "../common/numbers.ts";

const WHOLE = /^\d+$/;
const NUMBER = /^[+-]?[.,]?\d[\d.,]*([eEdD][+-]?\d+)?(\s*\/\s*[+-]?[\d.,]+([eE][+-]?\d+)?)?$/;
const DOTTED_DATE = /^\d\d?\.\d\d?\.\d{2,4}$/;
/** One mark and three digits after it: a decimal or a thousand. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Where these signs lead, the decimal mark is a point. */
const POINT_CURRENCY = /^[(+\-−]?\s*[$£¥￥₹₩]/;
const GROUPED = /^[+-]?[1-9](\d{0,2}([.,]\d{3})+|\d?(,\d\d)+,\d{3})$/;
/** A number and its unit, such as "14 h", "$4/t" or "EUR 4". Without a space, "8am" and "2B" are labels. */
const QUANTITY =
  /^(?:([A-Z]{3}) )?(.{0,40}\d(?: ?\p{Sc})?)( ?\/ ?\p{L}+| [\p{L}°][\p{L}²³23./]*|k?[gm]|[ht]|hrs?|min)?$/u;
const HUNDRED = Rational.of(100n);

function bare(cell: string): string {
  const plain = cell
    .replace(/[％（）－．，０-９]/g, (wide) => wide.normalize("NFKC"))
    .replace(/^(\p{Sc}?)\s*\((.*)\)$/u, "-$1$2")
    .replace(/^([+\-−]?)\s*\p{Sc}\s*|\s?[\p{Sc}%]$/u, "$1")
    .replace(/^\((.*)\)$/, "-$1")
    .replace("−", "-");
  return /^[+-]?\d{1,3}([\s'’]\d{3})+([.,]\d+)?$/.test(plain) ? plain.replace(/[\s'’]/g, "") : plain;
}

export const looksLikeNumber = (cell: string): boolean =>
  WHOLE.test(cell) || (!/^[a-z]/i.test(cell) && NUMBER.test(bare(cell)) && !DOTTED_DATE.test(cell));

/** A quantity's number, its unit in the singular, and any currency sign. Other text has the unit "". */
export function partsOf(cell: string): [number: string, unit: string, currency?: string] {
  if (/^[\d.]+$/.test(cell)) return [cell, ""];
  const [, code = "", number = "", suffix = ""] = QUANTITY.exec(cell) ?? [];
  const unit = (code + suffix).replaceAll(" ", "").replace(/(?<=\p{L}{2})s?\.?$/u, "");
  const isQuantity = unit !== "" && !/^[ap]\.?m/i.test(unit) && looksLikeNumber(number);
  return [isQuantity ? number : cell, isQuantity ? unit : "", /\p{Sc}/u.exec(cell)?.[0]];
}

/** The decimal mark that this number shows to be in use, if it shows one. */
function markShownBy(cell: string): string | undefined {
  const text = bare(cell);
  const marks = text.match(/[.,]/g);
  if (!marks || EITHER.test(text)) return undefined;
  const last = marks[marks.length - 1];
  return marks.length > 1 && marks[0] === last ? { ".": ",", ",": "." }[last] : last;
}

/** Reads the numbers of one table, which all share a decimal mark. */
export class NumberStyle {
  private readonly numbers: NumberReader;
  /** The decimal mark that was assumed, and the first number that needed one. */
  assumed: { readonly mark: "point" | "comma"; readonly cell: string } | undefined = undefined;
  private readonly delimiter: string;
  private readonly shown: string | undefined = undefined;
  /** A format with three places gives them to most numbers. */
  private readonly hasThreePlaces: boolean = false;
  private readonly advice: string;

  /** `advice` ends the refusal of a number that could mean two things. */
  constructor(cells: readonly string[], delimiter: string, numbers: NumberReader, advice: string, stated?: string) {
    [this.numbers, this.advice, this.delimiter] = [numbers, advice, delimiter];
    if (stated) this.shown = stated === "point" ? "." : ",";
    const marked = cells.filter((cell) => /[.,．，]/.test(cell)).map((cell) => partsOf(cell)[0]);
    // The commoner mark is the table's, so that a refusal blames the odd number out.
    const marks = marked.flatMap((cell) => markShownBy(cell) ?? []);
    const others = marks.filter((mark) => mark !== marks[0]);
    this.shown ??= 2 * others.length > marks.length ? others[0] : marks[0];
    if (marked.some((cell) => cell.includes(",")) && cells.some((cell) => POINT_CURRENCY.test(cell)))
      this.shown ??= ".";
    this.hasThreePlaces = 2 * marked.length > cells.length;
  }

  read(cell: string): Rational {
    if (WHOLE.test(cell) || (this.shown === "." && /^\d+\.\d+$/.test(cell))) return this.numbers.fromText(cell);
    const text = bare(cell);
    const value = this.numbers.fromText(/[.,]/.test(text) ? this.withPoint(text, cell) : text);
    return /[%％]$/.test(cell) ? value.divide(HUNDRED) : value;
  }

  private withPoint(text: string, cell: string): string {
    const mark = this.shown ?? this.assumedMark(text, cell);
    const [whole, ...fractions] = text.split(mark);
    if (fractions.length > 1 || /[.,]/.test(fractions[0] ?? "") || (/[.,]/.test(whole) && !GROUPED.test(whole)))
      throw new InputError(`${quote(cell)} is not a number with "${mark}" as its decimal mark, as the others are`);
    return [whole.replace(/[.,]/g, ""), ...fractions].join(".");
  }

  /** Semicolons go with decimal commas, and other delimiters with decimal points. */
  private assumedMark(text: string, cell: string): string {
    const mark = text.includes(",") ? "," : ".";
    const isUsual = (mark === ",") === (this.delimiter === ";");
    // Only a format with three places would write the last zero of 1.200.
    const isDecimal = isUsual && (this.hasThreePlaces || !text.endsWith("0"));
    if (!isDecimal && !(mark === "." && this.delimiter === ","))
      throw new InputError(`${quote(cell)} may be a decimal or a thousand: ${this.advice}`);
    if (!isDecimal || this.delimiter !== ",") this.assumed ??= { mark: mark === "." ? "point" : "comma", cell };
    return mark;
  }
}
