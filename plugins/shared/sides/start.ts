// A start for a network with side rows. The network methods find the rows' prices and a tree that is optimal at them.
// The floating dual simplex goes the rest of the way from there, and HiGHS takes over wherever either falls short.
import type { Phase1Context, Phase1Outcome } from "../../../core/interfaces/phase1.ts";
import { isCold, logicalBasis } from "../../../core/interfaces/problem.ts";
import { isPrimalFeasible } from "../../../core/simplex/dual-simplex.ts";
import { provedInfeasible } from "../proofs.ts";
import { finish } from "./finish.ts";
import { PricedNetwork } from "./network.ts";
import { PriceSearch, type PriceState } from "./prices.ts";
import { type SideProblem, sideProblem } from "./problem.ts";

const [PRICING, FINISHING, HANDED_OVER] = [0, 1, 2];
const FIRST_RADIUS = 0.25;
/** Prices this many times the typical ones point to side rows that cannot be met, which the finish will show. */
const RUNAWAY = 1e4;
const LEAST_SOLVES = 3;
const MOST_SOLVES = 80;
/** Where the costs say next to nothing, no prices raise the bound. */
const MOST_FLAT_SOLVES = 8;
/** After a solve of so few pivots, the finish is quicker than more solves. */
const FEW_PIVOTS = 25;
/** The share of the bound's rise so far that is not worth another solve. */
const FAINT_GAIN = 1e-7;

/** Leaves `lists.trial` and the basis at the last prices that gave an optimum. False if none did. */
async function findPrices(context: Phase1Context, problem: SideProblem): Promise<boolean> {
  const network = new PricedNetwork(context, problem);
  const logicals = problem.sides.rows.map((row) => {
    const column = problem.columnCount + row;
    return { cost: problem.cost[column], lower: problem.lower[column], upper: problem.upper[column] };
  });
  const [zero, typical] = [logicals.map(({ cost }) => -cost), network.typicalPrices()];
  const {
    centre = zero,
    trial = zero,
    radii = typical.map((price) => FIRST_RADIUS * price),
    planes = [],
  } = context.lists;
  const state: PriceState = { centre, trial, radii, planes };
  const search = new PriceSearch(logicals, state);
  try {
    for (;;) {
      const tried = state.trial;
      const optimum = await network.solve(tried);
      if (!optimum && search.solves === 0) return false;
      search.learn(optimum);
      const isNear = search.solves >= LEAST_SOLVES && network.pivots <= FEW_PIVOTS && state.centre === tried;
      const isRunaway = state.centre.some((price, row) => Math.abs(price) > RUNAWAY * typical[row]);
      const isWorthMore = search.propose() > FAINT_GAIN * search.rise && search.solves < MOST_SOLVES;
      const isFlat = search.solves >= MOST_FLAT_SOLVES && search.rise === 0;
      if (isWorthMore && !isNear && !isRunaway && !isFlat) continue;
      state.trial = tried;
      return optimum !== undefined;
    }
  } finally {
    network.close();
    Object.assign(context.lists, state);
  }
}

/** Undefined if more is to be done from the basis that it leaves. */
async function advise(context: Phase1Context, problem: SideProblem): Promise<Phase1Outcome | undefined> {
  const { memory, basis } = context;
  const isPriced = memory.sides === FINISHING || (await findPrices(context, problem));
  memory.sides = FINISHING;
  const ending = isPriced ? await finish(context, problem) : undefined;
  memory.sides = HANDED_OVER;
  if (ending?.status === "infeasible") return provedInfeasible(context, [ending.column]);
  if (ending && ending.status !== "stalled") {
    const tableau = context.open(context.problem);
    return tableau.isDualFeasible && isPrimalFeasible(tableau) ? { kind: "feasible", tableau } : undefined;
  }
  // HiGHS does better from nothing, where it can presolve, than from a tree that has led nowhere.
  basis.set(logicalBasis(problem.columnCount, problem.rowCount));
  return undefined;
}

export async function startWithSideRows(context: Phase1Context): Promise<Phase1Outcome> {
  const { sideRows: sides, memory } = context;
  memory.sides ??= isCold(context.basis, context.matrix.columnCount) ? PRICING : HANDED_OVER;
  const outcome = sides && memory.sides !== HANDED_OVER && (await advise(context, sideProblem(context, sides)));
  return outcome || (await import("../floating/plan.ts")).startWithAdvice(context);
}
