// A gap, a start, and conflicts in whole numbers.
import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { provedPart } from "../../../core/check/conflict.ts";
import { verifyResult } from "../../../core/check/verify.ts";
import { integerSample, modelFromSample } from "../../../core/conformance/integer-samples.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { inProject } from "../../support/command.ts";
import { readText, solveInSlices, solveModel } from "../../support/solver.ts";
import { cutSample, knapsack, lp } from "./support.ts";

describe("a gap", () => {
  test("ends with the optimum between the point and a bound that is checked, in slices too", async () => {
    const statuses = new Set();
    for (let seed = 1; seed <= 6; seed++) {
      const model = { ...knapsack(16, seed), constant: Rational.of(BigInt(100 * seed)) };
      const optimum = (await solveModel(model, { branch: true })).objective.approx;
      const options = { branch: true, gap: seed / 200 };
      for (const result of [
        await solveModel(model, options),
        (await solveInSlices(model, options, { pivotLimit: 20 })).result,
      ]) {
        const { status, objective, bound = objective, gap } = result;
        expect([objective.approx <= optimum, bound.approx >= optimum, (gap?.relative ?? 0) <= options.gap]).toEqual([
          true,
          true,
          true,
        ]);
        expect([result.verified, verifyResult(model, result)]).toEqual([true, { valid: true }]);
        statuses.add(status);
      }
    }
    expect([...statuses]).toContain("within-gap");
    expect((await solveModel(knapsack(16), { branch: true, gap: 0 })).status).toBe("optimal");
  });

  test("is met at the root by a flow with a side row, whose fractions lie on one cycle", async () => {
    const text = execFileSync(process.execPath, [
      inProject("test/support/make-side-model.mjs"),
      "emissions",
      "400",
      "--integer",
    ]);
    const { status, search } = await solveModel(readText(`${text}`), { branch: true, gap: 0.001 });
    expect([status, search.nodes]).toEqual(["within-gap", 0]);
  });

  test("is refused with a better bound than the tree proves, with none, or as an optimum", async () => {
    const model = knapsack(20);
    const result = await solveModel(model, { branch: true, gap: 0.05 });
    const [objective, bound] = [result.objective.approx, result.bound.approx];
    const boundAt = (value) => ({ ...result, bound: { exact: `${value}` }, gap: { exact: `${value - objective}` } });
    expect(verifyResult(model, boundAt(bound + 1))).toEqual({ valid: true });
    expect(verifyResult(model, boundAt(bound - 1)).reason).toMatch(/do not rule out/);
    expect(verifyResult(model, { ...result, bound: undefined }).reason).toMatch(/no bound/);
    expect(verifyResult(model, { ...result, tree: undefined }).valid).toBe(false);
    expect(verifyResult(model, { ...result, status: "optimal" }).reason).toMatch(/do not rule out/);
  });

  test.each([{ tolerance: 0.5 }, { options: { tolerance: 0.5 } }])(
    "comes from a model's %j, under branch alone",
    async (setting) => {
      const items = [23, 31, 29, 44, 53, 38, 63, 85, 89, 82].map((weight, item) => [
        `x${item}`,
        { weight, worth: 2 * weight + item * item },
      ]);
      const object = {
        optimize: "worth",
        opType: "max",
        constraints: { weight: { max: 265 } },
        variables: Object.fromEntries(items),
      };
      const model = readText(JSON.stringify({ ...object, binaries: items.map(([name]) => name), ...setting }));
      const statuses = [];
      for (const options of [{}, { branch: true }, { branch: true, gap: 0 }])
        statuses.push((await solveModel(model, options)).status);
      expect([statuses, model.warnings]).toEqual([["not-integral", "within-gap", "optimal"], []]);
    },
  );

  test.each([{ gap: 0.1 }, { branch: true, gap: 5 }, { start: {} }])("%j is bad usage", async (options) => {
    await expect(solveModel(knapsack(3), options)).rejects.toThrow(/needs the option branch|a share from 0 to 1/);
  });
});

