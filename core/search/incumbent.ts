// The best integral point so far, or the best few. A point gets here only through the checker.
import { checkIntegralPoint, Refusal } from "../check/certificate.ts";
import { integerKey } from "../check/tree.ts";
import { Rational } from "../exact/rational.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";

/** How far floating point may misjudge a cost, as a share of it. */
const BLUR = 1e-9;
const FAR = 1e-5;

interface Point {
  readonly values: ExactVector;
  readonly cost: Rational;
  readonly key: string;
}

export class Incumbent {
  /** The best first. No two have the same integer values. */
  readonly points: Point[] = [];
  readonly wanted: number;
  /** What a point must beat: the cost of the last, once there are as many as are wanted. */
  cost: Rational | undefined = undefined;
  /** A relaxation that seems to cost this much or more is worth trying to close. */
  cutoff: number = Number.POSITIVE_INFINITY;
  /** One that is proved to cost more than this is closed. */
  threshold: number = Number.POSITIVE_INFINITY;
  /** One that has come this far need not be finished: there is room for multipliers of few digits. */
  farCutoff: number = Number.POSITIVE_INFINITY;
  private readonly model: Model;
  private readonly step: Rational;

  private readonly byKey = new Map<string, Point>();

  constructor(model: Model, step: Rational, wanted: number) {
    [this.model, this.step, this.wanted] = [model, step, wanted];
  }

  get values(): ExactVector | undefined {
    return this.points[0]?.values;
  }

  /** Keeps the point if it is better. Says whether it is feasible and integral. */
  offer(values: ExactVector): boolean {
    try {
      const cost = checkIntegralPoint(this.model, values);
      if (this.cost === undefined || cost.compare(this.cost) < 0) this.keep({ values, cost, key: this.keyOf(values) });
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  }

  /** Whether one of several points has these integer values, about. */
  knows(values: Float64Array): boolean {
    return this.wanted > 1 && this.byKey.has(this.keyOf(new ExactVector(values.map(Math.round))));
  }

  private keyOf(values: ExactVector): string {
    return this.wanted > 1 ? integerKey(this.model, values) : "";
  }

  private keep(point: Point): void {
    const { points, byKey } = this;
    const twin = byKey.get(point.key);
    if (twin && twin.cost.compare(point.cost) <= 0) return;
    if (twin) points.splice(points.indexOf(twin), 1);
    points.splice(points.findLastIndex(({ cost }) => cost.compare(point.cost) <= 0) + 1, 0, point);
    byKey.set(point.key, point);
    for (const { key } of points.splice(this.wanted)) byKey.delete(key);
    if (points.length === this.wanted) this.aimBelow(points[this.wanted - 1].cost);
  }

  private aimBelow(cost: Rational): void {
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
