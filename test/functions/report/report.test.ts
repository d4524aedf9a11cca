import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse, solve } from "../../../functions/library/index.ts";
import { SCRIPT, SCRIPT_HASH } from "../../../functions/report/assets.ts";
import { decimalOf, readableNumber, roundedNumber } from "../../../functions/report/numbers.ts";
import { renderReport } from "../../../functions/report/render.ts";
import { inChromium, lacksChromium, launchChromium, rowsOf, sectionOf } from "../../support/browser.ts";
import { inProject, runCommand, scratchFolder } from "../../support/command.ts";
import { generatedText } from "../../support/solver.ts";

test.each([
  ["-406659/875", "-464.753142857"],
  ["0", "0"],
  ["1/30000000000", "3.33333333333e-11"],
  [`2${"0".repeat(500)}/3`, "6.66666666667e499"],
  [`${"9".repeat(400)}/4${"0".repeat(399)}`, "2.5"],
])("the decimal of an exact number of any length (%#)", (exact, decimal) => {
  expect(decimalOf(exact)).toBe(decimal);
});

test.each([
  ["1097/20", "54.85"],
  ["-1/8", "-0.125"],
  ["120", "120"],
  ["25/9", "25/9 ≈ 2.77777777778"],
  ["1/1099511627776", "1/1099511627776 ≈ 9.09494701773e-13"],
])("%s is shown as %s", (exact, shown) => {
  expect(readableNumber(exact)).toBe(shown);
});

test("a plan rounds only long fractions", () => {
  expect(["2521/3887000", "-2/3", "1/8", "12345678901"].map(roundedNumber)).toEqual([
    "≈ 0.0006485722",
    "-2/3 ≈ -0.6666667",
    "0.125",
    "12345678901",
  ]);
});

test("the report's policy names its script", () => {
  expect(SCRIPT_HASH).toBe(createHash("sha256").update(SCRIPT).digest("base64"));
});

const example = (name) => readFileSync(inProject(`docs/examples/${name}`), "utf8");

