// Cuts: what the search makes of separators, honest or not, and what the checker makes of cuts.

import { describe, expect, test } from "vitest";
import { verifyResult } from "../../../core/check/verify.ts";
import { modelFromSample } from "../../../core/conformance/integer-samples.ts";
import { Dice } from "../../../core/conformance/samples.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { solve } from "../../../core/solve.ts";
import { checkPlugin } from "../../../functions/library/index.ts";
import { registryWith } from "../../../plugins/registry.ts";
import { separatorPlugins } from "../../../plugins/separator/index.ts";
import { seedCount } from "../../support/effort.ts";
import { solveInSlices, solveModel } from "../../support/solver.ts";
import { cutSample, enumerate, knapsack, lp, outcomeOf } from "./support.ts";

const SEEDS = seedCount(36);
const samples = Array.from({ length: SEEDS }, (_, seed) => {
  const sample = cutSample(seed);
  return { seed, sample, model: modelFromSample(sample), expected: enumerate(sample) };
});

/** Counts the cuts of more than one term. */
async function expectAgreement(solveOne, cases = samples) {
  let cuts = 0;
  for (const { seed, model, expected } of cases) {
    const result = JSON.parse(JSON.stringify(await solveOne(model)));
    expect({ seed, ...outcomeOf(result) }).toEqual({ seed, ...expected });
    expect(verifyResult(model, result)).toEqual({ valid: true });
    cuts += result.tree?.cuts?.filter(({ terms }) => terms.includes(" ")).length ?? 0;
  }
  return cuts;
}

test.each([undefined, "cover", "gomory", "implied", "mir"])(
  "the search agrees with brute force, with the cuts of %s",
  async (cuts) => {
    expect(await expectAgreement((model) => solveModel(model, { branch: true, cuts }))).toBeGreaterThan(5);
  },
);

test("it agrees without cuts, and in slices", async () => {
  expect(await expectAgreement((model) => solveModel(model, { branch: true, cuts: "none" }))).toBe(0);
  for (const limits of [{ pivotLimit: 1 }, { timeLimit: 0 }])
    expect(
      await expectAgreement(async (model) => (await solveInSlices(model, { branch: true }, limits)).result),
    ).toBeGreaterThan(5);
});

const [, , mir] = separatorPlugins;
const dice = new Dice(3);
const changed = (vector, change) => ({ ...vector, values: vector.values.map(change) });
const LIES = {
  "claims more than it shows": (cut) => ({ ...cut, atLeast: cut.atLeast + 5 }),
  "bends its terms": (cut) => ({ ...cut, terms: changed(cut.terms, (value) => value * dice.pick([1, 0.5, -1])) }),
  "moves its split": (cut) => ({ ...cut, proof: { ...cut.proof, atMost: cut.proof.atMost + 1 } }),
  "shows one side twice": (cut) => ({ ...cut, proof: { ...cut.proof, above: cut.proof.below } }),
  "leaves its split out": (cut) => ({ ...cut, proof: { ...cut.proof.above, splits: [] } }),
  "splits on any variable": (cut, last) => ({
    ...cut,
    proof: { ...cut.proof, split: { indices: [last], values: [1] } },
  }),
  "gives NaN": (cut) => ({ ...cut, proof: { ...cut.proof, atMost: Number.NaN } }),
  "gives vast numbers": (cut) => ({
    ...cut,
    atLeast: cut.atLeast * 1e300,
    terms: changed(cut.terms, (value) => value * 1e300),
  }),
  "gives an endless proof": (cut) => ({ ...cut, proof: Object.assign(cut.proof, { below: cut.proof }) }),
  "gives nothing of the kind": () => null,
};
const liar = (lie) => ({
  kind: "separator",
  name: "liar",
  description: "",
  async separate(context) {
    const cuts = [...(await mir.separate(context))].map((cut) => lie(cut, context.values.length - 1));
    for (const array of [context.values, ...Object.values(context.model)]) array.fill(1);
    return cuts;
  },
});
const solveWith = (lie, model, more) =>
  solve(registryWith([liar(lie)]), model, { branch: true, cuts: "liar", ...more });

