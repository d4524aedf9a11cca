import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { builtInPlugins, solve } from "../../../functions/library/index.ts";
import { inChromium, lacksChromium, launchChromium, rowsOf, sectionOf } from "../../support/browser.ts";
import { CLI, inProject, runCommand, scratchFolder } from "../../support/command.ts";
import { installPacked } from "../../support/packed.ts";
import { generalLp } from "../service/support/models.ts";

const DELIVERIES = readFileSync(inProject("docs/examples/deliveries.csv"), "utf8");

/** A market split: a plan is found at once, and the proof takes far longer than any test. */
function endlessSearch() {
  let state = 7;
  const next = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state % 100;
  };
  const names = Array.from({ length: 50 }, (_, at) => `x${at}`);
  const rows = [0, 1, 2, 3, 4, 5].map((row) => {
    const weights = names.map(next);
    const half = Math.floor(weights.reduce((sum, weight) => sum + weight) / 2);
    return `r${row}: ${names.map((name, at) => `${weights[at]} ${name}`).join(" + ")} + s${row} = ${half}`;
  });
  return `min s0 + s1 + s2 + s3 + s4 + s5\nst\n${rows.join("\n")}\nbinary\n${names.join(" ")}\nend\n`;
}

describe.skipIf(lacksChromium)(`the packed package's page, ${inChromium}`, () => {
  const cwd = scratchFolder();
  let [browser, server, address, page, surprises] = [];

  beforeAll(async () => {
    installPacked(cwd);
    server = spawn(process.execPath, ["node_modules/tardos-lp/dist/cli.cjs", "page"], { cwd });
    address = `${(await once(server.stdout, "data"))[0]}`.trim();
    browser = await launchChromium();
  });
  afterEach(async () => {
    await page?.context().close();
    expect(surprises ?? []).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.kill();
  });

  async function open(options = {}) {
    const context = await browser.newContext({ viewport: { width: 1200, height: 900 }, ...options });
    [page, surprises] = [await context.newPage(), []];
    context.on(
      "request",
      (request) =>
        /^(blob|data):/.test(request.url()) || request.url().startsWith(address) || surprises.push(request.url()),
    );
    for (const event of ["pageerror", "console", "dialog"])
      page.on(event, (what) => surprises.push(`${event}: ${what.text?.() ?? what}`));
    await page.goto(address);
  }

  const settled = async (verdict) => {
    await expect
      .poll(() => page.locator("body[data-state=idle] #verdict").allTextContents(), { timeout: 30_000 })
      .toEqual([verdict]);
  };
  const give = (name, content) =>
    page.locator("#file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const cell = (name) => page.getByLabel(name, { exact: true });
  async function type(name, text) {
    await cell(name).fill(text);
    await cell(name).press("Enter");
  }
  const paste = (cells) =>
    page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, cells);
  async function download(what) {
    const [file] = await Promise.all([page.waitForEvent("download"), press(what)]);
    await file.saveAs(`${cwd}/${file.suggestedFilename()}`);
    await page.locator("body[data-state=idle]").waitFor();
    return readFileSync(`${cwd}/${file.suggestedFilename()}`);
  }
  async function verifyAsShown() {
    await download("Proof");
    const script = (await page.locator("#verify").textContent()).replace(
      "npx tardos-lp",
      `'${process.execPath}' '${CLI}'`,
    );
    return execFileSync("sh", ["-c", script], { cwd, encoding: "utf8" });
  }
  async function expectAccessible() {
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }

  test("a transport sheet is solved, edited by keyboard, solved warm, and downloaded with a proof", async () => {
    await open();
    await expectAccessible();
    await press("Deliveries");
    await settled("Optimal (minimum): 1235");
    expect((await rowsOf(sectionOf(page, "The plan")))[0]).toEqual([
      "Leeds",
      "30 | × 12 = 360",
      "10 | × 19 = 190",
      "– | 24 each",
      "40 | at most 40",
    ]);
    await expectAccessible();
    await cell("A1").focus();
    for (const key of ["ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "3", "2", "Enter"])
      await page.keyboard.press(key);
    await settled("Optimal (minimum): 1250");
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("C4");
    expect(`${await download("Your model")}`).toBe(DELIVERIES.replace(",31,", ",32,"));
    expect(await verifyAsShown()).toContain("Verified: optimal, objective 1250");
    const { stats } = JSON.parse(await download("Proof"));
    expect([stats.pivots + stats.adviserPivots, (await solve(DELIVERIES)).stats.adviserPivots > 0]).toEqual([0, true]);
    expect(`${await download("CSV")}`).toMatch(/^from,to,amount\nLeeds,York,30\n/);
    expect(`${await download("Report")}`).toContain("× 32 = 480");
    expect(`${(await download("Workbook")).subarray(0, 2)}`).toBe("PK");
    await press("Undo");
    await settled("Optimal (minimum): 1235");
  });

  test("a pasted block fills cells, a download waits for its edit, and Undo brings back a replaced model", async () => {
    await open();
    await press("Deliveries");
    await cell("C2").focus();
    await paste("1\t2\r\n3\t4\r\n");
    await settled("Optimal (minimum): 495");
    await cell("B2").fill("13");
    expect(JSON.parse(await download("Proof")).objective.exact).toBe("525");
    await cell("B2").blur();
    await paste("Cost\tSaw\tPaint\nAnn\t1\t9\nBob\t9\t1\n");
    await settled("Optimal (minimum): 2");
    await press("Undo");
    await settled("Optimal (minimum): 525");
  });

  test("a wrong role and the sense are corrected by a click", async () => {
    await open({ colorScheme: "dark", viewport: { width: 400, height: 800 } });
    const sheet = "Minutes,Saw,Paint,Age\nAnn,14,22,21\nBob,25,17,23\nCy,19,30,20\n";
    writeFileSync(`${cwd}/crew.csv`, sheet);
    await give("crew.csv", sheet);
    await page.locator("body[data-state=idle]").waitFor();
    await page.locator('[data-line="D"]').click();
    await expectAccessible();
    await page.getByRole("dialog").getByRole("button", { name: "Left out" }).click();
    await expect.poll(() => page.locator("#verdict").textContent()).toMatch(/^Optimal \(minimum\).*: 31$/);
    await page.getByLabel("high as possible").check();
    await settled("Optimal (maximum), under 1 assumption: 55");
    expect(await verifyAsShown()).toContain("Verified: optimal, objective 55");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
    await expectAccessible();
  });

  test("a refusal points at its cell, and is settled there or by a choice", async () => {
    await open();
    await give("slip.csv", DELIVERIES.replace(",31,", ",3l!,").replace("Cost", "Profit"));
    await settled("Not solved: the model cannot be read");
    await press("Higher is better");
    await expect
      .poll(() => page.locator("[aria-invalid]").evaluateAll((cells) => cells.map((each) => each.ariaLabel)))
      .toEqual(["C3"]);
    await expectAccessible();
    await type("C3", "31");
    await settled("Optimal (maximum): 1945");
  });

  test("a Solver workbook shows its answer in its cells, and takes a new number", async () => {
    await open();
    await press("A Solver workbook");
    await settled("Optimal (maximum): 2015");
    expect(await page.locator("td.variable input").count()).toBeGreaterThan(1);
    await expectAccessible();
    await type("G8", "45");
    await type("G7", "13,5");
    await settled("Not solved: the model cannot be read");
    expect([await cell("G7").inputValue(), await cell("G8").inputValue()]).toEqual(["13,5", "45"]);
    await type("G7", "130");
    await settled("Optimal (maximum): 1920");
    await download("Your model");
    expect(await verifyAsShown()).toContain("Verified: optimal, objective 1920");
  });

  test("an integer model shows its rows, and its five best plans side by side", async () => {
    await open();
    await press("Shifts, in whole people");
    await settled("Optimal (minimum): 2621");
    expect((await rowsOf(sectionOf(page, "Use of each limit"))).length).toBeGreaterThan(5);
    await page.getByLabel("Show").selectOption("best");
    await sectionOf(page, "The plans side by side").waitFor();
    expect((await rowsOf(sectionOf(page, "The plans side by side"))).at(-1).slice(0, 2)).toEqual(["Total", "2621"]);
    await expectAccessible();
  });

  test("pasted cells stay text, and an infeasible sheet gets its nearest plan", async () => {
    await open();
    const name = "<img src=x onerror=alert(1)>";
    await paste(DELIVERIES.replaceAll(",", "\t").replace("York", name).replace("25", "40"));
    await settled("Infeasible");
    expect(await sectionOf(page, "The nearest plan").locator("th").first().textContent()).toBe(name);
    expect([await cell("B1").inputValue(), await page.locator("img").count()]).toEqual([name, 0]);
    await expectAccessible();
  });

  test("a typed model's fault is selected, and HiGHS loads from the same host", async () => {
    await open();
    await page.locator("#text").fill("min x\nst\n a: x >= >= 2\nend");
    await press("Solve");
    await settled("Not solved: the model cannot be read");
    expect(await page.locator("#text").evaluate((box) => box.value.slice(box.selectionStart, box.selectionEnd))).toBe(
      " a: x >= >= 2",
    );
    await page.locator("#text").fill(generalLp(80));
    await press("Solve");
    await expect.poll(() => page.locator("#views").textContent(), { timeout: 30_000 }).toContain("advised by highs");
  });

  test("a long search shows progress and its best plan, and Stop keeps that", async () => {
    await open();
    await give("split.lp", endlessSearch());
    await sectionOf(page, "The best plan so far").waitFor({ timeout: 60_000 });
    expect(await page.locator("#progress").textContent()).toMatch(/nodes?, \d+ open, best/);
    await press("Stop");
    await page.locator("body[data-state=idle]").waitFor();
    expect(await page.locator("#verdict").textContent()).toMatch(/^(Stopped\. )?Best so far: \d+/);
    expect((await rowsOf(sectionOf(page, "Use of each limit"))).length).toBe(6);
  });

  test("every built-in rule is compared under both profiles", async () => {
    await open();
    await press("Very long costs");
    await page.locator("body[data-state=idle] #answer").waitFor();
    await page.getByText("Compare pivot rules").click();
    await press("Compare");
    const rules = builtInPlugins.filter(({ kind }) => kind === "pivot").map(({ name }) => name);
    const expected = ["fast", "paper"].flatMap((profile) => rules.map((rule) => `${rule}, ${profile}: optimal`));
    await expect
      .poll(async () => (await rowsOf(sectionOf(page, "The runs"))).map((row) => `${row[0]}: ${row[1]}`).sort())
      .toEqual(expected.sort());
    expect(await page.locator("#runs caption").count()).toBe(1 + expected.length);
    await expectAccessible();
  });

  test("of a large table only a window is in the document, and any cell can be reached", async () => {
    await open();
    const line = (label, cost) => [label, ...Array.from({ length: 200 }, (_, at) => cost(at))].join(",");
    const rows = Array.from({ length: 200 }, (_, row) =>
      line(`w${row}`, (at) => (at === row ? 1 : 2 + ((at * row) % 50))),
    );
    await give("large.csv", [line("Cost", (at) => `t${at}`), ...rows].join("\n"));
    await settled("Optimal (minimum): 200");
    expect(await page.locator("#grids input[data-at]").count()).toBe(240);
    await type("Go to", "GS201");
    expect([await cell("GS1").inputValue(), await cell("A201").inputValue()]).toEqual(["t199", "w199"]);
    await page.keyboard.type("0");
    await page.keyboard.press("Enter");
    await settled("Optimal (minimum): 199");
    await sectionOf(page, "The plan").getByRole("searchbox").fill("w199 -> t199");
    expect((await rowsOf(sectionOf(page, "The plan")))[0]).toEqual(["w199 → t199", "1", "0", "0"]);
  });

  test("the server has only the page's files, under its policy, and says when a port is taken", async () => {
    const [index, other] = await Promise.all([fetch(address), fetch(`${address}..%2Fcli.cjs`)]);
    expect([address.startsWith("http://127.0.0.1:"), other.status]).toEqual([true, 404]);
    expect(index.headers.get("content-security-policy")).toMatch(
      /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self';/,
    );
    const { status, stderr } = runCommand(["page", "--port", new URL(address).port]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("is in use")]);
  });
});