describe("a start", () => {
  const model = lp(
    "max",
    "5 a + 4 b + 3 c + z",
    "st",
    "room: 4 a + 3 b + 2 c + 2 z <= 9.5",
    "pair: a + b <= 2",
    "bounds",
    "z <= 0.5",
    "c <= 1",
    "general",
    "a b c",
  );
  const first = (start) => solveModel(model, { branch: true, start, gap: 1, cuts: "none" });
  const pointOf = ({ variables }) => Object.fromEntries(variables.map(({ name, value }) => [name, value]));

  test("is the first point: as a result, as values, or in part", async () => {
    const whole = await first({ a: 0, b: "1", c: 0n, z: 0.1 });
    expect([pointOf(whole), whole.warnings, whole.search.nodes]).toEqual([{ b: "1", z: "1/10" }, [], 0]);
    expect(pointOf(await first(whole))).toEqual(pointOf(whole));
    expect(
      pointOf(
        await first([
          { name: "a", value: 0 },
          { name: "b", value: 1 },
        ]),
      ),
    ).toEqual({ b: "1", c: "1", z: "1/2" });
  });

  test.each([
    [{ a: 2, b: 1, c: 0, z: 0 }, /not used: row "room" is above its upper bound/],
    [{ a: 1, b: 2 }, /not used: these cannot all hold: row "pair"/],
    [{ a: 1, b: 1, c: 1, z: 0.5 }, /only its integer variables were used: row "room"/],
    [{ a: 0.5, b: 0, c: 0, z: 0 }, /variable "a" is not integral/],
    [{ c: 2 }, /variable "c"/],
    [{ a: 1, gone: 1 }, /names "gone", which the model does not have/],
  ])("%j earns a warning, which outlasts pauses, and changes no answer", async (start, warning) => {
    const { result } = await solveInSlices(model, { branch: true, start }, { pivotLimit: 1 });
    expect([result.objective, result.warnings]).toEqual([
      (await solveModel(model, { branch: true })).objective,
      [expect.stringMatching(warning)],
    ]);
  });

  test("with a value that is no number is bad usage", async () => {
    await expect(first({ a: "many" })).rejects.toThrow('gives "a" the value "many"');
  });
});

describe("a conflict in whole numbers", () => {
  const model = lp(
    "min",
    "x + w",
    "st",
    "parity: 2 x + 4 y - 6 z = 1",
    "idle: x + w <= 50",
    "more: w - y >= 1",
    "general",
    "x y z w",
  );

  test("names only what is needed, and its tree proves just that", async () => {
    const result = await solveModel(model, { branch: true, explain: true });
    const { explanation } = result;
    expect([explanation.conflict.map(({ name }) => name), explanation.integers, explanation.irreducible]).toEqual([
      ["parity", "parity"],
      ["x", "y", "z"],
      true,
    ]);
    expect(verifyResult(model, result)).toEqual({ valid: true });
    const claiming = (change) => verifyResult(model, { ...result, explanation: { ...explanation, ...change } }).valid;
    expect(claiming({ integers: ["x", "y"] })).toBe(false);
    expect(claiming({ conflict: explanation.conflict.slice(1) })).toBe(false);
    expect(claiming({ conflict: explanation.conflict.map((member) => ({ ...member, limit: "3" })) })).toBe(false);
    expect(verifyResult({ ...model, integer: model.integer.with(0, 0) }, result).reason).toMatch(
      /takes "x" for an integer/,
    );
  });

  test("that is called irreducible has a point without any one member", async () => {
    let conflicts = 0;
    for (let seed = 0; seed < 80; seed++) {
      const sample = modelFromSample(seed % 2 ? cutSample(seed) : integerSample(seed));
      const { tree, status, explanation } = await solveModel(sample, { branch: true, explain: true });
      if (status !== "infeasible" || !tree || !explanation.irreducible) continue;
      conflicts++;
      for (const member of [...explanation.conflict, ...explanation.integers]) {
        const [conflict, integers] = [explanation.conflict, explanation.integers].map((list) =>
          list.filter((each) => each !== member),
        );
        const rest = provedPart(sample, { status, explanation: { conflict, integers } });
        expect((await solveModel(rest, { branch: true, pivotLimit: 500 })).status, `seed ${seed}`).not.toBe(
          "infeasible",
        );
      }
    }
    expect(conflicts).toBeGreaterThan(3);
  });
});

test.each([
  ["min\n x\nst\n x + y >= 1\nsos\n s: S1:: x:1 y:2\nend", /x - U y <= 0/],
  ["min\n x\nst\n b = 1 -> x >= 1\nend", /a x \+ M y <= b \+ M/],
  ["min\n x\nst\n x >= 1\nsemi-continuous\n x\nend", /x - L y >= 0/],
  ["NAME\nROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n SC b x 5\nENDATA\n", /x - L y >= 0/],
  ["NAME\nROWS\n N c\nCOLUMNS\n x c 1\nSOS\n S1 s\nENDATA\n", /x - U y <= 0/],
  ["NAME\nROWS\n N c\nCOLUMNS\n x c 1\nINDICATORS\n IF r x 1\nENDATA\n", /M y/],
])("a refusal says how to restate %j with binary variables", (text, way) => {
  expect(() => readText(text)).toThrow(way);
});
