import pLimit from "p-limit";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { type Job, newJob, randomJobId } from "../../../infra/store/job.ts";
import { type InterceptedService, startIntercepted } from "./support/intercepted.ts";
import { malformed, thirdOf } from "./support/models.ts";
import { checkedCalls, expectProblem } from "./support/openapi.ts";
import { until } from "./support/service.ts";

let service: InterceptedService;
beforeEach(async () => {
  service = await startIntercepted();
});
afterEach(() => service.close());

const call = checkedCalls(() => service);
const idsOf = async (query: string): Promise<string[]> =>
  (await call("GET", `/jobs?${query}`)).body.jobs.map(({ id }) => id);

/** Newest first, a second apart. */
function seed(count: number, fieldsOf: (index: number) => Partial<Job>): Promise<string[]> {
  const now = Date.now();
  return pLimit(8).map([...Array(count).keys()], async (index) => {
    const createdAt = new Date(now - 1000 * (index + 1)).toISOString();
    const job = newJob({
      id: randomJobId(),
      state: "running",
      source: { key: "x" },
      options: {},
      createdAt,
      ...fieldsOf(index),
    });
    return (await service.jobs.create(job)).id;
  });
}

describe("GET /jobs", () => {
  it("finds jobs by state and by source, newest first", async () => {
    const key = "inbox/a b+é&.mps";
    for (const [index, model] of [thirdOf(1), malformed].entries()) {
      await service.put(key, model);
      await until(() => service.events[index]);
    }
    const [good, bad] = service.events.map(({ detail }) => detail.jobId);
    const cancelled = (await call("POST", "/jobs")).body.id;
    const waiting = (await call("POST", "/jobs")).body.id;
    await call("POST", `/jobs/${cancelled}/cancel`);

    expect(await idsOf("")).toEqual([waiting, cancelled, bad, good]);
    const source = `source=${encodeURIComponent(key)}`;
    expect(await idsOf(source)).toEqual([bad, good]);
    expect(await idsOf(`${source}&state=succeeded`)).toEqual([good]);
    expect(await idsOf("source=inbox/a")).toEqual([]);
    const byState = {
      "awaiting-upload": [waiting],
      running: [],
      succeeded: [good],
      failed: [bad],
      cancelled: [cancelled],
    };
    for (const [state, ids] of Object.entries(byState)) expect(await idsOf(`state=${state}`)).toEqual(ids);
    expect((await service.jobs.index.page({ state: "running" }, 10)).places).toHaveLength(1);
  });

  it("pages without a gap or a repeat while jobs arrive, however sparse the filter", async () => {
    const ids = await seed(60, (index) => ({ state: index % 19 === 2 ? "queued" : "running" }));
    for (const [filter, expected] of [
      ["limit=7", ids],
      ["limit=2&state=queued", ids.filter((_, index) => index % 19 === 2)],
    ]) {
      const found: string[] = [];
      let next: string | undefined;
      do {
        const { body } = await call("GET", `/jobs?${filter}${next ? `&cursor=${next}` : ""}`);
        found.push(...body.jobs.map(({ id }) => id));
        next = body.next;
        await call("POST", "/jobs");
      } while (next);
      expect(found).toEqual(expected);
    }
  });

  it("makes as many calls for 150 jobs as for 10, and lists no more keys than it shows", async () => {
    async function costOf(query: string) {
      const cost = { calls: 0, keys: 0 };
      service.interference.onCall = async (each) => {
        const reply = await each.forward();
        cost.calls++;
        if (each.operation === "LIST") cost.keys += String(reply.body).split("<Key>").length - 1;
        return reply;
      };
      expect(await idsOf(query)).toHaveLength(5);
      return cost;
    }
    await seed(10, () => ({ source: { key: "inbox/mine" } }));
    await idsOf("");
    for (const more of [0, 140]) {
      await seed(more, () => ({}));
      for (const filter of ["", "&state=running", "&source=inbox/mine"]) {
        expect(await costOf(`limit=5${filter}`)).toEqual({ calls: 6, keys: 5 });
      }
    }
  });

  it("reads no record but those that it shows in a bucket with nothing to migrate, and misses none behind an empty page", async () => {
    const ids = await seed(60, () => ({}));
    const read: string[] = [];
    service.interference.onCall = async (each) => {
      if (each.key.endsWith("/job.json")) read.push(each.key);
      return each.emptyPage() ?? each.forward();
    };
    expect([await idsOf("limit=3&state=running"), read.length]).toEqual([ids.slice(0, 3), 3]);
  });

  it("indexes the jobs that release 1.0 left, over several steps", async () => {
    const jobs = Array.from({ length: 120 }, () =>
      newJob({ id: randomJobId(), state: "running", source: { key: "x" }, options: {}, isIndexed: undefined }),
    );
    await pLimit(8).map(jobs, (job) => service.put(`jobs/${job.id}/job.json`, JSON.stringify(job)));
    const { body } = await call("GET", "/jobs?limit=100");
    const found = [...body.jobs.map(({ id }) => id), ...(await idsOf(`limit=100&cursor=${body.next}`))];
    expect(found.sort()).toEqual(jobs.map(({ id }) => id).sort());
  });

  it("refuses a bad query", async () => {
    for (const query of [
      "state=done",
      "limit=0",
      "limit=101",
      "limit=x",
      "cursor=../jobs",
      "stat=failed",
      "limit=1&limit=2",
    ]) {
      expectProblem(await call("GET", `/jobs?${query}`), 400, "invalid-request", new RegExp(query.split("=")[0]));
    }
  });
});

it("an event finds its job ended, and comes once where nothing goes wrong", async () => {
  const seen: unknown[] = [];
  service.interference.onCall = async (each) => {
    if (each.operation !== "PutEvents") return each.forward();
    const { jobId } = JSON.parse(JSON.parse(each.body.toString()).Entries[0].Detail);
    seen.push((await service.request("GET", `/jobs/${jobId}/result`)).status);
    return each.forward();
  };
  await service.put("models/bad.mps", malformed);
  const { cause } = await service.execute("solve", { key: "models/bad.mps" });
  await service.idle();
  expect(seen).toEqual([200]);
  expect(service.events).toMatchObject([{ source: "tardos-lp", "detail-type": "Job Ended" }]);
  expect(service.events[0].detail).toEqual({
    formatVersion: 1,
    ...cause,
    state: "failed",
    source: expect.objectContaining({ key: "models/bad.mps" }),
  });
});
