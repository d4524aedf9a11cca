// Mixed-integer rounding of an equation. Each variable is measured from one of its bounds, which leaves Σ a·v = b with
// all v ≥ 0. Divide by some δ, let f be the fraction of b, and let π be a rounded down for an integer variable, or up if
// its fraction is over f, and 0 for a continuous one. Then the split is π·v ≤ ⌊b⌋, and with r = a − π the cut is
//
//   Σ (π + min(r, 0) / (1 − f))·v ≤ ⌊b⌋.
//
// On the first side that follows from v ≥ 0. On the second, its slack is (Σ max(r, 0)·v + f·(π·v − ⌊b⌋ − 1)) / (1 − f).
import type { CutProposal } from "../../../core/interfaces/separator.ts";
import { Accumulator, NEAR, type Relaxation } from "./relaxation.ts";

/** A variable of the equation. */
interface Term {
  readonly variable: number;
  readonly coefficient: number;
  /** 1 if it is measured up from its lower bound, and -1 if down from its upper. */
  sign: number;
  /** So measured. */
  value: number;
}

/** A cut must move the point this far, with each variable in its own units. */
export const LEAST_EFFICACY = 1e-4;
/** Of the side's distance from a multiple of δ, as a share of the sizes of its terms. */
const LEAST_GAP = 1e-6;
const MOST_DIVISORS = 8;
const MOST_FLIPS = 12;

export class Rounding {
  /** The integer variables that are not fixed. */
  private integers: Term[] = [];
  /** About how much has been looked at. */
  work = 0;
  private others: Term[] = [];
  private side = 0;
  private size = 0;
  /** Of the continuous terms, for each sign of δ: the sum of those that the cut keeps, and their squared length. */
  private readonly kept = new Float64Array(4);
  private readonly relaxation: Relaxation;
  private readonly linked: Accumulator;
  private readonly terms: Accumulator;
  private readonly split: Accumulator;

  constructor(relaxation: Relaxation) {
    const { columnCount, rowCount } = relaxation;
    this.relaxation = relaxation;
    this.linked = new Accumulator(columnCount + rowCount);
    [this.terms, this.split] = [new Accumulator(columnCount), new Accumulator(columnCount)];
  }

  /** Takes an equation, and measures each variable from its nearer bound. False if one has none. */
  load(equation: Accumulator, usesLinks: boolean): boolean {
    const { lower, upper, values, integer, squares } = this.relaxation;
    const sum = usesLinks ? this.withLinks(equation) : equation;
    [this.integers, this.others, this.side, this.size] = [[], [], 0, 0];
    this.kept.fill(0);
    this.work += sum.indices.length;
    for (const variable of sum.indices) {
      const coefficient = sum.values[variable];
      if (coefficient === 0) continue;
      const sign = values[variable] - lower[variable] <= upper[variable] - values[variable] ? 1 : -1;
      const bound = sign > 0 ? lower[variable] : upper[variable];
      if (!Number.isFinite(bound)) return false;
      const term = { variable, coefficient, sign, value: Math.max(sign * (values[variable] - bound), 0) };
      const isFixed = lower[variable] === upper[variable];
      this.side -= coefficient * bound;
      this.size += Math.abs(coefficient * bound);
      (integer[variable] === 1 && !isFixed ? this.integers : this.others).push(term);
      if (integer[variable] === 1 || isFixed) continue;
      const place = sign * coefficient < 0 ? 0 : 2;
      this.kept[place] += Math.abs(coefficient) * term.value;
      this.kept[place + 1] += coefficient ** 2 * squares[variable];
    }
    return true;
  }

  /** Measures an integer variable from its other bound. */
  private flip(term: Term): void {
    const range = this.relaxation.upper[term.variable] - this.relaxation.lower[term.variable];
    this.side -= term.sign * term.coefficient * range;
    term.sign = -term.sign;
    term.value = range - term.value;
  }

  /** About how far the cut for this δ, of either sign, lies from the point. */
  private efficacy(divisor: number): number {
    const { squares } = this.relaxation;
    const floor = Math.floor(this.side / divisor);
    const fraction = this.side / divisor - floor;
    const gap = Math.min(fraction, 1 - fraction) * Math.abs(divisor);
    if (!(gap > LEAST_GAP * Math.max(this.size, Math.min(Math.abs(divisor), 1)))) return 0;
    const [place, steep] = [divisor > 0 ? 0 : 2, 1 / (1 - fraction)];
    let excess = -floor - (this.kept[place] * steep) / Math.abs(divisor);
    let length = this.kept[place + 1] * (steep / divisor) ** 2;
    for (const { variable, coefficient, sign, value } of this.integers) {
      const scaled = (sign * coefficient) / divisor;
      const whole = Math.floor(scaled);
      const rounded = whole + Math.max(scaled - whole - fraction, 0) * steep;
      excess += rounded * value;
      length += rounded * rounded * squares[variable];
    }
    this.work += this.integers.length;
    return length > 0 && excess > NEAR ? excess / Math.sqrt(length) : 0;
  }

