import { describe, expect, test } from "vitest";
import { modelFromDense } from "../../core/conformance/dense-model.ts";
import { sampleModel } from "../../core/conformance/samples.ts";
import { absolute } from "../../core/exact/integer.ts";
import { drive } from "../../core/rounds/driver.ts";
import { Budget } from "../../core/simplex/budget.ts";
import { assemble } from "../../core/wiring/assemble.ts";
import { seedCount } from "../support/effort.ts";
import { bruteForce, toFraction } from "../support/oracle.ts";
import { generated, registry, solveModel } from "../support/solver.ts";

/** Runs the driver and returns every removal that any round made, as [column, the value it was fixed at]. */
async function runRounds(model, options) {
  const removals = new Map();
  const collect = () => {
    const { lower, upper } = session.parts.form.problem;
    session.state.removed.forEach((mark, column) => {
      if (mark !== 0) removals.set(column, toFraction((mark === 2 ? upper : lower).get(column)));
    });
  };
  const { session, bounded } = assemble("solve", { registry, model, options, budget: new Budget({}, collect) });
  await drive(session);
  collect();
  return { removals, bounded, state: session.state, delta: session.delta, form: session.parts.form };
}

function determinant(rows) {
  if (rows.length === 0) return 1n;
  const minor = (column) => rows.slice(1).map((row) => row.toSpliced(column, 1));
  return rows[0].reduce((sum, entry, column) => sum + (column % 2 ? -entry : entry) * determinant(minor(column)), 0n);
}

const subsets = (size) =>
  Array.from({ length: 2 ** size }, (_, mask) => [...Array(size).keys()].filter((bit) => mask & (1 << bit)));

/** The true Δ of the integer matrix that the solver works with. */
function largestSubdeterminant({ rowCount, columnCount, columnStart, rowIndex, values }) {
  const dense = Array.from({ length: rowCount }, () => Array(columnCount).fill(0n));
  for (let column = 0; column < columnCount; column++) {
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++)
      dense[rowIndex[entry]][column] = values.get(entry).numerator;
  }
  const sizes = subsets(rowCount).flatMap((rows) =>
    subsets(columnCount)
      .filter((columns) => columns.length === rows.length)
      .map((columns) => determinant(rows.map((row) => columns.map((column) => dense[row][column])))),
  );
  return sizes.map(absolute).reduce((most, size) => (size - most > 0n ? size : most), 1n);
}

const settings = ["paper", "fast"].flatMap((profile) =>
  ["orthogonal", "basis"].flatMap((projection) => ["mizuno", "box"].map((phase1) => ({ profile, projection, phase1 }))),
);

describe.each(["incidence", "interval", "general"])("rounds on %s models with the true Δ", (structure) => {
  test("remove only columns that every optimum leaves on that bound (Lemma 1), and always some (Lemma 2)", async () => {
    let [removalCount, roundCount] = [0, 0];
    for (let seed = 0; seed < seedCount(60); seed++) {
      // In standard form, the paper profile's columns are the model's own.
      const standard = seed % 2 === 0;
      const dense = sampleModel(seed, { structure, rows: 2 + (seed % 3 === 0), columns: standard ? 5 : 4, standard });
      const model = modelFromDense(dense);
      const { status, optima } = bruteForce(dense);
      if (status !== "optimal") continue;
      const plain = await runRounds(model, {});
      const delta = largestSubdeterminant(plain.form.matrix);
      expect(plain.delta.value, `the proved bound on Δ, seed ${seed}`).toBeGreaterThanOrEqual(delta);
      for (const setting of settings.filter(({ profile }) => standard || profile === "fast")) {
        const label = `seed ${seed}, ${JSON.stringify(setting)}`;
        const { removals, state, bounded } = await runRounds(model, { ...setting, delta });
        // A raised guess would restart the rounds under another Δ.
        expect(
          state.notes.filter((note) => note.includes("removed no column")),
          label,
        ).toEqual([]);
        for (const [column, fixedAt] of removals) {
          const row = column - dense.cost.length;
          const scale = toFraction((row < 0 ? bounded.columnFactors?.get(column) : bounded.rowFactors?.get(row)) ?? 1);
          for (const optimum of optima)
            expect(optimum[column].mul(scale).equals(fixedAt), `${label}, column ${column}`).toBe(true);
          removalCount++;
        }
        const mayEndInRay = state.notes.some((note) => note.includes("made a ray"));
        for (const round of state.finished.filter(({ kind }) => kind === "rounded" && !mayEndInRay)) {
          expect(round.removed, label).toBeGreaterThan(0);
          roundCount++;
        }
      }
    }
    expect(removalCount).toBeGreaterThan(2 * seedCount(60));
    expect(roundCount).toBeGreaterThan(seedCount(60));
  });
});

test("the paper profile keeps within bound (4) and the counts of Theorem 1", async () => {
  let subproblems = 0;
  for (let seed = 0; seed < seedCount(150); seed++) {
    const structure = ["incidence", "interval", "general"][seed % 3];
    const model = modelFromDense(sampleModel(seed, { structure, rows: 3, columns: 6, standard: true }));
    const { form } = await runRounds(model, { profile: "paper" });
    const trueDelta = largestSubdeterminant(form.matrix);
    const { stats } = await solveModel(model, { profile: "paper", delta: trueDelta });
    const [m, n, delta] = [3, 6, Number(trueDelta)];
    const bound = m ** 2 * n ** 3 * delta ** 3 * Math.log(m * n ** 3 * delta ** 3);
    expect(stats.perRound.filter(({ kind }) => kind === "rounded").length).toBeLessThanOrEqual(n);
    for (const round of stats.perRound) {
      expect(round.phase1Problems).toBeLessThanOrEqual(n);
      // Bound (4) counts the distinct solutions of one subproblem; this holds all of a round's against it at once.
      expect(round.pivots - round.degeneratePivots + 1).toBeLessThanOrEqual(bound);
      subproblems += 1 + round.phase1Problems;
    }
  }
  expect(subproblems).toBeGreaterThan(2 * seedCount(150));
});

test("a guess of Δ that is too small is raised until the answer is proved", async () => {
  const sides = [-9, 1];
  const rows = [
    [-3, -1, -1, 3],
    [1, 0, -1, 1],
  ];
  const model = modelFromDense({
    sense: "minimize",
    rows,
    rowLower: sides,
    rowUpper: sides,
    cost: [4000, -1, 4000000, 0],
    lower: [0, 0, 0, 0],
    upper: Array(4).fill(Infinity),
  });
  let raised = 0;
  for (const setting of settings) {
    const result = await solveModel(model, { ...setting, delta: 1 });
    expect(result.objective.exact).toBe("-12");
    raised += result.method.notes.filter((note) => note.includes("was raised")).length;
  }
  expect(raised).toBeGreaterThan(0);
});

test.each(["small", "tiered", "ratio"])(
  "both profiles find the same optimum of a flow with %s costs",
  async (costs) => {
    const model = generated("flow", 24, costs, 5);
    const [paper, fast] = [await solveModel(model, { profile: "paper" }), await solveModel(model)];
    expect(paper.objective).toEqual(fast.objective);
    expect(paper.method).toMatchObject({
      pivot: "hybrid",
      phase1: "mizuno",
      projection: "orthogonal",
      delta: { value: "1", source: "structure" },
    });
    expect(fast.stats.perRound[0].kind).toBe(costs === "small" ? "direct" : "rounded");
  },
);
