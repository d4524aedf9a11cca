// What AWS documents that it does to a new account, for longer than any one retry.

import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import { describe, expect, it, onTestFinished } from "vitest";
import { newBatch } from "../../../infra/store/batch.ts";
import { enforcerOf, functionGrants } from "../../infra/grants.ts";
import { sized } from "../../support/effort.ts";
import { type Call, s3Error, startIntercepted, throttle } from "./support/intercepted.ts";
import { expectProved, ladder, TRANSPORT_OPTIMUM, third, thirdOf, transport } from "./support/models.ts";
import { startService, until } from "./support/service.ts";

async function start() {
  const service = await startIntercepted();
  onTestFinished(service.close);
  return service;
}

const isRead = ({ operation }: Call) => ["GET", "HEAD"].includes(operation);

describe("with a quota of 10 Lambda slots", () => {
  async function runBatch(size: number, batchConcurrency?: number) {
    const settings = { slicePivots: 1, ...(batchConcurrency && { batchConcurrency }) };
    const service = await startService({ lambdaSlots: 10, retryPauseMs: 20, settings });
    onTestFinished(service.close);
    const keys = Array.from({ length: size }, (_, index) => `models/${String(index).padStart(3, "0")}.lp`);
    await pLimit(16).map(keys, (key, index) => service.put(key, ladder(index + 1)));
    const order = JSON.stringify({ prefix: "models/", options: { phase1: "box" } });
    const { id, links } = (await service.request("POST", "/batches", order)).body;

    const answers = [];
    while (!service.events.some(({ detail }) => detail.summaryKey)) {
      answers.push(await service.request("GET", links.self), await service.request("GET", "/jobs?state=running"));
      await sleep(200);
    }
    await service.idle();
    const { models } = await service.read(`outputs/${id}/summary.json`);
    expect(models.map(({ key }) => key)).toEqual(keys);
    for (const [index, { jobId, resultKey }] of models.entries()) {
      expectProved(await service.read(resultKey), ladder(index + 1), "optimal", `${6 * (index + 1)}`);
      expect((await service.jobs.find(jobId))?.spent.slices).toBeGreaterThanOrEqual(2);
    }
    expect(service.failures).toEqual([]);
    return answers;
  }

  it("many models of several slices each end with an answer, while the API answers", { timeout: 400_000 }, async () => {
    const size = sized(40, 200);
    const answers = await runBatch(size);
    expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200]));
    const ended = answers.flatMap(({ body }) => body.progress?.ended ?? []);
    expect(ended.some((count) => count > 0 && count < size)).toBe(true);
    expect(ended).toEqual(ended.toSorted((first, second) => first - second));
  });

  it("a batch that asks for more slots than there are loses no model", async () => {
    const answers = await runBatch(sized(20, 30), 100);
    expect(answers.map(({ status }) => status)).toContain(503);
  });
});

describe("while a new bucket denies having what it has", () => {
  /** Until this many invocations have met it, every read is a 404. */
  function denyReads(service, invocations: number) {
    const met = new Set<string>();
    service.interference.onCall = async (call: Call) => {
      if (isRead(call) && met.size < invocations) met.add(call.invocation);
      return isRead(call) && met.has(call.invocation) ? s3Error(404, "NoSuchKey") : call.forward();
    };
    return met;
  }

  it("an upload waits past Lambda's retries, and keeps its options", async () => {
    const service = await start();
    const met = denyReads(service, 14);
    await service.put("inbox/m.mps", thirdOf(5), { pivot: "bland" });
    const result = await service.awaitObject("results/m.mps.json");
    expectProved(result, thirdOf(5), "optimal", third(5));
    expect([result.method.pivot, met.size, service.failures]).toEqual(["bland", 14, []]);
  });

  it("a job with an upload link, and a batch, wait too", async () => {
    const service = await start();
    const { id } = (await service.request("POST", "/jobs")).body;
    denyReads(service, 4);
    await service.put(`uploads/${id}`, thirdOf(7));
    await until(() => service.events[0]);
    expectProved(await service.jobResult(id), thirdOf(7), "optimal", third(7));

    await service.put("models/m.mps", thirdOf(8));
    denyReads(service, 8);
    expect((await service.execute("batch", { prefix: "models/" })).output.counts.optimal).toBe(1);
  });

  it("the API says to try again, not that the job is unknown", async () => {
    const service = await start();
    const { links } = (await service.request("POST", "/jobs")).body;
    denyReads(service, 1);
    const { status, headers, body } = await service.request("GET", links.self);
    expect([status, headers.get("retry-after"), body.type]).toEqual([503, "5", "urn:tardos-lp:problem:unavailable"]);
    expect((await service.request("GET", links.self)).status).toBe(200);
  });

  it("a version that stays away ends its job with the cause", async () => {
    const service = await start();
    service.interference.onCall = async (call) => {
      if (call.operation === "LIST" && call.key.startsWith("inbox/"))
        return { status: 200, body: "<ListBucketResult/>" };
      return call.key.startsWith("inbox/") ? s3Error(404, "NoSuchVersion") : call.forward();
    };
    await service.put("inbox/m.mps", thirdOf(5));
    const { error } = await service.awaitObject("results/m.mps.json");
    expect(error).toMatchObject({ kind: "input", file: "m.mps", message: expect.stringMatching(/deleted/) });
  });
});

