// What `verify` refuses, and what each question says where it cannot be asked or is stopped.
import { describe, expect, test } from "vitest";
import { dependentColumn } from "../../../core/check/independence.ts";
import { verifyResult } from "../../../core/check/verify.ts";
import { denseModel, generated, readText, solveModel } from "../../support/solver.ts";
import { knapsack, lp } from "../search/support.ts";

const amount = (exact) => ({ exact: `${exact}` });
const point = (values) => Object.entries(values).map(([name, value]) => ({ name, value: `${value}` }));

/** Tests that the answer is accepted, and each forgery refused. */
function refusals(model, options, forgeries) {
  test.each([["nothing", (result) => result, /^accepted$/], ...forgeries])(
    "with %s changed",
    async (_, forge, reason) => {
      expect(verifyResult(model, forge(await solveModel(model, options))).reason ?? "accepted").toMatch(reason);
    },
  );
}

const ward = (first = "", second = "", ...more) =>
  lp(
    "max multi-objectives",
    `served: Priority=2 ${first}`,
    "day + night",
    `comfort: Priority=1 ${second}`,
    "3 day + night",
    "st",
    "staff: day + night <= 9",
    "beds: 2 day + night <= 13",
    ...more,
  );

describe("priorities", () => {
  const worse = (result) => ({
    ...{
      ...result,
      variables: point({ night: 9 }),
      objectives: [result.objectives[0], { name: "comfort", exact: "9" }],
    },
    stages: [result.stages[0], { ...result.stages[1], optimum: amount(9) }],
  });
  refusals(ward(), {}, [
    [
      "the order of the stages",
      (result) => ({ ...result, stages: result.stages.toReversed() }),
      /"comfort" stands in its place/,
    ],
    [
      "the stages' duals",
      (result) => ({
        ...result,
        stages: result.stages.map((stage, at) => ({ ...stage, constraints: result.stages[1 - at].constraints })),
      }),
      /the stage "served"/,
    ],
    [
      "the number of stages",
      (result) => ({ ...result, stages: result.stages.slice(0, 1) }),
      /1 stages for the model's 2/,
    ],
    ["the point, for one that is best only at first", worse, /the stage "comfort"/],
    [
      "an objective's value",
      (result) => ({ ...result, objectives: result.objectives.with(1, { name: "comfort", exact: "18" }) }),
      /"comfort" is not stated/,
    ],
    ["the objectives, for none", ({ objectives, stages, ...plain }) => plain, /states 0 objectives/],
  ]);
  refusals(ward("AbsTol=1"), {}, [
    [
      "a tolerant stage's own point",
      (result) => ({ ...result, stages: result.stages.with(0, { ...result.stages[0], variables: undefined }) }),
      /the stage "served"/,
    ],
  ]);

  test("a tolerance is used up by the next objective", async () => {
    const { objective, objectives, stages } = await solveModel(ward("AbsTol=0.5 RelTol=0.2"));
    expect([objective.exact, objectives.map(({ exact }) => exact), stages[0].optimum.exact]).toEqual([
      "36/5",
      ["36/5", "94/5"],
      "9",
    ]);
  });

  test("a stage that is fractional only on the way is no obstacle, but one with a tolerance is", async () => {
    const model = (tolerance) =>
      lp(
        "max multi-objectives",
        `a: Priority=2 AbsTol=${tolerance}`,
        "x",
        "b: Priority=1 Weight=-1",
        "x",
        "st",
        "2 x <= 3",
        "general",
        "x",
      );
    expect((await solveModel(model(0.5))).status).toBe("not-integral");
    expect((await solveModel(model(1), { branch: true })).objective.exact).toBe("0");
  });

  test("a network stays a network, and has fewer columns at each stage", async () => {
    const flow = generated("transport", 20);
    const part = (scale) => ({
      name: `${scale}`,
      sense: "minimize",
      constant: flow.constant,
      cost: new flow.cost.constructor(flow.cost.numerators.map((cost) => Math.floor(cost / scale) % 3)),
    });
    const objectives = [1, 3, 9].map(part);
    const { stats } = await solveModel({ ...flow, cost: objectives[0].cost, objectives }, { arithmetic: "network" });
    const columns = stats.perRound.map((round) => round.columns);
    expect([columns.length, columns[0] > columns[1], columns[1] > columns[2]]).toEqual([3, true, true]);
  });
});