test.each(Object.keys(LIES))("a separator that %s changes no answer", async (name) => {
  await expectAgreement((model) => solveWith(LIES[name], model), samples.slice(0, SEEDS / 2));
  expect((await solveWith(LIES[name], knapsack(8))).verified).toBe(true);
});

test("a separator that throws is named in the notes, and fails the conformance checks", async () => {
  const lie = () => {
    throw new Error("out of order");
  };
  expect((await solveWith(lie, knapsack(8))).method.notes).toEqual(["the search went on without liar: out of order"]);
  expect((await checkPlugin(liar(lie))).failures[0]).toMatch(/out of order/);
  await expect(solveModel(knapsack(3), { branch: true, cuts: "mir,gomery" })).rejects.toThrow(/gomory/);
});

test("no accepted cut removes an integral point, whether it is used or not", async () => {
  let checks = 0;
  for (const { seed, sample, model } of samples.filter(({ sample }) => sample.integers === sample.cost.length)) {
    const cuts = new Map();
    const registry = registryWith([liar(Object.values(LIES)[seed % 6])]);
    let result = await solve(registry, model, { branch: true, cuts: "liar,cover,gomory,implied,mir", pivotLimit: 1 });
    for (; result.checkpoint; result = await solve(registry, model, { resume: result.checkpoint, pivotLimit: 1 }))
      for (const { terms, atLeast } of result.checkpoint.paused.search?.pool.cuts ?? [])
        cuts.set(terms, Rational.parse(atLeast));
    const isFeasible = (point) =>
      sample.rows.every((row, at) => {
        const level = row.reduce((sum, entry, column) => sum + entry * point[column], 0);
        return level >= sample.rowLower[at] && level <= sample.rowUpper[at];
      });
    const points = sample.upper
      .reduce(
        (heads, most) => heads.flatMap((head) => [...Array(most + 1).keys()].map((value) => [...head, value])),
        [[]],
      )
      .filter(isFeasible);
    for (const [terms, atLeast] of points.length > 0 ? cuts : []) {
      const pairs = terms.split(" ").map((pair) => pair.split(":").map(Number));
      const least = Math.min(
        ...points.map((point) => pairs.reduce((sum, [column, value]) => sum + value * point[column], 0)),
      );
      expect(Rational.of(BigInt(least)).compare(atLeast), `seed ${seed}: ${terms}`).toBeGreaterThanOrEqual(0);
      checks++;
    }
  }
  expect(checks).toBeGreaterThan(50);
});

