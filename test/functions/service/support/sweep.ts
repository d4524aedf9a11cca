// Runs one job by each way in, while a test meddles with its calls, and checks how it ended.
import { expect } from "vitest";
import { enforcerOf, functionGrants } from "../../../infra/grants.ts";
import { type Call, type InterceptedService, type Reply, startIntercepted } from "./intercepted.ts";
import { expectProved, pivotsOf, solveDirectly, TRANSPORT_OPTIMUM, transport } from "./models.ts";
import { until } from "./service.ts";

/** A caller of the API tries again after a server error. */
const post = (service: InterceptedService, path: string, headers?: Record<string, string>): Promise<string> =>
  until(async () => (await service.request("POST", path, transport, headers)).body.id);

/** Asks only between spells of work: polling all through a job costs nearly as many calls as the job. */
const whenIdle = <Value>(service: InterceptedService, ask: () => Promise<Value>) =>
  until(() => service.idle().then(ask));

/** Each gives the job's id, and the keys that it must write besides its own result. */
export const WAYS_IN: Record<string, (service: InterceptedService, name: string) => Promise<[string, ...string[]]>> = {
  async "an upload"(service, name) {
    await service.put(`inbox/${name}`, transport, { report: "true" });
    const { job } = await whenIdle(service, () => service.read(`results/${name}.json`));
    return [job.id, `results/${name}.json`, `results/${name}.html`, `jobs/${job.id}/report.html`];
  },
  "POST /jobs": async (service, name) => [await post(service, "/jobs", { "idempotency-key": name })],
  "POST /solve": async (service) => [await post(service, "/solve")],
  async "the workflow"(service, name) {
    const { output } = await service.execute("solve", { key: "models/m.mps", resultKey: `outputs/${name}.json` });
    return [output.jobId, output.resultKey];
  },
};

/** Services side by side, since much of a faulty run is spent in pauses. */
export async function startLanes(count: number): Promise<InterceptedService[]> {
  // More than half of the pivots in one slice: every job writes exactly one checkpoint.
  const slicePivots = Math.floor(pivotsOf(await solveDirectly(transport)) / 2) + 1;
  const lanes = await Promise.all(Array.from({ length: count }, () => startIntercepted({ settings: { slicePivots } })));
  for (const service of lanes) await service.put("models/m.mps", transport);
  return lanes;
}

export async function sweep<Case>(
  lanes: InterceptedService[],
  cases: Case[],
  run: (service: InterceptedService, each: Case) => Promise<void>,
): Promise<void> {
  expect(cases.length).toBeGreaterThan(0);
  const left = [...cases];
  const lane = async (service: InterceptedService) => {
    while (left.length > 0) await run(service, left.pop() as Case);
  };
  await Promise.all(lanes.map(lane));
}

export type Meddle = (call: Call, forward: () => Promise<Reply>) => Promise<Reply | undefined>;

let runs = 0;

/** Runs one job to its end, with the roles enforced and an empty page before every listing. It checks the job, and gives the keys that it wrote, in order. */
export async function runJob(service: InterceptedService, way: string, meddle: Meddle): Promise<string[]> {
  const [written, refused]: string[][] = [[], []];
  const roles = enforcerOf(functionGrants, (need) => refused.push(need));
  service.interference.onCall = (call) =>
    meddle(call, async () => {
      const reply = await roles.enforce(call, async () => call.emptyPage() ?? call.forward());
      if (call.operation === "PUT" && reply.status === 200) written.push(call.key);
      return reply;
    });
  const [id, ...copies] = await WAYS_IN[way](service, `run-${runs++}.mps`);
  // A request that failed after its model was stored has left a job too, which must also end.
  const ids = new Set([id, ...written.filter((key) => key.startsWith("uploads/")).map((key) => key.split("/")[1])]);
  if (way !== "POST /solve") expect(ids.size).toBe(1);
  for (const each of ids) {
    await whenIdle(service, async () => (await service.jobs.find(each))?.outcome);
    await service.idle();
    expect((await service.jobs.find(each))?.state).toBe("succeeded");
    expectProved(await service.read(`jobs/${each}/result.json`), transport, "optimal", TRANSPORT_OPTIMUM);
    const states = service.events.filter(({ detail }) => detail.jobId === each).map(({ detail }) => detail.state);
    expect(new Set(states)).toEqual(new Set(["succeeded"]));
    for (const filter of [{}, { state: "succeeded" }] as const) {
      expect((await service.jobs.index.page(filter, 3)).places).toContainEqual(expect.stringContaining(each));
    }
  }

  const resultKey = `jobs/${id}/result.json`;
  for (const key of [resultKey, ...copies]) expect(written.filter((each) => each === key)).toEqual([key]);
  if (copies.length > 0) expect(await service.read(copies[0])).toEqual(await service.read(resultKey));
  expect([service.failures, refused]).toEqual([[], []]);
  return written;
}