it.each([
  ["500s", () => s3Error(500, "InternalError")],
  ["dropped connections", () => undefined],
])(
  "an upload outlasts %s of S3 from its first call, and again in mid-solve, for far more tries than other faults get",
  async (_, strike) => {
    const service = await startIntercepted({ settings: { slicePivots: 2 } });
    onTestFinished(service.close);
    service.interference.sdkAttempts = 1;
    let [left, hasPaused] = [25, false];
    service.interference.onCall = async (call) => {
      if (call.key.startsWith("checkpoints/") && !hasPaused) [left, hasPaused] = [25, true];
      return call.operation === call.operation.toUpperCase() && left-- > 0 ? strike() : call.forward();
    };
    await service.put("inbox/m.mps", transport, { pivot: "bland" });
    const result = await service.awaitObject("results/m.mps.json");
    expect([result.objective?.exact, result.method.pivot, hasPaused, service.failures]).toEqual([
      TRANSPORT_OPTIMUM,
      "bland",
      true,
      [],
    ]);
  },
);

it("a batch has its summary and its event after a 404, a 500, a throttle or a dropped connection at each of its own calls", async () => {
  const lanes = await Promise.all([1, 2, 3, 4].map(start));
  const strikes = [
    throttle,
    () => s3Error(404, "NoSuchKey"),
    () => s3Error(500, "InternalError"),
    (call) => call.forward().then(() => undefined),
  ];
  const refused: string[] = [];
  const roles = enforcerOf(functionGrants, (need) => refused.push(need));
  await Promise.all(
    lanes.map(async (service, lane) => {
      service.interference.sdkAttempts = 1;
      for (const name of ["a", "b"]) await service.put(`models/${name}.mps`, thirdOf(1));
      const step = lane < 2 ? sized(8, 1) : 1;
      for (let target = 0, seen = 1; target < seen; target += step) {
        seen = 0;
        service.interference.onCall = (call) =>
          roles.enforce(
            call,
            async () =>
              call.emptyPage() ??
              (call.functionName.includes("batch") && seen++ === target ? strikes[lane](call) : call.forward()),
          );
        const id = await until(
          async () =>
            (await service.request("POST", "/batches", '{"prefix":"models/"}', { "idempotency-key": `${target}` })).body
              .id,
        );
        await service.idle();
        expect(service.events.at(-1)?.detail).toMatchObject({
          batchId: id,
          state: "succeeded",
          total: 2,
          counts: { optimal: 2 },
        });
        expect(await service.jobs.index.idsOf({ batch: id })).toHaveLength(2);
      }
    }),
  );
  expect(refused).toEqual([]);
});

describe("no batch stays running", () => {
  const order = '{"prefix":"models/"}';

  it("after its start was throttled, nor one that was left so before", async () => {
    const service = await start();
    await service.put("models/m.mps", thirdOf(1));
    service.interference.onCall = async (call) =>
      call.operation === "StartExecution" ? throttle(call) : call.forward();
    expect([
      (await service.request("POST", "/batches", order)).status,
      (await service.request("GET", "/batches")).body.batches,
    ]).toEqual([503, []]);
    for (const id of ["shown", "stopped"])
      await service.put(
        `batches/${id}.json`,
        JSON.stringify(newBatch({ id, prefix: "models/", createdAt: "2020-01-01T00:00:00Z" })),
      );
    expect((await service.request("GET", "/batches/shown")).body).toMatchObject({
      state: "failed",
      message: "its execution never started",
    });
    expect((await service.request("POST", "/batches/stopped/cancel")).body).toMatchObject({
      state: "cancelled",
      counts: { limit: 1 },
    });
  });

  it("after the event of its end was lost", async () => {
    const service = await startIntercepted({ losesEnd: () => true });
    onTestFinished(service.close);
    await service.put("models/m.mps", thirdOf(1));
    service.interference.onCall = async (call) => (call.key.endsWith("manifest.json") ? call.kill() : call.forward());
    const { id } = (await service.request("POST", "/batches", order)).body;
    await service.idle();
    expect((await service.request("GET", "/batches?state=failed")).body.batches).toMatchObject([
      { id, counts: { optimal: 1 } },
    ]);
    expect(service.events.at(-1)?.detail).toMatchObject({ batchId: id, state: "failed" });
  });
});

it("an event that EventBridge drops under a 200 is sent again", async () => {
  const service = await start();
  let drops = 5;
  const dropped = { FailedEntryCount: 1, Entries: [{ ErrorCode: "InternalFailure", ErrorMessage: "injected" }] };
  service.interference.onCall = async (call) =>
    call.operation === "PutEvents" && drops-- > 0 ? { status: 200, body: JSON.stringify(dropped) } : call.forward();
  await service.put("inbox/m.mps", thirdOf(5));
  expect((await until(() => service.events[0])).detail.resultKey).toBe("results/m.mps.json");
  expect(drops).toBeLessThan(0);
});
