import { describe, expect, test } from "vitest";
import { modelFromDense } from "../../../core/conformance/dense-model.ts";
import { Dice, sampleModel } from "../../../core/conformance/samples.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { ExactVector } from "../../../core/exact/vector.ts";
import { solve } from "../../../core/solve.ts";
import { primal } from "../../../plugins/phase1/primal.ts";
import { registryWith } from "../../../plugins/registry.ts";
import { seedCount } from "../../support/effort.ts";
import { disguised, modelAround, pathMatrix, transpose } from "../../support/matrices.ts";
import { SHAPE_NAMES, shapeText } from "../../support/shapes.ts";
import { generated, madeBy, readText, solveInSlices, solveModel } from "../../support/solver.ts";

const SEEDS = seedCount(240);
const REFERENCE = { arithmetic: "fraction", phase1: "box", structure: "general" };
const verdict = ({ status, objective, verified }) => [status, objective?.exact, verified];
const mapped = (vector, change) =>
  ExactVector.from(Array.from(vector.numerators, (_, index) => change(vector.at(index), index)));

/** Networks and their transposes. Every third has costs of one size, as maximum flows do. */
function sample(seed) {
  const dice = new Dice(seed);
  const paths = pathMatrix(dice, dice.between(4, 9), dice.between(8, 24));
  const model =
    seed % 4 === 0
      ? modelFromDense(sampleModel(seed, { structure: "incidence", rows: 2 + (seed % 7), columns: 3 + (seed % 53) }))
      : modelAround(seed % 4 === 1 ? disguised(paths, dice) : transpose(paths), dice);
  return seed % 3 === 0 ? { ...model, cost: mapped(model.cost, () => dice.between(-1, 1)) } : model;
}

describe.each(["primal", "pseudoflow", "ascent"])("%s", (phase1) => {
  test("agrees with the fraction backend, whole and a pivot at a time", async () => {
    const seen = new Set();
    let pauses = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const model = sample(seed);
      const expected = verdict(await solveModel(model, REFERENCE));
      const options = { phase1, profile: seed % 7 === 0 ? "paper" : "fast" };
      const whole = await solveModel(model, options);
      const { result, slices } = await solveInSlices(model, options, { pivotLimit: 1 });
      expect([verdict(whole), verdict(result)], `seed ${seed}`).toEqual([expected, expected]);
      pauses += slices - 1;
      if (whole.stats.advisers?.some(({ name }) => name === phase1))
        seen.add(`${whole.status} ${whole.method.arithmetic}`);
    }
    // Pseudoflows decline a dual flow with an endless cycle before their first step.
    expect([...seen]).toHaveLength(phase1 === "pseudoflow" ? 5 : 6);
    expect(pauses).toBeGreaterThan(SEEDS);
  });
});

describe.each(["primal", "pseudoflow", "ascent"])("%s", (phase1) => {
  test.each(SHAPE_NAMES)(
    "leaves the dual loop nothing to do on a small %s, and a pause loses nothing",
    async (shape) => {
      const model = readText(shapeText(shape, /flow|ties|jam|torus/.test(shape) ? 14 : 60));
      const expected = verdict(await solveModel(model, { phase1: "box" }));
      const whole = await solveModel(model, { phase1 });
      const { result } = await solveInSlices(model, { phase1 }, { pivotLimit: 3 });
      expect([verdict(whole), verdict(result)]).toEqual([expected, expected]);
      expect([whole.stats.pivots, result.stats.pivots]).toEqual([0, 0]);
      expect(result.stats.adviserPivots).toBeLessThan(3 * whole.stats.adviserPivots);
    },
  );
});

test.each([
  ["a maximum flow", () => readText(shapeText("maximum flow", 12)), "pseudoflow", ["pseudoflow"]],
  ["equal costs on long paths", () => readText(shapeText("ties", 40)), "pseudoflow", ["pseudoflow", "primal"]],
  ["a dense transport model", () => generated("transport", 60), "primal", ["primal"]],
  ["shift cover with long costs", () => generated("shifts", 80, "tiered"), "primal", ["primal"]],
])("for %s, the result says who pivoted", async (_, make, phase1, advisers) => {
  const { method, stats } = await solveModel(make());
  expect([method.phase1, method.adviser, stats.advisers.map(({ name }) => name)]).toEqual([
    phase1,
    advisers.at(-1),
    advisers,
  ]);
  expect(stats.perRound.reduce((sum, round) => sum + (round.adviserPivots ?? 0), 0)).toBe(stats.adviserPivots);
});

test("a named rule makes all the pivots", async () => {
  const { method, stats } = await solveModel(generated("transport", 20), { pivot: "steepest-edge" });
  expect([method.adviser, stats.adviserPivots, stats.pivots > 20]).toEqual([undefined, 0, true]);
});

