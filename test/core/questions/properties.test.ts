// Each question against brute force.
import { describe, expect, test } from "vitest";
import { modelFromSample } from "../../../core/conformance/integer-samples.ts";
import { Dice } from "../../../core/conformance/samples.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { readText } from "../../support/solver.ts";
import { cutSample, enumerate } from "../search/support.ts";
import { answerOf, goalsOf, inOrder, KINDS, SEEDS, sampleOf, withGoals } from "./support.ts";

const seeds = [...Array(SEEDS).keys()];
const optimaOf = ({ stages = [] }) => stages.map(({ optimum }) => optimum.exact);

/** Whether no variable can move. */
const isOnePoint = (sample) =>
  sample.cost.every((_, column) => {
    const cost = sample.cost.map((__, other) => Number(other === column));
    const [least, most] = ["minimize", "maximize"].map((sense) => enumerate({ ...sample, sense, cost }).objective);
    return least !== undefined && least === most;
  });

describe.each(KINDS)("on %s models", (kind) => {
  test("each objective reaches its optimum in turn", async () => {
    const statuses = new Set();
    for (const seed of seeds) {
      const sample = sampleOf(kind, seed, 3 * Number(seed % 8 === 0));
      const { status, optima } = inOrder(sample, goalsOf(sample));
      const result = await answerOf(withGoals(sample, goalsOf(sample)), { branch: true }, seed);
      expect([seed, result.status, optimaOf(result)]).toEqual([seed, status, optima]);
      statuses.add(status);
    }
    expect([...statuses]).toEqual(expect.arrayContaining(["optimal", "infeasible"]));
  });

  test("an optimum is called unique just if it is", async () => {
    const verdicts = new Set();
    for (const seed of seeds) {
      const sample = sampleOf(kind, seed);
      const goals = goalsOf(sample).slice(0, seed % 5 === 0 ? 2 : 1);
      const { left } = inOrder(sample, goals);
      const { unique } = await answerOf(withGoals(sample, goals), { branch: true, unique: true }, seed);
      expect([seed, unique]).toEqual([seed, left && isOnePoint(left)]);
      verdicts.add(unique);
    }
    expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
  });

  test("the nearest plan has the least miss, and then the best objective", async () => {
    let plans = 0;
    for (let seed = 0; seed < Math.max(20, SEEDS / 2); seed++) {
      const whole = sampleOf(kind, seed, 1);
      // Brute force can afford only a few more variables.
      const soft = seed % whole.rows.length;
      const giveWay = kind === "integer" && seed % 2 ? undefined : { [`r${soft}`]: 1 + (seed % 3) };
      const { status, relaxed } = await answerOf(modelFromSample(whole), { branch: true, relax: true, giveWay }, seed);
      expect([seed, status === "infeasible", relaxed !== undefined]).toEqual([
        seed,
        ...Array(2).fill(enumerate(whole).status === "infeasible"),
      ]);
      if (!relaxed) continue;
      const misses = (giveWay ? [soft] : [0, 1]).flatMap((row) => [1, -1].map((sign) => [row, sign]));
      const padded = (list, value) => [...list, ...misses.map(() => value)];
      const rows = whole.rows.map((row, at) => [...row, ...misses.map(([missed, sign]) => (missed === at ? sign : 0))]);
      const elastic = { ...whole, rows, lower: padded(whole.lower, 0), upper: padded(whole.upper, Infinity) };
      const violation = {
        sense: "minimize",
        cost: padded(
          whole.cost.map(() => 0),
          giveWay ? 1 + (seed % 3) : 1,
        ),
      };
      const expected = inOrder(elastic, [violation, { sense: whole.sense, cost: padded(whole.cost, 0) }]);
      const amounts = [relaxed.violation, relaxed.objective].flatMap((amount) => amount?.exact ?? []);
      expect([seed, relaxed.status, amounts]).toEqual([seed, expected.status, expected.optima]);
      plans += Number(expected.status === "optimal");
    }
    expect(plans).toBeGreaterThan(1);
  });
});

/** The best objective for each choice of the integer variables, the best first. */
function ranked(sample) {
  const choices = sample.lower
    .slice(0, sample.integers)
    .reduce(
      (heads, least, column) =>
        heads.flatMap((head) =>
          Array.from({ length: sample.upper[column] - least + 1 }, (_, step) => [...head, least + step]),
        ),
      [[]],
    );
  const fixed = (bounds, choice) => bounds.map((bound, column) => choice[column] ?? bound);
  const outcomes = choices.map((choice) =>
    enumerate({ ...sample, lower: fixed(sample.lower, choice), upper: fixed(sample.upper, choice) }),
  );
  if (outcomes.some(({ status }) => status === "unbounded")) return [];
  const values = outcomes.flatMap(({ objective }) => (objective ? Rational.parse(objective) : []));
  return values.sort((one, other) => one.compare(other) * (sample.sense === "minimize" ? 1 : -1)).map(String);
}

test.each([
  ["networks", (seed) => sampleOf("network", 2 * seed + 1)],
  ["integer models", (seed) => sampleOf("integer", seed)],
  ["mixed models", (seed) => sampleOf("mixed", seed)],
  ["models with cuts", cutSample],
])("no point is missing from the best of %s", async (_, make) => {
  let longest = 0;
  for (const seed of seeds.slice(0, SEEDS / 2)) {
    const [sample, wanted] = [make(seed), [1, 2, 5, 12][seed % 4]];
    const { best = [] } = await answerOf(
      modelFromSample(sample),
      { best: wanted, ...(seed % 5 === 0 && { adviser: "none" }) },
      seed,
    );
    expect([seed, best.map(({ objective }) => objective.exact)]).toEqual([seed, ranked(sample).slice(0, wanted)]);
    longest = Math.max(longest, best.length);
  }
  expect(longest).toBeGreaterThan(2);
});

test("the best assignments of a table are those of all permutations, also where most pairs are left out of the search", async () => {
  const reaches = [];
  for (const seed of seeds.slice(0, SEEDS / 4)) {
    const [dice, size, wanted] = [new Dice(seed), 14, [3, 8, 9][seed % 3]];
    const costs = Array.from({ length: size }, () =>
      Array.from({ length: size }, () => dice.between(1, seed % 2 ? 900 : 12)),
    );
    const sign = seed % 4 === 3 ? -1 : 1;
    // The best few totals for each set of columns, as the first rows take them.
    const totals = [[0]];
    for (let set = 1; set < 2 ** size; set++) {
      const taken = [...costs.keys()].filter((column) => (set >> column) & 1);
      const all = taken.flatMap((column) =>
        totals[set ^ (1 << column)].map((total) => total + costs[taken.length - 1][column]),
      );
      totals[set] = all.sort((one, other) => sign * (one - other)).slice(0, wanted);
    }
    const table = [
      `${sign > 0 ? "cost" : "score (max)"},${costs.map((_, column) => `Job ${"abcdefghijklmn"[column]}`)}`,
      ...costs.map((row, at) => `Crew ${"abcdefghijklmn"[at]},${row}`),
    ];
    const { best, ranking } = await answerOf(readText(table.join("\n")), { best: wanted }, seed + 1);
    expect([seed, best.map(({ objective }) => objective.approx)]).toEqual([seed, totals.at(-1)]);
    reaches.push(ranking.reach);
  }
  expect(reaches.filter(Boolean).length).toBeGreaterThan(2);
});
