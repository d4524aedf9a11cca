import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { inChromium, lacksChromium, launchChromium } from "../../support/browser.ts";
import { inProject, scratchFolder } from "../../support/command.ts";
import { isThorough } from "../../support/effort.ts";
import { installPacked } from "../../support/packed.ts";
import { generatedText, readText, solveModel } from "../../support/solver.ts";
import { generalLp } from "../service/support/models.ts";

/** One script serves as the page's and as the worker's. */
const SCRIPT = `import { locateHighs, solve, verify } from "tardos-lp";
globalThis.run = async ({ model, options, wasm }) => {
  if (wasm) locateHighs(wasm);
  const result = await solve(model, options);
  const { status, objective, method, search } = result;
  const { valid } = verify(model, result);
  return { status, objective: objective?.exact, valid, adviser: (search ?? method).adviser, notes: method.notes };
};
if (!globalThis.document) onmessage = async ({ data }) => postMessage(await run(data).catch(String));`;

const integer = readFileSync(inProject("docs/examples/shift-budget.lp"), "utf8");
const TASKS = [
  { model: generatedText("flow", 256), options: {} },
  { model: generalLp(80), options: {} },
  { model: integer, options: { branch: true } },
  { model: integer, options: { branch: true, adviser: "highs" } },
];

describe.skipIf(lacksChromium || !isThorough)(`a bundle of the packed library, ${inChromium}`, () => {
  const cwd = scratchFolder();
  let [browser, server, expected] = [];

  beforeAll(async () => {
    installPacked(cwd);
    const stdin = { contents: SCRIPT, resolveDir: cwd };
    const { outputFiles, warnings } = await build({ stdin, bundle: true, format: "esm", write: false });
    expect(warnings).toEqual([]);
    const files = {
      "": ["text/html", '<script type="module" src="bundle.js"></script>'],
      "bundle.js": ["text/javascript", outputFiles[0].text],
      "highs.wasm": ["application/wasm", readFileSync(`${cwd}/node_modules/tardos-lp/dist/highs.wasm`)],
    };
    server = createServer(({ url }, response) => {
      const [type, body] = (url !== "/bare/highs.wasm" && files[url.split("/")[2]]) || [];
      response.writeHead(type ? 200 : 404, { "content-type": type ?? "text/plain" }).end(body);
    });
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    browser = await launchChromium();
    expected = [];
    for (const { model, options } of TASKS)
      expected.push({
        status: "optimal",
        valid: true,
        objective: (await solveModel(readText(model), options)).objective.exact,
      });
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  const inPage = (task) => globalThis.run(task);
  const inWorker = (task) =>
    new Promise((resolve, reject) => {
      const worker = new Worker("bundle.js", { type: "module" });
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.postMessage(task);
    });

  async function answersAt(folder, where, more = {}) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/${folder}/`);
    const answers = [];
    for (const task of TASKS) answers.push(await page.evaluate(where, { ...task, ...more }));
    await page.close();
    expect(answers).toMatchObject(expected);
    return answers;
  }

  test.each([
    ["a page, with HiGHS's file beside it", "whole", inPage, {}],
    ["a worker, which is told where that file is", "bare", inWorker, { wasm: "/whole/highs.wasm" }],
  ])("solves a flow, a general LP and an integer model in %s", async (_, folder, where, more) => {
    const answers = await answersAt(folder, where, more);
    expect(answers.map(({ adviser }) => adviser)).toEqual(["primal", "highs", "simplex", "highs"]);
    expect(answers.flatMap(({ notes }) => notes).filter((note) => /highs/.test(note))).toEqual([]);
  });

  test("gives the same answers without that file, and says that it is missing", async () => {
    const [, general, , searched] = await answersAt("bare", inPage);
    for (const { notes } of [general, searched]) expect(notes.join()).toMatch(/highs.*wasm/);
  });
});
