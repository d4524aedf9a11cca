import { readFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { scramble } from "../../../core/exact/hash.ts";
import { spentAfter } from "../../../functions/lambda/service/budget.ts";
import { inProject } from "../../support/command.ts";
import { generatedText } from "../../support/solver.ts";
import { expectProved, pivotsOf, solveDirectly } from "./support/models.ts";
import { startService } from "./support/service.ts";

/** Shift cover in whole people, each of whom uses 1 to 9 of a budget. */
function budgetedShifts(periods: number, budget: number): string {
  const uncapped = Array.from({ length: periods }, (_, start) => ` PL BND X${8 * start + 1}\n`).join("");
  return generatedText("shifts", periods)
    .replace("COLUMNS\n", " L BUDGET\nCOLUMNS\n M 'MARKER' 'INTORG'\n")
    .replace(
      /^ X(\d+) COST .*$/gm,
      (line, shift) => `${line}\n X${shift} BUDGET ${1 + (scramble(Number(shift) + 1) % 9)}`,
    )
    .replace("RHS\n", " M 'MARKER' 'INTEND'\nRHS\n")
    .replace("BOUNDS\n", ` RHS BUDGET ${budget}\nBOUNDS\n${uncapped}`);
}

const small = readFileSync(inProject("docs/examples/shift-budget.lp"), "utf8");

it("solves shifts 200 with a binding budget through the workflow, with checkpoints inside the search", async () => {
  const model = budgetedShifts(200, 3109);
  const [relaxed, unbroken] = [await solveDirectly(model), await solveDirectly(model, { branch: true })];
  expect(relaxed.status).toBe("not-integral");
  expect(relaxed.constraints?.map(({ name }) => name)).toContain("BUDGET");

  const slicePivots = pivotsOf(relaxed) + Math.ceil((pivotsOf(unbroken) - pivotsOf(relaxed)) / 4);
  const service = await startService({ settings: { slicePivots } });
  onTestFinished(service.close);
  await service.put("models/shifts.mps", model);
  const { status, output } = await service.execute("solve", { key: "models/shifts.mps", options: { branch: true } });
  expect(status).toBe("SUCCEEDED");
  expectProved(await service.read(output.resultKey), model, "optimal", unbroken.objective?.exact);
  const { checkpoints, progress } = await service.jobEnd(output.jobId);
  expect(checkpoints).toBeGreaterThanOrEqual(1);
  expect(progress.search.nodes).toBeGreaterThan(0);
  expect(progress.search.bound).toBeLessThanOrEqual(output.objective.approx);
});

it("answers over HTTP, declines ranging in words, and ends at a limit with the bound", async () => {
  const service = await startService();
  onTestFinished(service.close);
  const { body } = await service.request("POST", "/solve?branch=true&sensitivity=true&adviser=none", small);
  expectProved(body, small, "optimal", "2621");
  expect(body.warnings).toEqual([expect.stringMatching(/no sensitivity/)]);

  const pivotLimit = pivotsOf(await solveDirectly(small)) + 1;
  const stopped = (await service.request("POST", `/solve?branch=true&pivotLimit=${pivotLimit}`, small)).body;
  expect(stopped.limit.reason).toBe("pivots");
  expect(stopped.bound.approx).toBeLessThan(2621);
});

it("does not take a slice that solved a node without a pivot for idle", async () => {
  const { stats } = await solveDirectly(small);
  const before = { slices: 1, idleSlices: 1, pivots: stats.pivots + stats.adviserPivots, nodes: 4, solveMs: 0 };
  expect([4, 5].map((nodes) => spentAfter(before, stats, nodes).idleSlices)).toEqual([2, 0]);
});

it("takes a gap, a start and a choice of cuts, and gives a conflict and a VIPR proof", async () => {
  const service = await startService();
  onTestFinished(service.close);
  const start = encodeURIComponent(JSON.stringify({ early: 3, day: 6, mid: 3, late: 4 }));
  const path = `/solve?branch=true&gap=0.5&cuts=none&start=${start}&vipr=true`;
  const { id, links } = (await service.request("POST", path, small)).body;
  const near = await service.jobResult(id);
  expectProved(near, small, "within-gap", "2621");
  expect(near.search.nodes).toBe(0);
  expect(await (await fetch(service.apiUrl + links.vipr)).text()).toMatch(`RTP range ${near.bound.exact} 2621`);

  const odd = "min\n x\nst\n odd: 2 x + 4 y = 7\n idle: x <= 9\ngeneral\n x y\nend\n";
  const { explanation } = (await service.request("POST", "/solve?branch=true&explain=true", odd)).body;
  expect([explanation.conflict.map(({ name }) => name), explanation.integers]).toEqual([
    ["odd", "odd"],
    ["x", "y"],
  ]);
  expect((await service.request("POST", "/solve?branch=true&start=early", small)).status).toBe(400);
});
