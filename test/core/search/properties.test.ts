import { describe, expect, test } from "vitest";
import { verifyResult } from "../../../core/check/verify.ts";
import { integerSample, modelFromSample } from "../../../core/conformance/integer-samples.ts";
import { Dice } from "../../../core/conformance/samples.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { AT_ZERO, BASIC } from "../../../core/interfaces/problem.ts";
import { solve } from "../../../core/solve.ts";
import { checkPlugin } from "../../../functions/library/index.ts";
import { simplex } from "../../../plugins/adviser/index.ts";
import { registryWith } from "../../../plugins/registry.ts";
import { seedCount } from "../../support/effort.ts";
import { solveInSlices, solveModel } from "../../support/solver.ts";
import { enumerate, knapsack, lp, outcomeOf } from "./support.ts";

const samples = Array.from({ length: seedCount(60) }, (_, index) => {
  const sample = integerSample(1000 + index);
  return { seed: 1000 + index, model: modelFromSample(sample), expected: enumerate(sample) };
});

async function expectAgreement(cases, solveOne) {
  const searched = new Set();
  for (const { seed, model, expected } of cases) {
    const result = JSON.parse(JSON.stringify(await solveOne(model)));
    expect({ seed, ...outcomeOf(result) }).toEqual({ seed, ...expected });
    expect(verifyResult(model, result)).toEqual({ valid: true });
    if (result.search) searched.add(result.status);
  }
  return [...searched].sort();
}

test.each([
  { adviser: "none", branching: "most-fractional" },
  { adviser: "none", branching: "pseudocost" },
  { adviser: "simplex", branching: "most-fractional" },
  { profile: "paper" },
  { arithmetic: "fraction", pivot: "bland" },
])("the search agrees with brute force under %j", async (options) => {
  const searched = await expectAgreement(samples, (model) => solveModel(model, { branch: true, ...options }));
  expect(searched).toEqual(["infeasible", "optimal", "unbounded"]);
});

test("it agrees with HiGHS for its adviser", async () => {
  const solveOne = (model) => solveModel(model, { branch: true, adviser: "highs" });
  expect(await expectAgreement(samples.slice(0, 60), solveOne)).toContain("optimal");
});

test.each([
  ["none", { pivotLimit: 1 }],
  ["simplex", { pivotLimit: 2 }],
  ["none", { timeLimit: 0 }],
])("it agrees in slices, with adviser %s and %j", async (adviser, limits) => {
  let pauses = 0;
  await expectAgreement(samples, async (model) => {
    const { result, slices } = await solveInSlices(model, { branch: true, adviser }, limits);
    pauses += slices - 1;
    return result;
  });
  expect(pauses).toBeGreaterThan(samples.length);
});

test("at each pause the optimum lies between the best point and a bound that never loosens", async () => {
  const model = { ...knapsack(12), constant: Rational.of(-7n, 2n) };
  const optimum = (await solveModel(model, { branch: true })).objective.approx;
  const pauses = [];
  let result = await solveModel(model, { branch: true, pivotLimit: 20 });
  for (; result.checkpoint; result = await solveModel(model, { resume: result.checkpoint, pivotLimit: 20 }))
    if (result.gap) pauses.push(result);
  expect(result.objective.approx).toBe(optimum);
  expect(pauses.length).toBeGreaterThan(5);
  pauses.forEach(({ objective, bound, gap, verified }, index) => {
    expect(verified).toBe(false);
    expect(objective.approx).toBeLessThanOrEqual(optimum);
    expect(bound.approx).toBeGreaterThanOrEqual(optimum);
    expect(bound.approx).toBeLessThanOrEqual(pauses[index - 1]?.bound.approx ?? Infinity);
    expect(gap.approx).toBe(bound.approx - objective.approx);
    expect(gap.relative).toBeCloseTo(gap.approx / bound.approx, 12);
  });
});

