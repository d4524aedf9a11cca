import { gzipSync } from "node:zlib";
import { StopExecutionCommand } from "@aws-sdk/client-sfn";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { listObjects } from "../../../infra/local/s3-events.ts";
import { startIntercepted } from "./support/intercepted.ts";
import {
  expectProved,
  generalLp,
  infeasible,
  malformed,
  network,
  solveDirectly,
  TRANSPORT_OPTIMUM,
  transport,
} from "./support/models.ts";
import { startService, type TestService, until } from "./support/service.ts";

describe("the solve workflow, as another team's task", () => {
  let service: TestService;
  beforeAll(async () => {
    service = await startService();
    for (const [name, model] of Object.entries({ transport, infeasible, malformed }))
      await service.put(`models/${name}.mps`, model);
    await service.put("models/", "");
  });
  afterAll(() => service.close());

  it("gives the gist of an optimum, and where the result lies", async () => {
    const { status, output } = await service.execute("solve", {
      key: "models/transport.mps",
      options: { pivot: "bland" },
    });
    expect(status).toBe("SUCCEEDED");
    expect(output).toEqual({
      jobId: expect.any(String),
      status: "optimal",
      objective: { exact: TRANSPORT_OPTIMUM, approx: 18332.25 },
      bucket: service.bucket.name,
      resultKey: `jobs/${output.jobId}/result.json`,
    });
    const result = await service.read(output.resultKey);
    expectProved(result, transport, "optimal", TRANSPORT_OPTIMUM);
    expect(result.method.pivot).toBe("bland");
  });

  it("succeeds with a proof of infeasibility, at the key that was asked for", async () => {
    const { output } = await service.execute("solve", {
      key: "models/infeasible.mps",
      resultKey: "outputs/team/x.json",
    });
    expect(output).toMatchObject({ status: "infeasible", resultKey: "outputs/team/x.json" });
    expectProved(await service.read(output.resultKey), infeasible, "infeasible");
  });

  it.each([
    ["Tardos.InvalidModel", { key: "models/malformed.mps" }, /line 6/],
    ["Tardos.InvalidRequest", { key: "models/transport.mps", options: { pivot: "blond" } }, /bland/],
    ["Tardos.LimitReached", { key: "models/transport.mps", options: { pivotLimit: 1 } }, /1 pivots/],
  ])("fails with %s, and still leaves a result", async (name, input, message) => {
    const { status, error, cause } = await service.execute("solve", input);
    expect({ status, error }).toEqual({ status: "FAILED", error: name });
    expect(cause.message).toMatch(message);
    expect((await service.read(cause.resultKey)).status).toBe(cause.status);
  });

  it.each([
    { key: "models/absent.mps" },
    { key: "models/" },
    { key: "inbox/transport.mps" },
    { key: "models/../jobs/x/job.json" },
    { key: "models/transport.mps", bucket: "another" },
    { key: "models/transport.mps", resultKey: "inbox/loop.json" },
    { key: "models/transport.mps", resultKey: "outputs/../inbox/loop.json" },
    { key: "models/transport.mps", options: { timeLimit: "soon" } },
    { jobId: "0".repeat(32) },
    [],
  ])("refuses the input %j, and writes nothing", async (input) => {
    const before = await listObjects(service.bucket, "");
    expect(await service.execute("solve", input)).toMatchObject({ status: "FAILED", error: "Tardos.InvalidRequest" });
    await service.idle();
    expect(await listObjects(service.bucket, "")).toEqual(before);
    expect(service.failures).toEqual([]);
  });
});

/** Each way in, to the id of the job that it made. */
const WAYS_IN = {
  async upload(service: TestService, model: string | Buffer): Promise<string> {
    await service.put("inbox/m.mps", model);
    return (await service.awaitObject("results/m.mps.json")).job.id;
  },
  async "POST /solve"(service: TestService, model: string | Buffer): Promise<string> {
    const { status, headers, body } = await service.request("POST", "/solve", model);
    expect({ status, location: headers.get("location") }).toEqual({ status: 202, location: `/jobs/${body.id}` });
    return body.id;
  },
  async "POST /jobs"(service: TestService, model: string | Buffer): Promise<string> {
    return (await service.request("POST", "/jobs", model)).body.id;
  },
  async workflow(service: TestService, model: string | Buffer): Promise<string> {
    await service.put("models/m.mps", model);
    return (await service.execute("solve", { key: "models/m.mps" })).output.jobId;
  },
};

describe.each([
  ["a network", network(16, "--costs", "tiered"), "network"],
  ["a general LP", generalLp(12), "bigint"],
])("%s with a slice of no time at all", (_, model, arithmetic) => {
  it.each(Object.entries(WAYS_IN))(
    "passes through checkpoints to the unbroken solve's optimum, by %s",
    async (_, enter) => {
      const service = await startService({ settings: { sliceSeconds: 0, slicePivots: 2 } });
      onTestFinished(service.close);
      const id = await enter(service, model);
      const result = await service.jobResult(id);
      expectProved(result, model, "optimal", (await solveDirectly(model)).objective?.exact);
      expect(result.method.arithmetic).toBe(arithmetic);

      const { checkpoints } = await service.jobEnd(id);
      expect(checkpoints).toBeGreaterThanOrEqual(3);
      expect(await listObjects(service.bucket, `checkpoints/${id}/`)).toHaveLength(checkpoints);
    },
  );
});

it("carries a solve that HiGHS advises through checkpoints", async () => {
  const model = generalLp(300);
  const unbroken = await solveDirectly(model);
  expect(unbroken.method?.adviser).toBe("highs");
  const service = await startService({
    settings: { slicePivots: Math.floor((unbroken.stats?.adviserPivots ?? 0) / 5) },
  });
  onTestFinished(service.close);
  const id = await WAYS_IN.workflow(service, model);
  expectProved(await service.jobResult(id), model, "optimal", unbroken.objective?.exact);
  expect((await service.jobEnd(id)).checkpoints).toBeGreaterThanOrEqual(3);
});

describe("a long solve", () => {
  it("shows its progress, and stops when it is cancelled", async () => {
    const service = await startIntercepted({ settings: { heartbeatSeconds: 0.1 } });
    onTestFinished(service.close);
    const proposers: string[] = [];
    service.interference.onCall = (call) => {
      if (call.operation === "PUT" && call.key.endsWith("/result.json")) proposers.push(call.functionName);
      return call.forward();
    };
    // Bland's rule is slow on a large network.
    const { links } = (await service.request("POST", "/jobs?phase1=box&pivot=bland", gzipSync(network(16384)))).body;
    const progress = await until(async () => (await service.request("GET", links.self)).body.progress);
    expect(progress.columnsLeft).toBeGreaterThan(0);
    expect((await service.request("POST", `${links.self}/cancel`)).body.state).toBe("cancelled");
    await service.idle();
    // The slice ends the job itself, since only it has the state to save.
    expect(proposers[0]).toBe("upload");
    expect((await service.read(`jobs/${links.self.split("/").at(-1)}/result.json`)).checkpoint).toBeDefined();
  });

  it("ends as cancelled when its execution is stopped", async () => {
    const service = await startService({ settings: { slicePivots: 1 } });
    onTestFinished(service.close);
    await service.put("models/m.mps", network(256));
    const executionArn = await service.startExecution("solve", { key: "models/m.mps", resultKey: "outputs/m.json" });
    await until(async () => (await listObjects(service.bucket, "checkpoints/")).length > 0);
    await service.stepFunctions.send(new StopExecutionCommand({ executionArn }));
    expect((await service.awaitObject("outputs/m.json")).limit.reason).toBe("cancelled");
  });
});
