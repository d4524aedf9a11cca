// The builder of models. It is a part of its own, so that a page which does not use it need not load it.
export { type Expression, sum } from "./builder/expression.ts";
export type { Family } from "./builder/family.ts";
export type { Constraint, Variable } from "./builder/members.ts";
export { Problem } from "./builder/problem.ts";
export type { Plan, Solution } from "./builder/solution.ts";
