// Puts the handlers through their work behind a proxy that enforces their roles, as IAM would.
import { EventEmitter, once } from "node:events";
import { afterAll, beforeAll, expect, it } from "vitest";
import { declaredFunctions } from "../../infra/declaration.ts";
import { listObjects } from "../../infra/local/s3-events.ts";
import { newBatch } from "../../infra/store/batch.ts";
import { newJob, randomJobId } from "../../infra/store/job.ts";
import {
  type Call,
  type InterceptedService,
  s3Error,
  startIntercepted,
} from "../functions/service/support/intercepted.ts";
import { malformed, thirdOf, transport } from "../functions/service/support/models.ts";
import { enforcerOf, functionGrants, readYaml } from "./grants.ts";

const { functions } = readYaml("serverless.yml");
const refused: string[] = [];
const refusals = new EventEmitter().on("refused", (call) => refused.push(call));
const iam = enforcerOf(functionGrants, (need) => refusals.emit("refused", need));

/** Every write is stored but answered as if it had lost, so that each handler also reads back what it wrote. */
let losesAnswers = false;
let killsSlices = false;
let deniesUploads = false;

const denied = new Set<string>();

const enforce = (call: Call) =>
  iam.enforce(call, async () => {
    if (killsSlices && call.functionName === "advance-job") return call.kill();
    // The first invocation of each function to read an upload or a record is told that it is not there.
    const reader = `${call.functionName} ${call.key}`;
    if (
      deniesUploads &&
      /^(uploads|jobs)\//.test(call.key) &&
      ["GET", "HEAD"].includes(call.operation) &&
      call.functionName !== "api-jobs"
    ) {
      if (!denied.has(reader)) denied.add(reader).add(call.invocation);
      if (denied.has(call.invocation)) return s3Error(404, "NoSuchKey");
    }
    const reply = await call.forward();
    const isModel = /^(uploads|models)\//.test(call.key);
    return losesAnswers && !isModel && call.headers["if-none-match"] ? s3Error(412, "PreconditionFailed") : reply;
  });

async function exercise(service: InterceptedService, round: string): Promise<void> {
  const post = async (path: string, body?: string) =>
    (await service.request("POST", path, body, { "idempotency-key": round + path })).body;
  const options = { report: true, csv: true, vipr: true };
  for (const [name, model] of Object.entries({ quick: thirdOf(1), slow: transport })) {
    await service.put(`inbox/${round}-${name}`, model, { report: "true", csv: "true", vipr: "true" });
    const { job } = await service.awaitObject(`results/${round}-${name}.json`);
    await post(`/jobs/${(await service.jobEnd(job.id)).id}/verify`);
    const { id, links } = await post("/solve?report=true&csv=true&vipr=true", model);
    await service.jobResult(id);
    for (const link of [links.report, links.csv, links.vipr]) await service.request("GET", link);
    await post(`${links.self}/verify`);
  }
  await service.jobResult((await post("/jobs?pivot=bland", thirdOf(1))).id);
  const { id, upload } = await post("/jobs");
  await fetch(upload.url, { method: "PUT", body: Buffer.from(transport) });
  await service.jobResult(id);
  const { prefix, uploads } = await post("/uploads", JSON.stringify({ names: ["slow", "bad"] }));
  for (const [index, model] of [transport, malformed].entries()) {
    await fetch(uploads[index].url, { method: "PUT", body: Buffer.from(model) });
  }
  const { links } = await post("/batches", JSON.stringify({ prefix, options }));
  await service.idle();
  await post(`/jobs/${(await service.request("GET", links.jobs)).body.jobs[0].id}/verify`);
  await post(`${(await post(`${links.self}/retry`)).links.self}/cancel`);
  await service.execute("solve", { key: "models/absent" });
  await service.execute("batch", { prefix: "models/absent" });
  await post(`/jobs/${randomJobId()}/verify`);
  for (const folder of ["results", "outputs"]) {
    const destination = { key: `${folder}/${round}-cancelled.json`, sequencer: "1" };
    const job = await service.jobs.create(
      newJob({ id: randomJobId(), state: "running", source: { key: "x" }, destination, options, hasAnswer: true }),
    );
    await post(`/jobs/${job.id}/cancel`);
  }
  await service.idle();
}

