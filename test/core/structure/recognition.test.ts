import { expect, test } from "vitest";
import { Dice } from "../../../core/conformance/samples.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { boundedForm } from "../../../core/form/form.ts";
import { standardForm } from "../../../core/form/standard-form.ts";
import { provedNetwork } from "../../../core/structure/proof.ts";
import { recognise } from "../../../core/structure/recognise.ts";
import { networkMatrix } from "../../../plugins/structure/network/index.ts";
import { nestedTree } from "../../../plugins/structure/network/nested.ts";
import { seedCount } from "../../support/effort.ts";
import { disguised, modelAround, pathMatrix, transpose } from "../../support/matrices.ts";
import { denseModel, madeBy, readText, registry, solveModel } from "../../support/solver.ts";

const recognisers = registry.all("structure");
const SEEDS = seedCount(720);
const range = (length) => [...Array(length).keys()];
const matrixOf = (rows) => modelAround(rows, new Dice(0)).matrix;
const structureOf = (rows) => recognise(matrixOf(rows), recognisers);

/** [A −I]·x = 0 for a unit on each structural column must be a circulation, or differences of potentials. */
function expectGraphFits({ matrix: { rowCount, columnCount, columnStart, rowIndex, values }, network, dualNetwork }) {
  const { tail, head } = network ?? dualNetwork;
  const lines = range(network ? columnCount : rowCount).map((line) => [[network ? line : columnCount + line, 1]]);
  for (let column = 0; column < columnCount; column++) {
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      if (network) lines[column].push([columnCount + rowIndex[entry], values.numerators[entry]]);
      else lines[rowIndex[entry]].push([column, -values.numerators[entry]]);
    }
  }
  const isUnbalanced = (line) => {
    const balance = new Array(tail.length + 1).fill(0);
    for (const [arc, amount] of line) {
      balance[tail[arc]] -= amount;
      balance[head[arc]] += amount;
    }
    return balance.some((amount) => amount !== 0);
  };
  expect(lines.filter(isUnbalanced)).toEqual([]);
}

test("paths in random trees are recognised when shuffled, negated, scaled and transposed, in both forms", () => {
  const found = new Set();
  for (let seed = 0; seed < SEEDS; seed++) {
    const dice = new Dice(seed);
    const paths = pathMatrix(dice, dice.between(1, 40), dice.between(1, 40));
    const model = modelAround(disguised(seed % 2 ? transpose(paths) : paths, dice), dice);
    const structure = recognise(model.matrix, recognisers);
    expect(structure, `seed ${seed}`).toBeDefined();
    if (seed % 2 === 0) expect(structure.network, `seed ${seed}`).toBeDefined();
    found.add(`${structure.recogniser.name} ${!structure.network}`);
    const form = boundedForm(model, structure);
    expectGraphFits(form);
    if (seed % 5 === 0) expectGraphFits(standardForm(form, recognisers));
  }
  expect([...found]).toEqual(expect.arrayContaining(["incidence false", "network false", "network true"]));
});

test("so are large sparse ones, whose members nest deeply", () => {
  for (let seed = 0; seed < SEEDS / 20; seed++) {
    const dice = new Dice(seed);
    expect(
      structureOf(disguised(pathMatrix(dice, 200, dice.between(60, 300)), dice))?.network,
      `seed ${seed}`,
    ).toBeDefined();
  }
});

/** Tries every tree: row i is the arc between node i and its parent, in either direction. */
function isNetworkByBruteForce(rows) {
  const count = rows.length;
  const columns = transpose(rows);
  for (let code = 0; code < (count + 1) ** count; code++) {
    const parent = range(count).map((node) => Math.floor(code / (count + 1) ** node) % (count + 1));
    if (!range(count).every((start) => range(count).reduce((node) => parent[node] ?? count, start) === count)) continue;
    const isPath = (column, flips) => {
      const balance = new Array(count + 1).fill(0);
      column.forEach((entry, row) => {
        balance[row] += flips & (1 << row) ? entry : -entry;
        balance[parent[row]] -= flips & (1 << row) ? entry : -entry;
      });
      return balance.reduce((sum, amount) => sum + Math.abs(amount), 0) <= 2;
    };
    if (range(2 ** (count - 1)).some((flips) => columns.every((column) => isPath(column, flips)))) return true;
  }
  return false;
}

test("on small matrices, random or with one entry spoiled, the verdict is that of brute force", () => {
  const verdicts = { network: 0, transposed: 0, neither: 0 };
  for (let seed = 0; seed < SEEDS / 3; seed++) {
    const dice = new Dice(seed);
    const rows = transpose(pathMatrix(dice, dice.between(3, 5), dice.between(4, 5)));
    const spoils = seed % 3 === 2 ? 12 : seed % 3;
    for (let spoil = 0; spoil < spoils; spoil++)
      dice.pick(rows)[dice.between(0, rows[0].length - 1)] = dice.pick([0, 1, 1, -1]);
    const expected = isNetworkByBruteForce(rows)
      ? "network"
      : isNetworkByBruteForce(transpose(rows))
        ? "transposed"
        : "neither";
    const structure = structureOf(rows);
    expect(structure ? (structure.network ? "network" : "transposed") : "neither", `seed ${seed}`).toBe(expected);
    verdicts[expected]++;
  }
  expect(Math.min(verdicts.network, verdicts.neither)).toBeGreaterThan(40);
});