describe("the checker", () => {
  // The second row and a split on x give y ≤ x, and so the second cut.
  const model = lp("max", "y - 0.75 x", "st", "low: y - 2 x <= 0", "high: y <= 1", "bounds", "x <= 3", "general", "x");
  const bound = (multipliers, sides) => ({ leaf: "bound", weight: "1", multipliers, sides });
  const split = {
    terms: "0:-1 1:1",
    atLeast: "0",
    proof: [{ split: "1:1", atMost: "0" }, bound("0:-1", "0:-1"), bound("1:-1", "0:1")],
  };
  const sum = { terms: "0:-4 1:3", atLeast: "-1", proof: [bound("1:-1 2:3")] };
  const resultWith = (cuts, nodes = [{ leaf: "bound", weight: "4", multipliers: "3:1" }]) => ({
    ...{ formatVersion: 1, status: "optimal", objective: { exact: "1/4" } },
    variables: ["x", "y"].map((name) => ({ name, value: "1" })),
    tree: { formatVersion: 1, rows: ["low", "high"], variables: ["y", "x"], cuts, nodes },
  });
  const withProof = (cut, at, step) => ({ ...cut, proof: cut.proof.with(at, step) });

  test("accepts cuts that were proved by hand", () => {
    expect(verifyResult(model, resultWith([split, sum]))).toEqual({ valid: true });
  });

  test.each([
    ["a tighter side", [{ ...split, atLeast: "1/1000000000000" }, sum], /cut 0 .*do not show/],
    [
      "a split on a continuous variable",
      [withProof(split, 0, { split: "0:1", atMost: "0" }), sum],
      /"y", which is continuous/,
    ],
    ["a cut that leans on a later one", [{ ...sum, proof: [bound("1:-1 3:3")] }, split], /cut 0 .*not the place/],
    ["a cut that leans on itself", [split, { ...sum, proof: [bound("3:1")] }], /cut 1 .*not the place/],
    ["the wrong side of a split", [withProof(split, 1, split.proof[2]), sum], /do not show/],
    ["a side of no split", [split, { ...sum, proof: [bound("1:-1 2:3", "0:1")] }], /not the place of a later split/],
    ["a split with one side", [{ ...split, proof: split.proof.slice(0, 2) }, sum], /not an object/],
    ["a proof without end", [{ ...split, proof: Array(1e5).fill(split.proof[0]) }, sum], /splits deep/],
    ["a split by fractions", [withProof(split, 0, { split: "1:0.5", atMost: "0" }), sum], /with an integer/],
    [
      "rounding with a continuous variable",
      [{ terms: "0:2", atLeast: "1", proof: [{ ...bound(""), weight: "2" }] }],
      /do not show/,
    ],
    ["a missing cut", [split], /node 0 .*not the place/],
  ])("refuses %s", (_, cuts, reason) => {
    expect(verifyResult(model, resultWith(cuts)).reason).toMatch(reason);
  });

  test("takes a narrowing only as far as its multipliers go", () => {
    const nodes = (narrow) => [
      { narrow, leaf: "bound", weight: "1", multipliers: "1:-1" },
      { leaf: "bound", weight: "1", multipliers: "0:-1" },
    ];
    expect(verifyResult(model, resultWith([], nodes("1<=0")))).toEqual({ valid: true });
    expect(verifyResult(model, resultWith([], nodes("1>=1"))).reason).toMatch(/node 0 .*do not rule out/);
    expect(verifyResult(model, resultWith([], nodes("1<=-1"))).reason).toMatch(/node 0 .*do not rule out/);
    const worse = { ...resultWith([], nodes("1<=0")), objective: { exact: "0" }, variables: [] };
    expect(verifyResult(model, worse).reason).toMatch(/node 0 .*do not rule out/);
  });
});

test("a big M is cut down, and lot sizing needs few nodes", async () => {
  const periods = [...Array(16).keys()];
  const demand = (period) => 20 + ((period * 37) % 61);
  const model = lp(
    "min",
    periods.map((period) => `310 open${period} + 0.8 stock${period}`).join(" + "),
    "st",
    ...periods.map(
      (period) => `make${period} ${period > 0 ? `+ stock${period - 1}` : ""} - stock${period} = ${demand(period)}`,
    ),
    ...periods.map((period) => `make${period} - 1000000 open${period} <= 0`),
    "binary",
    ...periods.map((period) => `open${period}`),
  );
  const [cut, plain] = [
    await solveModel(model, { branch: true }),
    await solveModel(model, { branch: true, cuts: "none" }),
  ];
  expect(cut.objective).toEqual(plain.objective);
  expect(cut.search.nodes).toBeLessThan(plain.search.nodes / 10);
});

test("a search that runs long comes back for more cuts, which may make its tree needless", async () => {
  const rolls = [...Array(18).keys()];
  const model = lp(
    "min",
    rolls.map((roll) => `use${roll}`).join(" + "),
    "st",
    ...[14, 11, 9].map((count, width) => `${rolls.map((roll) => `cut${width}_${roll}`).join(" + ")} >= ${count}`),
    ...rolls.map((roll) => `1180 cut0_${roll} + 1210 cut1_${roll} + 1250 cut2_${roll} - 3600 use${roll} <= 0`),
    ...[
      "general",
      ...rolls.map((roll) => `cut0_${roll} cut1_${roll} cut2_${roll}`),
      "binary",
      ...rolls.map((roll) => `use${roll}`),
    ],
  );
  const { result } = await solveInSlices(model, { branch: true }, { pivotLimit: 8000 });
  expect([result.objective.exact, result.tree.nodes.length < 100]).toEqual(["13", true]);
});
