// Solves a model as a linear program: integer marks only decide whether the optimum counts as integral.
import { type Answer, checkedAnswer, resultOf } from "./answer/document.ts";
import { crossedBounds, restrictTo, sidesUsed } from "./answer/explanation.ts";
import { nameBasis } from "./answer/named-basis.ts";
import type { Certificate } from "./check/certificate.ts";
import { saveCheckpoint } from "./checkpoint.ts";
import { overCommonDenominator } from "./exact/scaled.ts";
import { ExactVector } from "./exact/vector.ts";
import { surveyOf } from "./form/survey.ts";
import type { Model } from "./model/model.ts";
import type { Progress, SolveOptions } from "./options.ts";
import type { Method, Result, Stats } from "./result.ts";
import { describeDelta } from "./rounds/delta.ts";
import { drive } from "./rounds/driver.ts";
import { roundsSoFar, type SolveState } from "./rounds/state.ts";
import { Budget, Interruption } from "./simplex/budget.ts";
import { assemble, type Pieces } from "./wiring/assemble.ts";
import type { Given } from "./wiring/container.ts";
import type { Registry } from "./wiring/registry.ts";

type Assembly = Pieces["solve"];

export const toMicroseconds = (milliseconds: number): number => Math.round(milliseconds * 1000) / 1000;

function statsOf(state: SolveState, solveMs: number, checkMs: number): Stats {
  const perRound = roundsSoFar(state);
  const advisers = Array.from(state.advisers, ([name, pivots]) => ({ name, pivots }));
  return {
    rounds: perRound.length,
    pivots: perRound.reduce((sum, { pivots }) => sum + pivots, 0),
    degeneratePivots: perRound.reduce((sum, { degeneratePivots }) => sum + degeneratePivots, 0),
    adviserPivots: advisers.reduce((sum, { pivots }) => sum + pivots, 0),
    ...(advisers.length > 0 && { advisers }),
    solveMs: toMicroseconds(solveMs),
    checkMs: toMicroseconds(checkMs),
    perRound,
  };
}

function progressOf(state: SolveState, elapsedMs: number): Progress {
  const { rounds, pivots, adviserPivots } = statsOf(state, 0, 0);
  return {
    round: rounds,
    columnsLeft: state.round?.columns ?? 0,
    pivots,
    adviserPivots,
    elapsedMs: state.earlierMs + elapsedMs,
  };
}

function methodOf({ session: { delta, state }, settings, finding }: Assembly): Method {
  const adviser = [...state.advisers.keys()].at(-1);
  return {
    ...settings,
    ...finding,
    delta: describeDelta(delta),
    ...(adviser && { adviser }),
    notes: state.notes,
  };
}

/** A Farkas vector read off a basis of the bounded form is irreducible, so one more solve in that form is enough. */
async function reduceConflict({ registry, model }: Given, farkas: ExactVector): Promise<Certificate> {
  const conflict = restrictTo(model, sidesUsed(model, ExactVector.checkedCopy(farkas, model.matrix.rowCount)));
  return drive(assemble("solve", { registry, model: conflict, options: {}, budget: new Budget({}) }).session);
}

async function answerFor(
  given: Given,
  { session, bounded, settings, finding }: Assembly,
  found: Certificate,
): Promise<Answer> {
  const { model, options } = given;
  const { form } = session.parts;
  const isIrreducible = found.status !== "infeasible" || form === bounded || !!crossedBounds(model);
  const reduces = found.status === "infeasible" && options.explain === true && !isIrreducible;
  let certificate = reduces ? await reduceConflict(given, found.farkas) : found;
  if (options.branch && found.status === "unbounded")
    certificate = { ...found, ray: overCommonDenominator(found.ray).numerators };
  const basis = form.modelBasisOf(session.state.basis);
  const answer = { ...checkedAnswer(model, certificate, isIrreducible || reduces), basis: nameBasis(model, basis) };
  if (answer.status === "not-integral" && finding.sideRows)
    answer.explanation = { summary: `${answer.explanation?.summary} ${finding.finding}` };
  const isSuperseded = options.branch && answer.status === "not-integral";
  if (!options.sensitivity || found.status !== "optimal" || isSuperseded) return answer;
  const { withRanging } = await import("./answer/sensitivity.ts");
  // Ranges are not checked, so they come from a new form, which no start or rule has touched.
  const budget = given.budget.forExtra();
  const fresh = assemble("ranging", { ...given, options: { structure: settings.structure }, budget });
  return withRanging(answer, model, fresh.bounded, fresh.backend, basis.slice(), budget);
}

function limitFor(model: Model, assembly: Assembly, { reason, message }: Interruption, solveMs: number): Answer {
  return {
    status: "limit",
    verified: false,
    limit: { reason, message },
    ...(reason !== "cycling" && {
      checkpoint: saveCheckpoint(model, assembly.settings, assembly.session.state, solveMs),
    }),
    warnings: model.warnings,
  };
}

async function certify(model: Model, { session, bounded }: Assembly): Promise<Certificate | Interruption> {
  if (surveyOf(bounded.problem).isCrossed)
    return { status: "infeasible", farkas: ExactVector.filled(model.matrix.rowCount) };
  try {
    return await drive(session);
  } catch (error) {
    if (error instanceof Interruption) return error;
    throw error;
  }
}

export async function solveRelaxation(registry: Registry, model: Model, options: SolveOptions): Promise<Result> {
  const budget: Budget = new Budget(options, () => options.onProgress?.(progressOf(state, budget.elapsedMs())));
  const given = { registry, model, options, budget };
  const assembly = assemble("solve", given);
  const { state } = assembly.session;
  const found = await certify(model, assembly);
  const searchMs = budget.elapsedMs();
  const solveMs = state.earlierMs + searchMs;
  const answer =
    found instanceof Interruption ? limitFor(model, assembly, found, solveMs) : await answerFor(given, assembly, found);
  const checkMs = answer.verified ? budget.elapsedMs() - searchMs : 0;
  return resultOf(model, answer, methodOf(assembly), statsOf(state, solveMs, checkMs));
}
