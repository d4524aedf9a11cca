import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { solve as yalps } from "yalps";
import { verifyResult } from "../../../core/check/verify.ts";
import { Lease } from "../../../plugins/shared/floating/highs/runtime.ts";
import { dataFolder, hasSharedData, needsSharedData } from "../../support/shared-data.ts";
import { fixture, generated, readFile, solveInSlices, solveModel } from "../../support/solver.ts";
import { knapsack, lp, outcomeOf } from "./support.ts";

const branch = (model, options = {}) => solveModel(model, { branch: true, ...options });
const free = (names) => ["bounds", ...names.split(" ").map((name) => `${name} free`), "general", names];

describe.each(["none", "dense", "highs"])("with adviser %s", (adviser) => {
  test.each([
    ["an odd side for even terms", ["min", "x", "st", "2 x - 2 y = 1", "general", "x y"], "infeasible"],
    [
      "a strip between integers",
      ["min", "x", "st", "3 x - 3 y >= 1", "3 x - 3 y <= 2", "general", "x y"],
      "infeasible",
    ],
    [
      "a sum both even and odd",
      ["min", "0 x", "st", "x + y - 2 z = 0", "x - y - 2 w = 1", ...free("x y z w")],
      "infeasible",
    ],
    [
      "parity through a continuous variable",
      ["min", "x", "st", "t - 2 x = 0", "t - 2 y = 1", "general", "x y"],
      "infeasible",
    ],
    [
      "parity that a costly variable mends",
      ["min", "z", "st", "2 x - 2 y + z = 1", "general", "x y z"],
      "optimal",
      "1",
    ],
    ["parity that only a far value mends", ["min", "z", "st", "6 x - 6 y + z = 5", "general", "x y z"], "optimal", "5"],
    [
      "bounds with no integer between",
      ["min", "x", "st", "x + y >= 0", "bounds", "0.2 <= x <= 0.8", "general", "x"],
      "infeasible",
    ],
    [
      "free integers",
      ["min", "3 x + 2 y", "st", "2 x + y >= -7.5", "x + 3 y >= -10.2", ...free("x y")],
      "optimal",
      "-11",
    ],
    ["coins", ["min", "a + b + c", "st", "6 a + 9 b + 20 c = 43", "general", "a b c"], "infeasible"],
    ["more coins", ["min", "a + b + c", "st", "6 a + 9 b + 20 c = 44", "general", "a b c"], "optimal", "4"],
    ["a ray from an integral point", ["max", "x", "st", "3 x - 5 y = 1", "general", "x y"], "unbounded"],
    ["a constant", ["max", "x + 0.25", "st", "2 x <= 7", "general", "x"], "optimal", "13/4"],
    [
      "values past 2^53",
      ["max", "x", "st", `2 x + t <= ${10n ** 25n + 1n}`, "general", "x"],
      "optimal",
      `${10n ** 25n / 2n}`,
    ],
    [
      "costs past 2^53",
      ["max", `${10n ** 20n} x + ${10n ** 20n + 1n} y`, "st", "2 x + 2 y + t <= 3", "general", "x y"],
      "optimal",
      `${10n ** 20n + 1n}`,
    ],
    [
      "a network with a scaled column",
      ["max", "x + y", "st", "2 x + t <= 5", "3 y - t <= 4", "general", "x y"],
      "optimal",
      "3",
    ],
  ])("%s", async (_, lines, status, objective) => {
    const model = lp(...lines);
    const result = await branch(model, { adviser });
    expect(outcomeOf(result)).toEqual({ status, objective });
    expect(verifyResult(model, result)).toEqual({ valid: true });
    expect(outcomeOf((await solveInSlices(model, { branch: true, adviser }, { timeLimit: 0 })).result)).toEqual({
      status,
      objective,
    });
  });
});

test("a tolerance takes an overweight load for a fit, and the exact search does not", async () => {
  // Two crates weigh 1.000000002, which is more than 1.
  const text = "max\n 10 crate + 4 sack\nst\n load: 0.500000001 crate + 0.25 sack <= 1\ngeneral\n crate sack";
  const floating = (await Lease.take()).highs.solve(`${text}\nend\n`);
  expect([floating.Status, Math.round(floating.ObjectiveValue)]).toEqual(["Optimal", 20]);
  const variables = { crate: { worth: 10, load: 0.500000001 }, sack: { worth: 4, load: 0.25 } };
  const other = yalps({
    direction: "maximize",
    objective: "worth",
    constraints: { load: { max: 1 } },
    variables,
    integers: true,
  });
  expect([other.status, Math.round(other.result)]).toEqual(["optimal", 20]);

  for (const adviser of ["none", "dense", "highs"]) {
    const { objective, variables: point } = await branch(lp(text), { adviser });
    expect([objective.exact, point]).toEqual(["16", [{ name: "sack", value: "4", approx: 4 }]]);
  }
});

test("an integral relaxation gives the result that it gives without branch", async () => {
  const flow = generated("flow", 64);
  const model = { ...flow, integer: flow.integer.map(() => 1) };
  const untimed = (result) => ({ ...result, stats: { ...result.stats, solveMs: 0, checkMs: 0 } });
  expect(untimed(await branch(model, { sensitivity: true }))).toEqual(
    untimed(await solveModel(model, { sensitivity: true })),
  );
});

