import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { verify } from "../../../functions/library/index.ts";
import { inProject } from "../../support/command.ts";
import { startService } from "./support/service.ts";

const example = (name) => readFileSync(inProject(`docs/examples/${name}`), "utf8");
const short = "cost,York,Hull,Supply\nLeeds,2,4,60\nStoke,5,6,50\nDemand,70,55,\n";

let service;
beforeAll(async () => {
  service = await startService({ settings: { slicePivots: 4 } });
});
afterAll(() => service.close());

it.each([
  [
    "priorities",
    example("tiered-assignment.csv"),
    {},
    { objectives: [{ exact: "0" }, { exact: "1" }, { exact: "145" }] },
  ],
  ["unique", example("transport.mps"), { unique: true }, { unique: true }],
  [
    "best",
    "cost,a,b,c\nP,1,2,9\nQ,3,5,4\nR,8,6,7\n",
    { best: 2 },
    { best: [{ objective: { exact: "11" } }, { objective: { exact: "12" } }] },
  ],
  ["relax", short, { relax: true, explain: true }, { relaxed: { violation: { exact: "15" } } }],
  ["giveWay", short, { giveWay: "from *=2" }, { relaxed: { violation: { exact: "30" } } }],
])("%s is answered in slices, through an upload, the API and a batch", async (name, model, options, expected) => {
  const texts = Object.fromEntries(Object.entries(options).map(([key, value]) => [key, `${value}`]));
  await service.put(`inbox/${name}`, model, texts);
  const { body } = await service.request("POST", `/jobs?${new URLSearchParams(texts)}`, model);
  await service.put(`models/${name}/model`, model);
  const { output } = await service.execute("batch", { prefix: `models/${name}/`, options });
  const [{ resultKey }] = (await service.read(output.summaryKey)).models;
  for (const result of [
    await service.awaitObject(`results/${name}.json`),
    await service.jobResult(body.id),
    await service.read(resultKey),
  ]) {
    expect(result).toMatchObject(expected);
    expect(verify(model, result)).toEqual({ valid: true });
  }
});
