import { afterEach, beforeEach, expect, it } from "vitest";
import { type InterceptedService, startIntercepted } from "./support/intercepted.ts";
import { expectProved, ladder, malformed, thirdOf } from "./support/models.ts";
import { checkedCalls, expectProblem } from "./support/openapi.ts";
import { until } from "./support/service.ts";

let service: InterceptedService;
beforeEach(async () => {
  service = await startIntercepted();
});
afterEach(() => service.close());

const call = checkedCalls(() => service);
const post = (path: string, body?: object, headers?: Record<string, string>) =>
  call("POST", path, body && JSON.stringify(body), headers);
const batchEvents = () =>
  service.events.filter((event) => event["detail-type"] === "Batch Ended").map(({ detail }) => detail);

async function ended({ links }) {
  await service.idle();
  return (await call("GET", links.self)).body;
}

it("runs a batch, and then only its failures, with the options changed", async () => {
  const models = { "bad.mps": malformed, "good.mps": thirdOf(1), "slow.lp": ladder(1) };
  for (const [name, model] of Object.entries(models)) await service.put(`models/w/${name}`, model);
  const options = { phase1: "box", pivot: "bland", pivotLimit: 2 };
  const { status, headers, body } = await post("/batches", { prefix: "models/w/", options });
  expect([status, headers.get("location"), body.state]).toEqual([202, `/batches/${body.id}`, "running"]);
  const first = await ended(body);
  const counts = { optimal: 1, limit: 1, error: 1 };
  expect(first).toMatchObject({ state: "succeeded", total: 3, counts, progress: { ended: 3, failed: 2 } });
  expect(batchEvents()).toMatchObject([{ batchId: body.id, counts, summaryKey: `outputs/${body.id}/summary.json` }]);
  const failed = (await call("GET", `${first.links.jobs}&state=failed`)).body.jobs;
  expect(failed.map(({ source }) => source.key).sort()).toEqual(["models/w/bad.mps", "models/w/slow.lp"]);

  await service.put("models/w/bad.mps", thirdOf(2));
  const second = await ended((await post(`${first.links.self}/retry`, { options: { pivotLimit: 99 } })).body);
  expect(second).toMatchObject({ retryOf: first.id, total: 2, counts: { optimal: 2 } });
  const [, slow] = (await call("GET", second.links.summary)).body.models;
  const result = await service.read(slow.resultKey);
  expectProved(result, ladder(1), "optimal", "6");
  expect(result.method.pivot).toBe("bland");
  expect((await call("GET", second.links.jobs)).body.jobs).toHaveLength(2);
  expectProblem(await post(`${second.links.self}/retry`), 422, "no-models");
  expectProblem(await post(`${second.links.self}/cancel`), 409, "batch-finished");
});

it("refuses a prefix without models, a bad order and an unknown id, and starts nothing", async () => {
  await service.put("models/empty/", "");
  for (const prefix of ["models/typo/", "models/empty/"])
    expectProblem(await post("/batches", { prefix }), 422, "no-models", new RegExp(prefix));
  for (const order of [undefined, { prefix: "" }, { prefix: "jobs/" }, { prefix: "models/", options: { speed: 1 } }]) {
    expectProblem(await post("/batches", order), 400, "invalid-request");
  }
  await service.put("models/m.mps", thirdOf(1));
  for (const options of [
    { pivot: "blnd" },
    { format: "mpss" },
    { gap: 0.1 },
    { branch: true, cuts: "mir,gomery" },
    { roles: "cots=A" },
    { maximize: true, minimize: true },
    { warmStart: "0".repeat(32) },
  ])
    expectProblem(await post("/batches", { prefix: "models/", options }), 400, "invalid-request");
  expect((await service.execute("batch", { prefix: "models/", options: { phase1: "bux" } })).error).toBe(
    "Tardos.InvalidRequest",
  );
  for (const id of ["none", "..%2Fjobs", "%00"]) expectProblem(await call("GET", `/batches/${id}`), 404, "not-found");
  expect(service.workflows.running()).toEqual([]);
});

it("makes one batch for an idempotency key, and shows one that was started as an execution", async () => {
  await service.put("models/m.mps", thirdOf(1));
  const replies = await Promise.all(
    [1, 2, 3].map(() => post("/batches", { prefix: "models/" }, { "idempotency-key": "k" })),
  );
  expect(new Set(replies.map(({ body }) => body.id)).size).toBe(1);
  await service.execute("batch", { prefix: "models/" }, "é+7");
  await service.idle();
  expect((await call("GET", "/jobs")).body.jobs).toHaveLength(2);
  expect((await call("GET", `/batches/${encodeURIComponent("é+7")}`)).body).toMatchObject({ id: "é+7", total: 1 });
});

it("cancels a running batch with its jobs", async () => {
  await service.put("models/m.mps", thirdOf(1));
  const { promise: isCancelled, resolve } = Promise.withResolvers<void>();
  service.interference.onCall = async (each) => {
    if (each.functionName === "advance-job") await isCancelled;
    return each.forward();
  };
  const { links } = (await post("/batches", { prefix: "models/" })).body;
  const job = await until(async () => (await call("GET", links.jobs)).body.jobs[0]);
  expectProblem(await post(`${links.self}/retry`), 409, "batch-unfinished");
  expectProblem(await call("GET", links.summary), 409, "batch-unfinished");
  for (const _ of [1, 2]) expect((await post(`${links.self}/cancel`)).body.state).toBe("cancelled");
  expect((await service.jobEnd(job.id)).state).toBe("cancelled");
  resolve();
  await service.idle();
  expect(batchEvents()).toMatchObject([{ state: "cancelled" }]);
});

it("shows and announces a batch whose workflow failed", async () => {
  await service.put("models/m.mps", thirdOf(1));
  service.interference.onCall = async (each) => (each.key.endsWith("manifest.json") ? each.kill() : each.forward());
  const failure = { state: "failed", message: expect.stringContaining("Runtime.ExitError") };
  expect(await ended((await post("/batches", { prefix: "models/" })).body)).toMatchObject(failure);
  expect(batchEvents()).toMatchObject([failure]);
});

it("gives upload links only within a folder of their own", async () => {
  const { folder, prefix, uploads } = (await post("/uploads", { names: ["a/b c.mps"] })).body;
  await fetch(uploads[0].url, { method: "PUT", body: Buffer.from(thirdOf(1)) });
  expect(await service.bucket.head({ key: `${prefix}a/b c.mps` })).toBeDefined();
  expect((await post("/uploads", { folder, names: ["d"] })).body.prefix).toBe(`models/submitted/${folder}/`);
  for (const names of [[], ["../x"], ["a//b"], ["a/"], ["n".repeat(1024)]]) {
    expectProblem(await post("/uploads", { names }), 400, "invalid-request");
  }
});