describe.skipIf(lacksChromium)(inChromium, () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  async function show(report) {
    const page = await browser.newPage();
    const surprises = [];
    for (const event of ["pageerror", "console", "dialog", "request"]) page.on(event, () => surprises.push(event));
    await page.setContent(report);
    return {
      page,
      surprises,
      section: (title) => sectionOf(page, title),
      rows: (title) => rowsOf(sectionOf(page, title)),
    };
  }
  const open = async (given, options = {}) => show(renderReport(await solve(given, options), parse(given)));

  test("names stay text, with the model and without", async () => {
    const names = ["<script>alert(1)</script>", '"><img src=x onerror=alert(1)>', "</script><!--", "a&amp;b"];
    const variables = Object.fromEntries(names.map((name) => [name, { gain: 1, [name]: 1 }]));
    const constraints = Object.fromEntries(names.map((name) => [name, { max: 2 }]));
    const given = { name: names[0], optimize: "gain", opType: "max", variables, constraints };
    const result = await solve(given, { sensitivity: true });
    for (const [model, ...titles] of [
      [parse(given), "Use of each limit", "How far each gain can move"],
      [undefined, "Prices", "Cost ranging"],
    ]) {
      const { page, surprises, section } = await show(renderReport(result, model));
      for (const title of ["The plan", ...titles])
        expect(await section(title).locator("tbody td:first-child").allTextContents()).toEqual(names);
      expect([await page.title(), await page.locator(".objective").textContent()]).toEqual([
        `${names[0]}: optimal`,
        "8",
      ]);
      expect([await page.locator("img").count(), surprises]).toEqual([0, []]);
    }
  });

  test("a table's plan comes first, as its grid, and a full plant is listed though it has no price", async () => {
    const { page, rows } = await open("Cost,York,Hull,Supply\nLeeds,1,5,40\nDerby,5,1,50\nDemand,40,30,\n", {
      sensitivity: true,
    });
    expect(await page.locator("h2").allTextContents()).toEqual([
      "The plan",
      "The flow",
      "Use of each limit",
      "How far each cost can move",
      "How the file was read",
      "How it was solved",
    ]);
    expect(await rows("The plan")).toEqual([
      ["Leeds", "40 | × 1 = 40", "– | 5 each", "40 | at most 40"],
      ["Derby", "– | 5 each", "30 | × 1 = 30", "30 | at most 50"],
      ["Total", "40 | exactly 40", "30 | exactly 30", "70 | total cost"],
    ]);
    expect((await rows("Use of each limit"))[0].slice(0, 4)).toEqual(["from Leeds", "40", "at most 40", "none"]);
    expect(await page.locator(".bars").count()).toBe(0);
  });

  test("a grid whose sources are its columns keeps its shape", async () => {
    const { rows } = await open("Cost,Leeds,Derby,Demand\nYork,1,5,40\nHull,5,2,30\nSupply,40,50,\n");
    expect((await rows("The plan"))[1]).toEqual(["Hull", "– | 5 each", "30 | × 2 = 60", "30 | exactly 30"]);
  });

  test("an integer answer has every row, and priorities stand side by side", async () => {
    const model = "max 3 x + 2 y st wood: 2 x + 2 y <= 7 spare: x <= 9 general x y end";
    expect(await (await open(model, { branch: true })).rows("Use of each limit")).toEqual([
      ["wood", "6", "at most 7", "1"],
      ["spare", "3", "at most 9", "6"],
    ]);
    const { rows } = await open(example("tiered-assignment.csv"));
    expect((await rows("Priorities")).length).toBe(3);
  });

  test("a large flow shows its largest lanes, a page at a time, and can be searched", async () => {
    const text = generatedText("flow", 8192, "tiered");
    const result = await solve(text);
    const { page, surprises, section } = await show(renderReport(result, parse(text)));
    const table = section("The plan");
    expect(await table.locator("output").textContent()).toBe(`50 of ${result.variables.length} shown`);
    await table.getByRole("button").click();
    expect(await table.locator("tbody tr").count()).toBe(550);
    const last = result.variables.at(-1);
    await table.getByRole("searchbox").fill(last.name.toLowerCase());
    expect((await rowsOf(table))[0].slice(0, 2)).toEqual([last.name, last.value]);
    expect([await page.locator(".bars rect").count(), surprises]).toEqual([2 * result.stats.rounds, []]);
  });

  test("a table's report says what was assumed, fits a phone, and offers the answer as CSV", async () => {
    const sheet = `,Bonn,Kiel${"x".repeat(80)},Supply\nUlm,54.85,1/3,650\nDemand,261,3,\n`;
    const { page, rows } = await open(sheet, { sensitivity: true });
    await page.setViewportSize({ width: 400, height: 800 });
    expect(await page.locator(".answer").textContent()).toMatch(/^Total14316\.85Assumed: nothing says.*Proved/);
    expect(await page.locator("h1").textContent()).toBe("Optimal (minimum), with the sense assumed");
    expect((await rows("Use of each limit")).map((row) => row[4])).toEqual(["0", "54.85", "1/3 ≈ 0.3333333"]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("link").click()]);
    expect(readFileSync(await download.path(), "utf8")).toMatch(/^from,to,amount\nUlm,Bonn,261\n/);
  });

  const cwd = scratchFolder();
  test("the command's report of an infeasible model has its conflict and the nearest plan, unasked", async () => {
    const input = "min x st need: x >= 3 bounds x <= 2 end";
    const { stdout } = runCommand(["solve", "--json", "--report", "plan.html"], { cwd, input });
    expect(JSON.parse(stdout).relaxed).toBeUndefined();
    const { rows } = await show(readFileSync(`${cwd}/plan.html`, "utf8"));
    expect(await rows("Conflict (drop any one and the rest can hold)")).toEqual([
      ["need", "row", "at least", "3"],
      ["x", "variable", "at most", "2"],
    ]);
    expect(await rows("Use of each limit")).toEqual([["need", "2", "at least 3", "missed by 1"]]);
  });

  test("a stopped solve claims nothing", async () => {
    const { page } = await open(generatedText("flow", 50), { pivotLimit: 1 });
    expect(await page.locator(".answer").textContent()).toContain("Nothing was proved");
  });
});
