import { describe, expect, test } from "vitest";
import { verifyResult } from "../../../core/check/verify.ts";
import { integerSample, modelFromSample } from "../../../core/conformance/integer-samples.ts";
import { Dice } from "../../../core/conformance/samples.ts";
import { solveModel } from "../../support/solver.ts";
import { knapsack, lp } from "./support.ts";

const reasonFor = (model, result) => verifyResult(model, result).reason ?? "accepted";
const withNodes = (result, nodes) => ({ ...result, tree: { ...result.tree, nodes } });

describe("a proof worked out by hand", () => {
  // The relaxation has x = 3/2. With x ≤ 1 the objective is at most 2 + 1, and x ≥ 2 leaves no room.
  const text = ["max", "2 x + y", "st", "room: 2 x + 2 y <= 3", "bounds", "x <= 5"];
  const model = lp(...text, "general", "x");
  const branch = { variable: "x", atMost: "1" };
  const bound = { leaf: "bound", weight: "2", multipliers: "0:-1" };
  const empty = { leaf: "infeasible", multipliers: "0:-1" };
  const result = {
    formatVersion: 1,
    status: "optimal",
    objective: { exact: "5/2" },
    variables: [
      { name: "x", value: "1" },
      { name: "y", value: "1/2" },
    ],
    tree: { formatVersion: 1, rows: ["room"], nodes: [branch, bound, empty] },
  };
  const at = (exact, ...values) => ({
    ...result,
    objective: { exact },
    variables: values.map((value, index) => ({ name: "xy"[index], value })),
  });

  test("is accepted", () => expect(verifyResult(model, result)).toEqual({ valid: true }));

  test("is refused where its variable is continuous", () =>
    expect(reasonFor(lp(...text), result)).toBe('node 0 of the tree: it branches on "x", which is continuous'));

  test.each([
    ["a lesser point", at("2", "1", "0"), /node 1 .* do not rule out a better point/],
    [
      "a point lesser by 1e-30",
      at(`${25n * 10n ** 29n - 1n}/${10n ** 30n}`, "1", `${5n * 10n ** 29n - 1n}/${10n ** 30n}`),
      /better/,
    ],
    ["a fractional point", at("3", "3/2", "0"), /"x" is not integral/],
    ["an infeasible point", at("4", "2", "0"), /"room" is above/],
    ["an objective that the point lacks", at("3", "1", "1/2"), /stated objective/],
    [
      "the claim that there is no point",
      { ...result, status: "infeasible", objective: undefined, variables: [] },
      /an integral point/,
    ],
    ["no tree", { ...result, tree: undefined }, /price/],
    ["a tree that is null", { ...result, tree: null }, /the tree is not an object/],
    ["a later format", { ...result, tree: { ...result.tree, formatVersion: 2 } }, /formatVersion is 2/],
    ["an unknown row", { ...result, tree: { ...result.tree, rows: ["__proto__"] } }, /lists row "__proto__"/],
    ["a row listed twice", { ...result, tree: { ...result.tree, rows: ["room", "room"] } }, /twice/],
    ["nodes that are no list", withNodes(result, { length: 3 }), /not a list/],
  ])("is refused with %s", (_, changed, reason) => expect(reasonFor(model, changed)).toMatch(reason));

  test.each([
    ["no node", [], /lacks a leaf/],
    ["the last leaf removed", [branch, bound], /lacks a leaf/],
    ["a leaf too many", [branch, bound, empty, empty], /after the last leaf/],
    ["its leaves swapped", [branch, empty, bound], /node 1 /],
    ["the branch shifted up", [{ ...branch, atMost: "2" }, bound, empty], /node 1 .* do not rule out/],
    ["the branch shifted down", [{ ...branch, atMost: "0" }, bound, empty], /node 2 .* do not rule out/],
    ["a branch outside the bounds", [{ ...branch, atMost: "5" }, bound, empty], /no value on one side/],
    ["a branch at a fraction", [{ ...branch, atMost: "3/2" }, bound, empty], /not an integer/],
    ["a branch on the continuous variable", [{ ...branch, variable: "y" }, bound, empty], /continuous/],
    ["a branch on nothing", [{}, bound, empty], /does not have/],
    ["a node that is null", [branch, null, empty], /not an object/],
    ["an unknown kind of leaf", [branch, { ...bound, leaf: "trusted" }, empty], /no kind of leaf/],
    ["a weight of 0", [branch, { ...bound, weight: "0" }, empty], /not positive/],
    ["a negative weight", [branch, { ...bound, weight: "-2" }, empty], /not positive/],
    ["a multiplier on a side that the row lacks", [branch, { ...bound, multipliers: "0:1" }, empty], /do not rule/],
    [
      "a mispriced unbounded variable",
      [branch, { ...bound, weight: "2000001", multipliers: "0:-1000000" }, empty],
      /do not rule/,
    ],
    ["a row used twice", [branch, bound, { ...empty, multipliers: "0:-1 0:-1" }], /later row/],
    ["a row past the list", [branch, bound, { ...empty, multipliers: "1:-1" }], /later row/],
    ["a multiplier that is no integer", [branch, bound, { ...empty, multipliers: "0:-0.5" }], /with an integer/],
    ["no multipliers", [{ leaf: "infeasible", multipliers: "" }], /do not rule/],
    ["an inequality taken for an equation", [{ leaf: "indivisible", multipliers: "0:-1" }], /do not rule/],
  ])("is refused with %s", (_, nodes, reason) => expect(reasonFor(model, withNodes(result, nodes))).toMatch(reason));

  test("is refused, without a stack overflow, with a vast depth", () => {
    const nodes = Array.from({ length: 100_000 }, (_, depth) => ({ variable: "x", atMost: `${1e9 - depth}` }));
    expect(reasonFor(lp(...text.slice(0, 4), "general", "x"), withNodes(result, nodes))).toMatch(/lacks a leaf/);
  });
});

