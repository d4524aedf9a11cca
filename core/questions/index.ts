// Further questions about a model: objectives in order of priority, uniqueness, the best few points, and the nearest plan.
import { checked } from "../answer/checked.ts";
import { type Answer, resultOf } from "../answer/document.ts";
import { UsageError } from "../errors.ts";
import type { Model } from "../model/model.ts";
import type { SolveOptions } from "../options.ts";
import { NO_GAP } from "../options.ts";
import { toMicroseconds } from "../relaxation.ts";
import type { Result } from "../result.ts";
import type { Registry } from "../wiring/registry.ts";
import { solveBest } from "./best.ts";
import { Course, Stopped } from "./course.ts";
import { pointsLeft, type Solved, solveStages } from "./priorities.ts";
import { nearestPlan, statedWeights } from "./relax.ts";
import { askUnique } from "./unique.ts";

const NO_RANGING = "there is no sensitivity for several objectives, or for a list of the best points";
const NO_UNIQUENESS =
  "uniqueness was not looked into, as the optimum is not integral: add --branch, or the option branch";

function checkFit({ objectives, integer }: Model, { best, gap }: SolveOptions): void {
  if (gap) throw new UsageError(NO_GAP);
  if (best && objectives) throw new UsageError("option best ranks by one objective, and this model has several");
  if (best && !integer.includes(1))
    throw new UsageError(
      "option best lists points that differ in their integer variables, and this model has none: option unique looks for another optimum",
    );
}

async function solveModel(course: Course, model: Model): Promise<Solved> {
  const { best, explain, sensitivity, warmStart, start } = course.options;
  if (best) return solveBest(course, model, best, { explain, warmStart, start });
  if (model.objectives) return solveStages(course, "stage", model, { explain, warmStart, start });
  const answer = await course.solve("model", model, { explain, sensitivity, warmStart, start });
  return { answer, optima: () => ({ model: pointsLeft(model, answer), from: answer }) };
}

/** Only a point of the model itself is worth showing, and only a bound on its own optimum. */
function stoppedAnswer(course: Course, model: Model, { limit, result }: Stopped, main: Answer | undefined): Answer {
  const isOwn = !main && !model.objectives;
  const { objective, variables } = (main?.status === "optimal" ? main : isOwn && result) || {};
  const task =
    main && (main.status === "optimal" ? "after the optimum was found" : "after the model was found infeasible");
  return {
    ...{ status: "limit", verified: false, limit: task ? { ...limit, message: `${limit.message} ${task}` } : limit },
    ...(isOwn && !course.options.best && { bound: result?.bound, gap: result?.gap }),
    ...{ objective, variables, checkpoint: course.checkpoint(), warnings: main?.warnings ?? model.warnings },
  };
}

function documentOf(course: Course, model: Model, answer: Answer): Result {
  const { method, stats, search } = course.account();
  const { model: _size, method: _method, stats: _stats, ...own } = answer as Result;
  return resultOf(model, { ...own, ...(search && { search }) }, method, stats);
}

export async function answerQuestions(registry: Registry, model: Model, given: SolveOptions): Promise<Result> {
  const course = new Course(registry, model, given);
  const { unique, best, relax, giveWay, sensitivity } = course.options;
  checkFit(model, course.options);
  const weights = giveWay === undefined ? undefined : statedWeights(model, giveWay);
  let answer: Answer | undefined;
  try {
    const solved = await solveModel(course, model);
    answer = solved.answer;
    const { status } = answer;
    if (unique && status === "optimal") {
      const optima = solved.optima();
      answer = { ...answer, ...(await askUnique(course, optima.model, optima.from)) };
    }
    if ((relax || weights) && status === "infeasible")
      answer = { ...answer, relaxed: await nearestPlan(course, model, weights) };
    const declined = [
      ...(sensitivity && answer.objective && (best || model.objectives) ? [NO_RANGING] : []),
      ...(unique && status === "not-integral" ? [NO_UNIQUENESS] : []),
    ];
    const result = documentOf(course, model, { ...answer, warnings: [...answer.warnings, ...declined] });
    const began = performance.now();
    const { stats } = checked(model, result);
    return {
      ...result,
      stats: stats && { ...stats, checkMs: toMicroseconds(stats.checkMs + performance.now() - began) },
    };
  } catch (error) {
    if (error instanceof Stopped) return documentOf(course, model, stoppedAnswer(course, model, error, answer));
    throw error;
  }
}
