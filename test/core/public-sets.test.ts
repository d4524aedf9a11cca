import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { isThorough } from "../support/effort.ts";
import { inMixedUnits, withSecondPriority } from "../support/models.ts";
import { dataFolder, hasSharedData, needsSharedData } from "../support/shared-data.ts";
import { fixture, generated, readFile, solveModel } from "../support/solver.ts";

const table = (path) =>
  readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));

test.each(table(fixture("cases/expected.tsv")).filter(([file]) => /\.(json|min)$/.test(file)))(
  "%s is %s under each profile, also with a Δ of 1",
  async (file, status, objective) => {
    for (const options of [{}, { delta: 1 }, { profile: "paper" }, { profile: "paper", delta: 1 }]) {
      const result = await solveModel(readFile(fixture(`cases/${file}`)), options);
      expect([result.status, result.objective?.exact ?? "", result.verified]).toEqual([status, objective, true]);
    }
  },
);

describe.skipIf(!hasSharedData)(needsSharedData("the public sets"), () => {
  const expectOptimum = async (name, options) => {
    const [, , optimum] = table(`${dataFolder}/netlib/optima.tsv`).find(([listed]) => listed === name);
    expect((await solveModel(readFile(`${dataFolder}/netlib/${name}.mps.gz`), options)).objective.exact).toBe(optimum);
  };

  test.each([
    "agg",
    "bandm",
    "bore3d",
    "capri",
    "e226",
    "finnis",
    "grow7",
    "perold",
    "scorpion",
    "seba",
    "standgub",
    "tuff",
  ])("%s with advice", (name) => expectOptimum(name, {}));
  test.each(["afiro", "adlittle", "recipe", "share2b", "scagr7", "vtpbase"])("%s on exact pivots alone", (name) =>
    expectOptimum(name, { phase1: "box" }),
  );
  test.each(["afiro", "sc50a", "sc50b", "adlittle"])("%s under the paper profile", (name) =>
    expectOptimum(name, { profile: "paper" }),
  );

  test("the adviser copes with a first priority on few variables", async () => {
    const { status, stats, method } = await solveModel(
      withSecondPriority(readFile(`${dataFolder}/netlib/grow7.mps.gz`)),
    );
    expect([status, method.notes]).toEqual(["optimal", []]);
    expect(stats.pivots).toBeLessThan(stats.adviserPivots / 10);
  });

  test("the adviser copes with variables in very different units", async () => {
    const model = readFile(`${dataFolder}/netlib/ship04s.mps.gz`);
    const [mixed, plain] = [await solveModel(inMixedUnits(model)), await solveModel(model)];
    expect([mixed.objective, mixed.stats.pivots, mixed.method.notes]).toEqual([plain.objective, 0, []]);
  });

  test.runIf(isThorough)("an unbounded model that takes the adviser many slices is proved so", async () => {
    const model = { ...readFile(`${dataFolder}/netlib/greenbeb.mps.gz`), sense: "maximize" };
    expect((await solveModel(model, { pivotLimit: 50_000 })).status).toBe("unbounded");
  });

  test.runIf(isThorough)("the generated instances of up to 4096 nodes", async () => {
    const rows = table(`${dataFolder}/generated.tsv`).filter(([, size]) => size <= 4096);
    expect(rows).toHaveLength(12);
    for (const [family, size, costs, optimum] of rows) {
      const result = await solveModel(generated(family, size, costs));
      expect([result.objective.exact, result.method.arithmetic], `${family} ${costs}`).toEqual([optimum, "network"]);
    }
  });
});