describe("a lying adviser", () => {
  const dice = new Dice(5);
  const junk = (values) => values.map(() => dice.between(-30, 30) / 7);
  const withSolution = (change) => (honest) => ({
    solution: () => ({ ...honest.solution(), ...change(honest.solution()) }),
  });
  const LIES = {
    "calls everything infeasible": (_, model) => ({
      relax: () => ({ status: "infeasible", objective: 0, pivots: 1 }),
      farkas: () => junk(model.rowLower),
    }),
    "calls everything optimal": (honest) => ({
      relax: (...given) => ({ ...honest.relax(...given), status: "optimal" }),
    }),
    "inflates its duals": withSolution(({ duals }) => ({ duals: duals.map((dual) => dual * (1 + 1e-6)) })),
    "makes up duals": withSolution(({ duals }) => ({ duals: junk(duals) })),
    "rounds its points": withSolution(({ values }) => ({ values: values.map(Math.round) })),
    "makes up points": withSolution(({ values }) => ({ values: junk(values) })),
    "gives NaN": withSolution(({ values }) => ({ values: values.map(() => Number.NaN) })),
    "gives vectors of another length": withSolution(() => ({ duals: new Float64Array(99) })),
    "makes up bases and rays": (_, model) => ({
      basis: () => new Uint8Array(model.cost.length + model.rowLower.length).map(() => dice.between(0, 255)),
      farkas: () => junk(model.rowLower),
    }),
    "scribbles on what it is given": (honest, model) => ({
      relax(box, effort) {
        const estimate = honest.relax(structuredClone(box), effort);
        for (const array of [...Object.values(model), ...Object.values(box)]) array.fill(1);
        return estimate;
      },
    }),
    throws: () => ({
      relax() {
        throw new Error("out of order");
      },
    }),
  };

  const madeUp = (model) => ({ values: junk(model.cost), isLast: false });
  const liar = (lie, propose = madeUp) => ({
    propose,
    kind: "adviser",
    name: "liar",
    description: "",
    async open(model, start) {
      const honest = await simplex.open(structuredClone(model), start);
      const methods = ["relax", "solution", "farkas", "basis", "close"];
      return { ...Object.fromEntries(methods.map((name) => [name, honest[name].bind(honest)])), ...lie(honest, model) };
    },
  });
  const solveWith = (lie, model, propose) =>
    solve(registryWith([liar(lie, propose)]), model, { branch: true, adviser: "liar" });

  test.each(Object.keys(LIES))("that %s changes no answer", async (name) => {
    const searched = await expectAgreement(samples.slice(0, samples.length / 3), (model) =>
      solveWith(LIES[name], model),
    );
    expect(searched).toContain("optimal");
  });

  test("that rests fixed variables at zero changes no answer", async () => {
    const lie = (honest) => ({ basis: () => honest.basis().map((status) => (status === BASIC ? BASIC : AT_ZERO)) });
    expect(await expectAgreement(samples, (model) => solveWith(lie, model))).toContain("optimal");
  });

  test.each([0, 1, 1e300])("that proposes %s for every variable, as the optimum, is not believed", async (value) => {
    const model = knapsack(10);
    let proposals = 0;
    const propose = () => ({ values: new Float64Array(10).fill(value), isLast: ++proposals > 0 });
    const result = await solveWith(() => ({}), model, propose);
    expect(proposals).toBe(1);
    expect(result.objective).toEqual((await solveModel(model, { branch: true })).objective);
  });

  test("that throws is named in the notes, and fails the conformance checks", async () => {
    const { method } = await solveWith(LIES.throws, knapsack(6));
    expect(method.notes).toContain("the search went on without liar: out of order");
    expect((await checkPlugin(liar(LIES.throws))).failures[0]).toMatch(/out of order/);
  });
});

test("a branching rule that names no candidate fails the conformance checks", async () => {
  const rule = { kind: "branching", name: "wild", description: "", create: () => ({ choose: () => ({ column: -1 }) }) };
  expect((await checkPlugin(rule)).failures[0]).toMatch(/no candidate/);
});

test.each(["simplex", "highs"])("the advice of %s closes nearly every node without an exact solve", async (adviser) => {
  // Unbounded continuous variables in the basis are what plain rounding of multipliers misprices.
  const dice = new Dice(8);
  const sites = [...Array(8).keys()];
  const shipments = (customer) => sites.map((site) => `s${site}c${customer}`);
  const model = lp(
    "min",
    sites.map((site) => `${dice.between(300, 600)} open${site}`).join(" + "),
    ...sites.flatMap((customer) => shipments(customer).map((name) => `+ ${dice.between(1000, 9999) / 997} ${name}`)),
    "st",
    ...sites.map(
      (customer) =>
        `${shipments(customer)
          .map((name) => `0.${dice.between(901, 999)} ${name}`)
          .join(" + ")} >= 20`,
    ),
    ...sites.map(
      (site) =>
        `${sites.map((customer) => `s${site}c${customer}`).join(" + ")} - ${dice.between(40, 70)} open${site} <= 0`,
    ),
    "binary",
    ...sites.map((site) => `open${site}`),
  );
  const { search, objective } = await solveModel(model, {
    branch: true,
    adviser,
    branching: "most-fractional",
    cuts: "none",
  });
  expect(objective).toEqual((await solveModel(model, { branch: true, adviser: "none" })).objective);
  expect(search.nodes).toBeGreaterThan(20);
  expect(search.exactSolves).toBeLessThan(search.nodes / 4);
});
