import pLimit from "p-limit";
import { describe, expect, it, onTestFinished } from "vitest";
import { sized } from "../../support/effort.ts";
import { startIntercepted } from "./support/intercepted.ts";
import { expectProved, infeasible, malformed, third, thirdOf } from "./support/models.ts";
import { startService } from "./support/service.ts";

const NONE = { optimal: 0, infeasible: 0, unbounded: 0, "not-integral": 0, limit: 0, error: 0 };

/** The larger is more than a page of a listing. */
const SIZE = sized(200, 1200);

describe("a batch", () => {
  it("of many models, some malformed, ends with an accurate summary", { timeout: 600_000 }, async () => {
    const service = await startService({ settings: { batchConcurrency: 100 } });
    onTestFinished(service.close);
    const models = Array.from({ length: SIZE }, (_, index) => {
      const key = `models/week 7/${String(index).padStart(4, "0")}+é{}'.mps`;
      if (index % 40 === 7)
        return {
          key,
          text: malformed,
          entry: { status: "error", reason: "input", message: expect.stringMatching(/line 6/) },
        };
      if (index % 100 === 9) return { key, text: infeasible, entry: { status: "infeasible" } };
      return { key, text: thirdOf(index), entry: { status: "optimal", objective: { exact: third(index) } } };
    });
    const bystanders = [
      { key: "models/week 7/", text: "" },
      { key: "models/week 8/a.mps", text: malformed },
    ];
    await pLimit(16).map([...models, ...bystanders], ({ key, text }) => service.put(key, text));

    const { output } = await service.execute("batch", { prefix: "models/week 7/" }, "week-7");
    const totals = {
      total: SIZE,
      counts: { ...NONE, optimal: (SIZE * 193) / 200, infeasible: SIZE / 100, error: SIZE / 40 },
    };
    expect(output).toEqual({ bucket: service.bucket.name, summaryKey: "outputs/week-7/summary.json", ...totals });
    const summary = await service.read(output.summaryKey);
    expect(summary).toMatchObject({
      formatVersion: 1,
      ...totals,
      models: models.map(({ key, entry }) => ({ key, resultKey: `outputs/week-7/${key}.json`, ...entry })),
    });
    expectProved(await service.read(summary.models[199].resultKey), thirdOf(199), "optimal", "199/3");
  });

  it("passes its options on, and accounts for a model that never became a job", async () => {
    const service = await startIntercepted();
    onTestFinished(service.close);
    const longKey = `models/${"n".repeat(1010)}`;
    for (const key of ["models/a.mps", "models/b.mps", longKey]) await service.put(key, thirdOf(1));
    service.interference.onCall = async (call) => (call.key === "models/b.mps" ? call.kill() : call.forward());

    const { output } = await service.execute("batch", { prefix: "models/", options: { pivot: "bland" } });
    const { models } = await service.read(output.summaryKey);
    expect(models).toMatchObject([
      { key: "models/a.mps", status: "optimal" },
      { key: "models/b.mps", status: "error", reason: "internal", message: "Runtime.ExitError: killed" },
      { key: longKey, status: "error", reason: "usage", message: expect.stringContaining("resultKey") },
    ]);
    expect((await service.read(models[0].resultKey)).method.pivot).toBe("bland");
  });

  it("of nothing, or outside models/, is refused", async () => {
    const service = await startService();
    onTestFinished(service.close);
    for (const input of [
      { prefix: "models/none/" },
      { retryOf: "none" },
      { prefix: "jobs/" },
      { prefix: "" },
      { prefix: "models/", options: { speed: 11 } },
    ]) {
      expect(await service.execute("batch", input)).toMatchObject({ status: "FAILED", error: "Tardos.InvalidRequest" });
    }
  });
});
