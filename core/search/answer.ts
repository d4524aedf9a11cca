// How a search ends. A proved answer leaves only after `verify` has passed it as it is written.

import { checked } from "../answer/checked.ts";
import { type Answer, amountOf, namedValues, variableValues } from "../answer/document.ts";
import { explainRay } from "../answer/explanation.ts";
import { checkIntegralPoint } from "../check/certificate.ts";
import { vectorOf } from "../check/fields.ts";
import { objectiveOf } from "../check/tighten.ts";
import type { Tree } from "../check/tree-format.ts";
import { relativeGap } from "../check/verify.ts";
import { readExactly } from "../exact/decimal.ts";
import type { Rational } from "../exact/rational.ts";
import { overCommonDenominator } from "../exact/scaled.ts";
import type { Model, NameList } from "../model/model.ts";
import type { SolveOptions } from "../options.ts";
import type { Gap, Result } from "../result.ts";
import type { Interruption } from "../simplex/budget.ts";
import { summaryOf } from "./account.ts";
import type { Relaxed } from "./checkpoint.ts";
import { prune } from "./cuts/prune.ts";
import type { Search } from "./search.ts";

const NO_POINT = "The rows and bounds can all hold, but not with whole numbers for the integer variables.";
const NO_RANGING =
  "there is no sensitivity: an optimum that branching found has no duals or ranges; fix the integer variables at their values and solve again for those of the rest";

const namesOf = (names: NameList): string[] => Array.from({ length: names.length }, (_, index) => names.get(index));

function treeOf({ rowNames, columnNames }: Model, { tree, nodes: { pool } }: Search): Tree {
  const written = tree.written();
  const { cuts, rewritten } = prune(
    rowNames.length,
    pool.cuts,
    written.filter((node) => "leaf" in node),
  );
  const needsVariables = cuts.length > 0 || written.some((node) => "narrow" in node);
  return {
    formatVersion: 1,
    rows: namesOf(rowNames),
    ...(needsVariables && { variables: namesOf(columnNames) }),
    ...(cuts.length > 0 && { cuts }),
    nodes: written.map((node) => ("leaf" in node ? rewritten(node) : node)),
  };
}

/** Warnings for what was asked of an answer, and a tree cannot give. */
export function declinedExtras(
  { status, tree }: Pick<Result, "status" | "tree">,
  { sensitivity }: Pick<SolveOptions, "sensitivity">,
): string[] {
  return tree && status !== "infeasible" && sensitivity ? [NO_RANGING] : [];
}

function claimOf(model: Model, relaxed: Relaxed, search: Search): Omit<Answer, "verified"> {
  const { values, cost } = search.nodes.incumbent;
  const { warnings, columnNames } = model;
  if (!values || !cost) {
    return {
      status: "infeasible",
      explanation: { summary: NO_POINT },
      tree: treeOf(model, search),
      warnings,
    };
  }
  const variables = variableValues(model, values);
  if (relaxed.ray) {
    const ray = overCommonDenominator(vectorOf(model, "ray", relaxed.ray)).numerators;
    return {
      status: "unbounded",
      explanation: explainRay(model, ray),
      variables,
      ray: namedValues(columnNames, ray),
      warnings,
    };
  }
  const [best, bound] = [cost, search.provedBound() as Rational].map((each) => objectiveOf(model, each));
  return {
    status: best.equals(bound) ? "optimal" : "within-gap",
    objective: amountOf(best),
    ...(!best.equals(bound) && { bound: amountOf(bound), gap: gapBetween(best, bound) }),
    variables,
    basis: relaxed.basis,
    tree: treeOf(model, search),
    warnings,
  };
}

export function provedAnswer(model: Model, relaxed: Relaxed, search: Search, options: SolveOptions): Answer {
  const claim = checked(model, { search: summaryOf(search), ...claimOf(model, relaxed, search) });
  return { ...claim, verified: true, warnings: [...claim.warnings, ...declinedExtras(claim, options)] };
}

/** For a question, which has it checked as part of its own answer. */
export function rankedAnswer(model: Model, search: Search): Answer {
  const best = search.incumbent.points.map(({ cost, values }) => ({
    objective: amountOf(objectiveOf(model, cost)),
    variables: variableValues(model, values),
  }));
  const tree = search.frontier.size === 0 ? treeOf(model, search) : undefined;
  return { status: best.length > 0 ? "optimal" : "infeasible", verified: false, best, tree, warnings: model.warnings };
}

function gapBetween(best: Rational, bound: Rational): Gap {
  return { ...amountOf(best.subtract(bound).abs()), relative: relativeGap(best, bound).approximate() };
}

export const isWithin = (share: number, best: Rational, bound: Rational): boolean =>
  relativeGap(best, bound).compare(readExactly(share) as Rational) <= 0;

export function limitAnswer(model: Model, relaxed: Relaxed, search: Search, { reason, message }: Interruption): Answer {
  const { values } = search.nodes.incumbent;
  const least = relaxed.ray ? undefined : search.provedBound();
  const bound = least && objectiveOf(model, least);
  const best = values && checkIntegralPoint(model, values);
  return {
    status: "limit",
    verified: false,
    limit: { reason, message },
    ...(bound && { bound: amountOf(bound) }),
    ...(best && bound && { gap: gapBetween(best, bound) }),
    ...(best && { objective: amountOf(best), variables: variableValues(model, values) }),
    warnings: model.warnings,
  };
}
