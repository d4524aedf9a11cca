// Whatever scaling or transposing is done inside, answers speak of the model's own rows and columns.

import { expect, test } from "vitest";
import { verifyResult } from "../../../core/check/verify.ts";
import { Dice } from "../../../core/conformance/samples.ts";
import { seedCount } from "../../support/effort.ts";
import { disguised, modelAround, pathMatrix, transpose } from "../../support/matrices.ts";
import { madeBy, readText, solveModel } from "../../support/solver.ts";

const SEEDS = seedCount(300);
const GENERAL = { structure: "general", phase1: "box" };

function sample(seed) {
  const dice = new Dice(seed);
  const paths = pathMatrix(dice, dice.between(3, 8), dice.between(6, 16));
  return modelAround(disguised(seed % 2 ? transpose(paths) : paths, dice), dice);
}

test("every answer agrees with the general path's, under both profiles and with named rules", async () => {
  const seen = new Set();
  for (let seed = 0; seed < SEEDS; seed++) {
    const model = sample(seed);
    const { status, objective } = await solveModel(model, GENERAL);
    const rule = { pivot: ["dantzig", "bland", "steepest-edge"][seed % 3], phase1: seed % 5 ? undefined : "mizuno" };
    for (const options of [{}, { profile: "paper" }, rule]) {
      const result = await solveModel(model, options);
      const label = `seed ${seed}, ${JSON.stringify(options)}`;
      expect([result.status, result.objective, result.method.delta], label).toEqual([
        status,
        objective,
        { value: "1", source: "structure" },
      ]);
      expect(verifyResult(model, result), label).toEqual({ valid: true });
      seen.add(`${status} ${result.method.arithmetic}`);
    }
  }
  expect(seen.size).toBe(6);
});

test("a basis is optimal on the general path too, where solves give the ranges that the tree gave", async () => {
  const seen = new Set();
  // At 515, a row without sides is non-basic.
  for (const seed of [...Array(SEEDS).keys(), 515]) {
    const model = sample(seed);
    const result = await solveModel(model, { sensitivity: true });
    if (result.status !== "optimal") continue;
    const general = await solveModel(model, { ...GENERAL, sensitivity: true, warmStart: result });
    expect(result.sensitivity, `seed ${seed}`).toBeDefined();
    expect([general.stats.pivots, general.sensitivity], `seed ${seed}`).toEqual([0, result.sensitivity]);
    expect((await solveModel(model, { warmStart: general })).stats.adviserPivots, `seed ${seed}`).toBe(0);
    seen.add(result.method.arithmetic);
  }
  expect(seen.size).toBe(2);
});

test.each([
  ["flow", "incidence"],
  ["transport", "incidence"],
  ["flow-repeated-row", "network"],
  ["flow-node-limits", "network"],
  ["transport-total", "network"],
  ["quotas", "network"],
  ["tree-routes", "network"],
  ["flow-in-loads", "incidence"],
  ["schedule", "transposed-incidence"],
  ["open-pit", "transposed-incidence"],
  ["min-cut", "transposed-network"],
])(
  "a shuffled %s is found to be %s, with the general path's optimum for short and long costs",
  async (family, structure) => {
    for (const costs of ["small", "tiered"]) {
      const model = readText(madeBy("make-tu-model", family, 400, "--shuffle", "--costs", costs));
      const [result, general] = [await solveModel(model), await solveModel(model, { structure: "general" })];
      expect([result.method.structure, result.objective, result.method.notes]).toEqual([
        structure,
        general.objective,
        [],
      ]);
    }
  },
);
