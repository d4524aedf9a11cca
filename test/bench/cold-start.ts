// Cold start and peak memory of the packaged functions, as the tables of docs/service-limits.md.
//   npm run package && npx node test/bench/cold-start.ts
import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { PutObjectCommand } from "@aws-sdk/client-s3";
import { declaredFunctions, PROJECT_ROOT } from "../../infra/declaration.ts";
import { startStack } from "../../infra/local/stack.ts";
import { embeddedStorage } from "../../infra/local/storage.ts";
import { WORKFLOW_ARNS } from "../../infra/local/workflow-runner.ts";
import { type Invocation, invokeUnpacked } from "../infra/unpacked.ts";
import { dataFolder, hasSharedData } from "../support/shared-data.ts";

const RUNS = 5;

const example = readFileSync(`${PROJECT_ROOT}docs/examples/transport.mps`);
const flow = (size: number): Buffer =>
  execFileSync(
    process.execPath,
    [`${PROJECT_ROOT}test/support/make-instance.mjs`, "flow", `${size}`, "--format", "dimacs"],
    { maxBuffer: 2 ** 30 },
  );

const measured = new Map<string, Invocation[]>();
let announce = (): void => {};

const stack = await startStack({
  storage: await embeddedStorage(),
  onFailure(error) {
    throw error;
  },
  launch: async (declaration, deployment) => async (event) => {
    const invocation = await invokeUnpacked(declaration, deployment, event);
    measured.set(declaration.name, [...(measured.get(declaration.name) ?? []), invocation]);
    announce();
    return invocation.response;
  },
});
const { bucket } = stack.storage;

const put = (Key: string, Body: Buffer) => bucket.client.send(new PutObjectCommand({ Bucket: bucket.name, Key, Body }));
const post = async (path: string, body?: string | Buffer) =>
  (await fetch(stack.apiUrl + path, { method: "POST", body })).json();
const execute = (arn: string, input: object) =>
  stack.workflows.whenEnded(stack.workflows.start(arn, JSON.stringify(input)).executionArn);

async function upload(model: Buffer): Promise<void> {
  const invoked = new Promise<void>((resolve) => {
    announce = resolve;
  });
  await put("inbox/model", model);
  await invoked;
  await stack.idle();
  const { status } = (await bucket.getJson("results/model.json")) as { status: string };
  if (status !== "optimal") throw new Error(`the upload ended as ${status}`);
}

function medians(name: string): string {
  const median = (field: "initMs" | "handlerMs" | "peakMegabytes"): number => {
    const values = (measured.get(name) ?? [])
      .map((invocation) => invocation[field])
      .sort((first, second) => first - second);
    return Math.round(values[values.length >> 1]);
  };
  return `${median("initMs")} ms | ${median("handlerMs")} ms | ${median("peakMegabytes")} MB`;
}

await put("models/transport.mps", example);
for (let run = 0; run < RUNS; run++) {
  await upload(example);
  await post("/verify", JSON.stringify({ model: example.toString(), result: await post("/solve", example) }));
  await post("/jobs");
  await fetch(`${stack.apiUrl}/plugins`);
  await fetch(`${stack.apiUrl}/batches/none`);
  await fetch(`${stack.apiUrl}/batches/none`, { method: "DELETE" });
  await execute(WORKFLOW_ARNS.batch, { prefix: "models/" });
  await stack.deliver("abandon-job", { detail: { executionArn: "none", name: "none", input: "{}", status: "FAILED" } });
}
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}; medians of ${RUNS} runs.\n`,
);
console.log("| Function | Zip | Start and import | First invocation | Peak memory |\n| --- | --- | --- | --- | --- |");
for (const { name, artifact } of declaredFunctions()) {
  console.log(`| \`${name}\` | ${Math.ceil(statSync(PROJECT_ROOT + artifact).size / 1024)} KiB | ${medians(name)} |`);
}

const models: Record<string, Buffer> = {
  "`flow 4096`, 32,768 arcs": flow(4096),
  "`flow 131072`, 1,048,576 arcs": flow(131072),
  ...(hasSharedData && { "Netlib's 25fv47": readFileSync(`${dataFolder}/netlib/25fv47.mps.gz`) }),
};
console.log(
  "\n| Model, through `upload` | Start and import | First invocation | Peak memory |\n| --- | --- | --- | --- |",
);
for (const [label, model] of Object.entries(models)) {
  measured.clear();
  for (let run = 0; run < RUNS; run++) await upload(model);
  console.log(`| ${label} | ${medians("upload")} |`);
}
await stack.close();
