// The best integral point so far. A point gets here only through the checker.
import { checkIntegralPoint, Refusal } from "../check/certificate.ts";
import { Rational } from "../exact/rational.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";

/** How far floating point may misjudge a cost, as a share of it. */
const BLUR = 1e-9;
const FAR = 1e-5;

export class Incumbent {
  values: ExactVector | undefined = undefined;
  cost: Rational | undefined = undefined;
  /** A relaxation that seems to cost this much or more is worth trying to close. */
  cutoff: number = Number.POSITIVE_INFINITY;
  /** One that is proved to cost more than this is closed. */
  threshold: number = Number.POSITIVE_INFINITY;
  /** One that has come this far need not be finished: there is room for multipliers of few digits. */
  farCutoff: number = Number.POSITIVE_INFINITY;
  private readonly model: Model;
  private readonly step: Rational;

  constructor(model: Model, step: Rational) {
    this.model = model;
    this.step = step;
  }

  /** Keeps the point if it is better. Says whether it is feasible and integral. */
  offer(values: ExactVector): boolean {
    try {
      const cost = checkIntegralPoint(this.model, values);
      if (this.cost === undefined || cost.compare(this.cost) < 0) this.keep(values, cost);
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  }

  private keep(values: ExactVector, cost: Rational): void {
    this.values = values;
    this.cost = cost;
    const [nextBetter, step] = [cost.subtract(this.step).approximate(), this.step.approximate()];
    const blur = BLUR * Math.max(Math.abs(nextBetter), step);
    // A relaxation that just reaches the next step down stays open, unless steps are too fine to see.
    this.cutoff = step > 10 * blur ? nextBetter + blur : nextBetter - blur;
    this.threshold = nextBetter + Math.max(Math.abs(nextBetter) * 2 ** -50, 1e-200);
    this.farCutoff = this.threshold + FAR * Math.max(Math.abs(nextBetter), step);
  }
}

/** The nearest integer. */
export const nearestInteger = (value: number): Rational => Rational.of(BigInt(Math.round(value)));
