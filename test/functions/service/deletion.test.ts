import { afterEach, beforeEach, expect, it } from "vitest";
import { type InterceptedService, startIntercepted } from "./support/intercepted.ts";
import { malformed, thirdOf, transport } from "./support/models.ts";
import { checkedCalls, expectProblem } from "./support/openapi.ts";
import { until } from "./support/service.ts";

let service: InterceptedService;
beforeEach(async () => {
  service = await startIntercepted({ settings: { slicePivots: 3, deletingSeconds: 0 } });
  service.interference.onCall = async (each) => each.emptyPage() ?? each.forward();
});
afterEach(() => service.close());

const call = checkedCalls(() => service);
const post = async (path: string, body?: object) => (await call("POST", path, body && JSON.stringify(body))).body;
/** Every key that has a version or a marker. */
const stored = () => [...service.versions.byKey.keys()].filter((key) => !key.startsWith("migrations/")).sort();

it("a job leaves nothing behind but the user's upload", async () => {
  await service.put("inbox/a b+é.mps", transport, { report: "true", csv: "true" });
  const { job } = await service.awaitObject("results/a b+é.mps.json");
  await service.idle();
  expect((await call("DELETE", `/jobs/${job.id}`)).body).toEqual({ id: job.id, deleted: true });
  expect(stored()).toEqual(["inbox/a b+é.mps"]);
  expectProblem(await call("DELETE", `/jobs/${job.id}`), 404, "not-found");
});

it("a result that a later job or the user put in its place stays, and an older one does not come to light", async () => {
  const ids: string[] = [];
  for (const need of [1, 2, 4]) {
    await service.put("inbox/m.mps", thirdOf(need));
    ids.push((await until(() => service.events[ids.length])).detail.jobId);
  }
  await service.idle();
  await call("DELETE", `/jobs/${ids[0]}`);
  expect((await service.read("results/m.mps.json")).job.id).toBe(ids[2]);
  await call("DELETE", `/jobs/${ids[2]}`);
  expect(await service.read("results/m.mps.json")).toBeUndefined();
  await service.put("results/m.mps.json", '"mine"');
  await call("DELETE", `/jobs/${ids[1]}`);
  const left = service.versions.byKey
    .get("results/m.mps.json")
    .flatMap(({ stored: version }) => version?.body.toString() ?? []);
  expect([left, await service.read("results/m.mps.json")]).toEqual([['"mine"'], "mine"]);
});

it("a model that was sent goes with the last job that reads it, and is served until then", async () => {
  const bytes = Buffer.concat([Buffer.from("* \xe9\n", "latin1"), Buffer.from(transport)]);
  const first = (await call("POST", "/jobs?pivotLimit=1", bytes)).body;
  await service.jobEnd(first.id);
  const second = await service.jobEnd((await post(`${first.links.self}/resume`)).id);
  await service.idle();
  await call("DELETE", first.links.self);
  expect(Buffer.from(await (await fetch(service.apiUrl + second.links.model)).arrayBuffer())).toEqual(bytes);
  await call("DELETE", second.links.self);
  expect(stored()).toEqual([]);
  expectProblem(await call("DELETE", (await post("/jobs")).links.self), 409, "job-unfinished");
});

it("a job's model is the version that it solved, by a link if it is large", async () => {
  const large = `${transport}${"*\n".repeat(1_100_000)}`;
  await service.put("inbox/m.mps", large);
  const { job } = await service.awaitObject("results/m.mps.json");
  await service.put("inbox/m.mps", thirdOf(1));
  const { status, body } = await call("GET", `/jobs/${job.id}/model`);
  expect([status, (await (await fetch(body.url)).text()) === large]).toEqual([303, true]);
});

it("a batch goes in as many requests as it takes, and its submitted models go with the last batch over them", async () => {
  const { prefix, uploads } = await post("/uploads", { names: ["bad", "good", "slow"] });
  for (const [index, model] of [malformed, thirdOf(1), transport].entries())
    await fetch(uploads[index].url, { method: "PUT", body: model });
  await service.put("models/own/m.mps", thirdOf(2));
  const batches = [
    await post("/batches", { prefix, options: { csv: true } }),
    await post("/batches", { prefix: "models/own/" }),
  ];
  await service.idle();
  batches.push(await post(`${batches[0].links.self}/retry`));
  await service.idle();
  const note = `outputs/${batches[0].id}/notes.txt`;
  await service.put(note, "mine");
  const listed = async (query = "") => (await call("GET", `/batches?${query}`)).body;
  const page = await listed("limit=2");
  expect([...page.batches, ...(await listed(`cursor=${page.next}`)).batches].map(({ id }) => id)).toEqual(
    batches.map(({ id }) => id).reverse(),
  );

  const tagged = stored().filter((key) => service.versions.byKey.get(key).at(-1).stored?.headers["x-amz-tagging"]);
  expect(tagged).toEqual(stored().filter((key) => key.startsWith("outputs/") && key !== note));
  const statuses: number[] = [];
  for (const { links } of batches) {
    expect(stored().filter((key) => key.startsWith(prefix))).toHaveLength(3);
    while (statuses[statuses.push((await call("DELETE", links.self)).status) - 1] === 202);
  }
  expect([stored(), (await listed()).batches, statuses.includes(202)]).toEqual([["models/own/m.mps", note], [], true]);
});
