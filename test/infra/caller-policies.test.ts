// Takes the callers' documented steps behind a proxy that enforces the shipped policies, as IAM would.
import { readFileSync } from "node:fs";
import {
  AbortMultipartUploadCommand,
  CreateMultipartUploadCommand,
  GetObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
} from "@aws-sdk/client-s3";
import { DescribeExecutionCommand, SFNClient, StartExecutionCommand, StopExecutionCommand } from "@aws-sdk/client-sfn";
import { afterAll, beforeAll, expect, it } from "vitest";
import { declaredFunctions, PROJECT_ROOT } from "../../infra/declaration.ts";
import { WORKFLOW_ARNS } from "../../infra/local/workflow-runner.ts";
import { Bucket } from "../../infra/store/bucket.ts";
import { type InterceptedService, startIntercepted } from "../functions/service/support/intercepted.ts";
import { TRANSPORT_OPTIMUM, transport } from "../functions/service/support/models.ts";
import { until } from "../functions/service/support/service.ts";
import { enforcerOf, grantsIn, readYaml } from "./grants.ts";

const { Resources, Outputs } = readYaml("infra/resources/caller-policies.yml");
const grants = Object.keys(Resources).flatMap((name) => grantsIn(name, Resources[name].Properties.PolicyDocument));
const { isAllowed, enforce, unused } = enforcerOf(grants, () => {});

let service: InterceptedService;
beforeAll(async () => {
  service = await startIntercepted();
  service.interference.onCall = (call) => (call.functionName in Resources ? enforce(call) : call.forward());
});
afterAll(() => service.close());

function callerUnder(policy: string) {
  const { client } = new Bucket(service.bucket.name, service.connectAs(policy));
  const states = new SFNClient(service.connectAs(policy));
  const at = (Key: string) => ({ Bucket: service.bucket.name, Key });
  const get = async (key: string) => (await client.send(new GetObjectCommand(at(key)))).Body?.transformToString();
  const put = (key: string, Metadata = {}) =>
    client.send(new PutObjectCommand({ ...at(key), Body: transport, Metadata }));
  return {
    get,
    put,
    states,
    objectiveAt: async (key: string) => JSON.parse((await get(key)) ?? "").objective.exact,
    /** The calls of `aws s3 sync`, with a large file that it has to give up. */
    async sync(prefix: string, metadata = {}) {
      await client.send(new ListObjectsV2Command({ Bucket: service.bucket.name, Prefix: prefix }));
      const { UploadId } = await client.send(new CreateMultipartUploadCommand(at(`${prefix}large.mps`)));
      await client.send(new AbortMultipartUploadCommand({ ...at(`${prefix}large.mps`), UploadId }));
      await put(`${prefix}plan.mps`, metadata);
    },
    async run(workflow: "solve" | "batch", input: object) {
      const start = { stateMachineArn: WORKFLOW_ARNS[workflow], input: JSON.stringify(input) };
      const { executionArn } = await states.send(new StartExecutionCommand(start));
      const output = await until(
        async () => (await states.send(new DescribeExecutionCommand({ executionArn }))).output,
      );
      await states.send(new StopExecutionCommand({ executionArn }));
      return JSON.parse(output);
    },
  };
}

const DENIED = { name: "AccessDenied" };

it("an uploader syncs a folder, is told that a result is still to come, and reads it", async () => {
  const caller = callerUnder("UploaderPolicy");
  await expect(caller.get("results/week/plan.mps.json")).rejects.toMatchObject({ name: "NoSuchKey" });
  await caller.sync("inbox/week/", { report: "true", csv: "true" });
  await service.awaitObject("results/week/plan.mps.json");
  expect(await caller.objectiveAt("results/week/plan.mps.json")).toBe(TRANSPORT_OPTIMUM);
  for (const ending of ["html", "csv"]) expect(await caller.get(`results/week/plan.mps.${ending}`)).toContain("Derby");

  await expect(caller.put("results/forged.json")).rejects.toMatchObject(DENIED);
  await expect(caller.get("inbox/week/plan.mps")).rejects.toMatchObject(DENIED);
});

it("a workflow's caller runs a batch and a solve, and reads their results wherever they lie", async () => {
  const caller = callerUnder("WorkflowCallerPolicy");
  await caller.sync("models/week-7/");
  const { summaryKey } = await caller.run("batch", { prefix: "models/week-7/" });
  const [entry] = JSON.parse((await caller.get(summaryKey)) ?? "").models;
  expect(await caller.objectiveAt(entry.resultKey)).toBe(TRANSPORT_OPTIMUM);

  const options = { report: true, csv: true, vipr: true };
  const { jobId, resultKey } = await caller.run("solve", { key: "models/week-7/plan.mps", options });
  expect(await caller.objectiveAt(resultKey)).toBe(TRANSPORT_OPTIMUM);
  for (const file of ["report.html", "answer.csv", "proof.vipr"])
    expect(await caller.get(`jobs/${jobId}/${file}`)).toContain("Derby");
  await expect(caller.put("inbox/plan.mps")).rejects.toMatchObject(DENIED);

  // Step Functions makes these calls under the role of a task that waits.
  for (const action of ["PutTargets", "PutRule", "DescribeRule"]) {
    const rule = ":rule/StepFunctionsGetEventsForStepFunctionsExecutionRule";
    expect(isAllowed("WorkflowCallerPolicy", `events:${action}`, rule)).toBe(true);
  }
});

it("an API caller may invoke every route, and a reader only those that read", () => {
  const api = ["arn", "AWS::Partition", "execute-api", "AWS::Region", "AWS::AccountId", "HttpApi"]
    .map((part) => (/^[A-Z]/.test(part) ? `\${${part}}` : part))
    .join(":");
  for (const { method, path } of declaredFunctions().flatMap(({ routes }) => routes)) {
    expect(isAllowed("ApiCallerPolicy", "execute-api:Invoke", `${api}/$default/${method}${path}`)).toBe(true);
    expect(isAllowed("ApiReaderPolicy", "execute-api:Invoke", `${api}/$default/${method}${path}`)).toBe(
      method === "GET",
    );
  }
});

it("the policies grant nothing else, and are documented outputs of the stack", () => {
  expect(unused()).toEqual([]);
  const manual = readFileSync(`${PROJECT_ROOT}docs/deployment.md`, "utf8");
  for (const name of Object.keys(Resources)) {
    expect(Outputs[`${name}Arn`].Value).toBe(name);
    expect(manual).toContain(`${name}Arn`);
  }
});
