import { execFile } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { promisify } from "node:util";
import { CompositeEngine, TemplateFile } from "@aws/cloudformation-validate";
import validateStateMachine from "asl-validator";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { MAX_SLICES } from "../../functions/lambda/service/budget.ts";
import { SILENCE_MS } from "../../functions/lambda/service/interruption.ts";
import { declaredFunctions, PROJECT_ROOT, workflowDefinition } from "../../infra/declaration.ts";
import { serve } from "../../infra/local/server.ts";
import { EXPIRING, PREFIX } from "../../infra/store/layout.ts";
import {
  expectProved,
  generalLp,
  network,
  solveDirectly,
  TRANSPORT_OPTIMUM,
  transport,
} from "../functions/service/support/models.ts";
import { startService, type TestService, until } from "../functions/service/support/service.ts";
import { isThorough } from "../support/effort.ts";
import { dataFolder, hasSharedData, needsSharedData } from "../support/shared-data.ts";
import { invokeUnpacked } from "./unpacked.ts";

const TEMPLATE = `${PROJECT_ROOT}.serverless/cloudformation-template-update-stack.json`;

const resources = () => JSON.parse(readFileSync(TEMPLATE, "utf8")).Resources;
const ofType = (type: string) =>
  Object.values(resources())
    .filter(({ Type }) => Type === type)
    .map(({ Properties }) => Properties);

const packageWith = (...words: string[]) =>
  promisify(execFile)(process.execPath, [`${PROJECT_ROOT}infra/build/package-service.ts`, ...words]);

beforeAll(() => packageWith("--stage", "Prod"));

