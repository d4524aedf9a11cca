// Restates the model more tightly before any relaxation, by the rules of cuts: the bounds that a row implies, and
// coefficients that are larger than they need be, such as a big M. Floating point finds them, and the checker proves them.
import type { Leaf } from "../../check/leaf.ts";
import { gcd } from "../../exact/gcd.ts";
import { absolute, maximum } from "../../exact/integer.ts";
import { Rational } from "../../exact/rational.ts";
import type { FloatingBox } from "../../interfaces/adviser.ts";
import type { Ledger } from "../ledger.ts";
import { strongest } from "./certify.ts";
import type { FloatingRow, Pool } from "./pool.ts";

const MOST_PASSES = 50;
/** Entries that exact proofs may look at, for each of the model's. */
const WORK_AN_ENTRY = 100;
/** A continuous variable's bound must gain this share of its range. */
const LEAST_GAIN = 0.05;
/** A larger bound would do the floating solver more harm than good. */
const LARGEST_BOUND = 1e9;
const NEAR = 1e-7;

/** Of `way` times the row: the least of its finite terms together, and how many have no least. */
function leastOf(
  { columns, values }: FloatingRow,
  way: number,
  { lower, upper }: FloatingBox,
): [sum: number, endless: number] {
  let [sum, endless] = [0, 0];
  for (let entry = 0; entry < columns.length; entry++) {
    const term = way * values[entry] * (way * values[entry] > 0 ? lower : upper)[columns[entry]];
    if (term === -Infinity) endless++;
    else sum += term;
  }
  return [sum, endless];
}

/** What `way` times the row is at most. */
const limitOf = (row: FloatingRow, way: number): number => (way > 0 ? row.upper : -row.lower);

class Presolve {
  work: number;
  private readonly pool: Pool;

  constructor(pool: Pool) {
    this.pool = pool;
    this.work = 1e5 + WORK_AN_ENTRY * pool.judge.model.matrix.values.length;
  }

  tightenBounds(place: number, way: number): void {
    const { rows, box, judge } = this.pool;
    const { columns, values } = rows[place];
    const [least, endless] = leastOf(rows[place], way, box);
    const room = limitOf(rows[place], way) - least;
    for (let entry = 0; entry < columns.length && endless < 2 && room < Infinity && this.work > 0; entry++) {
      const [column, weight] = [columns[entry], way * values[entry]];
      const sign = Math.sign(weight);
      const [near, far] = sign > 0 ? [box.lower[column], box.upper[column]] : [-box.upper[column], -box.lower[column]];
      if (near === far || (endless === 1 && near > -Infinity)) continue;
      const most = room / Math.abs(weight) + (endless === 0 ? near : 0);
      const isInteger = judge.model.integer[column] === 1;
      const range = near > -Infinity ? far - near : Math.abs(far);
      const gain = far - (isInteger ? Math.floor(most + NEAR) : most);
      const isWorthIt =
        gain > NEAR && (gain === Infinity || gain >= LEAST_GAIN * range) && Math.abs(most) < LARGEST_BOUND;
      if (isWorthIt && !judge.isEmpty) this.addBound(place, way, entry);
    }
  }

  /** Whether the side holds wherever the bounds do. */
  isIdle(place: number, way: number): boolean {
    const { rows, box } = this.pool;
    const [least, endless] = leastOf(rows[place], -way, box);
    const limit = limitOf(rows[place], way);
    return limit === Infinity || (endless === 0 && -least <= limit);
  }

