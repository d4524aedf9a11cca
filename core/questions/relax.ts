// The nearest plan of an infeasible model: the least total miss of its rows first, and then its own objectives.
import { amountOf, variableValues } from "../answer/document.ts";
import { elasticOf, rowsMissed, weightsOf } from "../check/elastic.ts";
import { quoted, vectorOf } from "../check/fields.ts";
import { valueAt } from "../check/stages.ts";
import { UsageError } from "../errors.ts";
import { readExactly } from "../exact/decimal.ts";
import { indexByName, type Model } from "../model/model.ts";
import type { SolveOptions } from "../options.ts";
import type { NamedValue, NearestPlan } from "../result.ts";
import { describeUnknown } from "../suggest.ts";
import type { Course } from "./course.ts";
import { objectivesAt, solveStages } from "./priorities.ts";

const MOST_SUGGESTED = 12;

/** A star stands for any text. */
function fits(name: string, pattern: string): boolean {
  const [head, ...middle] = pattern.split("*");
  const tail = middle.pop();
  if (tail === undefined || !name.startsWith(head)) return false;
  let reached = head.length;
  for (const part of middle) {
    if (!name.includes(part, reached)) return false;
    reached = name.indexOf(part, reached) + part.length;
  }
  return name.endsWith(tail) && name.length - tail.length >= reached;
}

/** Of the rows that may give way. A later statement overrules an earlier one. */
export function statedWeights({ rowNames }: Model, giveWay: NonNullable<SolveOptions["giveWay"]>): NamedValue[] {
  const rows = indexByName(rowNames);
  const names = [...rows.keys()];
  const statementOf = (text: string): [string, string] => {
    const at = rows.has(text) ? -1 : text.lastIndexOf("=");
    return at < 0 ? [text, "1"] : [text.slice(0, at).trim(), text.slice(at + 1)];
  };
  // A comma parts statements too, where it is no part of a name.
  const parted = (text: string): string[] => {
    const [pattern] = statementOf(text);
    return rows.has(pattern) || names.some((name) => fits(name, pattern))
      ? [text]
      : text.split(",").map((part) => part.trim());
  };
  const statements =
    typeof giveWay === "string"
      ? giveWay
          .split(";")
          .flatMap((text) => parted(text.trim()))
          .filter(Boolean)
          .map(statementOf)
      : Object.entries(giveWay);
  const weights = new Map<string, string>();
  for (const [pattern, given] of statements) {
    const [meant, weight] = [
      rows.has(pattern) ? [pattern] : names.filter((name) => fits(name, pattern)),
      readExactly(given),
    ];
    if (meant.length === 0)
      throw new UsageError(
        `among the rows that may give way, ${describeUnknown("row", pattern, names.slice(0, MOST_SUGGESTED))}`,
      );
    if (weight?.sign !== 1)
      throw new UsageError(`the weight of ${quoted(pattern)} must be a positive number, not ${quoted(given)}`);
    for (const name of meant) weights.set(name, `${weight}`);
  }
  if (weights.size === 0) throw new UsageError("option giveWay names no row");
  return Array.from(weights, ([name, value]) => ({ name, value }));
}

export async function nearestPlan(
  course: Course,
  model: Model,
  weights: NamedValue[] | undefined,
): Promise<NearestPlan> {
  const elastic = elasticOf(model, weightsOf(model, weights)).model;
  const {
    status,
    variables,
    stages = [],
    ray,
    farkas,
    tree,
  } = (await solveStages(course, "nearest", elastic, {})).answer;
  if (status === "infeasible") return { status, weights, farkas, tree };
  const values = vectorOf(elastic, "variables", variables).resized(model.cost.length);
  return {
    ...{ status: status as NearestPlan["status"], violation: stages[0].optimum },
    ...(!ray && {
      objective: amountOf(valueAt(model, values)),
      objectives: model.objectives && objectivesAt(model.objectives, values),
    }),
    ...{ missed: rowsMissed(model, values), variables: variableValues(model, values), ray, weights, stages },
  };
}
