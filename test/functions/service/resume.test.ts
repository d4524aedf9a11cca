// A stopped job keeps its work, and another goes on from it.
import { expect, it, onTestFinished } from "vitest";
import { convert } from "../../../functions/library/index.ts";
import { knapsack } from "../../core/search/support.ts";
import { s3Error, startIntercepted } from "./support/intercepted.ts";
import { expectProved, pivotsOf, solveDirectly, TRANSPORT_OPTIMUM, transport } from "./support/models.ts";
import { checkedCalls, expectProblem } from "./support/openapi.ts";
import { until } from "./support/service.ts";

async function start(settings = {}) {
  const service = await startIntercepted({ settings });
  onTestFinished(service.close);
  return { ...service, call: checkedCalls(() => service) };
}

const sack = convert(knapsack(24, 3), "lp").text;

/** Lets so many slices of the workflow begin, and holds the next one up. */
function holdAfter(service, slices: number) {
  const [seen, gate] = [new Set(), Promise.withResolvers<void>()];
  service.interference.onCall = async (call) => {
    if (call.functionName === "advance-job" && seen.add(call.invocation).size > slices) await gate.promise;
    return call.forward();
  };
  return { isHolding: () => seen.size > slices, release: gate.resolve };
}

it("a search that is cancelled and resumed twice ends with the optimum, and never shows a worse point", async () => {
  const unbroken = await solveDirectly(sack, { branch: true });
  const service = await start({ slicePivots: Math.ceil(pivotsOf(unbroken) / 12) });
  const shown: number[] = [];
  let gate = holdAfter(service, 2);
  await service.put("inbox/sack.lp", sack, { branch: "true", "time-limit": "900" });
  let { links } = await until(async () => (await service.call("GET", "/jobs")).body.jobs[0]);
  for (const next of [2, Infinity]) {
    await until(gate.isHolding);
    const { progress, checkpoints } = (await service.call("GET", links.self)).body;
    expect([(await service.call("POST", `${links.self}/cancel`)).body.state, checkpoints >= 2]).toEqual([
      "cancelled",
      true,
    ]);
    const { objective, bound, variables, checkpoint, limit } = (await service.call("GET", links.result)).body;
    expect([limit.reason, bound.approx >= objective.approx, variables.length > 0, checkpoint.formatVersion]).toEqual([
      "cancelled",
      true,
      true,
      1,
    ]);
    shown.push(progress.search.best, objective.approx);
    gate.release();
    await service.idle();
    gate = holdAfter(service, next);
    ({ links } = (await service.call("POST", `${links.self}/resume`)).body);
  }
  const result = await service.jobResult(links.self.split("/")[2]);
  expectProved(result, sack, "optimal", unbroken.objective?.exact);
  expect([...shown, result.objective.approx]).toEqual(
    [...shown, result.objective.approx].toSorted((one, other) => one - other),
  );
  expect(await service.read("results/sack.lp.json")).toEqual(result);
  expectProblem(await service.call("POST", `${links.self}/resume`), 409, "job-finished");
});

it("a search that is cancelled within its first slice saves what its progress has shown", async () => {
  const service = await start({ heartbeatSeconds: 0.05 });
  const { links } = (await service.call("POST", "/jobs?branch=true&cuts=none", convert(knapsack(250), "lp").text)).body;
  const shown = await until(async () => (await service.call("GET", links.self)).body.progress?.search?.best);
  await service.call("POST", `${links.self}/cancel`);
  const { objective, checkpoint } = (await service.call("GET", links.result)).body;
  expect([objective.approx >= shown, checkpoint.formatVersion]).toEqual([true, 1]);
});

it("a search whose slices keep being killed ends as stalled with its last point, and so does one that is resumed and stopped at once", async () => {
  const service = await start({ slicePivots: 300 });
  service.interference.onCall = async (call) => (call.functionName === "advance-job" ? call.kill() : call.forward());
  const first = await service.jobResult((await service.call("POST", "/jobs?branch=true", sack)).body.id);
  const second = await service.jobResult((await service.call("POST", `/jobs/${first.job.id}/resume`)).body.id);
  for (const result of [first, second])
    expect(result).toMatchObject({
      limit: { reason: "stalled" },
      objective: { exact: first.objective.exact },
      checkpoint: { formatVersion: 1 },
    });
});

it("new limits count from where the job stopped, and the method cannot change", async () => {
  const service = await start();
  const first = await service.jobResult(
    (await service.call("POST", "/jobs?pivot=bland&pivotLimit=2", transport)).body.id,
  );
  const resume = (id: string, query = "") => service.call("POST", `/jobs/${id}/resume?${query}`);
  expectProblem(await resume(first.job.id, "pivot=dantzig"), 400, "invalid-request", /cannot change pivot/);
  const second = await service.jobResult((await resume(first.job.id, "pivotLimit=2")).body.id);
  expect([first, second].map(pivotsOf)).toEqual([2, 4]);
  const { body } = await resume(second.job.id, "csv=true");
  expectProved(await service.jobResult(body.id), transport, "optimal", TRANSPORT_OPTIMUM);
  expect([body.resumeOf, (await service.call("GET", body.links.csv)).status]).toEqual([second.job.id, 200]);
});

it("a resumed job whose start was throttled begins when it is next looked at", async () => {
  const service = await start();
  const { job } = await service.jobResult((await service.call("POST", "/jobs?pivotLimit=1", transport)).body.id);
  service.interference.onCall = async (call) =>
    call.operation === "StartExecution" ? s3Error(500, "InternalError") : call.forward();
  expectProblem(await service.call("POST", `/jobs/${job.id}/resume`), 503, "unavailable");
  service.interference.onCall = (call) => call.forward();
  const [left] = (await service.call("GET", "/jobs?state=running")).body.jobs;
  expect((await service.jobEnd(left.id)).state).toBe("succeeded");
});

