// The service's commands, as a user runs them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { convert } from "../../../functions/library/index.ts";
import { namedError, THROTTLED } from "../../../infra/local/lambda.ts";
import { knapsack } from "../../core/search/support.ts";
import { CLI, inProject, scratchFolder } from "../../support/command.ts";
import { type InterceptedService, startIntercepted } from "./support/intercepted.ts";
import { expectProved, ladder, malformed, TRANSPORT_OPTIMUM, thirdOf, transport } from "./support/models.ts";
import { until } from "./support/service.ts";

const folder = scratchFolder();
const readJson = (path: string) => JSON.parse(readFileSync(join(folder, path), "utf8"));

function write(files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

let service: InterceptedService;
beforeAll(async () => {
  service = await startIntercepted({ settings: { slicePivots: 2 } });
  write({ "plan.mps": transport });
});
afterEach(() => {
  service.interference.contextOf = (_, context) => context;
});
afterAll(() => service.close());

function launch(...words: string[]) {
  const child = spawn(process.execPath, [CLI, ...words], {
    cwd: folder,
    env: { TARDOS_LP_URL: service.apiUrl, XDG_STATE_HOME: `${folder}/.state` },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) child[stream].on("data", (text) => (output[stream] += text));
  return { child, output, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}
const run = (...words: string[]) => launch(...words).ended;

function throttle(functionName: string, isThrottled: () => boolean): void {
  service.interference.contextOf = (name, context) => {
    if (name === functionName && isThrottled()) throw namedError(THROTTLED, "Rate Exceeded.");
    return context;
  };
}

it("submit prints the job's id, and rides out an outage of several seconds", async () => {
  let since: number | undefined;
  throttle("api-jobs", () => {
    since ??= Date.now();
    return Date.now() - since < 4_000;
  });
  const { code, stdout, stderr } = await run("submit", "plan.mps", "--json");
  const result = JSON.parse(stdout);
  expectProved(result, transport, "optimal", TRANSPORT_OPTIMUM);
  expect({ code, stderr }).toEqual({ code: 0, stderr: `job ${result.job.id}\n` });
});

it("submit says how to attach again when its patience ends, and that command gives the answer", async () => {
  throttle("api-jobs", () => true);
  const { code, stderr } = await run("submit", "plan.mps", "--patience", "0.2");
  const [, words] = /503.*The job goes on: tardos-lp (.*)/.exec(stderr) ?? [];
  expect(code).toBe(1);
  throttle("api-jobs", () => false);
  const followed = await run(...words.split(" "), "--csv", "plan.csv");
  expect(followed).toMatchObject({ code: 0, stdout: expect.stringContaining(TRANSPORT_OPTIMUM) });
  expect(readFileSync(join(folder, "plan.csv"), "utf8")).toContain("Derby_to_Leeds");
  expect(await run("jobs", "verify", words.split(" ")[2])).toMatchObject({ code: 0, stdout: "Verified\n" });
});

it("submit passes the options of reading on", async () => {
  const words = [inProject("test/fixtures/workbooks/months.xlsx"), "--sheet", "June", "--maximize", "--json"];
  const [here, there] = await Promise.all(["solve", "submit"].map((command) => run(command, ...words)));
  const { objective, reading } = JSON.parse(here.stdout);
  expect(JSON.parse(there.stdout)).toMatchObject({ objective, reading, model: { sense: "maximize" } });
});

it("a detached job is listed, outlives an interrupted follower, and is cancelled and fetched", async () => {
  throttle("upload", () => true);
  const id = (await run("submit", "plan.mps", "--detach")).stdout.trim();
  expect((await run("jobs", "list", "--state", "queued")).stdout).toMatch(new RegExp(`${id} .* queued +plan.mps`));
  expect(await run("jobs", "fetch", id)).toMatchObject({ code: 2, stderr: "error: the job is queued\n" });

  let polls = 0;
  service.interference.onCall = (call) => {
    polls += Number(call.functionName === "api-jobs");
    return call.forward();
  };
  const follower = launch("jobs", "follow", id);
  await until(() => polls >= 2);
  follower.child.kill("SIGINT");
  expect(await follower.ended).toMatchObject({ code: 3, stderr: expect.stringContaining(`jobs follow ${id}`) });
  expect((await service.jobs.find(id))?.state).toBe("queued");

  expect((await run("jobs", "cancel", id)).code).toBe(0);
  const { code, stdout } = await run("jobs", "fetch", id, "--json");
  expect([code, JSON.parse(stdout).limit.reason]).toEqual([3, "cancelled"]);
});

it("a folder is submitted as a batch, its results are saved, and its failures run again", async () => {
  const many = Array.from({ length: 17 }, (_, index) => [`week/more/${index} é.mps`, thirdOf(index)]);
  write({ "week/bad.mps": malformed, "week/slow.lp": ladder(1), "week/.hidden": "x", ...Object.fromEntries(many) });
  const first = await run("submit", "week", "--phase1", "box", "--time-limit", "0", "--out", "week/answers");
  const summary = readJson("week/answers/summary.json");
  expect([first.code, summary.total]).toEqual([2, 19]);
  expect(first.stdout).toMatch(/bad.mps +error +.*line 6/);
  expect(first.stderr).toContain(`tardos-lp batches retry ${summary.name}`);
  expect(readJson("week/answers/results/slow.lp.json").limit.reason).toBe("time");

  const id = (await run("batches", "retry", summary.name, "--time-limit", "60", "--detach")).stdout.trim();
  const second = JSON.parse((await run("batches", "follow", id, "--json", "--out", "week/answers")).stdout);
  expect([second.total, second.counts.error]).toEqual([summary.counts.limit + 1, 1]);
  expectProved(readJson("week/answers/results/slow.lp.json"), ladder(1), "optimal", "6");
  expectProved(readJson("week/answers/results/more/16 é.mps.json"), thirdOf(16), "optimal", "16/3");
  expect(JSON.parse((await run("jobs", "--batch", summary.name, "--json")).stdout).jobs).toHaveLength(19);

  write({ "week/bad.mps": thirdOf(40) });
  expect((await run("batches", "retry", id, "--out", "week/answers")).code).toBe(0);
  expectProved(readJson("week/answers/results/bad.mps.json"), thirdOf(40), "optimal", "40/3");
  expect(readJson("week/answers/summary.json")).toMatchObject({
    total: 19,
    counts: { optimal: 19, error: 0, limit: 0 },
  });
  const { jobId } = summary.models.find(({ key }) => key.endsWith("/slow.lp"));
  await run("jobs", "delete", jobId);
  const again = await run("batches", "follow", summary.name, "--out", "week/answers");
  expect([
    again.stderr.includes(`the job ${jobId} has expired or was deleted`),
    readJson("week/answers/results/bad.mps.json").status,
  ]).toEqual([true, "error"]);
  expect((await run("batches", "delete", id)).stdout).toBe(`Deleted batch ${id}\n`);
  const { stdout } = await run("batches", "list");
  expect([stdout.includes(summary.name), stdout.includes(id)]).toEqual([true, false]);
});

it("a stopped job is resumed, gives its model back, and is deleted", async () => {
  const stopped = await run("submit", "plan.mps", "--pivot-limit", "3");
  const [, id] = /To go on: tardos-lp jobs resume (\w+)/.exec(stopped.stderr) ?? [];
  expect(await run("jobs", "resume", id)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(TRANSPORT_OPTIMUM),
  });
  expect((await run("jobs", "model", id)).stdout).toBe(transport);
  expect([(await run("jobs", "delete", id)).code, (await run("jobs", "fetch", id)).code]).toEqual([0, 2]);
});

it("Ctrl-C on a submitted search prints its best point", async () => {
  write({ "sack.lp": convert(knapsack(250), "lp").text });
  const { child, output, ended } = launch("submit", "sack.lp", "--branch");
  const [, id] = await until(() => /^job (\w+)/.exec(output.stderr));
  await until(async () => (await service.jobs.find(id))?.progress?.search?.best);
  child.kill("SIGINT");
  expect(await ended).toMatchObject({
    code: 3,
    stdout: expect.stringMatching(/Best so far: \d+\nBound: /),
    stderr: expect.stringContaining(`jobs resume ${id}`),
  });
});

it.each([
  [["jobs", "follow", "../batches"], /not a job's id/],
  [["jobs", "cancel", "0".repeat(32)], /no job with this id/],
  [["batches", "cancel", "none"], /no batch with this id/],
  [["submit", "plan.mps", "--detach", "--out", "x.json"], /--detach/],
  [["submit", ".", "--out", "."], /another folder/],
])("%j is refused as bad usage", async (words, message) => {
  expect(await run(...words)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
