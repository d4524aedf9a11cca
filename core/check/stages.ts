// Objectives in order of priority. Each stage is an ordinary proof, on the model that the earlier ones leave.
import { Rational } from "../exact/rational.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { Model, Objective } from "../model/model.ts";
import { checkCertificate, checkIntegralPoint, firstFractional, Refusal, senseSign } from "./certificate.ts";
import { amountOf, type Fields, fieldsOf, listIn, pointIn, quoted, vectorOf, within } from "./fields.ts";
import { noWorseThan, optimalFace, withObjective } from "./parts.ts";
import { dotProduct, operand } from "./products.ts";
import { checkTree } from "./tree.ts";

/** How much worse than its optimum later stages may make an objective. */
export function allowanceOf({ absoluteTolerance, relativeTolerance }: Objective, optimum: Rational): Rational {
  const [absolute, relative] = [
    absoluteTolerance ?? Rational.ZERO,
    optimum.abs().multiply(relativeTolerance ?? Rational.ZERO),
  ];
  return absolute.compare(relative) > 0 ? absolute : relative;
}

/** The points within the allowance of the optimum. Duals spare the model a row, so that a network stays a network. */
export function leftBy(
  model: Model,
  optimum: Rational,
  duals: ExactVector | undefined,
  allowance = Rational.ZERO,
): Model {
  if (duals && allowance.isZero) return optimalFace(model, duals);
  return noWorseThan(model, senseSign(model) > 0 ? optimum.add(allowance) : optimum.subtract(allowance));
}

/** The model under one of its objectives. It keeps the list, so that what is made from it has the later ones. */
export const atStage = (model: Model, stage: number): Model => ({
  ...withObjective(model, (model.objectives as readonly Objective[])[stage]),
  objectives: model.objectives,
});

export const valueAt = ({ cost, constant }: Pick<Objective, "cost" | "constant">, values: ExactVector): Rational =>
  dotProduct(cost, operand(values)).add(constant);

export interface Staged {
  /** What the stages leave, under the next objective if there is one. */
  readonly left: () => Model;
  /** Whether the points that proved them were integral. */
  readonly isWhole: boolean;
}

/** A stage without a point of its own is proved at the final one. Only an unbounded result ends before the last objective. */
export function checkStages(model: Model, result: Fields, treeLimit: number): Staged {
  const objectives = model.objectives as readonly Objective[];
  const stages = listIn(result.stages ?? [], "stages");
  if (result.status === "unbounded" ? stages.length >= objectives.length : stages.length !== objectives.length)
    throw new Refusal(`it has ${stages.length} stages for the model's ${objectives.length} objectives`);
  let [left, isWhole] = [(): Model => model, true];
  for (const [index, objective] of objectives.slice(0, stages.length).entries()) {
    const [part, isLast] = [atStage(left(), index), index === objectives.length - 1];
    within(`the stage ${quoted(objective.name)}`, () => {
      const { name, optimum: stated, variables, constraints, tree } = fieldsOf(stages[index], "it");
      if (name !== objective.name) throw new Refusal(`${quoted(name)} stands in its place`);
      if (isLast && variables !== undefined) throw new Refusal("it is the last, and has a point of its own");
      if (tree !== undefined && (constraints !== undefined || result.status === "not-integral"))
        throw new Refusal("its tree stands beside a claim about the relaxation");
      const values = pointIn(part, variables ?? result.variables);
      const duals = tree === undefined ? vectorOf(part, "constraints", constraints) : undefined;
      const optimum = duals
        ? checkCertificate(part, { status: "optimal", values, duals })
        : checkIntegralPoint(part, values);
      if (!amountOf(model, stated, "its optimum").equals(optimum))
        throw new Refusal("its optimum is not that of its point");
      if (!duals) checkTree(part, tree, optimum, treeLimit);
      isWhole &&= firstFractional(part, values) < 0;
      left = () => leftBy(part, optimum, duals, isLast ? undefined : allowanceOf(objective, optimum));
    });
  }
  return { isWhole, left: () => (stages.length < objectives.length ? atStage(left(), stages.length) : left()) };
}

/** `objective` and `objectives` must be the values at the point. */
export function checkObjectives(model: Model, result: Fields, values: ExactVector): void {
  if (!amountOf(model, result.objective, "the objective").equals(valueAt(model, values)))
    throw new Refusal("the stated objective is not the objective at the stated point");
  const [objectives, stated] = [model.objectives ?? [], listIn(result.objectives ?? [], "objectives")];
  if (stated.length !== objectives.length)
    throw new Refusal(`it states ${stated.length} objectives, and the model has ${objectives.length}`);
  objectives.forEach((objective, index) => {
    const what = `the objective ${quoted(objective.name)}`;
    if (
      !amountOf(model, stated[index], what).equals(valueAt(objective, values)) ||
      Object(stated[index]).name !== objective.name
    )
      throw new Refusal(`${what} is not stated in its place, with its value at the point`);
  });
}
