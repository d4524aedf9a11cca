// A proved answer outlives whatever is asked for besides.
import { Worker } from "node:worker_threads";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { s3Error, startIntercepted } from "./support/intercepted.ts";
import {
  expectProved,
  generalLp,
  infeasible,
  network,
  solveDirectly,
  TRANSPORT_OPTIMUM,
  transport,
} from "./support/models.ts";
import { until } from "./support/service.ts";

async function start(settings = {}) {
  const service = await startIntercepted({ settings });
  onTestFinished(service.close);
  return service;
}

async function upload(service, model: string | Buffer, metadata: Record<string, string>) {
  await service.put("inbox/m.mps", model, metadata);
  const result = await service.awaitObject("results/m.mps.json");
  await service.idle();
  expect((await service.jobs.find(result.job.id)).state).toBe("succeeded");
  expect(service.failures).toEqual([]);
  return result;
}

function expectBareOptimum(result, cause: RegExp): void {
  expectProved(result, transport, "optimal", TRANSPORT_OPTIMUM);
  expect(result.sensitivity).toBeUndefined();
  expect(result.warnings).toEqual([expect.stringMatching(cause)]);
}

const isRanging = (task) => task.options?.sensitivity === true;
const isDrawing = (task) => task.kind === "draw";

/** What the handler sees when a task fills its thread's heap or throws, or holds it until its deadline or for ever. */
const MISHAPS = {
  "exhausts the heap": (worker: Worker) =>
    worker.emit("error", Object.assign(new Error(), { code: "ERR_WORKER_OUT_OF_MEMORY" })) && worker.terminate(),
  throws: (worker: Worker) => worker.emit("error", new RangeError("Invalid string length")) && worker.terminate(),
  overruns: (_: Worker, deadline: AbortController) => deadline.abort(),
  hangs: () => {},
};

/** Gives the tasks that met the mishap. */
function befall(isTarget: (task) => boolean, mishap: keyof typeof MISHAPS, times = Infinity): unknown[] {
  const { postMessage } = Worker.prototype;
  const met: unknown[] = [];
  let deadline = new AbortController();
  if (mishap === "overruns") {
    vi.spyOn(AbortSignal, "timeout").mockImplementation(() => {
      deadline = new AbortController();
      return deadline.signal;
    });
  }
  vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function (this: Worker, task) {
    if (!isTarget(task) || met.length >= times) return postMessage.call(this, task);
    met.push(task);
    MISHAPS[mishap](this, deadline);
  });
  return met;
}

afterEach(() => vi.restoreAllMocks());

it("gives the ranging and the conflict that a direct solve gives, with the first solve's method and work", async () => {
  const service = await start();
  for (const [model, profile] of [
    [transport, "fast"],
    [transport, "paper"],
    [network(64), "fast"],
    [generalLp(40), "fast"],
  ] as const) {
    const direct = await solveDirectly(model, { profile, sensitivity: true });
    const { body } = await service.request("POST", `/solve?profile=${profile}&sensitivity=true`, model);
    expectProved(body, model, "optimal", direct.objective?.exact);
    expect(body).toMatchObject({ sensitivity: direct.sensitivity, method: direct.method, warnings: [] });
    expect(body.stats.perRound).toEqual(direct.stats?.perRound);
  }
  const { body } = await service.request("POST", "/solve?explain=true&profile=paper", infeasible);
  expectProved(body, infeasible, "infeasible");
  expect(body).toMatchObject({ explanation: { irreducible: true }, method: { profile: "paper" }, warnings: [] });
});

describe("an optimum stands, with a warning,", () => {
  it.each([
    ["overruns", /longer than one invocation/],
    ["exhausts the heap", /more memory/],
    ["throws", /kept failing/],
  ] as const)("when its ranging %s", async (mishap, cause) => {
    const service = await start();
    befall(isRanging, mishap);
    expectBareOptimum(await upload(service, transport, { sensitivity: "true" }), cause);
  });

  it("when its ranging ignores the time limit", async () => {
    const service = await start();
    befall(isRanging, "hangs");
    const { status, body } = await service.request("POST", "/solve?sensitivity=true&timeLimit=1", transport);
    expect(status).toBe(200);
    expectBareOptimum(body, /time limit/);
  });

  it("when Lambda kills every invocation that ranges", async () => {
    const service = await start();
    let hasAnswer = false;
    service.interference.onCall = async (call) => {
      if (hasAnswer && call.functionName !== "abandon-job") return call.kill("Runtime.OutOfMemory");
      hasAnswer ||= call.body.includes('"hasAnswer":true');
      return call.forward();
    };
    await service.put("models/m.mps", transport);
    const { output } = await service.execute("solve", { key: "models/m.mps", options: { sensitivity: true } });
    expectBareOptimum(await service.read(output.resultKey), /more memory/);
  });

  it("when its ranging makes the result too large", async () => {
    const resultCharacters = JSON.stringify(await solveDirectly(transport)).length + 600;
    expectBareOptimum(await upload(await start({ resultCharacters }), transport, { sensitivity: "true" }), /too large/);
  });

  it("when the job is cancelled while it ranges", async () => {
    const service = await start({ heartbeatSeconds: 0.05 });
    const met = befall(isRanging, "hangs");
    const { id, links } = (await service.request("POST", "/jobs?sensitivity=true", transport)).body;
    await until(() => met.length > 0);
    expect((await service.request("POST", `${links.self}/cancel`)).status).toBe(409);
    expectBareOptimum(await service.jobResult(id), /cancelled/);
  });
});

it("finishes in a longer slice the ranging that POST /solve had no time for", async () => {
  const service = await start();
  const met = befall(isRanging, "overruns", 1);
  const { status, body } = await service.request("POST", "/solve?sensitivity=true", transport);
  const result = await service.jobResult(body.id);
  expect([status, met.length, result.warnings]).toEqual([202, 1, []]);
  expect(result.sensitivity.constraints).toHaveLength(7);
});

describe("an optimum is delivered without its views", () => {
  it.each(["overruns", "exhausts the heap", "throws"] as const)("when drawing %s", async (mishap) => {
    const service = await start();
    const met = befall(isDrawing, mishap);
    const result = await upload(service, transport, { report: "true", csv: "true" });
    expectProved(result, transport, "optimal", TRANSPORT_OPTIMUM);
    const { status, body } = await service.request("GET", `/jobs/${result.job.id}/csv`);
    // A report whose thread was ended is tried once more, without the model.
    expect([met.length, status, body.detail]).toEqual([
      mishap === "throws" ? 2 : 3,
      404,
      expect.stringMatching(/none could be made/),
    ]);
  });

  it.each(["kills the function", "is refused"])("when storing one %s", async (what) => {
    const service = await start();
    service.interference.onCall = async (call) => {
      if (!call.key.endsWith(".html")) return call.forward();
      return what === "is refused" ? s3Error(400, "EntityTooLarge") : call.kill("Runtime.OutOfMemory");
    };
    expectProved(await upload(service, transport, { report: "true" }), transport, "optimal", TRANSPORT_OPTIMUM);
  });
});
