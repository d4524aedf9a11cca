// Is the optimum the only one? It looks along the optimal face, and searches only if it finds no more there than a fractional point.
import { variableValues } from "../answer/document.ts";
import { firstFractional } from "../check/certificate.ts";
import { pointIn, vectorOf } from "../check/fields.ts";
import { LARGEST_MODULUS } from "../check/independence.ts";
import { withObjective } from "../check/parts.ts";
import { valueAt } from "../check/stages.ts";
import { areSame, awayFrom, looseColumn, withIntegersAt } from "../check/uniqueness.ts";
import { plus } from "../exact/mixed.ts";
import { Rational } from "../exact/rational.ts";
import { overCommonDenominator } from "../exact/scaled.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";
import type { Result, Uniqueness } from "../result.ts";
import type { Course } from "./course.ts";
import { warmFrom } from "./priorities.ts";

function* primes(): Iterable<number> {
  for (let candidate = LARGEST_MODULUS - 1; candidate > 2; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) yield candidate;
  }
}

/** Another point of the model's relaxation, or the proof that there is none. */
async function lookAround(
  course: Course,
  label: string,
  model: Model,
  values: ExactVector,
  from: Result,
): Promise<ExactVector | Uniqueness> {
  async function better(step: string, goal: Model): Promise<ExactVector | Result> {
    const result = await course.solve(step, goal, { ...warmFrom(from), branch: false });
    const point = pointIn(model, result.variables);
    if (!result.ray) return valueAt(goal, point).equals(valueAt(goal, values)) ? result : point;
    const ray = overCommonDenominator(vectorOf(model, "ray", result.ray)).numerators;
    for (let column = 0; column < point.length; column++) point.set(column, plus(values.at(column), ray.at(column)));
    return point;
  }
  const away = await better(label, awayFrom(model, values));
  if (away instanceof ExactVector) return away;
  // Only the few primes that divide a determinant fail, unless the point lies on a line of optima.
  for (const modulus of primes()) {
    const loose = looseColumn(model, values, modulus);
    if (loose < 0) return { constraints: away.constraints ?? [], modulus };
    const cost = ExactVector.filled(values.length);
    cost.set(loose, 1);
    const along = await better(
      `${label} ${modulus}`,
      withObjective(model, { sense: "maximize", cost, constant: Rational.ZERO }),
    );
    if (along instanceof ExactVector) return along;
  }
  throw new Error("no prime shows that the optimum is determined");
}

/** The integral points of the model are the optima, and `from` has one of them. */
export async function askUnique(
  course: Course,
  model: Model,
  from: Result,
): Promise<Pick<Result, "unique" | "other" | "uniqueness">> {
  const values = pointIn(model, from.variables);
  const another = (point: ExactVector): Pick<Result, "unique" | "other"> => ({
    unique: false,
    other: variableValues(model, point),
  });
  const relaxed = await lookAround(course, "unique", model, values, from);
  if (!(relaxed instanceof ExactVector)) return { unique: true, uniqueness: relaxed };
  if (firstFractional(model, relaxed) < 0) return another(relaxed);

  const continuous = await lookAround(
    course,
    "unique in its continuous part",
    withIntegersAt(model, values),
    values,
    from,
  );
  if (continuous instanceof ExactVector) return another(continuous);
  const { best = [], tree } = await course.solve(
    "unique in its integers",
    model,
    { start: from },
    { wanted: 2, takesAny: true },
  );
  const second = best.map(({ variables }) => pointIn(model, variables)).find((point) => !areSame(point, values));
  return second ? another(second) : { unique: true, uniqueness: { ...continuous, tree } };
}