describe("uniqueness", () => {
  const tied = lp("max", "x + y", "st", "room: x + y <= 4", "bounds", "x <= 3");
  const claim = (constraints) => (result) => ({
    ...result,
    unique: true,
    other: undefined,
    uniqueness: { constraints, modulus: 101 },
  });
  refusals(tied, { unique: true }, [
    ["false to true", (result) => ({ ...result, unique: true }), /true with a proof/],
    ["false to true, with a proof", claim([]), /the proof of uniqueness/],
    [
      "false to true, in the middle of an edge",
      (result) => claim([])({ ...result, variables: point({ x: 2, y: 2 }) }),
      /does not show that "\w" is determined/,
    ],
    ["the other optimum, for the same", (result) => ({ ...result, other: result.variables }), /the same point/],
    ["the other optimum, for a worse one", (result) => ({ ...result, other: point({ x: 1 }) }), /is no optimum/],
  ]);
  refusals(knapsack(8), { branch: true, unique: true }, [
    [
      "its tree, for none",
      (result) => ({ ...result, uniqueness: { ...result.uniqueness, tree: undefined } }),
      /the proof of uniqueness/,
    ],
    ["true to false", (result) => ({ ...result, unique: false }), /false with a point/],
  ]);

  test("a line of optima has no corner, and is found all the same", async () => {
    expect(
      (await solveModel(lp("min", "x - y", "st", "x - y >= 1", "bounds", "x free", "y free"), { unique: true })).unique,
    ).toBe(false);
  });

  test("a determinant that the first prime divides only costs another prime", async () => {
    const model = lp("min", "x", "st", "67108859 x >= 1", "bounds", "x free");
    const { unique, uniqueness } = await solveModel(model, { unique: true });
    expect([unique, uniqueness.modulus]).toEqual([true, 67108837]);
  });

  test("a modulus that is no prime proves nothing false", () => {
    const { matrix } = denseModel(
      [
        [2, 4],
        [3, 6],
      ],
      [0, 0],
      [0, 0],
      [0, 0],
    );
    for (let modulus = 2; modulus < 40; modulus++)
      expect(dependentColumn(matrix, [0, 1], () => true, modulus)).toBeGreaterThanOrEqual(0);
  });
});

