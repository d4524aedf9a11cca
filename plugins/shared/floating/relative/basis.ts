// Solves with a basis in doubles, each entry with a doubt of its own. The doubt is found by experiment: the residual
// is jittered by about its own rounding error, and the correction shows how far that moves each entry. So 1e-40 can
// be plainly positive in one place while 1e-12 is noise in another.
import { scramble } from "../../../../core/exact/hash.ts";
import { factorise } from "../../linear/elimination.ts";
import { FLOATS } from "../../linear/field.ts";
import { Lu } from "../../linear/lu.ts";
import { chosenLines, type Lines } from "../../linear/sparse-list.ts";
import { columnsOf, type FloatingProblem } from "../problem.ts";

const JITTER = 2 ** -51;
/** A correction can be small by luck, so the doubt is a large multiple of it. */
const SAFETY = 2 ** 9;
/** The first takes out what the factorisation has mixed into small entries from large ones. The last is the experiment. */
const CORRECTIONS = 2;
const AGREEMENT = 1e-8;

export interface Doubtful {
  readonly values: Float64Array;
  readonly doubts: Float64Array;
}

const doubtOf = (correction: number, size: number): number => SAFETY * (Math.abs(correction) + JITTER * size);

function correct({ values, doubts }: Doubtful, correction: Float64Array): void {
  for (let index = 0; index < values.length; index++) {
    values[index] += correction[index];
    doubts[index] = doubtOf(correction[index], Math.abs(values[index]));
  }
}

export class FloatingBasis {
  /** The basic columns, by position. */
  readonly basic: number[];
  /** Whether the factors were guided by a point and have no updates: as accurate as they can be. */
  isFresh = false;
  /** Of [A −I]. */
  private readonly columns: Lines;
  private readonly jitters: Float64Array;
  private readonly residual: Float64Array;
  /** For each row of the residual, the sum of its terms' sizes. */
  private readonly sizes: Float64Array;
  private readonly correction: Float64Array;
  private lu: Lu | undefined = undefined;

  constructor(problem: FloatingProblem, basic: number[]) {
    const { rowCount } = problem;
    this.columns = columnsOf(problem);
    this.basic = basic;
    this.jitters = new Float64Array(rowCount + CORRECTIONS).map(
      (_, row) => JITTER * ((scramble(row + 1) & 0xffff) / 0x4000 - 2),
    );
    this.residual = new Float64Array(rowCount);
    this.sizes = new Float64Array(rowCount);
    this.correction = new Float64Array(rowCount);
  }

  get isFactorised(): boolean {
    return this.lu !== undefined;
  }

  /** `guide` is a recent point, by position. False if the basis is singular in doubles. */
  factorise(guide: Float64Array | undefined): boolean {
    const { basic } = this;
    const columns = chosenLines(this.columns, basic);
    const factorsFor = (weights?: Float64Array): Lu | undefined => {
      const factors = factorise(FLOATS, basic.length, columns, weights);
      return factors.pivotRows.length === basic.length ? new Lu(FLOATS, factors) : undefined;
    };
    const weights = guide?.map((value) => Math.abs(value) || Number.MIN_VALUE);
    this.lu = (weights && factorsFor(weights)) ?? factorsFor();
    this.isFresh = guide !== undefined;
    return this.lu !== undefined;
  }

  /** `pivot` is the size of the tableau's entry. Factors that a plain solve does not get it from are worn out. */
  exchange(position: number, entering: number, pivot: number): void {
    const lu = this.lu as Lu;
    const solved = lu.solveColumn(this.columns, entering);
    const agrees = Math.abs(Math.abs(solved[position]) - pivot) <= AGREEMENT * pivot;
    if (!agrees || !lu.replaceColumn(position, solved)) this.lu = undefined;
    this.basic[position] = entering;
    this.isFresh = false;
  }

  /** By position, the basic values that go with these non-basic ones. `point` is 0 on the basis. */
  basicValues(point: Float64Array): Doubtful {
    const { basic, jitters, residual, sizes, correction } = this;
    const solved = { values: new Float64Array(basic.length), doubts: new Float64Array(basic.length) };
    residual.fill(0);
    sizes.fill(0);
    for (let column = 0; column < point.length; column++) if (point[column] !== 0) this.subtract(column, point[column]);
    const [right, rightSizes] = [residual.slice(), sizes.slice()];
    (this.lu as Lu).solve(residual, solved.values);
    for (let pass = 0; pass < CORRECTIONS; pass++) {
      residual.set(right);
      sizes.set(rightSizes);
      for (let position = 0; position < basic.length; position++)
        if (solved.values[position] !== 0) this.subtract(basic[position], solved.values[position]);
      for (let row = 0; row < basic.length; row++) residual[row] += jitters[row + pass] * sizes[row];
      (this.lu as Lu).solve(residual, correction);
      correct(solved, correction);
    }
    return solved;
  }

  /** By column, the reduced costs. */
  reducedCosts(cost: Float64Array): Doubtful {
    const { basic, jitters, residual, correction } = this;
    const duals = { values: new Float64Array(basic.length), doubts: new Float64Array(basic.length) };
    const reduced = { values: new Float64Array(cost.length), doubts: new Float64Array(cost.length) };
    for (let position = 0; position < basic.length; position++) residual[position] = cost[basic[position]];
    (this.lu as Lu).solveTransposed(residual, duals.values);
    for (let pass = 0; pass < CORRECTIONS; pass++) {
      for (let position = 0; position < basic.length; position++) {
        const column = basic[position];
        this.price(column, cost[column], duals.values, reduced);
        residual[position] = reduced.values[column] + jitters[position + pass] * reduced.doubts[column];
      }
      (this.lu as Lu).solveTransposed(residual, correction);
      correct(duals, correction);
    }
    const { start, index, value } = this.columns;
    for (let column = 0; column < cost.length; column++) {
      this.price(column, cost[column], duals.values, reduced);
      let moved = 0;
      for (let entry = start[column]; entry < start[column + 1]; entry++)
        moved += value[entry] * correction[index[entry]];
      reduced.doubts[column] = doubtOf(moved, reduced.doubts[column]);
    }
    return reduced;
  }

  private subtract(column: number, factor: number): void {
    const { residual, sizes } = this;
    const { start, index: indices, value: values } = this.columns;
    for (let entry = start[column]; entry < start[column + 1]; entry++) {
      residual[indices[entry]] -= factor * values[entry];
      sizes[indices[entry]] += Math.abs(factor * values[entry]);
    }
  }

  /** Leaves the sum of the terms' sizes in place of the doubt. */
  private price(column: number, cost: number, duals: Float64Array, reduced: Doubtful): void {
    const { start, index: indices, value: values } = this.columns;
    let sum = cost;
    let size = Math.abs(cost);
    for (let entry = start[column]; entry < start[column + 1]; entry++) {
      const term = values[entry] * duals[indices[entry]];
      sum -= term;
      size += Math.abs(term);
    }
    reduced.values[column] = sum;
    reduced.doubts[column] = size;
  }
}
