// Says why a table has no plan in the table's own terms: supply and demand.
import { Rational } from "../exact/rational.ts";
import type { ExactVector } from "../exact/vector.ts";
import { indexByName, type Model } from "../model/model.ts";
import type { ConflictMember } from "../result.ts";
import { listInWords } from "./explanation.ts";

const MATCHINGS = ["assignment", "transport", "capacities", "pairs"];

/** Undefined if one is infinite. */
const totalOf = (limits: ExactVector, rows: readonly number[]): Rational | undefined =>
  rows.every((row) => limits.isFinite(row))
    ? rows.reduce((sum, row) => sum.add(limits.get(row)), Rational.ZERO)
    : undefined;

/** Among these rows, what one side can give and the other must get, if that is more. */
function shortageAmong(
  { reading, rowLower, rowUpper }: Model,
  rows: readonly number[],
): [supply: Rational, demand: Rational, needy: number[]] | undefined {
  const isLanes = reading?.layout === "lanes";
  const isSource = (row: number): boolean => (isLanes ? rowUpper.sign(row) >= 0 : row < (reading?.sizes.sources ?? 0));
  const sides = [rows.filter(isSource), rows.filter((row) => !isSource(row))];
  for (const [givers, takers] of isLanes ? [sides] : [sides, sides.toReversed()]) {
    const [supply, demand] = [
      totalOf(rowUpper, givers),
      isLanes ? totalOf(rowUpper, takers)?.negate() : totalOf(rowLower, takers),
    ];
    if (supply && demand && supply.compare(demand) < 0) return [supply, demand, takers];
  }
  return undefined;
}

export function describeShortage(model: Model, conflict: readonly ConflictMember[]): string | undefined {
  const { reading, rowNames } = model;
  if (!reading || !(reading.layout === "lanes" || MATCHINGS.includes(reading.layout))) return undefined;
  const rows = indexByName(rowNames);
  const overall = shortageAmong(model, [...rows.values()]);
  if (overall) return `There is too little in all: supply ${overall[0]}, demand ${overall[1]}.`;
  const members = new Set(
    conflict.flatMap(({ kind, name }) => (kind === "constraint" ? (rows.get(name) as number) : [])),
  );
  const others = [...rows.values()].filter((row) => !members.has(row));
  // On lanes the conflict is one side of a cut, and the shortage may lie on the other.
  const local =
    shortageAmong(model, [...members]) ?? (reading.layout === "lanes" ? shortageAmong(model, others) : undefined);
  if (!local) return undefined;
  const labelOf = (row: number): string =>
    reading.layout === "lanes" ? rowNames.get(row) : rowNames.get(row).replace(/^(from|to) /, "");
  const places = listInWords(local[2], (row) => JSON.stringify(labelOf(row)));
  return reading.layout === "lanes"
    ? `The lanes cannot bring enough to the part with ${places}, which has supply ${local[0]}, demand ${local[1]}.`
    : `Too little can reach ${places}: supply ${local[0]}, demand ${local[1]}.`;
}