test.each([
  ["x + y - 2 z = 0", "x - y - 2 w = 1", "x y z w", "accepted"],
  ["x + y - 2 z = 0", "x - y - 2 w = 1", "x y z", /do not rule/],
  ["x + y - 2 z = 0", "x - y - 2 w = 2", "x y z w", /do not rule/],
  ["x + y - 2 z = 0", "x - y - 2 w >= 1", "x y z w", /do not rule/],
])("the sum of %s and %s over integers %s: %s", (first, second, integers, reason) => {
  const model = lp("min", "x", "st", `a: ${first}`, `b: ${second}`, "general", integers);
  const tree = { formatVersion: 1, rows: ["b", "a"], nodes: [{ leaf: "indivisible", multipliers: "0:1 1:1" }] };
  expect(reasonFor(model, { formatVersion: 1, status: "infeasible", tree })).toMatch(reason);
});

test("a solver's tree is refused with any one node removed, or any one branch shifted", async () => {
  const model = knapsack(10);
  const result = await solveModel(model, { branch: true, cuts: "none" });
  const { nodes } = result.tree;
  expect(nodes.length).toBeGreaterThan(20);
  nodes.forEach((node, index) => {
    // The leaves below a narrowing need not lean on it.
    if (node.narrow) return;
    const shifted = node.leaf
      ? []
      : [1, -1].map((by) => nodes.with(index, { ...node, atMost: `${Number(node.atMost) + by}` }));
    for (const changed of [nodes.toSpliced(index, 1), ...shifted])
      expect(verifyResult(model, withNodes(result, changed)).valid).toBe(false);
  });
});

test("no change to a tree proves a lesser point, or a feasible model infeasible", async () => {
  const dice = new Dice(3);
  let attempts = 0;
  for (let seed = 0; seed < 120; seed++) {
    const model = modelFromSample(integerSample(seed));
    const best = await solveModel(model, { branch: true, adviser: "none" });
    if (best.status !== "optimal" || !best.tree) continue;
    const sense = model.sense === "minimize" ? "maximize" : "minimize";
    const worst = await solveModel({ ...model, sense }, { branch: true, adviser: "none" });
    const isLesser = worst.status === "optimal" && worst.objective.exact !== best.objective.exact;
    for (const claim of [{ formatVersion: 1, status: "infeasible" }, ...(isLesser ? [worst] : [])]) {
      for (let round = 0; round < 10; round++, attempts++) {
        const multipliers = best.tree.rows.map((_, row) => `${row}:${dice.between(-3, 3)}`).join(" ");
        const forged = { leaf: dice.pick(["bound", "infeasible", "indivisible"]), weight: "1", multipliers };
        const nodes = best.tree.nodes.map((node) => (node.leaf === "bound" && round > 0 ? forged : node));
        expect(verifyResult(model, { ...claim, tree: { ...best.tree, nodes } }).valid).toBe(false);
      }
    }
  }
  expect(attempts).toBeGreaterThan(500);
});

test("an unbounded relaxation with a fractional point says so, and is no answer of a search", async () => {
  const model = lp("min", "- y", "st", "half: 2 x = 1", "general", "x");
  const relaxed = await solveModel(model);
  expect(verifyResult(model, relaxed)).toEqual({
    valid: true,
    caveat: expect.stringMatching(/speaks of the relaxation/),
  });
  expect(reasonFor(model, { ...relaxed, search: { nodes: 1 } })).toMatch(/"x" is not integral/);
  expect((await solveModel(model, { branch: true })).status).toBe("infeasible");
});
