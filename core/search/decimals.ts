// Multipliers rounded to decimals, each with as many digits as its row needs.
import type { TreeLeaf } from "../check/tree-format.ts";
import type { Multipliers } from "./floating.ts";

/** Two exponents within this differ by less than a tree can write. */
const WIDEST = 49;
const POWERS = Float64Array.from({ length: 2 * WIDEST + 1 }, (_, place) => Number(`1e${place - WIDEST}`));
const MOST_DIGITS = 1e15;

export class Decimals implements Multipliers {
  weight = 0;
  /** Each is within two roundings of a double of its decimal. */
  readonly values: Float64Array;
  private readonly digits: Float64Array;
  private readonly exponents: Int8Array;
  private readonly places: readonly number[];
  private readonly fineness: Float64Array;

  /** A row's reach is how far its multiplier's error can move a bound. */
  constructor(places: readonly number[], reaches: Float64Array) {
    this.places = places;
    this.fineness = reaches.map((reach) => -Math.log10(reach));
    [this.values, this.digits] = [new Float64Array(places.length), new Float64Array(places.length)];
    this.exponents = new Int8Array(places.length);
  }

  /** Each row's error may then move the bound by about `grain`. False if the numbers are too large or small. */
  round(weight: number, given: Float64Array, grain: number): boolean {
    const { values, digits, exponents, fineness } = this;
    const base = Math.log10(grain);
    this.weight = weight;
    for (let row = 0; row < given.length; row++) {
      values[row] = 0;
      if (given[row] === 0) continue;
      let exponent = Math.min(Math.max(Math.floor(base + fineness[row]), -WIDEST), WIDEST);
      while (exponent < WIDEST && Math.abs(given[row]) > MOST_DIGITS * POWERS[WIDEST + exponent]) exponent++;
      let rounded = Math.round(given[row] * POWERS[WIDEST - exponent]);
      if (!(Math.abs(rounded) <= MOST_DIGITS)) return false;
      while (rounded !== 0 && exponent < WIDEST && Math.floor(rounded / 10) * 10 === rounded) {
        rounded /= 10;
        exponent++;
      }
      digits[row] = rounded;
      exponents[row] = exponent;
      values[row] = rounded * POWERS[WIDEST + exponent];
    }
    return true;
  }

  written(): TreeLeaf {
    const { values, digits, exponents, places, weight } = this;
    let least = weight > 0 ? 0 : WIDEST;
    for (let row = 0; row < values.length; row++) if (values[row] !== 0) least = Math.min(least, exponents[row]);
    const pairs: string[] = [];
    for (let row = 0; row < values.length; row++)
      if (values[row] !== 0) pairs.push(`${places[row]}:${digits[row]}${ENDINGS[exponents[row] - least]}`);
    const multipliers = pairs.join(" ");
    return weight > 0
      ? { leaf: "bound", weight: `1${ENDINGS[-least]}`, multipliers }
      : { leaf: "infeasible", multipliers };
  }
}

const ENDINGS = Array.from(POWERS, (_, zeros) => (zeros < 3 ? "0".repeat(zeros) : `e${zeros}`));