  /** Of these sizes, with both signs. */
  bestOf(sizes: Iterable<number>): [divisor: number, efficacy: number] {
    let [best, most] = [0, 0];
    for (const size of sizes) {
      for (const divisor of [size, -size]) {
        const efficacy = this.efficacy(divisor);
        if (efficacy > most) [best, most] = [divisor, efficacy];
      }
    }
    return [best, most];
  }

  /** As Marchand and Wolsey do: tries the coefficients of variables off their bounds, then halves, then other bounds. */
  search(): [divisor: number, efficacy: number] {
    const { lower, upper, columnCount } = this.relaxation;
    const loose = this.integers.filter(({ variable, value }) => value > NEAR && variable < columnCount);
    const sizes = new Set(loose.map(({ coefficient }) => Math.abs(coefficient)));
    const [first, efficacy] = this.bestOf([...sizes].slice(0, MOST_DIVISORS));
    if (efficacy === 0) return [0, 0];
    let [divisor, most] = this.bestOf([first, first / 2, first / 4, first / 8]);
    loose.sort((one, other) => other.value - one.value);
    for (const term of loose.slice(0, MOST_FLIPS)) {
      if (upper[term.variable] - lower[term.variable] === Infinity) continue;
      const { side } = this;
      this.flip(term);
      const flipped = this.efficacy(divisor);
      if (flipped > most * (1 + NEAR)) most = flipped;
      else {
        this.flip(term);
        this.side = side;
      }
    }
    return [divisor, most];
  }

  cut(divisor: number): CutProposal {
    const { columnCount, rows, lower, upper } = this.relaxation;
    const [terms, split] = [this.terms.clear(), this.split.clear()];
    const floor = Math.floor(this.side / divisor);
    // Worked out so that it keeps its digits where δ is vast.
    const rest = ((floor + 1) * divisor - this.side) / divisor;
    const down = { indices: [] as number[], values: [] as number[], splits: [-1] };
    const up = { indices: [] as number[], values: [] as number[], splits: [(1 - rest) / rest] };
    let [atLeast, atMost] = [-floor, floor];
    const add = (sum: Accumulator, variable: number, amount: number): void => {
      if (amount === 0) return;
      if (variable < columnCount) sum.add(variable, amount);
      else sum.addLine(rows, variable - columnCount, amount);
    };
    const take = ({ variable, coefficient, sign }: Term, isInteger: boolean): void => {
      const way = lower[variable] === upper[variable] ? Math.sign(coefficient / divisor) : sign;
      const [scaled, bound] = [(way * coefficient) / divisor, way > 0 ? lower[variable] : upper[variable]];
      const whole = isInteger ? Math.ceil(scaled - (1 - rest) - 1e-12 * Math.abs(scaled)) : 0;
      const left = Math.abs(scaled - whole) > 1e-12 * Math.abs(whole) ? (scaled - whole) / rest : 0;
      const rounded = whole + Math.min(left, 0);
      add(terms, variable, -way * rounded);
      add(split, variable, way * whole);
      atLeast -= way * rounded * bound;
      atMost += way * whole * bound;
      if (variable < columnCount || left === 0) return;
      (left < 0 ? down : up).indices.push(variable - columnCount);
      (left < 0 ? down : up).values.push(way * Math.abs(left));
    };
    for (const term of this.integers) take(term, true);
    for (const term of this.others) take(term, false);
    this.work += terms.indices.length;
    return { terms: terms.sparse(), atLeast, proof: { split: split.sparse(), atMost, below: down, above: up } };
  }

  /** Replaces each continuous variable that is nearer to its link than to its bounds. */
  private withLinks(equation: Accumulator): Accumulator {
    const { relaxation } = this;
    const { link, linkEntry, linkDistance, columnCount } = relaxation;
    const sum = this.linked.clear();
    for (const variable of equation.indices) sum.add(variable, equation.values[variable]);
    for (const column of equation.indices) {
      if (column >= columnCount || link[column] < 0 || equation.values[column] === 0) continue;
      if (
        linkDistance[column] > relaxation.distance(column) + NEAR ||
        equation.values[columnCount + link[column]] !== 0
      )
        continue;
      relaxation.addRow(sum, link[column], -equation.values[column] / linkEntry[column]);
    }
    return sum;
  }
}
