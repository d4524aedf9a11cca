import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "../../../functions/library/index.ts";
import { inProject, scratchFolder } from "../../support/command.ts";
import { generatedText } from "../../support/solver.ts";

const { checkPlugin, InputError, parse, solve, UsageError, verify } = library;
const folder = scratchFolder();

test("the exports are exactly the promised ones", () => {
  expect(Object.keys(library).sort()).toEqual([
    "COLUMN_STATUS",
    "ExactVector",
    "InputError",
    "Problem",
    "Rational",
    "UsageError",
    "builtInPlugins",
    "checkPlugin",
    "convert",
    "locateHighs",
    "parse",
    "solve",
    "sum",
    "verify",
    "vipr",
  ]);
});

test("an object, text, bytes and a parsed model are all models, and 0.1 is 1/10", async () => {
  const object = { A: [[0.1, 0.2]], b: [0.3], c: [1, 3] };
  const text = JSON.stringify(object);
  for (const source of [object, text, new TextEncoder().encode(text), parse(text)]) {
    const result = await solve(source);
    expect(result.objective).toEqual({ exact: "3", approx: 3 });
    expect(verify(source, result)).toEqual({ valid: true });
  }
});

test("bad input and bad options reject with their own errors", async () => {
  await expect(solve(null)).rejects.toThrow(InputError);
  await expect(solve("min x st x >= 1 end", { pivot: "none" })).rejects.toThrow(UsageError);
  await expect(solve("min x st x >= 1 end", { plugins: [library.builtInPlugins[0]] })).rejects.toThrow(
    /two pivot plugins are named/,
  );
  expect(() => parse("min x st x >= end", { fileName: "plan.lp" })).toThrow(/^plan.lp, line 1: /);
});

test("progress is reported, and a signal stops the solve in the middle", async () => {
  const controller = new AbortController();
  const onProgress = ({ pivots }) => pivots > 0 && controller.abort();
  const result = await solve(generatedText("flow", 4096), { pivot: "bland", signal: controller.signal, onProgress });
  expect(result).toMatchObject({ status: "limit", limit: { reason: "aborted" }, checkpoint: { formatVersion: 1 } });
});

test.each(["network", "fraction", "bigint"])("a pivot rule from outside runs on %s", async (arithmetic) => {
  const heard = { pivots: 0, ties: 0 };
  const smallestViolation = {
    kind: "pivot",
    name: "smallest-violation",
    description: "The least infeasible row leaves, and the highest tied column enters.",
    create: (view) => ({
      chooseLeaving() {
        const rows = [...Array(view.rowCount).keys()].filter((row) => view.violations[row] > 0);
        return rows.sort((first, second) => view.compareViolations(first, second))[0] ?? -1;
      },
      prefersEntering: (candidate, incumbent) => ++heard.ties > 0 && candidate > incumbent,
      afterPivot: () => heard.pivots++,
    }),
  };
  const model = parse(generatedText("assign", 6).replace(/COST (\d)\d*$/gm, "COST $1"));
  const result = await solve(model, {
    plugins: [smallestViolation],
    pivot: "smallest-violation",
    arithmetic,
    profile: "paper",
  });
  expect(result).toMatchObject({
    objective: (await solve(model)).objective,
    method: { pivot: "smallest-violation", arithmetic },
    stats: { pivots: heard.pivots },
  });
  expect(Math.min(heard.pivots, heard.ties)).toBeGreaterThan(0);
});

test("a format from outside makes its model with parse, and conforms", async () => {
  const knapsack = {
    kind: "format",
    name: "prices",
    description: "One price a word; the cheapest is bought.",
    extensions: [".prices"],
    recognises: (head) => head.startsWith("prices "),
    read({ bytes }) {
      const prices = new TextDecoder().decode(bytes).split(" ").slice(1);
      return parse({ A: [prices.map(() => 1)], b: [1], c: prices });
    },
  };
  expect((await solve("prices 3 2/3 5", { plugins: [knapsack] })).objective.exact).toBe("2/3");
  expect((await checkPlugin(knapsack)).passed).toBe(true);
});

test("importing the built library loads no AWS code, and no HiGHS", () => {
  writeFileSync(
    `${folder}/loaded.mjs`,
    `import { registerHooks } from "node:module";
    registerHooks({ load: (url, context, next) => (console.log(url), next(url, context)) });
    await import(${JSON.stringify(inProject("dist/library.js"))});`,
  );
  const files = execFileSync(process.execPath, [`${folder}/loaded.mjs`], { encoding: "utf8" })
    .split("\n")
    .filter((url) => url.startsWith("file:"));
  expect(files.at(0)).toMatch(/dist\/library\.js$/);
  for (const url of files)
    expect(`${url}\n${readFileSync(new URL(url), "utf8")}`).not.toMatch(/@aws-|@smithy|@middy|node_modules\/highs/);
});

test("the options of reading serve solve, parse and verify alike", async () => {
  const sheet = "Profit,Paint,Weld\nAnn,4,6\nBob,3,1\n";
  const result = await solve(sheet, { maximize: true, layout: "assignment", pivot: "bland" });
  expect([result.objective.exact, result.reading.sense]).toEqual(["9", "maximize"]);
  expect([{ maximize: true }, { minimize: true }].map((options) => verify(sheet, result, options).valid)).toEqual([
    true,
    false,
  ]);
  expect(() => parse(sheet, { maximize: true, minimize: true })).toThrow(/not both/);
  expect(await solve("min x st x <= 4 end", { maximize: true, sheet: "May" })).toMatchObject({
    objective: { exact: "4" },
    warnings: [expect.stringContaining("as the option asks"), expect.stringContaining("not a workbook")],
  });
});
