// Small models of three kinds, and all their points or corners by brute force.

import { expect } from "vitest";
import { verifyResult } from "../../../core/check/verify.ts";
import { modelFromSample } from "../../../core/conformance/integer-samples.ts";
import { Dice } from "../../../core/conformance/samples.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { ExactVector } from "../../../core/exact/vector.ts";
import { withObjectives } from "../../../core/model/model.ts";
import { seedCount } from "../../support/effort.ts";
import { toFraction } from "../../support/oracle.ts";
import { solveInSlices, solveModel } from "../../support/solver.ts";
import { enumerate } from "../search/support.ts";

export const KINDS = ["network", "general", "integer", "mixed"];
export const SEEDS = seedCount(12);

/** Few distinct costs make ties. `tightness` moves the rows away from a point that would meet them. */
export function sampleOf(kind, seed, tightness = 0) {
  const dice = new Dice(seed * 4 + KINDS.indexOf(kind));
  const count = kind === "integer" ? 4 : 3 + Number(kind === "network");
  const each = (make) => Array.from({ length: count }, (_, column) => make(column));
  const integers = { network: seed % 2 ? count : 0, general: 0, integer: count, mixed: 2 }[kind];
  const ends = each(() => [dice.between(0, 3), dice.between(0, 3)]);
  const rows =
    kind === "network"
      ? [0, 1, 2].map((node) => ends.map(([tail, head]) => Number(tail === node) - Number(head === node)))
      : [0, 1].map(() => each(() => dice.between(-3, 5)));
  const point = each(() => dice.between(0, 2));
  const levels = rows.map((row) =>
    row.reduce((sum, entry, column) => sum + entry * point[column], tightness * dice.between(-6, 9)),
  );
  const types = rows.map(() => dice.pick(["=", "<", ">", "range"]));
  const costs = () => each(() => dice.pick([0, 0, 1, 1, -1, 2, 3]));
  return {
    ...{ sense: dice.pick(["minimize", "maximize"]), integers, rows, cost: costs() },
    lower: each((column) => (column < integers ? dice.pick([0, 0, -1]) : dice.pick([0, 0, 0, -1, -Infinity]))),
    upper: each((column) => (column < integers ? 2 : dice.pick([2, 3, 3, Infinity]))),
    rowLower: levels.map((level, row) =>
      types[row] === "<" ? -Infinity : level - (types[row] === "=" ? 0 : dice.between(0, 2)),
    ),
    rowUpper: levels.map((level, row) =>
      types[row] === ">" ? Infinity : level + (types[row] === "=" ? 0 : dice.between(0, 2)),
    ),
    later: [0, 1].map(() => ({ sense: dice.pick(["minimize", "maximize"]), cost: costs() })),
    tolerances: [0, 1, 2].map(() => dice.pick([{}, {}, {}, { absolute: 1 }, { absolute: 1, relative: 1 }])),
  };
}

export const goalsOf = ({ sense, cost, later, tolerances }) =>
  [{ sense, cost }, ...later].map((goal, stage) => ({ ...goal, ...tolerances[stage] }));

export const withGoals = (sample, goals) =>
  withObjectives(
    modelFromSample(sample),
    goals.map(({ sense, cost, absolute = 0, relative = 0 }, stage) => ({
      ...{ name: `goal ${stage}`, sense, cost: ExactVector.from(cost), constant: Rational.ZERO },
      ...{ absoluteTolerance: Rational.of(BigInt(absolute)), relativeTolerance: Rational.of(BigInt(relative), 2n) },
    })),
  );

/** Each goal's optimum, with rows that keep the earlier ones, and the sample that is left after the last. */
export function inOrder(sample, goals) {
  const optima = [];
  let left = sample;
  for (const [stage, { sense, cost, absolute = 0, relative = 0 }] of goals.entries()) {
    const { status, objective } = enumerate({ ...left, sense, cost });
    if (status !== "optimal") return { status, optima };
    optima.push(objective);
    const optimum = toFraction(Rational.parse(objective));
    const share = optimum.abs().mul(BigInt(relative)).div(2n);
    const allowance = stage === goals.length - 1 ? 0n : share.gt(BigInt(absolute)) ? share : BigInt(absolute);
    const worst = Rational.parse((sense === "minimize" ? optimum.add(allowance) : optimum.sub(allowance)).toFraction());
    const [lower, upper] = sense === "minimize" ? [-Infinity, worst] : [worst, Infinity];
    left = {
      ...left,
      rows: [...left.rows, cost],
      rowLower: [...left.rowLower, lower],
      rowUpper: [...left.rowUpper, upper],
    };
  }
  return { status: "optimal", optima, left };
}

/** As it would be read from a file, and verified. Every third seed is solved a pivot at a time. */
export async function answerOf(model, options, seed) {
  const solved =
    seed % 3 === 0 ? (await solveInSlices(model, options, { pivotLimit: 1 })).result : await solveModel(model, options);
  const result = JSON.parse(JSON.stringify(solved));
  expect([seed, result.verified, verifyResult(model, result)]).toEqual([seed, true, { valid: true }]);
  return result;
}