describe("the best points", () => {
  const without = (place, asked) => (result) => ({
    ...result,
    best: result.best.toSpliced(place, 1),
    ranking: { ...result.ranking, asked },
  });
  const forgeries = [
    ["the last point, for none", without(3, 4), /do not rule out|beyond the ranking's reach/],
    ["the second point, for none", without(1, 3), /do not rule out/],
    [
      "the second point, for the first",
      (result) => ({ ...result, best: result.best.with(1, result.best[0]) }),
      /an earlier one/,
    ],
    [
      "the order",
      (result) => ({ ...result, best: result.best.with(1, result.best[2]).with(2, result.best[1]) }),
      /better than the one before/,
    ],
  ];
  refusals(knapsack(8), { best: 4 }, forgeries);
  const assignment = generated("assign", 16);
  refusals({ ...assignment, integer: assignment.integer.map(() => 1) }, { best: 4 }, [
    ...forgeries,
    [
      "the reach",
      (result) => ({ ...result, ranking: { asked: 4, reach: "1" } }),
      /does not have|beyond the ranking's reach/,
    ],
    ["the duals, for none", (result) => ({ ...result, constraints: undefined }), /has a price/],
  ]);
});

describe("the nearest plan", () => {
  const model = lp("min", "3 x + y", "st", "need: x + y >= 10", "cap: x <= 3", "room: y <= 4", "bounds", "x <= 5");
  const changed = (change) => (result) => ({ ...result, relaxed: { ...result.relaxed, ...change(result.relaxed) } });
  const missed = (by) => [{ name: "need", side: "lower", limit: "10", activity: `${10 - by}`, by: `${by}` }];
  refusals(model, { giveWay: "need=2" }, [
    ["a smaller violation", changed(() => ({ violation: amount(5) })), /violation is not that of its point/],
    ["a smaller miss", changed(() => ({ missed: missed(2) })), /as its point misses them/],
    [
      "a plan that misses more",
      changed(() => ({ variables: point({ y: 4 }), missed: missed(6), violation: amount(12), objective: amount(4) })),
      /the stage "violation"/,
    ],
    ["the weights", changed(() => ({ weights: point({ cap: 2 }) })), /"need", which may not give way/],
    ["the objective", changed(() => ({ objective: amount(12) })), /stated objective/],
  ]);

  test("weights choose what gives way, and names may be patterns", async () => {
    const missesUnder = async (giveWay) =>
      (await solveModel(model, { giveWay })).relaxed.missed?.map(({ name, by }) => `${name} ${by}`);
    expect(await missesUnder("*=5; c*p=1")).toEqual(["need 1", "cap 2"]);
    expect(await missesUnder("need=3, room=0.5")).toEqual(["room 3"]);
    expect(await missesUnder({ cap: 1 })).toBeUndefined();
  });

  test("sides that cross are both missed", async () => {
    const { relaxed } = await solveModel(lp("min", "x", "st", "odd: 5 <= x <= 3"), { relax: true });
    expect([relaxed.violation.exact, relaxed.objective.exact]).toEqual(["2", "3"]);
  });

  test.each([
    [
      ",York,Hull,Supply\nLeeds,2,4,60\nStoke,5,6,50\nDemand,70,55,\n",
      "There is too little in all: supply 110, demand 125.",
    ],
    [
      ",York,Hull,Supply\nLeeds,2,4,60\nStoke,5,,90\nDemand,10,75,\n",
      'Too little can reach "Hull": supply 60, demand 75.',
    ],
    ["From,To,Cost\nMill,Shop,1\n\nNode,Supply\nMill,5\nShop,-8\n", "There is too little in all: supply 5, demand 8."],
    [
      "From,To,Cost,Capacity\nMill,Shop,1,6\n\nNode,Supply\nMill,8\nShop,-8\n",
      'The lanes cannot bring enough to the part with "Shop", which has supply 0, demand 8.',
    ],
  ])("a table without a plan speaks of supply and demand, and of the remedy: %#", async (table, words) => {
    const { explanation } = await solveModel(readText(table));
    expect([explanation.summary.slice(0, words.length), explanation.remedy]).toEqual([
      words,
      expect.stringContaining("--relax"),
    ]);
  });
});

test.each([
  [ward(), { best: 2 }, /this model has several/],
  [lp("min", "x", "st", "x >= 1"), { best: 2 }, /this model has none/],
  [knapsack(3), { branch: true, unique: true, gap: 0.1 }, /need the exact optimum/],
  [knapsack(3), { giveWay: "r7" }, /unknown row "r7"/],
  [knapsack(3), { giveWay: "r0=0" }, /must be a positive number/],
])("a question that does not fit is refused: %#", (model, options, message) =>
  expect(solveModel(model, options)).rejects.toThrow(message),
);

test("a stopped question keeps the optimum that it has, and its checkpoint fits only that question and model", async () => {
  const model = knapsack(12);
  const { stats, objective } = await solveModel(model, { branch: true });
  const stopped = await solveModel(model, {
    branch: true,
    unique: true,
    pivotLimit: stats.pivots + stats.adviserPivots + 1,
  });
  expect([stopped.status, stopped.objective, stopped.limit.message]).toEqual([
    "limit",
    objective,
    expect.stringMatching(/after the optimum was found/),
  ]);
  const resume = stopped.checkpoint;
  await expect(solveModel(model, { resume, best: 2 })).rejects.toThrow(/another value of the option best/);
  await expect(solveModel(knapsack(12, 2), { resume })).rejects.toThrow(/another model/);
  await expect(solveModel(model, { resume: { ...resume, question: {} } })).rejects.toThrow(/damaged/);
  expect((await solveModel(model, { resume })).unique).toBe(true);
  expect((await solveModel(ward(), { signal: AbortSignal.abort() })).limit.reason).toBe("aborted");
});