  /**
   * Measured from where the row is fullest, it asks Σ a·v ≥ e. An integer's a beyond e can be cut down to e: either all
   * such variables are 0, or one of them is enough. Returns the place of the new row.
   */
  tightenCoefficients(place: number, way: number): number | undefined {
    const { rows, box, judge } = this.pool;
    const [least, endless] = leastOf(rows[place], -way, box);
    const excess = -least - limitOf(rows[place], way);
    const { columns, values } = rows[place];
    const isMovable = (entry: number): boolean => box.lower[columns[entry]] < box.upper[columns[entry]];
    const isLarge = (entry: number): boolean =>
      judge.model.integer[columns[entry]] === 1 && isMovable(entry) && Math.abs(values[entry]) > excess * (1 + 1e-3);
    if (endless > 0 || !(excess > NEAR) || !columns.some((_, entry) => isLarge(entry))) return undefined;

    const row = judge.rows[place];
    const signed = row.coefficients.map((coefficient) => BigInt(-way) * coefficient);
    const fullest = (entry: number): Rational => judge.box[signed[entry] > 0n ? "lower" : "upper"].get(columns[entry]);
    const side = (way > 0 ? row.upper : row.lower) as Rational;
    const { numerator: asked, denominator: unit } = signed.reduce(
      (left, coefficient, entry) => left.subtract(fullest(entry).multiply(Rational.of(coefficient))),
      side.multiply(Rational.of(BigInt(-way) * row.denominator)),
    );
    if (asked <= 0n || unit > 1_000_000n) return undefined;
    const [kept, large] = [isMovable, isLarge].map((holds) => [...columns.keys()].filter(holds));
    const signAt = (entry: number): bigint => (signed[entry] > 0n ? 1n : -1n);
    const coefficients = kept.map((entry) => (isLarge(entry) ? signAt(entry) * asked : signed[entry] * unit));
    const divisor = coefficients.reduce(gcd, 0n);
    const terms = {
      columns: kept.map((entry) => columns[entry]),
      coefficients: coefficients.map((each) => each / divisor),
    };
    const atMost = large.reduce((sum, entry) => sum + signAt(entry) * fullest(entry).numerator, 0n);
    const split = { columns: large.map((entry) => columns[entry]), coefficients: large.map(signAt) };
    const largest = large.reduce((most, entry) => maximum(most, absolute(signed[entry])), 0n);
    const [below, above]: Leaf[] = [
      {
        kind: "bound",
        weight: divisor,
        rows: [place, rows.length],
        multipliers: [BigInt(-way) * unit * row.denominator, -unit * largest],
      },
      { kind: "bound", weight: divisor, rows: [rows.length], multipliers: [asked] },
    ];
    this.work -= 4 * columns.length;
    const cut = strongest(judge, terms, { split, atMost, below, above });
    return cut && this.pool.add(cut);
  }

  private addBound(place: number, way: number, entry: number): void {
    const { judge } = this.pool;
    const { columns, coefficients, denominator } = judge.rows[place];
    const sign = BigInt(-way) * (coefficients[entry] > 0n ? 1n : -1n);
    const proof: Leaf = {
      kind: "bound",
      weight: absolute(coefficients[entry]),
      rows: [place],
      multipliers: [BigInt(-way) * denominator],
    };
    const cut = strongest(judge, { columns: [columns[entry]], coefficients: [sign] }, proof);
    this.work -= 2 * columns.length;
    if (cut) this.pool.add(cut);
  }
}

/** Returns, for each new row that took another's place, the model's row that it stands for. */
export async function presolve(pool: Pool, ledger: Ledger): Promise<Map<number, number>> {
  const work = new Presolve(pool);
  const origins = new Map<number, number>();
  for (let [pass, known] = [0, -1]; pass < MOST_PASSES && pool.rows.length > known && work.work > 0; pass++) {
    known = pool.rows.length;
    const kept: number[] = [];
    for (const place of pool.active) {
      if (ledger.isDue()) await ledger.breathe();
      const ways = [1, -1].filter((way) => !work.isIdle(place, way));
      for (const way of ways) work.tightenBounds(place, way);
      const tighter =
        ways.length === 1 && work.work > 0 && !pool.judge.isEmpty
          ? work.tightenCoefficients(place, ways[0])
          : undefined;
      if (tighter !== undefined) origins.set(tighter, origins.get(place) ?? place);
      if (ways.length > 0) kept.push(tighter ?? place);
    }
    pool.active = kept.sort((one, other) => one - other);
    pool.firstCut = pool.rows.length;
  }
  return origins;
}