test.each([
  ["capacities of 1e25", (model) => ({ upper: mapped(model.upper, () => Rational.of(10n ** 25n)) })],
  [
    "supplies of 40 digits",
    (model) => {
      const sides = mapped(model.rowLower, (side) => Rational.of(BigInt(side) * (10n ** 39n + 1n), 3n * 10n ** 39n));
      return { rowLower: sides, rowUpper: sides };
    },
  ],
  [
    "a profitable cycle under capacities of 1e25",
    (model) => ({
      upper: mapped(model.upper, () => Rational.of(10n ** 25n)),
      cost: mapped(model.cost, (cost, arc) => (arc < 2 ? -cost : cost)),
    }),
  ],
])("with %s, the flow is found in rounded words and finished exactly", async (_, change) => {
  const plain = readText(shapeText("ladder", 40));
  const model = { ...plain, ...change(plain) };
  const [result, expected] = [await solveModel(model), await solveModel(model, { phase1: "box" })];
  expect(verdict(result)).toEqual(verdict(expected));
  expect(result.stats.adviserPivots).toBeGreaterThan(50);
});

test("where arcs have no capacity and many cost next to nothing, rounding makes no endless cycle", async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const dice = new Dice(seed);
    const plain = readText(shapeText("ladder", 60, seed));
    const tiered = () => Rational.of(BigInt(dice.between(1, 99)) * 10n ** BigInt(12 * dice.between(0, 3)));
    const model = { ...plain, upper: mapped(plain.upper, () => Infinity), cost: mapped(plain.cost, tiered) };
    const { status, stats, method } = await solveModel(model);
    expect([status, stats.pivots, method.notes], `seed ${seed}`).toEqual(["optimal", 0, []]);
  }
});

test("a warm start is confirmed at once, and mended by dual pivots after a change of supplies", async () => {
  const model = readText(shapeText("hub", 300));
  const first = await solveModel(model);
  const again = await solveModel(model, { warmStart: first });
  expect([again.stats.pivots, again.stats.adviserPivots]).toEqual([0, 0]);
  const sides = mapped(model.rowLower, (side, row) => side + (row === 0 ? 90 : row === 1 ? -90 : 0));
  const changed = { ...model, rowLower: sides, rowUpper: sides };
  const warm = await solveModel(changed, { warmStart: first });
  expect([verdict(warm), warm.stats.adviserPivots]).toEqual([verdict(await solveModel(changed)), 0]);
  expect(warm.stats.pivots).toBeGreaterThan(0);
});

test("an abort stops the primal method, progress shows its pivots, and the checkpoint goes on from there", async () => {
  const model = readText(shapeText("ladder", 500));
  const reports = [];
  const paused = await solveModel(model, {
    signal: AbortSignal.abort(),
    onProgress: (progress) => reports.push(progress),
  });
  expect([paused.limit.reason, reports.at(-1).adviserPivots]).toEqual(["aborted", 1]);
  expect(verdict(await solveModel(model, { resume: paused.checkpoint }))).toEqual(verdict(await solveModel(model)));
});

test.each(["ascent", "primal"])(
  "under %s, later rounds bring no removed column back into the basis",
  async (phase1) => {
    for (let seed = 1; seed <= 4; seed++) {
      const { method, stats } = await solveModel(generated("flow", 1500, "tiered", seed), { phase1 });
      expect([method.notes, stats.perRound.map(({ kind }) => kind)], `seed ${seed}`).toEqual([
        [],
        ["rounded", "rounded", "rounded"],
      ]);
    }
  },
);

test.each([
  ["a random flow", () => generated("flow", 4000), "ascent"],
  ["sparse transport", () => readText(shapeText("sparse transport", 2000)), "ascent"],
  ["streets", () => readText(madeBy("make-network", "streets", 48)), "primal"],
  ["a hub", () => readText(shapeText("hub", 2000)), "primal"],
])("%s is left to one method from the start", async (_, make, name) => {
  const { method, stats } = await solveModel(make());
  expect([method.phase1, stats.advisers.map((adviser) => adviser.name), stats.pivots]).toEqual([name, [name], 0]);
});

test("where ascent is the wrong method, it hands its forest over", async () => {
  const model = readText(madeBy("make-network", "streets", 32));
  const result = await solveModel(model, { phase1: "ascent" });
  expect([result.stats.advisers.map(({ name }) => name), result.stats.pivots]).toEqual([["ascent", "primal"], 0]);
  expect(verdict(result)).toEqual(verdict(await solveModel(model)));
});

test("later rounds get a compact network, which any start and a pause can work with", async () => {
  const model = generated("transport", 12, "tiered");
  const expected = verdict(await solveModel(model, REFERENCE));
  const seen = [];
  const spy = {
    kind: "phase1",
    name: "spy",
    description: "Notes the matrix, and goes on as primal.",
    copesWithTies: true,
    start(context) {
      const { columnCount, columnStart, values } = context.matrix;
      seen.push([columnCount, columnStart[columnCount] / columnCount, Math.abs(values.at(0))]);
      return primal.start(context);
    },
  };
  expect(verdict(await solve(registryWith([spy]), model, { phase1: "spy" }))).toEqual(expected);
  expect(seen[0]).toEqual([144, 2, 1]);
  expect(seen.at(-1)).toEqual([expect.toSatisfy((count) => count < 60), 2, 1]);
  for (const phase1 of ["primal", "box"])
    expect(verdict((await solveInSlices(model, { phase1 }, { pivotLimit: 1 })).result)).toEqual(expected);
});