test("without branch, a fractional optimum tells of it", async () => {
  const { status, explanation } = await solveModel(knapsack(6));
  expect([status, explanation.summary]).toEqual(["not-integral", expect.stringContaining("--branch")]);
});

test("ranging is declined in words", async () => {
  const optimal = await branch(knapsack(6), { sensitivity: true });
  expect([optimal.sensitivity, optimal.warnings]).toEqual([undefined, [expect.stringMatching(/no sensitivity/)]]);
});

describe("limits", () => {
  test("an abort leaves the best point, the bound and a checkpoint, after progress has shown them", async () => {
    const model = knapsack(16);
    const controller = new AbortController();
    let seen;
    const onProgress = ({ search }) => {
      seen = search;
      if (search?.best) controller.abort();
    };
    const result = await branch(model, { adviser: "none", signal: controller.signal, onProgress });
    expect(result.limit.reason).toBe("aborted");
    const { search, objective, bound } = result;
    expect(seen).toEqual({ nodes: search.nodes, open: search.open, best: objective.approx, bound: bound.approx });
    const resumed = await solveModel(model, { resume: result.checkpoint, adviser: "dense" });
    expect(resumed.status).toBe("optimal");
    expect(resumed.search.nodes).toBeGreaterThan(search.nodes);
  });

  test("a full tree ends the search for good, with its best point and bound", async () => {
    const { limit, checkpoint, objective, bound } = await branch(knapsack(22), { treeLimit: 0.02 });
    expect(limit).toEqual({ reason: "memory", message: "the search's tree reached its limit of 0.02 MB" });
    expect(checkpoint).toBeUndefined();
    expect(objective.approx).toBeLessThan(bound.approx);
  });

  test("a search that goes down for ever ends at the limit of depth", async () => {
    const strip = ["3 x - 3 y + t = 2", "bounds", "t <= 1", "general", "x y"];
    const { limit } = await branch(lp("min", "x", "st", ...strip), { cuts: "none", adviser: "none" });
    expect(limit).toEqual({ reason: "memory", message: expect.stringMatching(/limit of \d+ levels/) });
  });

  test("a checkpoint is refused when damaged, or for other marks, or under other options", async () => {
    const model = knapsack(12);
    const { checkpoint: resume, search } = await branch(model, { pivotLimit: 40, adviser: "none" });
    expect(search.open).toBeGreaterThan(0);
    const damaged = JSON.parse(JSON.stringify(resume).replace('"atMost":"0"', '"atMost":"1"'));
    await expect(solveModel(model, { resume: damaged })).rejects.toThrow(/damaged/);
    await expect(solveModel(model, { resume: { formatVersion: 1, branch: null } })).rejects.toThrow(/damaged/);
    await expect(solveModel({ ...model, integer: model.integer.with(0, 0) }, { resume })).rejects.toThrow(
      /another model/,
    );
    await expect(solveModel(model, { resume, branch: false })).rejects.toThrow(/made with branch/);
    await expect(solveModel(model, { resume, branching: "most-fractional" })).rejects.toThrow(/made with branching/);
  });

  test("a stored result verifies, and stored checkpoints go on to its optimum", async () => {
    const { result, inRelaxation, inSearch } = JSON.parse(readFileSync(fixture("stored/search-format-1.json"), "utf8"));
    expect(verifyResult(knapsack(8), result)).toEqual({ valid: true });
    for (const resume of [inRelaxation, inSearch])
      expect(outcomeOf(await solveModel(knapsack(8), { resume }))).toEqual(outcomeOf(result));
  });

  test("a checkpoint of a plain solve goes on under branch", async () => {
    const { checkpoint: resume } = await solveModel(knapsack(12), { pivotLimit: 1 });
    expect(resume).toBeDefined();
    expect((await branch(knapsack(12), { resume })).status).toBe("optimal");
  });
});

test.each([
  [{ branch: "yes" }, /branch must be true or false/],
  [{ branching: "pseudocost" }, /needs the option branch/],
  [{ branch: true, branching: "pseudocosts" }, /"pseudocost"/],
  [{ branch: true, adviser: "high" }, /"highs"/],
  [{ branch: true, treeLimit: 0 }, /positive number/],
])("the options %j are refused, even where no search is needed", async (options, message) => {
  await expect(solveModel(lp("min", "x", "st", "x >= 1"), options)).rejects.toThrow(message);
});

describe.skipIf(!hasSharedData)(needsSharedData("MIPLIB"), () => {
  test.each(["p0033", "flugpl", "enigma"])("%s is proved optimal", async (name) => {
    const [, optimum] = new RegExp(`^${name}\t(.*)$`, "m").exec(
      readFileSync(`${dataFolder}/miplib/optima.tsv`, "utf8"),
    );
    const model = readFile(`${dataFolder}/miplib/${name}.mps.gz`);
    const result = await branch(model);
    expect(outcomeOf(result)).toEqual({ status: "optimal", objective: optimum });
    expect(verifyResult(model, result)).toEqual({ valid: true });
  });
});
