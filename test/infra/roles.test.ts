// Puts the handlers through their work behind a proxy that enforces their roles, as IAM would.
import { EventEmitter, once } from "node:events";
import { afterAll, beforeAll, expect, it } from "vitest";
import { declaredFunctions } from "../../infra/declaration.ts";
import { listObjects } from "../../infra/local/s3-events.ts";
import { newJob, randomJobId } from "../../infra/store/job.ts";
import {
  type Call,
  type InterceptedService,
  s3Error,
  startIntercepted,
} from "../functions/service/support/intercepted.ts";
import { malformed, thirdOf, transport } from "../functions/service/support/models.ts";
import { enforcerOf, grantsIn, readYaml } from "./grants.ts";

const { functions } = readYaml("serverless.yml");
const roles = readYaml("infra/resources/function-roles.yml").Resources;
const grants = declaredFunctions().flatMap(({ name }) =>
  roles[functions[name].role].Properties.Policies.flatMap(({ PolicyDocument }) => grantsIn(name, PolicyDocument)),
);

const refused: string[] = [];
const refusals = new EventEmitter().on("refused", (call) => refused.push(call));
const iam = enforcerOf(grants, (need) => refusals.emit("refused", need));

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

let service: InterceptedService;
beforeAll(async () => {
  service = await startIntercepted({ settings: { slicePivots: 3 } });
  service.interference.onCall = enforce;
  await service.put("results/plain-quick.html", "an older upload's");
  const work = async () => {
    await exercise(service, "plain");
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