test("a large matrix with one entry spoiled is turned away, or has a graph that fits it", () => {
  let refused = 0;
  for (let seed = 0; seed < SEEDS / 4; seed++) {
    const dice = new Dice(seed);
    const rows = pathMatrix(dice, 15, 40);
    const [row, column] = [dice.pick(rows), dice.between(0, 39)];
    row[column] = dice.pick([0, 1, -1, 2].filter((entry) => entry !== row[column]));
    const model = modelAround(rows, dice);
    const structure = recognise(model.matrix, recognisers);
    if (!structure) refused++;
    else {
      const form = boundedForm(model, structure);
      expectGraphFits(form);
      const { rowFactors, columnFactors } = form;
      const size = Rational.of(BigInt(Math.abs(row[column]))).multiply(
        rowFactors?.get(rows.indexOf(row)) ?? Rational.ONE,
      );
      if (row[column] !== 0) expect(size).toEqual(columnFactors?.get(column) ?? Rational.ONE);
    }
  }
  expect(refused).toBeGreaterThan(SEEDS / 12);
});

const cycle = (length) =>
  range(length).map((row) => range(length).map((column) => Number((column - row + length) % length < 2)));
const R10 = range(5).map((row) => range(5).map((column) => [-1, 1, 0, 0, 1][(column - row + 5) % 5]));
const completeGraph = range(5).flatMap((first) =>
  range(first).map((second) => range(4).map((node) => Number(node === first) - Number(node === second))),
);

test("R10 and odd cycles are never taken, in any disguise; the transpose of K5 is taken as a transpose", () => {
  for (let seed = 0; seed < 40; seed++) {
    const dice = new Dice(seed);
    for (const rows of [R10, cycle(3), cycle(5), cycle(9)]) expect(structureOf(disguised(rows, dice))).toBeUndefined();
    expect(structureOf(disguised(cycle(6), dice)).network).toBeDefined();
    expect(structureOf(disguised(completeGraph, dice)).dualNetwork).toBeDefined();
  }
});

test("a transport model as people write it is an incidence matrix, and the result says what follows", async () => {
  const half = Rational.of(1n, 2n);
  const rows = [
    [1, 0, 0, 1, 0, 0],
    [1, 1, 1, 0, 0, 0],
    [0, 0, half, 0, 0, half],
    [0, 0, 0, 1, 1, 1],
    [0, 1, 0, 0, 1, 0],
  ];
  const solveFor = (need) =>
    solveModel(
      denseModel(
        rows,
        [30, -Infinity, need, -Infinity, 25],
        [Infinity, 40, Infinity, 50, Infinity],
        [4, 6, 9, 5, 3, 7],
      ),
    );
  const result = await solveFor(10);
  expect(result.method).toMatchObject({
    arithmetic: "network",
    structure: "incidence",
    delta: { value: "1", source: "structure" },
  });
  expect(result.objective.exact).toBe("335");
  expect(result.method.finding).toMatch(/^With its rows scaled, .*incidence matrix.*every vertex is whole/);
  expect((await solveFor(Rational.of(1n, 4n))).method.finding).toMatch(/need not be whole/);
});

test("scaled columns lose integrality, and nothing claims it", async () => {
  const result = await solveModel(denseModel([[2, 1]], [1], [1], [1, 1], { lower: [0, 0] }));
  expect([result.objective.exact, result.method.delta.value]).toEqual(["1/2", "1"]);
  expect(result.method.finding).toMatch(/columns scaled.*need not be whole/);
});

test("an odd cycle goes the general way, and the network backend says why it cannot take it", async () => {
  const model = denseModel(cycle(3), [1, 1, 1], [1, 1, 1], [1, 1, 1]);
  expect(await solveModel(model)).toMatchObject({
    objective: { exact: "3/2" },
    method: { structure: "general", arithmetic: "bigint" },
  });
  await expect(solveModel(model, { arithmetic: "network" })).rejects.toThrow(/does not fit/);
});

test.each(["flow-repeated-row", "flow-node-limits", "transport-total", "quotas"])(
  "%s needs no graph realisation",
  (family) => {
    const { matrix } = readText(madeBy("make-tu-model", family, 2000, "--shuffle"));
    const pattern = { ...matrix, signs: Int8Array.from(matrix.values.numerators) };
    const [first] = networkMatrix.propose(pattern);
    const endsOf = ({ tail, head }) => Array.from(tail, (node, row) => node + head[row]);
    expect(endsOf(first)).toEqual(endsOf(nestedTree(pattern)));
    expect(provedNetwork(pattern, first)).toBeDefined();
  },
);
