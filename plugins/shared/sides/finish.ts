// From a tree that is optimal at the side rows' prices to an optimal basis, by the floating dual simplex. Each side row
// gets a pin: a column that is fixed at about 0 and costs the row's price. While the pin is basic the row has that dual,
// so the tree prices out as it did in the network, and the dual simplex has only to drive the pins out.
import { scramble } from "../../../core/exact/hash.ts";
import type { Phase1Context } from "../../../core/interfaces/phase1.ts";
import { AT_LOWER, AT_UPPER, BASIC, type Basis } from "../../../core/interfaces/problem.ts";
import { FloatingSimplex } from "../floating/dual/simplex.ts";
import { columnsOf } from "../floating/problem.ts";
import type { SideProblem } from "./problem.ts";

/** Loosens an inequality a little, so that its pin does not stay basic where the tree happens to meet it exactly. */
const PIN_LEVEL = 1e-5;
const PIVOTS_A_SLICE = 50;
/** Of a sample of the columns, so many with the least reduced costs are in doubt. */
const [SAMPLE_SIZE, IN_DOUBT] = [1024, 32];

/** A finish that needs more pivots is stalling among ties, or began far from the optimum. */
const mostPivots = ({ rowCount, sides }: SideProblem): number => 200 + 8 * sides.rows.length + (rowCount >> 4);

/** Fills `whole` with the vector, and the pins' entries between those of the variables and the logicals. */
function insertPins<List extends Float64Array | Basis>(
  whole: List,
  vector: List,
  pins: readonly number[],
  at: number,
): List {
  whole.set(vector.subarray(0, at));
  whole.set(pins, at);
  whole.set(vector.subarray(at), at + pins.length);
  return whole;
}

/** The statuses of the pins, and then of their rows' logicals. */
function firstStatuses(
  { columnCount, cost, lower, sides: { rows } }: SideProblem,
  prices: readonly number[],
): number[] {
  const resting = rows.map((row, place) => {
    const reduced = cost[columnCount + row] + prices[place];
    return reduced < 0 || (reduced === 0 && lower[columnCount + row] === -Infinity) ? AT_UPPER : AT_LOWER;
  });
  return [...rows.map(() => BASIC), ...resting];
}

function pinnedSimplex(problem: SideProblem, { basis, lists }: Phase1Context): FloatingSimplex {
  const { rowCount, columnCount, cost, lower, upper } = problem;
  const { rows } = problem.sides;
  const { trial: prices, pins = firstStatuses(problem, prices) } = lists;
  const size = basis.length + rows.length;
  const start = insertPins(new Uint8Array(size), basis, pins.slice(0, rows.length), columnCount);
  for (const [place, row] of rows.entries()) start[size - rowCount + row] = pins[rows.length + place];
  const columns = columnsOf(problem, rows);
  const costs = insertPins(new Float64Array(size), cost, prices, columnCount);
  const simplex = new FloatingSimplex({ columns, cost: costs }, rowCount, start);
  const levels = rows.map((row) =>
    lower[columnCount + row] === -Infinity ? -PIN_LEVEL : upper[columnCount + row] === Infinity ? PIN_LEVEL : 0,
  );
  insertPins(simplex.lower, lower, levels, columnCount);
  insertPins(simplex.upper, upper, levels, columnCount);
  return simplex;
}

/** The basis, and the columns that price near 0. The prices will move too little for others to enter, as a rule. */
function inDoubt({ prices, basis }: FloatingSimplex): Uint8Array {
  const drawn = Array.from({ length: SAMPLE_SIZE }, (_, draw) => Math.abs(prices[scramble(draw + 1) % prices.length]));
  const limit = Float64Array.from(drawn.filter((size) => size > 0)).sort()[IN_DOUBT] ?? Infinity;
  const isKept = new Uint8Array(basis.length);
  for (let column = 0; column < basis.length; column++) if (Math.abs(prices[column]) <= limit) isKept[column] = 1;
  return isKept;
}

/** A pin and its row's logical are parallel: either serves as basic. */
function store({ basis: pinned }: FloatingSimplex, { columnCount, sides }: SideProblem, context: Phase1Context): void {
  const { basis, lists } = context;
  const pins = pinned.subarray(columnCount, columnCount + sides.rows.length);
  basis.set(pinned.subarray(0, columnCount));
  basis.set(pinned.subarray(columnCount + pins.length), columnCount);
  lists.pins = [...pins, ...sides.rows.map((row) => basis[columnCount + row])];
  for (const [place, row] of sides.rows.entries()) if (pins[place] === BASIC) basis[columnCount + row] = BASIC;
  context.complete();
}

export type Finish =
  { readonly status: "optimal" | "failed" | "stalled" } | { readonly status: "infeasible"; readonly column: number };

/** Goes on from `lists.trial` and the current basis, and leaves its own there, also where the solve pauses. */
export async function finish(context: Phase1Context, problem: SideProblem): Promise<Finish> {
  const { budget, memory } = context;
  const { columnCount, sides } = problem;
  const simplex = pinnedSimplex(problem, context);
  simplex.run(0, Infinity);
  simplex.restrictTo(inDoubt(simplex));
  let isRestricted = true;
  try {
    for (memory.finishLeft ??= mostPivots(problem); memory.finishLeft > 0; ) {
      const before = simplex.pivots;
      const status = simplex.run(Math.min(PIVOTS_A_SLICE, budget.remainingPivots()), Infinity);
      memory.finishLeft -= Math.max(simplex.pivots - before, 1);
      await budget.spend("simplex", simplex.pivots - before);
      if (status === "unfinished") continue;
      if (isRestricted) {
        simplex.restrictTo(undefined);
        isRestricted = false;
        continue;
      }
      if (status !== "infeasible") return { status: status === "optimal" ? status : "failed" };
      const place = simplex.inverse.basics[simplex.blocked.row] - columnCount;
      const row = place < sides.rows.length ? sides.rows[place] : place - sides.rows.length;
      return { status, column: columnCount + (place < 0 ? place : row) };
    }
    return { status: "stalled" };
  } finally {
    store(simplex, problem, context);
  }
}
