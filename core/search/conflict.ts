// Finds a small set of rows, bounds and integer marks that cannot all hold, by leaving some out and searching again.
import { conflictOf, explainWholeConflict } from "../answer/explanation.ts";
import { provedPart } from "../check/conflict.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";
import type { Explanation, Result } from "../result.ts";
import type { Budget } from "../simplex/budget.ts";
import type { Trial } from "./start.ts";

/** All trials together may take this many times the pivots that one may. */
const MOST_TRIALS_WORTH = 100;
const LEAST_PIVOTS = 2000;

type Member = NonNullable<Explanation["conflict"]>[number] | string;

function explanationOf(members: readonly Member[], isIrreducible: boolean): Explanation {
  const conflict = members.filter((member) => typeof member !== "string");
  return explainWholeConflict(
    conflict,
    members.filter((member) => typeof member === "string"),
    isIrreducible,
  );
}

/** Rows go first, while the bounds keep each search finite. */
function groupsOf(model: Model): Member[][] {
  const sidesOf = (bounds: ExactVector, side: number): Int8Array =>
    Int8Array.from(bounds.numerators, (bound) => (Number.isFinite(bound) ? side : 0));
  const sides = [
    ...conflictOf(model, { rows: sidesOf(model.rowLower, 1), columns: sidesOf(model.lower, 1) }),
    ...conflictOf(model, { rows: sidesOf(model.rowUpper, -1), columns: sidesOf(model.upper, -1) }),
  ];
  const marks = [...model.integer.keys()]
    .filter((column) => model.integer[column] === 1)
    .map((column) => model.columnNames.get(column));
  return [sides.filter(({ kind }) => kind === "constraint"), marks, sides.filter(({ kind }) => kind === "bound")];
}

/** `proved` is infeasible by a tree. Gives the conflict, with the tree that proves it. */
export async function reduceConflict(
  model: Model,
  proved: Result,
  trial: Trial,
  budget: Budget,
): Promise<Pick<Result, "explanation" | "tree">> {
  const groups = groupsOf(model);
  const kept = new Set(groups.flat());
  const feasibility = { ...model, cost: ExactVector.filled(model.cost.length) };
  const pivotsOf = ({ stats }: Result): number => (stats?.pivots ?? 0) + (stats?.adviserPivots ?? 0);
  const pivotLimit = LEAST_PIVOTS + 2 * pivotsOf(proved);
  let [{ tree }, pivotsLeft, isIrreducible] = [proved, MOST_TRIALS_WORTH * pivotLimit, true];

  /** Leaves out all of these if it can, and else tries each half. */
  async function thin(members: readonly Member[]): Promise<void> {
    const isSpent = pivotsLeft <= 0 || budget.isOver();
    isIrreducible &&= !isSpent;
    if (isSpent || members.length === 0) return;
    for (const member of members) kept.delete(member);
    const part = provedPart(feasibility, { status: "infeasible", explanation: explanationOf([...kept], false) });
    const result = await trial(part, { pivotLimit, treeLimit: 16 });
    pivotsLeft -= pivotsOf(result) + LEAST_PIVOTS / 20;
    if (result.status === "infeasible" && result.tree) {
      tree = result.tree;
      return;
    }
    for (const member of members) kept.add(member);
    if (members.length === 1) isIrreducible &&= result.status === "optimal";
    else
      for (const half of [members.slice(0, members.length >> 1), members.slice(members.length >> 1)]) await thin(half);
  }

  for (const group of groups) await thin(group);
  return {
    explanation: explanationOf(
      groups.flat().filter((member) => kept.has(member)),
      isIrreducible,
    ),
    tree,
  };
}
