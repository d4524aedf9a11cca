// An answer in terms of a problem's own variables and constraints.
import { vectorOf } from "../../../core/check/fields.ts";
import { UsageError } from "../../../core/errors.ts";
import { plus, times, toRational } from "../../../core/exact/mixed.ts";
import { Rational } from "../../../core/exact/rational.ts";
import type { Exact, ExactVector } from "../../../core/exact/vector.ts";
import type { Model } from "../../../core/model/model.ts";
import type { Result, SolveResult, WithinGapResult } from "../../../core/result.ts";
import type { Expression } from "./expression.ts";
import type { Constraint, Store } from "./members.ts";

/** A point. Later changes to the problem do not reach it. */
export class Plan {
  /** Of the first objective. */
  readonly objective: Rational | undefined;
  /** @internal */
  protected readonly store: Store;
  /** @internal */
  protected readonly model: Model;
  private readonly point: Pick<Result, "variables" | "explanation" | "limit">;
  private values: ExactVector | undefined = undefined;

  /** @internal */
  constructor(store: Store, model: Model, point: Pick<Result, "objective" | "variables" | "explanation" | "limit">) {
    [this.store, this.model, this.point] = [store, model, point];
    this.objective = point.objective && Rational.parse(point.objective.exact);
  }

  /** Of a variable, or of any expression. Throws a UsageError if there is no point. */
  value(expression: Expression): Rational {
    const { variables, explanation, limit } = this.point;
    if (!variables) throw new UsageError(`the answer has no point: ${explanation?.summary ?? limit?.message}`);
    this.values ??= vectorOf(this.model, "variables", variables);
    const { values } = this;
    const { columns, coefficients, constant } = this.store.termsOf(expression);
    if (columns.some((column) => column >= values.length))
      throw new UsageError("a variable was added after this solve");
    return toRational(
      columns.reduce<Exact>(
        (total, column, term) => plus(total, times(coefficients.at(term), values.at(column))),
        constant,
      ),
    );
  }
}

export class Solution extends Plan {
  /** The document with its proof, which `verify` takes. */
  readonly result: SolveResult | WithinGapResult;
  /** Under `best`, the best plans in order; under `unique`, a second optimum if there is one. */
  readonly alternatives: readonly Plan[];
  /** Under `relax`, for an infeasible problem. `result.relaxed.missed` lists the rows that it misses. */
  readonly nearest: Plan | undefined;
  private duals: ExactVector | undefined = undefined;

  /** @internal */
  constructor(store: Store, model: Model, result: SolveResult | WithinGapResult) {
    super(store, model, result);
    const { best, other, objective, relaxed } = result;
    const second = other && { variables: other, objective: model.objectives ? undefined : objective };
    this.result = result;
    this.alternatives = (best ?? (second ? [second] : [])).map((point) => new Plan(store, model, point));
    this.nearest = relaxed?.variables && new Plan(store, model, relaxed);
  }

  get status(): (SolveResult | WithinGapResult)["status"] {
    return this.result.status;
  }

  /** What one more unit of the constraint's limit adds to the first objective. Throws a UsageError if the answer has no duals. */
  dual(constraint: Constraint): Rational {
    const { constraints, status } = this.result;
    const cause = status === "optimal" ? "branching or a tolerance led to it" : `its status is ${status}`;
    if (!constraints) throw new UsageError(`the answer has no duals, as ${cause}`);
    this.duals ??= vectorOf(this.model, "constraints", constraints);
    if (constraint?.owner !== this.store || constraint.index >= this.duals.length)
      throw new UsageError("this is not a constraint of the problem as it was solved");
    return this.duals.get(constraint.index);
  }
}
