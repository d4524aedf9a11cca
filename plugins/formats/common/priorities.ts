// Several objectives as Gurobi and CPLEX state them: each has a priority, a weight and two tolerances, under one sense.
import { InputError } from "../../../core/errors.ts";
import { plus, times } from "../../../core/exact/mixed.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { ExactVector } from "../../../core/exact/vector.ts";
import { type Model, type Objective, withObjectives } from "../../../core/model/model.ts";
import { quote } from "./faults.ts";

export const ATTRIBUTES = ["priority", "weight", "abstol", "reltol"] as const;

export interface Ranked extends Record<(typeof ATTRIBUTES)[number], Rational> {
  readonly name: string;
  /** It may be shorter than the model, or longer. */
  cost: ExactVector;
  constant: Rational;
}

export function rankedObjective(
  name: string,
  [priority, weight, abstol, reltol]: readonly (Rational | undefined)[],
): Ranked {
  const { ZERO, ONE } = Rational;
  if (abstol?.sign === -1 || reltol?.sign === -1) throw new InputError(`a tolerance of ${quote(name)} is negative`);
  const attributes = {
    priority: priority ?? ZERO,
    weight: weight ?? ONE,
    abstol: abstol ?? ZERO,
    reltol: reltol ?? ZERO,
  };
  return { name, cost: ExactVector.filled(0), constant: ZERO, ...attributes };
}

/** Its costs, with a place for this column. */
export function costsUpTo(objective: Ranked, column: number): ExactVector {
  if (column >= objective.cost.length) objective.cost = objective.cost.resized(2 * column + 16);
  return objective.cost;
}

export const opposite = (sense: Model["sense"]): Model["sense"] => (sense === "minimize" ? "maximize" : "minimize");

/** Alone, an objective keeps its own units, and its weight gives only its sense. Equals in priority add up. */
function levelOf({ sense, cost: { length } }: Model, members: readonly Ranked[]): Objective {
  const [{ name, weight, constant, abstol, reltol }] = members;
  if (members.length === 1 && !weight.isZero) {
    const tolerances = { absoluteTolerance: abstol.divide(weight.abs()), relativeTolerance: reltol };
    return {
      name,
      sense: weight.sign > 0 ? sense : opposite(sense),
      cost: members[0].cost.resized(length),
      constant,
      ...tolerances,
    };
  }
  const cost = ExactVector.filled(length);
  for (const member of members)
    for (let column = 0; column < Math.min(length, member.cost.length); column++)
      if (member.cost.sign(column) !== 0)
        cost.set(column, plus(cost.at(column), times(member.weight, member.cost.at(column))));
  const largest = (key: "abstol" | "reltol"): Rational =>
    members.map((member) => member[key]).sort((one, other) => other.compare(one))[0];
  return {
    ...{ name: members.map((member) => member.name).join(" + "), sense, cost },
    constant: members.reduce((sum, member) => sum.add(member.weight.multiply(member.constant)), Rational.ZERO),
    ...{ absoluteTolerance: largest("abstol"), relativeTolerance: largest("reltol") },
  };
}

export function byPriority(model: Model, stated: readonly Ranked[]): Model {
  if (stated.length === 0) return model;
  const levels = new Map<string, Ranked[]>();
  for (const member of stated.toSorted((one, other) => other.priority.compare(one.priority)))
    levels.set(`${member.priority}`, [...(levels.get(`${member.priority}`) ?? []), member]);
  const objectives = Array.from(levels.values(), (members) => levelOf(model, members));
  const blend = [...levels.values()].findIndex((members) => members.length > 1 || members[0].weight.isZero);
  const tolerant = objectives
    .slice(0, -1)
    .find((level) => level.absoluteTolerance?.sign || level.relativeTolerance?.sign);
  const warnings = [
    ...model.warnings,
    ...(blend < 0
      ? []
      : [`the objectives of one priority count as their weighted sum, as in ${quote(objectives[blend].name)}`]),
    ...(tolerant && !model.integer.includes(1)
      ? [
          `the tolerance of ${quote(tolerant.name)} limits the loss in its value; without integers, Gurobi and CPLEX apply it to reduced costs`,
        ]
      : []),
  ];
  return withObjectives({ ...model, warnings }, objectives);
}