it("a job starts warm from another's result, or says that there is none", async () => {
  const service = await start();
  const cold = await service.jobResult((await service.call("POST", "/jobs", transport)).body.id);
  const warm = (await service.call("POST", `/solve?warmStart=${cold.job.id}`, transport)).body;
  expect([warm.objective, pivotsOf(warm), pivotsOf(cold) > 0]).toEqual([cold.objective, 0, true]);
  const whole = await service.jobResult((await service.call("POST", "/jobs?branch=true", sack)).body.id);
  expect(
    (await service.call("POST", `/solve?branch=true&gap=0.5&warmStart=${whole.job.id}`, sack)).body.objective,
  ).toEqual(whole.objective);
  expectProblem(
    await service.call("POST", `/solve?warmStart=${"0".repeat(32)}`, transport),
    400,
    "invalid-request",
    /has no result/,
  );
});

it("a cancelled batch has a summary, and its retry goes on from the checkpoints", async () => {
  const service = await start({ slicePivots: 2, batchConcurrency: 1 });
  for (const name of ["a", "b"]) await service.put(`models/${name}.mps`, transport);
  const gate = holdAfter(service, 2);
  const { links } = (
    await service.call("POST", "/batches", JSON.stringify({ prefix: "models/", options: { pivot: "bland" } }))
  ).body;
  await until(gate.isHolding);
  await service.call("POST", `${links.self}/cancel`);
  await until(async () => (await service.call("GET", `${links.jobs}&state=cancelled`)).body.jobs[0]);
  gate.release();
  await service.idle();
  const { state, models } = (await service.call("GET", links.summary)).body;
  expect([state, models.map(({ reason, jobId }) => [reason, jobId !== undefined])]).toEqual([
    "cancelled",
    [
      ["cancelled", true],
      ["cancelled", false],
    ],
  ]);
  const retry = (await service.call("POST", `${links.self}/retry`)).body;
  await service.idle();
  const [resumed, fresh] = await Promise.all(
    (await service.call("GET", retry.links.summary)).body.models.map(({ jobId }) => service.jobEnd(jobId)),
  );
  expect([resumed.state, fresh.state, resumed.resumeOf, fresh.checkpoints - resumed.checkpoints]).toEqual([
    "succeeded",
    "succeeded",
    models[0].jobId,
    2,
  ]);
});

const LONG = convert(knapsack(250), "lp").text;

it("a batch that is retried as soon as it is cancelled goes on from what its jobs were still saving", async () => {
  const service = await start({ heartbeatSeconds: 0.2 });
  await service.put("models/a.lp", LONG);
  const order = { prefix: "models/", options: { branch: true, cuts: "none" } };
  const { links } = (await service.call("POST", "/batches", JSON.stringify(order))).body;
  const searchOf = async (path) => (await service.call("GET", path)).body.jobs[0]?.progress?.search;
  const nodes = await until(
    async () => ((await searchOf(links.jobs))?.nodes > 200 && (await searchOf(links.jobs)).nodes) || undefined,
  );
  // The event of the stopped execution is slow.
  const gate = Promise.withResolvers<void>();
  service.interference.onCall = async (call) => {
    if (call.functionName === "abandon-job") await gate.promise;
    return call.forward();
  };
  await service.call("POST", `${links.self}/cancel`);
  const retry = (await service.call("POST", `${links.self}/retry`, '{"options":{"pivotLimit":1}}')).body;
  const { id } = await until(async () => (await service.call("GET", retry.links.jobs)).body.jobs[0]);
  const { search } = await service.jobResult(id).finally(gate.resolve);
  expect(search.nodes).toBeGreaterThanOrEqual(nodes);
});

it("what a running job or retry goes on from cannot be deleted, and a deleted warm start is dropped", async () => {
  const service = await start();
  const warm = await service.jobResult((await service.call("POST", "/jobs?branch=true&gap=0.5", sack)).body.id);
  await service.put("models/a.lp", sack);
  const order = { prefix: "models/", options: { branch: true, pivotLimit: 1, warmStart: warm.job.id } };
  const { links } = (await service.call("POST", "/batches", JSON.stringify(order))).body;
  await service.idle();
  const stopped = `/jobs/${(await service.call("GET", links.summary)).body.models[0].jobId}`;
  expect((await service.call("DELETE", `/jobs/${warm.job.id}`)).status).toBe(200);
  for (const path of [`${links.self}/retry`, `${stopped}/resume`]) {
    const gate = holdAfter(service, 0);
    expect((await service.call("POST", path)).status).toBe(202);
    await until(gate.isHolding);
    expectProblem(await service.call("DELETE", stopped), 409, "job-unfinished");
    expectProblem(await service.call("DELETE", links.self), 409, "batch-unfinished");
    gate.release();
    await service.idle();
  }
  expect((await service.call("DELETE", links.self)).status).toBe(200);
});

it("a mistyped resumption is refused, and a stopped one does not replace another's answer", async () => {
  const service = await start();
  await service.put("inbox/sack.lp", sack, { branch: "true", "pivot-limit": "1" });
  const { job } = await service.awaitObject("results/sack.lp.json");
  await service.idle();
  const resume = (query) => service.call("POST", `/jobs/${job.id}/resume?${query}`);
  expectProblem(await resume("cuts=gomry"), 400, "invalid-request", /gomry/);
  const ends = [];
  for (const query of ["", "pivotLimit=1"]) ends.push((await service.jobEnd((await resume(query)).body.id)).state);
  expect([ends, (await service.read("results/sack.lp.json")).status]).toEqual([["succeeded", "failed"], "optimal"]);
});
