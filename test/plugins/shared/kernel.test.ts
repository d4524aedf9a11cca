// The exact loop repairs whatever the kernel gets wrong, so these tests also demand that it had nothing to repair.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { Dice } from "../../../core/conformance/samples.ts";
import { Rational } from "../../../core/exact/rational.ts";
import * as core from "../../../core/interfaces/problem.ts";
import * as protocol from "../../../plugins/shared/kernel/protocol.ts";
import { inProject, scratchFolder } from "../../support/command.ts";
import { seedCount } from "../../support/effort.ts";
import { shapeText } from "../../support/shapes.ts";
import { denseModel, generated, madeBy, readText, solveInSlices, solveModel } from "../../support/solver.ts";

// Here an index out of range stops the kernel, which leaves a note in the result.
vi.mock("../../../plugins/shared/kernel/compiled.js", async () => ({
  KERNEL: await (await import("../../../infra/build/compile-kernel.ts")).compileKernel(),
}));

const SEEDS = seedCount(15);
const METHODS = ["primal", "pseudoflow", "ascent"];
const verdict = ({ status, objective, verified }) => [status, objective?.exact, verified];

/** Sparse or dense, with loops, parallel arcs, every kind of bound and row, and mostly a feasible flow. */
function randomNetwork(seed) {
  const dice = new Dice(seed);
  const pick = (...choices) => choices[dice.between(0, choices.length - 1)];
  const nodes = dice.between(2, 60);
  const [isPlain, dearest] = [pick(true, false), pick(1, 5, 1000, 2 ** 36)];
  const rows = Array.from({ length: nodes }, () => []);
  const balance = rows.map(() => (seed % 9 === 0 ? dice.between(-4, 4) : 0));
  const arcs = Array.from({ length: nodes * pick(1, 3, 6, 25) }, (_, arc) => {
    const [tail, head, flow] = [dice.between(0, nodes - 1), dice.between(0, nodes - 1), pick(0, 0, dice.between(1, 9))];
    for (const [node, row] of rows.entries()) row[arc] = Number(node === tail) - Number(node === head);
    balance[tail] += flow;
    balance[head] -= flow;
    const isOdd = !isPlain && dice.between(0, 2 * nodes) === 0;
    return {
      cost: dice.between(isPlain ? 0 : -1, 7) * Math.ceil(dearest / dice.between(1, 7)),
      lower: isOdd ? -Infinity : pick(0, 0, -3, flow),
      upper: pick(flow, flow + 2, flow + 20, isPlain || isOdd ? Infinity : 50),
    };
  });
  const slack = () => (seed % 2 === 0 ? 0 : pick(0, 0, 0, 3, Infinity));
  const column = (field) => arcs.map((arc) => arc[field]);
  const sides = [-1, 1].map((sign) => balance.map((side) => side + sign * slack()));
  return denseModel(rows, ...sides, column("cost"), { lower: column("lower"), upper: column("upper") });
}

test.each(METHODS)("%s ends random networks by itself, whole and in slices", async (phase1) => {
  const endings = new Set();
  for (let seed = 0; seed < SEEDS; seed++) {
    const model = randomNetwork(seed);
    const expected = verdict(await solveModel(model, { phase1: "box" }));
    const whole = await solveModel(model, { phase1 });
    const { result: sliced } = await solveInSlices(model, { phase1 }, { pivotLimit: 1 + (seed % 40) });
    // After a ray, the dual loop is the first to look for a feasible point.
    const repairs = ({ stats }) => stats.perRound.filter(({ kind, pivots }) => kind !== "feasibility" && pivots > 0);
    for (const result of [whole, sliced])
      expect([verdict(result), repairs(result), result.method.notes], `seed ${seed}`).toEqual([expected, [], []]);
    endings.add(`${whole.status} ${whole.stats.advisers[0].name}`);
  }
  expect([...endings]).toEqual(expect.arrayContaining([`optimal ${phase1}`, `infeasible ${phase1}`]));
});

test("patches, broad blocks and later rounds leave nothing to repair either", async () => {
  for (const model of [
    readText(madeBy("make-network", "earthworks", 90)),
    readText(madeBy("make-network", "warehouses", 1500)),
    generated("transport", 220, "tiered"),
  ]) {
    const { verified, stats, method } = await solveModel(model);
    expect([verified, stats.pivots, method.notes]).toEqual([true, 0, []]);
  }
});

const fractions = (...terms) => terms.map((text) => Rational.parse(text));
test.each([
  [
    "a fixed arc among rounded costs",
    denseModel(
      [
        [1, 0, 1],
        [0, 1, 0],
        [-1, -1, -1],
      ],
      [1, -Infinity, -10],
      [5, 5, -6],
      fractions("137/9", "325/27", "389/38"),
      { lower: [0, 5, 0], upper: [9, 5, 11] },
    ),
  ],
  ["a row that starts beyond its far side", denseModel([[1], [-1]], [-8, 0], [3, 3], [1], { lower: [-5] })],
  [
    "a dual flow whose first tree has costs",
    denseModel(
      [
        [-1, 1],
        [1, -1],
        [0, 0],
        [-1, 1],
      ],
      [2, -11, -1, 0],
      [4, 5, 1, Infinity],
      [41327, 34255],
      { lower: [0, 5], upper: [6, 5] },
    ),
  ],
  ["only fixed arcs", denseModel([[1], [-1]], [2, -2], [2, -2], [7], { lower: [2], upper: [2] })],
])("%s takes one round and no repair", async (_, model) => {
  for (const phase1 of METHODS) {
    const { status, stats, method } = await solveModel(model, { phase1 });
    expect([status, stats.rounds, stats.pivots, method.notes], phase1).toEqual(["optimal", 1, 0, []]);
  }
});

test("solves that take turns do not share a kernel", async () => {
  const models = [1, 2, 3, 4].map((seed) => readText(shapeText("ladder", 100 * seed, seed)));
  const work = ({ objective, stats }) => [objective.exact, stats.adviserPivots, stats.pivots];
  const alone = [];
  for (const model of models) alone.push(work(await solveModel(model)));
  expect((await Promise.all(models.map((model) => solveModel(model)))).map(work)).toEqual(alone);
});

test("without WebAssembly the dual loop makes the pivots, and the result says so", async () => {
  const [file, text] = [`${scratchFolder()}/hub.min`, shapeText("hub", 30)];
  writeFileSync(file, text);
  const command = ["--jitless", inProject("dist/cli.cjs"), "solve", file, "--json"];
  const result = JSON.parse(spawnSync(process.execPath, command, { encoding: "utf8" }).stdout);
  expect(verdict(result)).toEqual(verdict(await solveModel(readText(text))));
  expect([result.stats.adviserPivots, result.method.notes]).toEqual([0, [expect.stringContaining("WebAssembly")]]);
});

test("the kernel's statuses are the core's", () => {
  const statuses = ({ AT_LOWER, AT_UPPER, AT_ZERO, BASIC }) => [AT_LOWER, AT_UPPER, AT_ZERO, BASIC];
  expect(statuses(protocol)).toEqual(statuses(core));
});