describe("the template", () => {
  it("passes CloudFormation's validator", () => {
    const engine = new CompositeEngine();
    const { diagnostics } = engine.validateTemplate(new TemplateFile(TEMPLATE));
    engine.free();
    const serious = diagnostics.filter(({ severity }) => /fatal|error/i.test(severity));
    expect(serious.map(({ ruleId, message }) => `${ruleId} ${message}`)).toEqual([]);
  });

  it("gives each function Node 24, its own role and logs that expire", () => {
    const lambdas = ofType("AWS::Lambda::Function");
    expect(lambdas.map(({ Runtime }) => Runtime)).toEqual(declaredFunctions().map(() => "nodejs24.x"));
    expect(new Set(lambdas.map(({ Role }) => Role["Fn::GetAtt"][0])).size).toBe(lambdas.length);
    expect(resources().IamRoleLambdaExecution).toBeUndefined();
    expect(new Set(ofType("AWS::Logs::LogGroup").map(({ RetentionInDays }) => RetentionInDays))).toEqual(new Set([30]));
  });

  it("puts IAM and a throttle before every route", () => {
    const routes = declaredFunctions().flatMap((declaration) => declaration.routes);
    expect(ofType("AWS::ApiGatewayV2::Route").map(({ AuthorizationType }) => AuthorizationType)).toEqual(
      routes.map(() => "AWS_IAM"),
    );
    expect(ofType("AWS::ApiGatewayV2::Stage")).toMatchObject([
      { DefaultRouteSettings: { ThrottlingRateLimit: 100, ThrottlingBurstLimit: 200 } },
    ]);
  });

  it("logs each request's caller, invocation and error, as one line of JSON", () => {
    const [{ AccessLogSettings }] = ofType("AWS::ApiGatewayV2::Stage");
    expect(AccessLogSettings.Format).not.toContain("\n");
    expect(JSON.parse(AccessLogSettings.Format)).toMatchObject({
      caller: "$context.identity.userArn",
      invocationId: "$context.integration.requestId",
      error: "$context.error.message",
      integrationError: "$context.integrationErrorMessage",
    });
  });

  it.each([
    ["batchConcurrency=0", /batchConcurrency must be/],
    ["bucket=my_bucket", /cannot name the bucket/],
  ])("is not made for the parameter %s", async (parameter, message) => {
    const { stdout, stderr } = await packageWith(`--param=${parameter}`).catch((error) => error);
    expect(stdout + stderr).toMatch(message);
  });

  it("keeps a private, encrypted, versioned bucket, whose checkpoints expire", () => {
    const { DeletionPolicy, Properties } = resources().Bucket;
    expect([DeletionPolicy, resources().BucketPolicy.DeletionPolicy]).toEqual(Array(2).fill("RetainExceptOnCreate"));
    expect(Properties.BucketName["Fn::Sub"]).toMatch(/^tardos-lp-prod-\$/);
    expect(Object.values(Properties.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    expect(Properties).toMatchObject({
      VersioningConfiguration: { Status: "Enabled" },
      BucketEncryption: expect.anything(),
    });
    expect(Properties.LifecycleConfiguration.Rules).toContainEqual(
      expect.objectContaining({ Prefix: "checkpoints/", ExpirationInDays: 7 }),
    );
    const [Key, Value] = EXPIRING.tags.split("=");
    const ofUsers = Properties.LifecycleConfiguration.Rules.filter(({ Prefix }) =>
      /^(inbox|results|models|outputs)/.test(Prefix),
    );
    expect(ofUsers).toMatchObject([
      { Prefix: PREFIX.submitted + EXPIRING.folder, ExpirationInDays: 90, Status: "Enabled" },
      { Prefix: PREFIX.outputs, TagFilters: [{ Key, Value }], ExpirationInDays: 90, Status: "Enabled" },
    ]);
  });

  it("sends events that keep failing to a queue with an alarm", () => {
    const OnFailure = { Destination: { "Fn::GetAtt": ["FailureQueue", "Arn"] } };
    const retried = { MaximumRetryAttempts: 2, MaximumEventAgeInSeconds: 21600, DestinationConfig: { OnFailure } };
    expect(ofType("AWS::Lambda::EventInvokeConfig")).toMatchObject([retried, retried, retried]);
    expect(JSON.stringify(resources().FailureQueueAlarm.Properties.Dimensions)).toContain("FailureQueue");
  });
});

describe.each([
  ["solve", "SolveWorkflow"],
  ["batch", "BatchWorkflow"],
])("the %s state machine", (name, resource) => {
  it("is valid, and is the one that runs locally", () => {
    const { Definition, DefinitionSubstitutions } = resources()[resource].Properties;
    const { isValid, errorsText } = validateStateMachine(structuredClone(Definition));
    expect(isValid, errorsText()).toBe(true);
    const placeholders = new Set<string>();
    expect(workflowDefinition(name, (key) => placeholders.add(key) && `\${${key}}`)).toEqual(Definition);
    expect(placeholders).toEqual(new Set(Object.keys(DefinitionSubstitutions)));
  });

  it("may invoke its own functions and no others", () => {
    const functionsIn = (value: unknown) =>
      JSON.stringify(value)
        .match(/\w+LambdaFunction/g)
        ?.sort();
    const { DefinitionSubstitutions, RoleArn } = resources()[resource].Properties;
    expect(functionsIn(resources()[RoleArn["Fn::GetAtt"][0]])).toEqual(functionsIn(DefinitionSubstitutions));
  });
});

describe("the solve workflow's retries", () => {
  const definition = () => resources().SolveWorkflow.Properties.Definition;
  const retrierOf = (error: string) =>
    definition().States.Advance.Retry.find(({ ErrorEquals }) => ErrorEquals.includes(error));
  /** In seconds. Full jitter halves a pause on average. */
  const pausesOf = ({
    IntervalSeconds = 1,
    BackoffRate = 2,
    MaxDelaySeconds = Infinity,
    MaxAttempts,
    JitterStrategy,
  }) =>
    Array.from(
      { length: MaxAttempts },
      (_, attempt) => Math.min(IntervalSeconds * BackoffRate ** attempt, MaxDelaySeconds) / (JitterStrategy ? 2 : 1),
    );
  const patienceWith = (error: string) => pausesOf(retrierOf(error)).reduce((sum, pause) => sum + pause);

  it("outlast a new bucket's 404s, and wait out a throttle for as long as the job lives", () => {
    const { TimeoutSeconds } = definition();
    expect(patienceWith("Tardos.MissingVersion")).toBeGreaterThan(15 * 60);
    for (const error of ["Lambda.TooManyRequestsException", "Tardos.Unavailable"]) {
      expect(patienceWith(error)).toBeGreaterThan(TimeoutSeconds);
    }
    const [{ MaximumEventAgeInSeconds }] = ofType("AWS::Lambda::EventInvokeConfig");
    expect(SILENCE_MS / 1000).toBeGreaterThan(MaximumEventAgeInSeconds + TimeoutSeconds);
  });

  it("keep the longest solve within 25,000 history events", () => {
    const { States, TimeoutSeconds } = definition();
    const quickRetries = States.Advance.Retry.flatMap(pausesOf).filter((pause: number) => pause < 60).length;
    // An attempt is scheduled, starts and ends; the task and the choice are each entered and left.
    const eventsPerSlice = 3 * (1 + quickRetries) + 4;
    expect((MAX_SLICES + 2) * eventsPerSlice + (3 * TimeoutSeconds) / 60).toBeLessThan(25_000);
  });
});

describe("the zips, unpacked outside the checkout", () => {
  let service: TestService;
  const invoked = new Set<string>();
  const logLines: string[] = [];
  beforeAll(async () => {
    service = await startService({
      launch: async (declaration, deployment) => async (event) => {
        const invocation = await invokeUnpacked(declaration, deployment, event);
        invoked.add(declaration.name);
        logLines.push(...invocation.logLines);
        return invocation.response;
      },
    });
  });
  afterAll(() => service.close());

  async function upload(name: string, model: string | Buffer) {
    await service.put(`inbox/${name}`, model);
    return until(async () => service.failures[0] ?? (await service.read(`results/${name}.json`)));
  }

  it("are small", () => {
    for (const { artifact } of declaredFunctions())
      expect(statSync(PROJECT_ROOT + artifact).size).toBeLessThan(2 * 2 ** 20);
  });

  it("solve a network, and log in JSON lines with metrics", async () => {
    const model = network(256);
    const result = await upload('a "name"\n.mps', model);
    expectProved(result, model, "optimal", (await solveDirectly(model)).objective?.exact);
    expect(result.method.arithmetic).toBe("network");

    await service.idle();
    const entries = logLines.map((line) => JSON.parse(line));
    expect(entries).toContainEqual(
      expect.objectContaining({ jobId: result.job.id, key: 'inbox/a "name"\n.mps', function_request_id: "request-1" }),
    );
    expect(entries).toContainEqual(
      expect.objectContaining({ _aws: expect.anything(), service: "tardos-lp-test", JobsSucceeded: 1 }),
    );
  });

  it.runIf(isThorough)("solve a general LP with HiGHS's advice, in each function that solves", async () => {
    const model = generalLp(300);
    await service.put("models/general.mps", model);
    const { output } = await service.execute("batch", { prefix: "models/" });
    const [{ resultKey }] = (await service.read(output.summaryKey)).models;
    const results = [
      await service.read(resultKey),
      await upload("general.mps", model),
      (await service.request("POST", "/solve", model)).body,
    ];
    for (const result of results) {
      expectProved(result, model, "optimal", results[0].objective.exact);
      expect(result.method.adviser).toBe("highs");
    }
  });

  it.skipIf(!hasSharedData)(needsSharedData("solve a Netlib LP"), async () => {
    const result = await upload("25fv47.mps.gz", readFileSync(`${dataFolder}/netlib/25fv47.mps.gz`));
    const row = readFileSync(`${dataFolder}/netlib/optima.tsv`, "utf8").match(/^25fv47\t.*$/m)?.[0];
    expect(row?.split("\t")).toContain(result.objective.exact);
    expect(result).toMatchObject({ verified: true, method: { adviser: "highs" } });
  });

  it("read a workbook's sheet, draw its table and verify its result", async () => {
    const workbook = readFileSync(`${PROJECT_ROOT}test/fixtures/workbooks/months.xlsx`);
    const { outcome, links } = (await service.request("POST", "/solve?csv=true&sheet=June", workbook)).body;
    expect(outcome.objective.exact).toBe("3");
    expect((await service.request("GET", links.csv)).body).toMatch(/^from,to,amount\n./);
    expect((await service.request("POST", `${links.self}/verify`)).body).toEqual({ valid: true });
  });

  it("serve the other routes and tasks", async () => {
    const result = await service.jobResult((await service.request("POST", "/jobs", transport)).body.id);
    expectProved(result, transport, "optimal", TRANSPORT_OPTIMUM);
    expect((await service.request("POST", "/verify", JSON.stringify({ model: transport, result }))).body).toEqual({
      valid: true,
    });
    expect((await service.request("GET", "/plugins")).status).toBe(200);
    expect((await service.request("GET", "/batches/none")).status).toBe(404);
    expect(service.events.length).toBeGreaterThan(0);
    await service.put("models/bad.mps", "NAME");
    expect((await service.execute("solve", { key: "models/bad.mps" })).error).toBe("Tardos.InvalidModel");
    await service.idle();
    expect(invoked).toContain("abandon-job");
    expect(service.failures).toEqual([]);
  });
});

// Last, since the framework clears .serverless/ afterwards.
it.runIf(isThorough)("`serverless deploy function` sends the code, and leaves the function its role", async () => {
  const Role = "arn:aws:iam::000000000000:role/named-by-cloudformation";
  const Configuration = { Role, State: "Active", LastUpdateStatus: "Successful", PackageType: "Zip" };
  const updates = new Map<string, Record<string, unknown>>();
  const lambda = await serve(0, async ({ method, url = "" }, body) => {
    if (method === "PUT") updates.set(url.split("/").slice(-2).join("/"), JSON.parse(body.toString()));
    return { status: 200, headers: {}, body: JSON.stringify({ Configuration }) };
  });
  onTestFinished(lambda.close);
  const env = {
    AWS_ACCESS_KEY_ID: "local",
    AWS_SECRET_ACCESS_KEY: "local",
    AWS_ENDPOINT_URL: lambda.url,
    AWS_EC2_METADATA_DISABLED: "true",
    SLS_TELEMETRY_DISABLED: "1",
    SLS_NOTIFICATIONS_MODE: "off",
  };
  const words = ["node_modules/serverless/bin/serverless.js", "deploy", "function", "--function", "open-job"];
  await promisify(execFile)(process.execPath, words, { cwd: PROJECT_ROOT, env });
  expect(updates.get("tardos-lp-dev-open-job/code")?.ZipFile).toMatch(/^UEsD/);
  const configuration = updates.get("tardos-lp-dev-open-job/configuration");
  expect(configuration).toMatchObject({ Timeout: 29 });
  for (const field of ["Role", "Environment"]) expect(configuration).not.toHaveProperty(field);
});
