// The user's first point. It is checked like any other, and what it leaves open is filled in by a short search.
import { checkIntegralPoint, Refusal } from "../check/certificate.ts";
import { quoted, vectorOf } from "../check/fields.ts";
import { UsageError } from "../errors.ts";
import { readExactly } from "../exact/decimal.ts";
import type { Rational } from "../exact/rational.ts";
import { ExactVector } from "../exact/vector.ts";
import { indexByName, type Model } from "../model/model.ts";
import type { SolveOptions, Start } from "../options.ts";
import type { NamedValue, Result } from "../result.ts";

/** A search of another model, within what is left of this call's time. */
export type Trial = (model: Model, limits: Pick<SolveOptions, "pivotLimit" | "treeLimit" | "gap">) => Promise<Result>;

/** Plain JSON, for a checkpoint. A result leaves out its zeros, and a list what it does not know. */
export interface StatedStart {
  readonly values: readonly NamedValue[];
  readonly isWhole: boolean;
}

const COMPLETION = { pivotLimit: 50_000, gap: 0.01 };

export function stateStart(start: Start): StatedStart {
  const isWhole = "formatVersion" in start && "status" in start;
  const given = isWhole ? ((start as Result).variables ?? []) : start;
  const entries = Array.isArray(given) ? given.map((entry) => [entry?.name, entry?.value]) : Object.entries(given);
  const values = entries.map(([name, value]) => {
    const exact =
      typeof value === "string" || typeof value === "number" || typeof value === "bigint"
        ? readExactly(value)
        : undefined;
    if (typeof name !== "string" || !exact)
      throw new UsageError(`the start gives ${quoted(name)} the value ${quoted(value)}, which is no number`);
    return { name, value: `${exact}` };
  });
  return { values, isWhole: isWhole && (start as Result).variables !== undefined };
}

function faultOf(model: Model, point: ExactVector): string | undefined {
  try {
    return void checkIntegralPoint(model, point);
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** The best point found that has these values, or why there is none. */
async function completed(
  model: Model,
  given: ReadonlyMap<number, Rational>,
  trial: Trial,
): Promise<ExactVector | string> {
  const [lower, upper] = [model.lower.resized(), model.upper.resized()];
  for (const [column, value] of given) {
    if ((lower.getFinite(column)?.compare(value) ?? -1) < 0) lower.set(column, value);
    if ((upper.getFinite(column)?.compare(value) ?? 1) > 0) upper.set(column, value);
  }
  const { status, variables, explanation, objective } = await trial({ ...model, lower, upper }, COMPLETION);
  if (variables && (objective || status === "unbounded")) return vectorOf(model, "variables", variables);
  if (status !== "infeasible") return "a short search found no values for the other variables";
  return explanation?.conflict
    ? explanation.summary.replace(/^Th/, "th").replace(/\.$/, "")
    : "no whole values of the other variables fit it";
}

/** Where the start as given fails, its whole values of integer variables may still lead to a point. */
export async function pointFrom(
  model: Model,
  { values, isWhole }: StatedStart,
  trial: Trial,
): Promise<{ point?: ExactVector; warnings: string[] }> {
  if (values.length === 0 && !isWhole) return { warnings: ["the start has no values, and was not used"] };
  const columns = indexByName(model.columnNames);
  const stated = ExactVector.filled(columns.size);
  const given = new Map<number, Rational>();
  const unknown = values.filter(({ name }) => !columns.has(name));
  const warnings =
    unknown.length > 0
      ? [
          `the start names ${quoted(unknown[0].name)}${unknown.length > 1 ? ` and ${unknown.length - 1} more` : ""}, which the model does not have`,
        ]
      : [];
  for (const { name, value } of values)
    if (columns.has(name)) given.set(columns.get(name) as number, readExactly(value) as Rational);
  for (const [column, value] of given) stated.set(column, value);
  for (let column = 0; column < columns.size && isWhole; column++) given.set(column, stated.get(column));
  const first = given.size === columns.size ? (faultOf(model, stated) ?? stated) : await completed(model, given, trial);
  if (typeof first !== "string") return { point: first, warnings };
  const integers = new Map([...given].filter(([column, value]) => model.integer[column] === 1 && value.isInteger));
  const second = integers.size > 0 && integers.size < given.size ? await completed(model, integers, trial) : first;
  const [point, use] =
    typeof second === "string" ? [undefined, "it was not used"] : [second, "only its integer variables were used"];
  return { point, warnings: [...warnings, `the start is not feasible, and ${use}: ${first}`] };
}
