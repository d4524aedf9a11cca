// Looks for the prices of the side rows at which the network's optimum gives the best bound: a cutting-plane method in a
// box. Each network solve adds a plane that lies above the bound, as a function of the prices.
import { logicalBasis } from "../../../core/interfaces/problem.ts";
import { open } from "../floating/dual/guide.ts";

/** Of a side row's logical. */
export interface Side {
  readonly cost: number;
  readonly lower: number;
  readonly upper: number;
}

/** All of it outlives a pause. */
export interface PriceState {
  /** The best prices so far, and the next to be tried. */
  centre: readonly number[];
  trial: readonly number[];
  radii: readonly number[];
  /** For each solve: the bound at the best prices so far, the plane's height at prices of 0, and its slopes. */
  planes: readonly number[];
}

const WIDENING = 2;
const NARROWING = 0.6;
const FAINT_SLOPE = 1e-9;

/** The highest point under all the planes, within bounds that hold 0. It is 0 itself if the simplex method fails. */
function topOf(
  slopes: number[][],
  heights: number[],
  lower: number[],
  upper: number[],
): { steps: number[]; height: number } {
  const columns = [...lower.map((_, step) => slopes.map((plane) => -plane[step])), heights.map(() => 1)];
  const kept = columns.map((column) => [...column.keys()].filter((plane) => Math.abs(column[plane]) > FAINT_SLOPE));
  const columnStart = new Int32Array(columns.length + 1);
  for (const [column, { length }] of kept.entries()) columnStart[column + 1] = columnStart[column] + length;
  const model = {
    columnStart,
    rowIndex: Int32Array.from(kept.flat()),
    entries: Float64Array.from(kept.flatMap((planes, column) => planes.map((plane) => columns[column][plane]))),
    cost: new Float64Array(columns.length).fill(-1, -1),
    lower: Float64Array.from([...lower, 0]),
    upper: Float64Array.from([...upper, Math.max(heights[heights.length - 1], 0) + 1]),
    rowLower: new Float64Array(heights.length).fill(-Infinity),
    rowUpper: Float64Array.from(heights, (height) => Math.max(height, 0)),
    integer: new Uint8Array(columns.length),
  };
  const simplex = open(model, logicalBasis(columns.length, heights.length));
  const { status } = simplex.relax(model, { steps: 100 * (heights.length + columns.length), seconds: Infinity });
  const values = status === "optimal" ? simplex.solution().values : new Float64Array(columns.length);
  return { steps: lower.map((_, step) => (kept[step].length > 0 ? values[step] : 0)), height: values[lower.length] };
}

export class PriceSearch {
  readonly state: PriceState;
  private readonly sides: readonly Side[];

  constructor(sides: readonly Side[], state: PriceState) {
    [this.sides, this.state] = [sides, state];
  }

  get solves(): number {
    return this.state.planes.length / (this.sides.length + 2);
  }

  get bound(): number {
    return this.state.planes.at(-this.sides.length - 2) ?? Number.NEGATIVE_INFINITY;
  }

  /** Of the bound, since the first solve. */
  get rise(): number {
    return this.bound - this.state.planes[0];
  }

  /** Hears of the optimum at the trial prices. Without one, the next are nearer the centre. */
  learn(optimum: { cost: number; activities: Float64Array } | undefined): void {
    const { state, sides, bound } = this;
    const { trial, centre, radii } = state;
    let [height, slopes] = [bound, sides.map(() => 0)];
    if (optimum) {
      const levels = sides.map(({ cost, lower, upper }, row) => {
        const reduced = cost + trial[row];
        return reduced > 0 ? lower : reduced < 0 ? upper : Math.max(lower, Math.min(optimum.activities[row], upper));
      });
      height = levels.reduce((sum, level, row) => sum + level * sides[row].cost, optimum.cost);
      slopes = levels.map((level, row) => level - optimum.activities[row]);
    }
    const value = slopes.reduce((sum, slope, row) => sum + slope * trial[row], height);
    const isBetter = optimum !== undefined && value > bound;
    state.planes = [
      ...state.planes,
      Math.max(value, bound),
      ...(optimum ? [height, ...slopes] : state.planes.slice(-sides.length - 1)),
    ];
    state.radii = radii.map((radius, row) => {
      const step = trial[row] - centre[row];
      if (Math.abs(step) < 0.99 * radius) return isBetter ? radius : radius * NARROWING ** 0.5;
      return step * slopes[row] > 0 ? radius * (isBetter ? WIDENING : 1) : radius * NARROWING;
    });
    if (isBetter) state.centre = trial;
  }

  /** Moves the trial to the top of the planes within the box. Gives how far that is above the bound. */
  propose(): number {
    const { state, sides, bound, solves } = this;
    const { centre, radii } = state;
    const width = sides.length + 2;
    const planes = Array.from({ length: solves }, (_, solve) =>
      state.planes.slice(solve * width + 1, (solve + 1) * width),
    );
    // Steps are measured in radii, and the gain in what the last plane promises at most.
    const unit = radii.reduce((sum, radius, row) => sum + Math.abs(planes[solves - 1][row + 1]) * radius, 0);
    if (unit === 0) return 0;
    const slopes = planes.map((plane) => radii.map((radius, row) => (plane[row + 1] * radius) / unit));
    const heights = planes.map(
      (plane) => centre.reduce((sum, price, row) => sum + plane[row + 1] * price, plane[0] - bound) / unit,
    );
    // A price has the sign for which its row has a side.
    const least = sides.map(({ cost, upper }, row) =>
      Math.max(centre[row] - radii[row], upper < Infinity ? -Infinity : -cost),
    );
    const most = sides.map(({ cost, lower }, row) =>
      Math.min(centre[row] + radii[row], lower > -Infinity ? Infinity : -cost),
    );
    const [lower, upper] = [least, most].map((ends) => ends.map((end, row) => (end - centre[row]) / radii[row]));
    const { steps, height } = topOf(slopes, heights, lower, upper);
    state.trial = centre.map((price, row) =>
      Math.max(least[row], Math.min(price + steps[row] * radii[row], most[row])),
    );
    return height * unit;
  }
}
