import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { modelFromDense } from "../../core/conformance/dense-model.ts";
import { solve } from "../../core/solve.ts";
import { addLateReaders } from "../../plugins/formats/late-readers.ts";
import { readModel } from "../../plugins/formats/read.ts";
import { registryWith } from "../../plugins/registry.ts";

addLateReaders();

export const registry = registryWith();

export const solveModel = (model, options = {}) => solve(registry, model, options);

export const readFile = (path) => readModel(registry, readFileSync(path), { fileName: `${path}` });
export const readText = (text) => readModel(registry, text);
export const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));

const madeTexts = new Map();

/** From one of the generators here. Each text is made once for all the test files that a process runs. */
export function madeBy(generator, ...args) {
  const words = [fileURLToPath(new URL(`${generator}.mjs`, import.meta.url)), ...args.map(String)];
  const text =
    madeTexts.get(`${words}`) ?? execFileSync(process.execPath, words, { maxBuffer: 2 ** 30, encoding: "utf8" });
  if (text.length < 1e6) madeTexts.set(`${words}`, text);
  return text;
}

export const generatedText = (family, size, costs = "small", seed = 1) =>
  madeBy("make-instance", family, size, "--costs", costs, "--seed", seed);

export const generated = (...args) => readText(generatedText(...args));

/** Minimise cost·x over the rows, with x ≥ 0 unless `more` says otherwise. */
export const denseModel = (rows, rowLower, rowUpper, cost, more = {}) =>
  modelFromDense({
    sense: "minimize",
    rows,
    rowLower,
    rowUpper,
    cost,
    lower: cost.map(() => 0),
    upper: cost.map(() => Infinity),
    ...more,
  });

/** Solves in calls of at most `limits` each, with every checkpoint passed through JSON. */
export async function solveInSlices(model, options, limits, using = registry) {
  let result = await solve(using, model, { ...options, ...limits });
  let slices = 1;
  for (; result.checkpoint; slices++) {
    result = await solve(using, model, { ...limits, resume: JSON.parse(JSON.stringify(result.checkpoint)) });
  }
  return { result, slices };
}