/** The routes for jobs that are there, on models with versions or without. */
async function manage(service: InterceptedService, round: string): Promise<void> {
  const ask = async (method: string, path: string, body?: object) =>
    (await service.request(method, path, body && JSON.stringify(body))).body;
  await service.put(`inbox/${round}`, transport, { "pivot-limit": "4" });
  await service.put(`models/${round}/m`, transport);
  const { prefix, uploads } = await ask("POST", "/uploads", { names: ["m"] });
  await fetch(uploads[0].url, { method: "PUT", body: Buffer.from(transport) });
  const stopped = [
    (await service.awaitObject(`results/${round}.json`)).job.id,
    (await service.request("POST", "/jobs?pivotLimit=4", transport)).body.id,
    (await service.execute("solve", { key: `models/${round}/m`, options: { pivotLimit: 4 } })).cause.jobId,
  ];
  let last = "";
  for (const id of stopped) {
    await service.jobEnd(id);
    last = (await service.jobEnd((await ask("POST", `/jobs/${id}/resume`)).id)).id;
    for (const [method, route] of [
      ["GET", "/model"],
      ["POST", "/verify"],
    ])
      await ask(method, `/jobs/${last}${route}`);
    await service.idle();
    await ask("DELETE", `/jobs/${id}`);
    if (id !== stopped[2]) await ask("DELETE", `/jobs/${last}`);
  }
  const { links } = await ask("POST", "/batches", { prefix, options: { warmStart: last } });
  await service.idle();
  await ask("GET", "/batches");
  await ask("DELETE", links.self);

  // A batch that is said to run, with jobs and no execution behind it.
  const id = `left-${round}`;
  await service.put(
    `batches/${id}.json`,
    JSON.stringify(newBatch({ id, prefix: `models/${round}/`, createdAt: "2020-01-01T00:00:00Z" })),
  );
  for (const ending of ["/cancel", ""]) {
    const destination = { key: `outputs/${id}/${ending.length}.json`, sequencer: "1" };
    const job = await service.jobs.create(
      newJob({ id: randomJobId(), state: "running", source: { key: "x" }, destination, batchId: id, options: {} }),
    );
    if (ending) await ask("POST", `/jobs/${job.id}${ending}`);
    else await service.deliver("abandon-job", { jobId: job.id, caught: { Error: "Runtime.ExitError" } });
  }
  await ask("GET", `/batches/${id}`);
  await service.put(`batches/${id}.json`, JSON.stringify(newBatch({ id, prefix: `models/${round}/` })));
  await service.deliver("summarize-batch", { detail: { name: id, status: "ABORTED" } });
}

let service: InterceptedService;
beforeAll(async () => {
  service = await startIntercepted({ settings: { slicePivots: 3 } });
  service.interference.onCall = enforce;
  await service.put("results/plain-quick.html", "an older upload's");
  const work = async () => {
    await exercise(service, "plain");
    for (const givesIds of [false, true]) {
      service.versions.givesIds = givesIds;
      await manage(service, `ids-${givesIds}`);
    }
    losesAnswers = true;
    await exercise(service, "repeated");
    killsSlices = true;
    await exercise(service, "abandoned");
    const id = randomJobId();
    await service.jobs.create(newJob({ id, state: "running", source: { key: "x" }, options: {}, hasAnswer: true }));
    await service.execute("solve", { jobId: id }, id);

    await service.idle();
    [losesAnswers, killsSlices, deniesUploads] = [false, false, true];
    await service.jobEnd((await service.request("POST", "/solve?report=true", thirdOf(1))).body.id);
    await service.jobEnd((await service.request("POST", "/jobs", thirdOf(1))).body.id);
    await service.idle();
  };
  // A refused call may leave the work waiting for ever.
  await Promise.race([work(), once(refusals, "refused")]);
});
afterAll(() => service.close());

it("allows every call that the handlers make", async () => {
  expect(refused).toEqual([]);
  expect(service.failures).toEqual([]);
  expect((await listObjects(service.bucket, "results/")).length).toBe(31);
});

it("grants nothing that they do not use, but their own logs and the failure queue", () => {
  // Lambda itself makes these calls, under the function's role.
  const byLambda = declaredFunctions().flatMap(({ name }) => [
    ...["logs:CreateLogStream", "logs:PutLogEvents"].map((action) => [
      name,
      action,
      `\${self:custom.logGroups}-${name}:*`,
    ]),
    ...(functions[name].destinations ? [[name, "sqs:SendMessage", "FailureQueue.Arn"]] : []),
  ]);
  expect(iam.unused()).toEqual(byLambda);
});
