// Networks and transposes with a few rows more.
import { describe, expect, test } from "vitest";
import { diceFor } from "../../support/dice.ts";
import { readText, solveInSlices, solveModel } from "../../support/solver.ts";

const range = (length) => [...Array(length).keys()];
const sum = (terms) =>
  terms.map(([value, column]) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} x${column}`).join(" ");

/** Each gives the rows of a totally unimodular matrix, as lists of [value, column]. */
const SHAPES = {
  flow(dice, size) {
    const rows = range(size).map(() => []);
    for (const arc of range(3 * size)) {
      rows[arc % size].push([1, arc]);
      rows[(arc + (arc < size ? 1 : dice.between(2, size - 1))) % size].push([-1, arc]);
    }
    return rows;
  },
  shifts(dice, size) {
    const rows = range(size).map(() => []);
    for (const shift of range(3 * size))
      for (const row of rows.slice(shift % size, (shift % size) + dice.between(1, 6))) row.push([1, shift]);
    return rows;
  },
  differences: (dice, size) =>
    range(3 * size).map((row) => [
      [1, row % size],
      [-1, (row + dice.between(1, size - 1)) % size],
    ]),
};

/** Feasible at a hidden point, unless `slack` is negative. The rows come in a random order. */
function sideModel(
  shape,
  seed,
  { size = 24, sideCount = 1 + (seed % 4), isEven = false, slack = 1, cost = (value) => value } = {},
) {
  const dice = diceFor(seed);
  const network = SHAPES[shape](dice, size);
  const point = range(shape === "differences" ? size : 3 * size).map(() => dice.between(0, 9));
  const sides = range(sideCount).map(() =>
    [...point.keys()]
      .filter(() => dice.chance(isEven ? 85 : 50))
      .map((column) => [isEven ? 1 : dice.between(2, 9) * dice.pick([1, 1, -1]), column]),
  );
  const written = (name, terms, room) => {
    const level = terms.reduce((total, [value, column]) => total + value * point[column], 0);
    const forms = [`${sum(terms)} <= ${level + room}`, `${sum(terms)} >= ${level - room}`];
    if (room >= 0) forms.push(`${sum(terms)} = ${level}`, `${level - room} <= ${sum(terms)} <= ${level + room}`);
    return ` ${name}: ${dice.pick(forms)}`;
  };
  const rows = [
    ...network.map((terms, row) => written(`n${row}`, terms, dice.between(0, 3) + (shape === "differences" ? 4 : 0))),
    ...sides.map((terms, row) => written(`side${row}`, terms, slack)),
  ];
  const costs = point.map(
    (_, column) => ` ${dice.chance(25) ? "-" : "+"} ${cost(dice.between(1, 50), column)} x${column}`,
  );
  const bounds = [...point.keys()].filter(() => seed % 3 > 0 || dice.chance(30)).map((column) => ` x${column} <= 12`);
  return readText(["min", ...costs, "st", ...dice.shuffled(rows), "bounds", ...bounds, "end"].join("\n"));
}

const answerOf = ({ status, objective, verified }) => [status, objective, verified];
const pivotsOf = ({ stats }, name) => stats.advisers?.find((adviser) => adviser.name === name)?.pivots ?? 0;

describe.each(Object.keys(SHAPES))("%s with side rows", (shape) => {
  const tiered = (value, column) => `${value}${"0".repeat(15 * (column % 3))}`;

  test("agree with the general method, whole and in slices", async () => {
    const statuses = new Set();
    for (const seed of range(30)) {
      const model = sideModel(shape, seed, {
        slack: seed % 5 === 4 ? -2000 : seed % 2,
        ...(seed % 7 === 0 && { cost: tiered }),
      });
      const [general, result] = [
        await solveModel(model, { structure: "general" }),
        await solveModel(model, { phase1: "side-rows" }),
      ];
      expect(answerOf(result), `seed ${seed}`).toEqual(answerOf(general));
      expect([result.method.sideRows.toSorted(), general.method.sideRows], `seed ${seed}`).toEqual([
        range(1 + (seed % 4)).map((row) => `side${row}`),
        undefined,
      ]);
      expect(result.method.notes, `seed ${seed}`).toEqual([]);
      statuses.add(result.status);
      if (seed % 3 === 2) continue;
      const sliced = await solveInSlices(model, { phase1: "side-rows" }, { pivotLimit: 7 + seed });
      expect([answerOf(sliced.result), sliced.result.method.sideRows], `seed ${seed}`).toEqual([
        answerOf(general),
        result.method.sideRows,
      ]);
    }
    expect([...statuses]).toEqual(expect.arrayContaining(["optimal", "infeasible"]));
  });

  test("are found where their entries are all 1", async () => {
    const { method } = await solveModel(sideModel(shape, 1, { size: 90, isEven: true }));
    expect(method.sideRows.toSorted()).toEqual(["side0", "side1"]);
  });

  test("leave the finish few pivots and HiGHS none when large, also after pauses, and none from a warm start", async () => {
    const model = sideModel(shape, 2, { size: shape === "differences" ? 400 : 1200 });
    const result = await solveModel(model);
    const { result: sliced, slices } = await solveInSlices(model, {}, { pivotLimit: 300 });
    expect([result.method.phase1, result.status, sliced.objective, slices > 1]).toEqual([
      "side-rows",
      "optimal",
      result.objective,
      true,
    ]);
    for (const each of [result, sliced]) {
      expect(pivotsOf(each, "simplex")).toBeLessThan(120);
      expect(pivotsOf(each, "highs") + each.stats.pivots).toBe(0);
    }
    const { stats } = await solveModel(model, { warmStart: result });
    expect(stats.pivots + stats.adviserPivots).toBe(0);
  });
});

test("prices at which the network is unbounded are backed away from, and an unbounded model is proved so", async () => {
  const cycle = (side) =>
    readText(`min\n x + y + 0.5 z\nst\n a: x - y = 0\n b: y - z = 0\n c: z - x = 0\n side: ${side}\nend`);
  const bounded = await solveModel(cycle("2 x + 3 y >= 10"), { phase1: "side-rows" });
  expect([bounded.objective.exact, bounded.method.sideRows]).toEqual(["5", ["side"]]);
  expect((await solveModel({ ...cycle("2 x + 3 y >= 10"), sense: "maximize" }, { phase1: "side-rows" })).status).toBe(
    "unbounded",
  );
});

test("a fractional optimum names the rows that cause it", async () => {
  const plan = (most) =>
    readText(`max\n 3 x + 2 y\nst\n a: x - y <= 1\n b: y <= ${most}\n budget: 4 x + 3 y <= 13\ngeneral\n x y\nend`);
  const { status, method, explanation } = await solveModel(plan(4));
  const sentence = 'Without the row "budget", this model is a flow, and its answer would be whole.';
  expect([status, method.structure, method.sideRows, method.finding]).toEqual([
    "not-integral",
    "general",
    ["budget"],
    sentence,
  ]);
  expect(explanation.summary).toContain(sentence);
  expect((await solveModel(plan(4.5))).method.finding).toBe('Without the row "budget", this model is a flow.');
  expect((await solveModel(plan(4), { branch: true, phase1: "side-rows" })).objective.exact).toBe("9");
});

test("where the costs give no guidance, HiGHS soon gets the whole model, also after pauses", async () => {
  const model = sideModel("flow", 2, { size: 1000, sideCount: 12, cost: () => 0 });
  const general = await solveModel(model, { structure: "general" });
  for (const result of [await solveModel(model), (await solveInSlices(model, {}, { pivotLimit: 600 })).result]) {
    expect([result.method.phase1, result.status]).toEqual(["side-rows", "optimal"]);
    expect(pivotsOf(result, "highs")).toBeLessThan(2 * pivotsOf(general, "highs") + 500);
    expect(pivotsOf(result, "primal")).toBeLessThan(40_000);
  }
});

test("too many side rows make a general model", async () => {
  const { method } = await solveModel(sideModel("flow", 1, { sideCount: 14 }));
  expect([method.sideRows, method.finding]).toEqual([undefined, undefined]);
});
