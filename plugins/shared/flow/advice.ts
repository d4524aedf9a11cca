// Lets a network method find a round's optimal tree. It only chooses where the exact dual simplex method starts,
// which confirms that tree or repairs it.
import type { Phase1Context, Phase1Outcome } from "../../../core/interfaces/phase1.ts";
import { isCold } from "../../../core/interfaces/problem.ts";
import { isPrimalFeasible } from "../../../core/simplex/dual-simplex.ts";
import { startBoxed } from "../boxed.ts";
import { wordBounds } from "../graph/words.ts";
import { provedInfeasible, provedRay } from "../proofs.ts";
import { isKernelFailure } from "./kernel.ts";
import type { Ending, FlowMethod } from "./method.ts";
import { basicArcs, type FlowProblem, spanForest } from "./problem.ts";
import { joinTrees, stuckPiece } from "./spanning.ts";
import { type Evidence, type FlowView, flowViewOf } from "./views.ts";

/** A paused solve must hold a basis, so arcs stand in for the artificial ones until it goes on. */
function park({ flow, store }: FlowView, { lists }: Phase1Context): void {
  lists.standIns = spanForest(flow);
  store();
}

function unpark({ flow }: FlowView, { lists }: Phase1Context): void {
  const standIns = lists.standIns ?? [];
  for (let index = 0; index < standIns.length; index += 2) flow.status[standIns[index]] = standIns[index + 1];
  delete lists.standIns;
  // Another release may have numbered the nodes in another way.
  const { potentials } = lists;
  const isPriced = (arc: number): boolean => potentials[flow.tail[arc]] - potentials[flow.head[arc]] === flow.cost[arc];
  if (potentials && !basicArcs(flow).every((arc) => flow.lower[arc] === flow.upper[arc] || isPriced(arc)))
    delete lists.potentials;
}

/**
 * The methods cut these, and may need fixed arcs to join their trees again. Any will do for the round's own costs, but
 * one that an earlier round removed would upset the prices of the true costs. A cold start takes logicals.
 */
function fixedBasicArcs(flow: FlowProblem): number[] {
  return flow.isCold ? [] : Array.from(basicArcs(flow).filter((arc) => flow.lower[arc] === flow.upper[arc]));
}

async function follow(method: FlowMethod, view: FlowView, context: Phase1Context): Promise<Ending> {
  const { budget, lists } = context;
  const run = method.begin(view.flow, context);
  let total = 0;
  // The first steps are short, so that a limit that has nearly run out is kept.
  for (let most = 1; !run.ending; most *= 2) {
    const pivots = run.advance(Math.min(most, budget.remainingPivots()));
    total += pivots;
    await budget.spend(method.name, pivots).catch((interruption) => {
      run.save();
      park(view, context);
      throw interruption;
    });
  }
  if (run.ending.kind === "declined") {
    // The next method takes over the forest alone.
    if (total > 0) run.save();
    delete lists.counters;
    delete lists.potentials;
  }
  return run.ending;
}

/** Each method goes on from where the one before declined. */
async function followInTurn(methods: readonly FlowMethod[], view: FlowView, context: Phase1Context): Promise<Ending> {
  const { memory } = context;
  memory.method ??= 0;
  try {
    let ending = await follow(methods[memory.method], view, context);
    while (ending.kind === "declined" && memory.method + 1 < methods.length)
      ending = await follow(methods[++memory.method], view, context);
    return ending;
  } catch (error) {
    if (!isKernelFailure(error)) throw error;
    context.note(`the network methods could not run (${error.message}): the dual loop made the pivots`);
    return { kind: "declined" };
  }
}

function proved(evidence: Evidence, view: FlowView, context: Phase1Context): Phase1Outcome | undefined {
  view.store();
  return "ray" in evidence ? provedRay(context, evidence.ray) : provedInfeasible(context, evidence.columns);
}

/** Leaves a basis, and gives the outcome if that is not an optimum. Only rounded numbers can make evidence false. */
function conclude(ending: Ending, view: FlowView, context: Phase1Context, prove = proved): Phase1Outcome | undefined {
  const { flow } = view;
  const { links } = context.lists;
  for (const name of Object.keys(context.lists)) delete context.lists[name];
  if (ending.kind === "cycle") return prove(view.explainCycle(ending.arcs), view, context);
  if (ending.kind === "priced" && ending.stuck) {
    const forest = flow.status.slice();
    const outcome = prove(view.explainCut(stuckPiece(flow, ending.stuck)), view, context);
    if (outcome) return outcome;
    flow.status.set(forest);
  }
  if (ending.kind === "priced") joinTrees(flow, ending.potentials, ending.trees, links);
  else spanForest(flow);
  view.store();
  return undefined;
}

function openView(context: Phase1Context): FlowView {
  const view = flowViewOf(context);
  unpark(view, context);
  context.lists.links ??= fixedBasicArcs(view.flow);
  return view;
}

/** For a caller that needs no proof: leaves a basis, and says whether the methods take it for optimal. */
export async function findOptimalTree(context: Phase1Context, methods: readonly FlowMethod[]): Promise<boolean> {
  context.lists.links = [];
  const view = openView(context);
  const ending = await followInTurn(methods, view, context);
  delete context.memory.method;
  conclude(ending, view, context, () => void view.store());
  return ending.kind === "priced" && !ending.stuck;
}

/** Dual pivots on a warm basis may list this many nodes for each column, about what a fresh solve would cost. */
const DUAL_STEPS_A_COLUMN = 4;

/** After a change of supplies or bounds, a warm basis still prices out, and is a few dual pivots from the optimum. */
async function repairedByDual(context: Phase1Context): Promise<Phase1Outcome | undefined> {
  const { basis, problem } = context;
  const statuses = basis.slice();
  const tableau = context.open(problem);
  const hasFlipped = (status: number, column: number): boolean =>
    status !== statuses[column] && problem.lower.isFinite(column) && problem.upper.isFinite(column);
  if (!tableau.isDualFeasible || basis.some(hasFlipped)) {
    basis.set(statuses);
    return undefined;
  }
  const outcome = await context.run(tableau, () => (tableau.work ?? Infinity) > DUAL_STEPS_A_COLUMN * basis.length);
  if (outcome.kind === "infeasible") return outcome;
  return outcome.kind === "optimal" ? { kind: "feasible", tableau } : undefined;
}

/** On a matrix that is no network, this is the `box` start. */
export async function startWithFlow(context: Phase1Context, methods: readonly FlowMethod[]): Promise<Phase1Outcome> {
  const { memory } = context;
  if (!context.network && !context.dualNetwork) return startBoxed(context);
  const isWarm = context.origin ? context.origin === "warm" : !isCold(context.basis, context.matrix.columnCount);
  const repaired = isWarm && memory.method === undefined ? await repairedByDual(context) : undefined;
  if (repaired) return repaired;
  while (!memory.isAdvised) {
    const view = openView(context);
    const ending = await followInTurn(methods, view, context);
    const outcome = conclude(ending, view, context);
    if (outcome) return outcome;
    // A cycle that is no ray has run into a bound that was dropped as loose.
    if (ending.kind === "cycle" && !memory.keepsLooseBounds) memory.keepsLooseBounds = 1;
    else memory.isAdvised = 1;
  }
  const outcome = await startBoxed(context);
  if (outcome.kind === "feasible" && !isPrimalFeasible(outcome.tableau) && !wordBounds(context.problem))
    context.note(
      "the bounds do not fit machine words: the network method got them rounded, and exact pivots mended its tree",
    );
  return outcome;
}
