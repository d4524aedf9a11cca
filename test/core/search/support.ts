import { modelFromSample } from "../../../core/conformance/integer-samples.ts";
import { Dice } from "../../../core/conformance/samples.ts";
import { bruteForce, toFraction } from "../../support/oracle.ts";
import { readText } from "../../support/solver.ts";

/** Tries every value of every integer variable, and every vertex of what is left. It shares no code with the search. */
export function enumerate(sample) {
  const { integers, sense } = sample;
  const sign = sense === "minimize" ? 1 : -1;
  const rest = (list) => list.slice(integers);
  let best;
  let isUnbounded = false;

  function finish(values) {
    const partOf = (row) =>
      values.reduce((sum, value, column) => sum.add(toFraction(row[column]).mul(value)), toFraction(0));
    const less = (sides) =>
      sides.map((side, row) => {
        if (side === Infinity || side === -Infinity) return side;
        const { s, n, d } = toFraction(side).sub(partOf(sample.rows[row]));
        return { numerator: s * n, denominator: d };
      });
    const { status, objective } = bruteForce({
      sense,
      rows: sample.rows.map(rest),
      ...{ cost: rest(sample.cost), lower: rest(sample.lower), upper: rest(sample.upper) },
      ...{ rowLower: less(sample.rowLower), rowUpper: less(sample.rowUpper) },
    });
    isUnbounded ||= status === "unbounded";
    const total = status === "optimal" && partOf(sample.cost).add(objective);
    if (total && (!best || sign * total.compare(best) < 0)) best = total;
  }

  function extend(values) {
    if (values.length === integers) return finish(values);
    const upper = toFraction(sample.upper[values.length]);
    for (let value = toFraction(sample.lower[values.length]).ceil(); value.lte(upper); value = value.add(1n))
      extend([...values, value]);
  }

  extend([]);
  return {
    status: isUnbounded ? "unbounded" : best ? "optimal" : "infeasible",
    objective: isUnbounded ? undefined : best?.toFraction(),
  };
}

export const outcomeOf = ({ status, objective }) => ({ status, objective: objective?.exact });

export const lp = (...lines) => readText(`${lines.join("\n")}\nend\n`);

/** Binary choices under several capacities, with profits close to weights: a tree of some hundred nodes or more. */
export function knapsack(items, seed = 1) {
  const dice = new Dice(seed);
  const rows = [0, 1, 2].map(() => Array.from({ length: items }, () => dice.between(10, 99)));
  return modelFromSample({
    sense: "maximize",
    integers: items,
    rows,
    cost: rows[0].map((weight, item) => weight + rows[1][item] + rows[2][item] + dice.between(0, 20)),
    lower: new Array(items).fill(0),
    upper: new Array(items).fill(1),
    rowLower: rows.map(() => -Infinity),
    rowUpper: rows.map((row) => row.reduce((sum, weight) => sum + weight) >> 1),
  });
}

/** Up to 4,096 integral points, with knapsacks, fixed charges and big M: rows on which every separator finds cuts. */
export function cutSample(seed) {
  const dice = new Dice(seed);
  const [integers, continuous] = dice.pick([
    [9, 0],
    [6, 0],
    [5, 2],
    [4, 3],
  ]);
  const count = integers + continuous;
  const upper = Array.from({ length: count }, (_, column) =>
    column >= integers ? dice.pick([Infinity, 30]) : integers === 6 ? dice.between(1, 3) : 1,
  );
  const knapsacks = Array.from({ length: continuous > 0 ? 1 : dice.between(1, 3) }, () =>
    upper.map((_, column) => (column >= integers ? -dice.between(0, 3) : dice.between(-6, 40))),
  );
  const links = upper
    .slice(integers)
    .map((_, at) =>
      upper.map((_, column) => (column === at ? -dice.pick([17, 1e6]) : Number(column === integers + at))),
    );
  const side = (row) => Math.floor(row.reduce((sum, weight) => sum + weight) * dice.pick([0.3, 0.5, 0.7]));
  const sides = knapsacks.map(side);
  return {
    sense: "maximize",
    integers,
    rows: [...knapsacks, ...links],
    cost: upper.map((_, column) => (column >= integers ? dice.between(-4, 3) : dice.between(-9, 40))),
    lower: upper.map(() => 0),
    upper,
    rowLower: [
      ...sides.map((most) => dice.pick([-Infinity, -Infinity, -Infinity, most - 3, most])),
      ...links.map(() => -Infinity),
    ],
    rowUpper: [...sides, ...links.map(() => 0)],
  };
}
