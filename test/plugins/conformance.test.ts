import { expect, test } from "vitest";
import { InputError } from "../../core/errors.ts";
import { checkPlugin } from "../../functions/library/index.ts";
import { builtInPlugins } from "../../plugins/index.ts";
import { sized } from "../support/effort.ts";

const lastOfEachKind = [...new Map(builtInPlugins.map((plugin) => [plugin.kind, plugin])).values()];

test.each(sized(lastOfEachKind, builtInPlugins))("the built-in $kind plugin $name conforms", async (plugin) => {
  const report = await checkPlugin(plugin);
  expect(report.failures).toEqual([]);
  expect(report.checks).toBeGreaterThan(plugin.kind === "format" ? 5 : plugin.misfit ? 60 : 200);
});

const named = { name: "faulty", description: "" };
const bigint = builtInPlugins.find(({ name }) => name === "bigint");

test.each([
  ["a rule that stops early", { kind: "pivot", create: () => ({ chooseLeaving: () => -1 }) }, /chose no row/],
  [
    "a rule that picks feasible rows",
    { kind: "pivot", create: () => ({ chooseLeaving: () => 0 }) },
    /not an infeasible row/,
  ],
  [
    "a Phase 1 that does nothing",
    { kind: "phase1", start: async (context) => ({ kind: "feasible", tableau: context.open(context.problem) }) },
    /dual feasible/,
  ],
  [
    "a projection that loses the costs",
    {
      kind: "projection",
      spread: () => 1n,
      project: () => ({ estimate: () => 0, exact: () => ({ numerator: 0n, denominator: 1n }) }),
    },
    /checker refused/,
  ],
  ["a backend that fits nothing", { ...bigint, misfit: () => "never" }, /declined every sample/],
  [
    "a reader that crashes",
    {
      kind: "format",
      extensions: [],
      recognises: () => false,
      read: ({ bytes }) => {
        throw bytes.length ? new InputError("no") : new TypeError("oops");
      },
    },
    /not an InputError/,
  ],
])("%s fails", async (_, plugin, fault) => {
  const report = await checkPlugin({ ...plugin, ...named });
  expect(report.passed).toBe(false);
  expect(report.failures[0]).toMatch(fault);
});
