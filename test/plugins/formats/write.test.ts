import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { integerSample, modelFromSample } from "../../../core/conformance/integer-samples.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { nameList } from "../../../core/model/model.ts";
import { convert, parse, solve } from "../../../functions/library/index.ts";
import { goalsOf, sampleOf, withGoals } from "../../core/questions/support.ts";
import { inProject, runCommand, scratchFolder } from "../../support/command.ts";

const FORMATS = ["lp", "mps", "json"];
const cwd = scratchFolder();
const hasGlpsol = spawnSync("glpsol", ["--version"]).status === 0;
const outcomeOf = async (model) => {
  const { status, objective, objectives } = await solve(model, { branch: true });
  return [status, objective?.exact, objectives?.map(({ exact }) => exact)];
};
const readBack = (model, format) => parse(convert(model, format).text, { literalBounds: true });

const NAMES = [
  "",
  "a b",
  "a_b",
  "End",
  "st",
  "2x",
  "e1",
  "x[a,b]",
  "x(a,b)",
  "p,q",
  "Köln -> 東京",
  "$1",
  "*",
  "inflow",
  "RHS",
  "'MARKER'",
  "objective",
  "__proto__",
  "x:\ny\\",
  "constant",
  "z".repeat(300),
  "BND",
];
const awkward = {
  ...modelFromSample({
    ...{ sense: "minimize", integers: 3, cost: NAMES.map((_, column) => 1 + (column % 4)) },
    rows: NAMES.map((_, row) =>
      NAMES.map((__, column) => (row === 5 ? 0 : column === row ? 2 : Number(column === row + 1))),
    ),
    ...{
      lower: NAMES.map((_, column) => [0, -4, -Infinity][column % 3]),
      upper: NAMES.map((_, column) => (column === 4 ? -1 : column % 2 ? 50 : Infinity)),
    },
    ...{
      rowLower: NAMES.map((_, row) => (row === 5 || row === 6 ? -Infinity : row - 3)),
      rowUpper: NAMES.map((_, row) => (row === 9 ? 6 : row % 2 ? 70 : Infinity)),
    },
  }),
  ...{
    columnNames: nameList(NAMES),
    rowNames: nameList(NAMES.toReversed()),
    constant: Rational.of(7n, 4n),
    name: "two\nlines",
  },
};

describe.each(FORMATS)("%s", (format) => {
  test("keeps the outcome of random models, with priorities too", async () => {
    for (let seed = 0; seed < 40; seed++) {
      const sample = sampleOf("mixed", seed);
      for (const model of [modelFromSample(integerSample(seed)), withGoals(sample, goalsOf(sample))])
        expect([seed, await outcomeOf(readBack(model, format))]).toEqual([seed, await outcomeOf(model)]);
    }
  });

  test("keeps that of every example", async () => {
    for (const name of readdirSync(inProject("docs/examples")).filter((each) => !/\.(md|ts)$/.test(each))) {
      const model = parse(readFileSync(inProject(`docs/examples/${name}`)));
      expect([name, await outcomeOf(readBack(model, format))]).toEqual([name, await outcomeOf(model)]);
    }
  });

  test("changes just the names that it cannot hold, and says so", async () => {
    const { columnNames, warnings } = readBack(awkward, format);
    const names = NAMES.map((_, column) => columnNames.get(column));
    expect([await outcomeOf(readBack(awkward, format)), names[2], warnings]).toEqual([
      await outcomeOf(awkward),
      "a_b",
      format === "json" ? [expect.stringMatching(/no variable has any/)] : [],
    ]);
    expect(names.some((name, column) => name !== NAMES[column])).toBe(format !== "json");
    expect(convert(awkward, format).warnings.some((warning) => /cannot hold the name/.test(warning))).toBe(
      format !== "json",
    );
  });

  test("writes a third as a third, with a warning where other solvers cannot read that", () => {
    const { text, warnings } = convert("min 1/3 x + 0.125 y st x + y >= 1e-20 end", format);
    expect([text.includes("1/3"), text.includes("0.125"), text.includes("0.00000000000000000001")]).toEqual([
      true,
      true,
      true,
    ]);
    expect(warnings).toEqual(format === "json" ? [] : [expect.stringMatching(/"1\/3" has no finite decimal/)]);
  });
});

describe.each(["lp", "mps"])("another solver finds the same optimum in %s", (format) => {
  const { text } = convert(awkward, format);

  test("HiGHS", async () => {
    const model = (await loadHighs()).createModel({ format, data: text });
    model.options.set({ output_flag: false });
    model.run();
    expect(model.getObjectiveValue()).toBeCloseTo((await solve(awkward, { branch: true })).objective.approx, 6);
  });

  test.skipIf(!hasGlpsol)("glpsol", async () => {
    writeFileSync(`${cwd}/model.${format}`, text);
    spawnSync("glpsol", [format === "lp" ? "--lp" : "--freemps", `model.${format}`, "-w", `${format}.sol`], { cwd });
    const [, objective] = /^s mip \d+ \d+ o (\S+)/m.exec(readFileSync(`${cwd}/${format}.sol`, "utf8"));
    expect(Number(objective)).toBeCloseTo((await solve(awkward, { branch: true })).objective.approx, 6);
  });
});

test("the command goes by the output's name, and does not overwrite its input", () => {
  const run = (...args) => runCommand(["convert", ...args], { cwd });
  expect(run(inProject("docs/examples/lanes.csv"), "lanes.LP")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Read as a list.*\nwarning: .*is now/),
  });
  expect(runCommand(["solve"], { input: run("lanes.LP", "-", "--to", "json").stdout }).stdout).toContain(
    "Objective: 770",
  );
  for (const [args, message] of [
    [["lanes.LP"], /overwrite/],
    [["lanes.txt"], /give --to/],
    [["-", "--to", "csv"], /Known: lp, mps, json/],
  ])
    expect(run("lanes.LP", ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
