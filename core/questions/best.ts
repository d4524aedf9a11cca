// The best few integral points, by one search whose cutoff is the last of them. Where the relaxation is integral, as in an
// assignment, they differ from its optimum only in variables of small reduced cost, and the search is confined to those.
import type { Answer } from "../answer/document.ts";
import { vectorOf } from "../check/fields.ts";
import { withinReach } from "../check/ranking.ts";
import { readExactly } from "../exact/decimal.ts";
import type { Rational } from "../exact/rational.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";
import type { SolveOptions } from "../options.ts";
import type { Result } from "../result.ts";
import type { Course } from "./course.ts";
import { optimumOf, pointsLeft, type Solved } from "./priorities.ts";

/** A search is confined only if that leaves out this many variables for each that it keeps, and each failure widens it as much. */
const WIDENING = 3;

/** Of the integer variables, about and in rising order. */
function reducedCostSizes({ matrix, cost, integer }: Model, duals: ExactVector): Float64Array {
  const sizes = Float64Array.from(integer, (isInteger, column) => {
    let price = cost.estimate(column);
    for (let entry = matrix.columnStart[column]; entry < matrix.columnStart[column + 1]; entry++)
      price -= matrix.values.estimate(entry) * duals.estimate(matrix.rowIndex[entry]);
    return isInteger ? Math.abs(price) : 0;
  });
  return sizes.sort();
}

async function confined(
  course: Course,
  model: Model,
  relaxed: Result,
  wanted: number,
): Promise<[Result, Rational] | undefined> {
  const duals = vectorOf(model, "constraints", relaxed.constraints);
  const sizes = reducedCostSizes(model, duals);
  let needed: Rational | undefined;
  for (let kept = 2 * model.matrix.rowCount + wanted; needed || WIDENING * kept < sizes.length; kept *= WIDENING) {
    const size = sizes.find((each) => each > sizes[kept]);
    const reach = needed ?? (size === undefined || size === Infinity ? undefined : readExactly(size.toPrecision(6)));
    if (!reach) break;
    const found = await course.solve(`best within ${reach}`, withinReach(model, duals, reach), {}, { wanted });
    if (found.best?.length !== wanted) continue;
    needed = optimumOf(found.best[wanted - 1])
      .subtract(optimumOf(relaxed))
      .abs();
    if (needed.compare(reach) <= 0) return [found, reach];
  }
  return undefined;
}

export async function solveBest(
  course: Course,
  model: Model,
  wanted: number,
  { start, ...first }: SolveOptions,
): Promise<Solved> {
  const relaxed = await course.solve("relaxation", model, { ...first, branch: false });
  const plainly = async (): Promise<Solved> => {
    const answer = await course.solve("model", model, { ...first, branch: true });
    return { answer, optima: () => ({ model, from: answer }) };
  };
  if (!relaxed.objective) return plainly();
  const isIntegral = relaxed.status === "optimal";
  const [found, reach] = (isIntegral && (await confined(course, model, relaxed, wanted))) || [
    await course.solve("best", model, { warmStart: relaxed, start }, { wanted }),
  ];
  const { best = [], tree, warnings } = found;
  if (best.length === 0) return plainly();
  const answer: Answer = {
    ...{ status: "optimal", verified: true, ...best[0], ...(isIntegral && { constraints: relaxed.constraints }) },
    ...{ best, ranking: { asked: wanted, reach: reach?.toString() }, tree, basis: relaxed.basis, warnings },
  };
  const from: Result = { ...relaxed, ...answer, tree: isIntegral ? undefined : tree };
  return { answer, optima: () => ({ model: pointsLeft(model, from), from }) };
}
