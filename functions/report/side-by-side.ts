// Priorities and alternative plans, compared in columns.

import type { Model } from "../../core/model/model.ts";
import type { RankedPoint, Result } from "../../core/result.ts";
import { roundedNumber } from "./numbers.ts";
import { withArrow } from "./plan.ts";
import type { Table } from "./tables.ts";

export const MOST_PLANS = 6;

export function prioritiesTable({ objectives, stages = [] }: Partial<Result>, model?: Model): Table | undefined {
  if (!objectives) return undefined;
  const optima = new Map(stages.map(({ name, optimum }) => [name, optimum.exact]));
  return {
    title: "Priorities",
    note: "Each is made as good as those above it allow.",
    headings: ["Objective", ...(model ? ["Aim"] : []), "In the plan", "Best possible"],
    rows: objectives.map(({ name, exact }, index) => [
      `${index + 1}. ${name}`,
      ...(model ? [model.objectives?.[index].sense === "maximize" ? "most" : "least"] : []),
      ...[exact, optima.get(name) ?? exact].map(roundedNumber),
    ]),
  };
}

/** Only the variables in which the plans differ. */
export function alternativesTable({ best, other, objective, variables = [] }: Result): Table | undefined {
  const pair = other && objective && [variables, other].map((point): RankedPoint => ({ objective, variables: point }));
  const plans = best && best.length > 1 ? best.slice(0, MOST_PLANS) : pair;
  if (!plans) return undefined;
  const points = plans.map((plan) => new Map(plan.variables.map(({ name, value }) => [name, value])));
  const names = [...new Set(points.flatMap((point) => [...point.keys()]))];
  return {
    title: "The plans side by side",
    note: "Only what differs is listed.",
    headings: ["Variable", ...plans.map((_, index) => `Plan ${index + 1}`)],
    rows: names
      .filter((name) => points.some((point) => point.get(name) !== points[0].get(name)))
      .map((name) => [
        withArrow(name),
        ...points.map((point) => (point.has(name) ? roundedNumber(point.get(name) as string) : "–")),
      ]),
    total: ["Total", ...plans.map((plan) => roundedNumber(plan.objective.exact))],
  };
}
