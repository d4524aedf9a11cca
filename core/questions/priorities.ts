// Objectives in order of priority: each is solved on what the earlier ones leave.
import { type Answer, amountOf } from "../answer/document.ts";
import { pointIn, vectorOf } from "../check/fields.ts";
import { allowanceOf, atStage, leftBy, valueAt } from "../check/stages.ts";
import { Rational } from "../exact/rational.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { Model, Objective } from "../model/model.ts";
import type { SolveOptions } from "../options.ts";
import type { NamedAmount, Result, Stage } from "../result.ts";
import type { Course } from "./course.ts";

export interface Solved {
  readonly answer: Answer;
  /** For an optimum: a model whose integral points are all the optima, and a basis to begin from on it. */
  readonly optima: () => { readonly model: Model; readonly from: Result };
}

export const optimumOf = ({ objective }: Pick<Result, "objective">): Rational =>
  Rational.parse(objective?.exact as string) as Rational;

/** The points that a solve's optimum leaves. */
export const pointsLeft = (model: Model, result: Result, allowance?: Rational): Model =>
  leftBy(
    model,
    optimumOf(result),
    result.tree ? undefined : vectorOf(model, "constraints", result.constraints),
    allowance,
  );

export const objectivesAt = (objectives: readonly Objective[], values: ExactVector): NamedAmount[] =>
  objectives.map((objective) => ({ name: objective.name, ...amountOf(valueAt(objective, values)) }));

/** On a network a fresh start is quicker than a basis by name. */
export const warmFrom = (result: Result): SolveOptions =>
  result.method?.delta.source === "structure" ? {} : { warmStart: result };

/** `first` holds the options of the first solve alone. */
export async function solveStages(course: Course, label: string, model: Model, first: SolveOptions): Promise<Solved> {
  const objectives = model.objectives as readonly Objective[];
  const stages: Stage[] = [];
  let [part, fractional]: [Model, Result?] = [atStage(model, 0)];
  const opening = await course.solve(`${label} 1`, part, first);
  let result = opening;
  const optima: Solved["optima"] = () => ({ model: pointsLeft(part, result), from: result });
  if (opening.status === "infeasible") return { answer: opening, optima };

  for (const [index, objective] of objectives.entries()) {
    const { name } = objective;
    const { status, constraints, tree, variables, ray, explanation, warnings } = result;
    if (status === "unbounded") {
      const summary = `For the objective ${JSON.stringify(name)}: ${explanation?.summary.replace(/^The objective/, "it")}`;
      const answer = { status, verified: true, explanation: { ...explanation, summary }, variables, ray, stages };
      return {
        answer: { ...answer, basis: opening.basis, warnings: [...new Set([...opening.warnings, ...warnings])] },
        optima,
      };
    }
    const isLast = index === objectives.length - 1;
    const allowance = isLast ? Rational.ZERO : allowanceOf(objective, optimumOf(result));
    stages.push({
      name,
      optimum: amountOf(optimumOf(result)),
      ...(tree ? { tree } : { constraints }),
      ...(!allowance.isZero && { variables }),
    });
    if (status === "not-integral" && (isLast || !allowance.isZero)) fractional = result;
    if (isLast) break;
    part = atStage(pointsLeft(part, result, allowance), index + 1);
    const start = course.options.branch ? result : undefined;
    result = await course.solve(`${label} ${index + 2}`, part, { ...warmFrom(result), start });
  }
  const amounts = objectivesAt(part.objectives as readonly Objective[], pointIn(part, result.variables));
  const { exact, approx } = amounts[0];
  const answer: Answer = {
    ...{
      status: fractional ? "not-integral" : "optimal",
      verified: true,
      objective: { exact, approx },
      objectives: amounts,
    },
    ...{ ...(fractional && { explanation: fractional.explanation }), variables: result.variables },
    ...(stages[0].constraints && !stages[0].variables && { constraints: stages[0].constraints }),
    ...{ stages, basis: opening.basis, warnings: opening.warnings },
  };
  return { answer, optima };
}
