// The answers to further questions, in words and tables.
import type { NamedValue, NearestPlan, Result } from "../../core/result.ts";
import { counted } from "../../plugins/formats/common/faults.ts";
import { readableNumber } from "./numbers.ts";
import type { Table } from "./tables.ts";

const MOST_CHANGES_SHOWN = 6;

/** The variables in which two points differ, with the value in each. */
function differences(one: readonly NamedValue[], other: readonly NamedValue[]): [name: string, string, string][] {
  const [first, second] = [one, other].map((point) => new Map(point.map(({ name, value }) => [name, value])));
  return [...new Set([...first.keys(), ...second.keys()])]
    .filter((name) => first.get(name) !== second.get(name))
    .map((name) => [name, readableNumber(first.get(name) ?? "0"), readableNumber(second.get(name) ?? "0")]);
}

function describeNearest({ status, violation, objective, missed = [], weights }: NearestPlan): string {
  if (!violation) return "There is no nearest plan: the bounds and the rows that may not give way already clash.";
  const total = `${weights?.some(({ value }) => value !== "1") ? "a weighted " : ""}${readableNumber(violation.exact)} in total`;
  const worth = objective
    ? `Its objective is ${readableNumber(objective.exact)}.`
    : "The objective of such plans has no limit.";
  const caveat = status === "not-integral" ? " It is not in whole numbers: --branch finds one that is." : "";
  return `The nearest plan misses ${counted(missed.length, "row")} by ${total}, which is proved to be the least. ${worth}${caveat}`;
}

function describeBest({ best = [], ranking }: Partial<Result>): string {
  const points = counted(best.length, "point");
  return best.length === ranking?.asked
    ? `No point is missing from the list of the best ${points}.`
    : `The model has only ${points} with different integer values.`;
}

/** What was found out besides the optimum. */
export function describeFindings(result: Partial<Result>): string[] {
  const { unique, best, relaxed } = result;
  return [
    ...(unique === undefined ? [] : [unique ? "This is the only optimum." : "This is not the only optimum."]),
    ...(best ? [describeBest(result)] : []),
    ...(relaxed ? [describeNearest(relaxed)] : []),
  ];
}

export function describeQuestions(result: Partial<Result>): string[] {
  const { objectives = [], stages = [], relaxed, explanation } = result;
  const objectiveLines = objectives.map(({ name, exact }, index) => {
    const optimum = stages[index]?.optimum.exact ?? exact;
    return `Objective ${index + 1}, ${name}: ${readableNumber(exact)}${optimum === exact ? "" : `, within its tolerance of ${readableNumber(optimum)}`}`;
  });
  return [
    ...objectiveLines,
    ...describeFindings(result),
    ...(!relaxed && explanation?.remedy ? [explanation.remedy] : []),
  ];
}

export function bestTable({ variables = [], best }: Result): Table | undefined {
  const changesIn = (point: readonly NamedValue[]): string => {
    const changes = differences(variables, point).map(([name, , value]) => `${name} = ${value}`);
    const hidden = changes.length - MOST_CHANGES_SHOWN;
    return changes.slice(0, MOST_CHANGES_SHOWN).join("; ") + (hidden > 0 ? `; and ${hidden} more` : "");
  };
  const rows = best?.map((point, index) => [
    `${index + 1}`,
    readableNumber(point.objective.exact),
    changesIn(point.variables),
  ]);
  return rows && { title: "The best points", headings: ["Rank", "Objective", "Changes from the first"], rows };
}

export function missedTable({ relaxed }: Result): Table | undefined {
  const rows = relaxed?.missed?.map(({ name, side, limit, activity, by }) => [
    name,
    side === "lower" ? "at least" : "at most",
    ...[limit, activity, by].map(readableNumber),
  ]);
  return rows && { title: "Rows that are missed", headings: ["Row", "Must be", "Limit", "Is", "Missed by"], rows };
}

export function questionTables(result: Result): (Table | undefined)[] {
  const { variables = [], other, relaxed } = result;
  const nearest = relaxed?.variables?.map(({ name, value }) => [name, readableNumber(value)]);
  return [
    other && {
      title: "Another optimum",
      headings: ["Variable", "This one", "The other"],
      rows: differences(variables, other),
    },
    bestTable(result),
    missedTable(result),
    nearest && { title: "The nearest plan", headings: ["Variable", "Value"], rows: nearest },
  ];
}
