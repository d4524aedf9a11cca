// A point as a plan: what it moves or makes, what each part costs, and how much of each limit it uses.
import { vectorOf } from "../../core/check/fields.ts";
import { activitiesAt } from "../../core/check/parts.ts";
import { valueAt } from "../../core/check/stages.ts";
import { times } from "../../core/exact/mixed.ts";
import { Rational } from "../../core/exact/rational.ts";
import type { Exact, ExactVector } from "../../core/exact/vector.ts";
import { type Model, type Objective, objectivesOf } from "../../core/model/model.ts";
import type { NamedValue, Range, Result } from "../../core/result.ts";
import { roundedNumber } from "./numbers.ts";
import type { Table } from "./tables.ts";

export interface Plan {
  readonly model: Model;
  readonly values: ExactVector;
  readonly activities: ExactVector;
}

/** A plan with more variables lists only those that are not zero. */
const MOST_LISTED_WHOLE = 30;

export const shown = (value: Exact): string => roundedNumber(`${value}`);

export const withArrow = (name: string): string => name.replace(" -> ", " → ");

export function planOf(model: Model, point: readonly NamedValue[]): Plan {
  const values = vectorOf(model, "variables", point);
  return { model, values, activities: activitiesAt(model, values) };
}

export const aimsOf = (model: Model): readonly Objective[] =>
  objectivesOf(model, model.sense === "minimize" ? "Cost" : "Gain");

/** A row for each variable, in the model's order. Several objectives stand side by side. */
export function planTable({ model, values }: Plan, title: string): Table {
  const { routeOf, upper, columnNames } = model;
  const [objectives, isWhole] = [
    aimsOf(model),
    values.length <= MOST_LISTED_WHOLE && model.reading?.layout !== "pairs",
  ];
  const columns: number[] = [];
  for (let column = 0; column < values.length; column++) if (isWhole || values.sign(column) !== 0) columns.push(column);
  const isBounded = columns.some((column) => upper.isFinite(column) && upper.at(column) !== 1);
  const rates = objectives.length > 1 ? [] : objectives;
  const rows = columns.map((column) => [
    routeOf ? withArrow(columnNames.get(column)) : columnNames.get(column),
    shown(values.at(column)),
    ...(isBounded ? [upper.isFinite(column) ? shown(upper.at(column)) : ""] : []),
    ...rates.map(({ cost }) => shown(cost.at(column))),
    ...objectives.map(({ cost }) => shown(times(values.at(column), cost.at(column)))),
  ]);
  const between = [
    ...(isBounded ? [routeOf ? "Capacity" : "At most"] : []),
    ...rates.map(({ name }) => `${name} each`),
  ];
  const label = objectives.some(({ constant }) => !constant.isZero) ? "Total, with the constant" : "Total";
  return {
    title,
    note: columns.length < values.length ? "Whatever is not listed is 0." : undefined,
    headings: [routeOf ? "From → to" : "Variable", "Amount", ...between, ...objectives.map(({ name }) => name)],
    rows,
    total: [label, "", ...between.map(() => ""), ...objectives.map((objective) => shown(valueAt(objective, values)))],
  };
}

/** A row's limits in words, after both its sides were multiplied by `sign`. */
export function limitOf({ rowLower, rowUpper }: Model, row: number, sign = 1): string {
  const sides = [rowLower, rowUpper].map((side) => (side.isFinite(row) ? shown(times(side.at(row), sign)) : undefined));
  const [least, most] = sign > 0 ? sides : sides.toReversed();
  if (least === undefined) return most === undefined ? "no limit" : `at most ${most}`;
  if (most === undefined) return `at least ${least}`;
  return rowLower.compare(row, rowUpper, row) === 0 ? `exactly ${least}` : `${least} to ${most}`;
}

/** How far a row is from its nearer limit. */
export function roomIn({ model: { rowLower, rowUpper }, activities }: Plan, row: number): Rational | undefined {
  const used = activities.get(row);
  const [below, above] = [rowLower.getFinite(row)?.negate().add(used), rowUpper.getFinite(row)?.subtract(used)];
  return below && above ? (below.compare(above) < 0 ? below : above) : (below ?? above);
}

const signed = (exact: string, sign: number): string => shown(times(Rational.parse(exact) as Rational, sign));

function rangeText({ lower, upper }: Range, sign = 1): string {
  const [least, most] = (sign > 0 ? [lower, upper] : [upper, lower]).map((end) => end && signed(end, sign));
  if (least === null) return most === null ? "any" : `up to ${most}`;
  return most === null ? `from ${least}` : most === least ? `only ${least}` : `${least} to ${most}`;
}

/** Every row's use against its limit. In a list of lanes, a place with a demand speaks of what it receives. */
export function limitsTable(plan: Plan, { constraints, sensitivity, tree, stages }: Partial<Result>): Table {
  const { model, activities } = plan;
  const prices =
    constraints && !tree && !stages ? new Map(constraints.map(({ name, dual }) => [name, dual])) : undefined;
  const ranges =
    prices && sensitivity && new Map(sensitivity.constraints.map(({ name, rhsRange }) => [name, rhsRange]));
  const isLanes = model.reading?.layout === "lanes";
  const rows = Array.from({ length: activities.length }, (_, row) => {
    const [name, room] = [model.rowNames.get(row), roomIn(plan, row)];
    const [sign, range] = [isLanes && model.rowUpper.sign(row) < 0 ? -1 : 1, ranges?.get(name)];
    return [
      isLanes ? `${name} ${["receives", "keeps", "sends"][model.rowUpper.sign(row) + 1]}` : name,
      shown(times(activities.at(row), sign)),
      limitOf(model, row, sign),
      room === undefined
        ? ""
        : room.sign < 0
          ? `missed by ${shown(room.negate())}`
          : room.isZero
            ? "none"
            : shown(room),
      ...(prices ? [signed(prices.get(name) ?? "0", sign)] : []),
      ...(ranges ? [range ? rangeText(range, sign) : ""] : []),
    ];
  });
  return {
    title: "Use of each limit",
    note: prices && "A price is the change in the total for each unit by which the limit rises.",
    headings: [
      "Name",
      "In the plan",
      "Limit",
      "Room left",
      ...(prices ? ["Price"] : []),
      ...(ranges ? ["Price holds for limits"] : []),
    ],
    rows,
  };
}

export function costRangesTable({ sensitivity, model }: Result): Table | undefined {
  const word = model?.sense === "maximize" ? "gain" : "cost";
  return (
    sensitivity && {
      title: `How far each ${word} can move`,
      note: `The plan stays the best while any one ${word} stays in its range. A reduced cost is the change in the total for each further unit that is forced in.`,
      headings: ["Variable", "Range", "Reduced cost"],
      rows: sensitivity.variables.map(({ name, costRange, reducedCost }) => [
        withArrow(name),
        rangeText(costRange),
        roundedNumber(reducedCost),
      ]),
    }
  );
}
