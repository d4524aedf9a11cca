import { expect, test } from "vitest";
import { convert, Problem, solve, sum, UsageError, verify } from "../../../functions/library/index.ts";

const range = (length) => [...Array(length).keys()];

test("expressions are gathered exactly, with constants and variables on either side", () => {
  const problem = new Problem();
  const [x, y] = [problem.variable("x", { min: -Infinity }), problem.variable("y", { type: "integer", max: "7/2" })];
  problem.constraint("mix", x.times(0.1).plus(x.times(0.2)).plus(4).atMost(y.dividedBy(8).minus(1n)));
  problem.constraint("gone", sum([x, y, 2, x.times(-1)]).equals(5));
  problem.maximize(x.plus(y));
  expect(convert(problem, "lp").text.split("\n")).toEqual([
    ...["Maximize", " objective: + x + y", "Subject To", " mix: + 0.3 x - 0.125 y <= -5", " gone: + y = 3"],
    ...["Bounds", " x free", " 0 <= y <= 3.5", "Generals", " y", "End", ""],
  ]);
});

test("a long chain does not overflow the stack, and a part that is used twice is visited once", async () => {
  const problem = new Problem();
  const x = problem.variable("x", { min: 1 });
  const chain = range(100_000).reduce((total) => total.plus(x), sum([]));
  const doubled = range(200).reduce((total) => total.plus(total), x);
  const answer = await problem.minimize(chain).solve();
  expect([answer.objective, answer.value(doubled), answer.value(doubled)].map(String)).toEqual([
    "100000",
    `${2n ** 200n}`,
    `${2n ** 200n}`,
  ]);
});

test("keys of any kind give distinct names", () => {
  const problem = new Problem();
  const [first, second] = [
    ["a,b", "a", 1, "1"],
    ["c", "b,c", { name: "c" }, new Date(0), ["p", 2], {}],
  ];
  const names = Array.from(problem.variables("x", [first, new Set(second)]), ({ name }) => name);
  expect([new Set(names).size, names.slice(6, 12)]).toEqual([
    24,
    ["x[a,c]", 'x[a,"b,c"]', "x[a,c#2]", "x[a,1970-01-01]", "x[a,p_2]", "x[a,5]"],
  ]);
});

function transport(size) {
  const problem = new Problem();
  const places = range(size);
  const ship = problem.variables("ship", [places, places]);
  problem.constraints("stock", [places], (from) => sum(places, (to) => ship(from, to)).atMost(20 + from));
  const need = problem.constraints("need", [places], (to) =>
    sum(places, (from) => ship(from, to))
      .plus(2)
      .atLeast(17 + to),
  );
  problem.minimize(
    sum(ship.entries(), ([from, to, amount]) => amount.times((from * 7919 + to * to * 104729 + from * to) % 97)),
  );
  return { problem, ship, need };
}

test("a solve after a change is warm, and leaves the earlier answer as it was", async () => {
  const { problem, ship, need } = transport(30);
  const work = ({ result: { stats } }) => stats.pivots + stats.adviserPivots;
  const cold = await problem.solve();
  const used = [...ship].find((amount) => cold.value(amount).sign > 0);
  const before = `${cold.value(used)}`;
  for (const change of [
    () => problem.setCost(used, 500),
    () => ship(3, 4).setBounds({ min: 2 }),
    () => need(0).setBounds({ min: 18 }),
  ]) {
    change();
    const warm = await problem.solve();
    expect([warm.result.objective, work(warm) < work(cold) / 4]).toEqual([(await solve(problem)).objective, true]);
    expect(verify(problem, warm.result).valid).toBe(true);
  }
  expect([`${cold.value(used)}`, `${(await problem.solve()).value(sum(range(30), (from) => ship(from, 0)))}`]).toEqual([
    before,
    "16",
  ]);
});

test("integer variables branch unasked, and alternatives are plans", async () => {
  const problem = new Problem();
  const take = problem.variables("take", [[5, 4, 3]], { type: "binary" });
  const weight = sum(take.entries(), ([size, taken]) => taken.times(size));
  const room = problem.constraint("room", weight.atMost(6.5));
  problem.maximize(weight);
  expect([(await solve(problem)).objective.exact, (await problem.solve({ branch: false })).status]).toEqual([
    "5",
    "not-integral",
  ]);
  const { alternatives } = await problem.solve({ best: 9 });
  expect(alternatives.map((plan) => `${plan.value(weight)} ${plan.objective}`)).toEqual(["5 5", "4 4", "3 3", "0 0"]);
  const whole = await problem.solve();
  expect(() => whole.dual(room)).toThrow(/no duals, as branching/);
});

test("a slip is refused in words, and adds nothing", async () => {
  const problem = new Problem();
  const x = problem.variables("x", [["a", "b"]]);
  const slips = [
    [() => x("a").times(x("b")), /would not be linear/],
    [() => x("a") + x("b"), /use plus, times/],
    [() => x("a").times(Number.NaN), /finite number, not NaN/],
    [() => x("a").plus(undefined), /finite number, not undefined/],
    [() => x("c"), /x has no key "c"/],
    [() => problem.variables("y", ["a", "b"]), /a list of keys for each index/],
    [() => problem.variables("y", [[1, 1]]), /the key 1 twice/],
    [() => problem.variable("x[a]"), /is taken/],
    [() => problem.variable("y", { integer: true }), /unknown option "integer"/],
    [() => problem.constraint("r", true), /expected an expression, or a comparison/],
    [() => problem.constraints("r", [["a", "c"]], (key) => x(key).atMost(1)), /no key/],
    [() => problem.constraint("r", new Problem().variable("x").atMost(1)), /another problem/],
  ];
  for (const [slip, message] of slips) {
    expect(slip).toThrow(message);
    expect(slip).toThrow(UsageError);
  }
  problem.constraint("r", sum(x).atMost(-1));
  const answer = await problem.solve();
  expect(answer.result.model).toMatchObject({ rows: 1, columns: 2 });
  expect(() => answer.value(x("a"))).toThrow(/has no point: These cannot all hold/);
});
