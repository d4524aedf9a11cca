import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createHandler } from "../../../functions/lambda/handlers/api-jobs.ts";
import { MAX_BODY_BYTES, MAX_RESPONSE_BYTES } from "../../../functions/lambda/http/limits.ts";
import { declaredFunctions, PROJECT_ROOT } from "../../../infra/declaration.ts";
import { listObjects } from "../../../infra/local/s3-events.ts";
import { expectProved, infeasible, malformed, TRANSPORT_OPTIMUM, third, thirdOf, transport } from "./support/models.ts";
import { checkedCalls, expectProblem, specification } from "./support/openapi.ts";
import { startService, type TestService } from "./support/service.ts";

let service: TestService;
beforeAll(async () => {
  service = await startService();
});
afterAll(async () => {
  await service.close();
  expect(service.failures).toEqual([]);
});

const call = checkedCalls(() => service);

describe("POST /solve", () => {
  it("answers with the result, and stores nothing", async () => {
    expectProved((await call("POST", "/solve", transport)).body, transport, "optimal", TRANSPORT_OPTIMUM);
    expectProved((await call("POST", "/solve", gzipSync(infeasible))).body, infeasible, "infeasible");
    expect(await listObjects(service.bucket, "")).toEqual([]);
  });

  it("takes options from the query", async () => {
    const { body } = await call("POST", "/solve?profile=paper&sensitivity=true&delta=1&timeLimit=600", transport);
    expectProved(body, transport, "optimal", TRANSPORT_OPTIMUM);
    expect(body.method.profile).toBe("paper");
    expect(body.sensitivity.constraints).toHaveLength(7);
  });

  it("stops at the caller's own limit", async () => {
    const { status, body } = await call("POST", "/solve?pivotLimit=1", transport);
    expect({ status, ...body.limit }).toMatchObject({ status: 200, reason: "pivots" });
  });

  it("says where a model is malformed", async () => {
    const response = await call("POST", `/solve?fileName=${encodeURIComponent("é\r\nx: y.mps")}`, malformed);
    expectProblem(response, 422, "invalid-model", /three/);
    expect(response.body).toMatchObject({ line: 6, file: "é\r\nx: y.mps" });
  });

  it.each([
    ["profle=paper", /Did you mean "profile"/],
    ["pivot=blond", /Did you mean "bland"/],
    ["timeLimit=-1", /timeLimit/],
    ["timeLimit=", /timeLimit/],
    ["explain=yes", /explain/],
    ["delta=1e9", /delta/],
    ["pivot=bland&pivot=dantzig", /twice/],
    ["__proto__=1", /unknown option/],
    ["resultKey=inbox/x", /unknown option/],
  ])("refuses ?%s", async (query, detail) => {
    expectProblem(await call("POST", `/solve?${query}`, transport), 400, "invalid-request", detail);
  });

  it("refuses no body, a body past the limit and an exponent past the limit", async () => {
    expectProblem(await call("POST", "/solve"), 400, "invalid-request");
    expectProblem(await call("POST", "/solve", Buffer.alloc(MAX_BODY_BYTES + 1)), 413, "too-large", /upload link/);
    expectProblem(
      await call("POST", "/solve", transport.replace("58.40", "1e999999999")),
      422,
      "invalid-model",
      /exponent/,
    );
  });

  it("gives each of 200 concurrent callers its own answer", async () => {
    const needs = Array.from({ length: 200 }, (_, index) => index + 1);
    const results = await Promise.all(
      needs.map(async (need) => {
        const { status, body } = await call("POST", "/solve", thirdOf(need));
        return status === 202 ? service.jobResult(body.id) : body;
      }),
    );
    for (const need of needs) expectProved(results[need - 1], thirdOf(need), "optimal", third(need));
  });

  it("hands over a large result by a link", async () => {
    const columns = Array.from({ length: 6000 }, (_, index) => `x${index}_${"long".repeat(50)}`);
    const model = `Maximize\n ${columns.join("\n + ")}\nSubject To\n ${columns[0]} >= 0\nBounds\n${columns.map((name) => ` ${name} <= 1\n`).join("")}End\n`;
    const accepted = await call("POST", "/solve", gzipSync(model));
    expect(accepted).toMatchObject({ status: 202, body: { state: "succeeded" } });

    const { status, headers, body } = await call("GET", accepted.body.links.result);
    expect({ status, url: body.url }).toEqual({ status: 303, url: headers.get("location") });
    const text = await (await fetch(body.url)).text();
    expect(text.length).toBeGreaterThan(MAX_RESPONSE_BYTES);
    expectProved(JSON.parse(text), model, "optimal", "6000");
    expect((await call("POST", `${accepted.body.links.self}/verify`)).body).toEqual({ valid: true });
  });
});

describe("a job", () => {
  it("is made from a model in the request, and shows its outcome", async () => {
    const { status, headers, body } = await call("POST", "/jobs", transport);
    expect({ status, location: headers.get("location") }).toEqual({ status: 202, location: `/jobs/${body.id}` });
    await service.jobEnd(body.id);
    const { state, outcome } = (await call("GET", body.links.self)).body;
    expect({ state, exact: outcome.objective.exact }).toEqual({ state: "succeeded", exact: TRANSPORT_OPTIMUM });
    expectProved((await call("GET", body.links.result)).body, transport, "optimal", TRANSPORT_OPTIMUM);
    expectProblem(await call("GET", `${body.links.self}/report`), 404, "not-found");
    expectProblem(await call("POST", `${body.links.self}/cancel`), 409, "job-finished");
  });

  it("is made from a presigned upload, and has a report if asked", async () => {
    const { body } = await call("POST", "/jobs?report=true");
    expect(body.state).toBe("awaiting-upload");
    expect(new URL(body.upload.url).pathname).toBe(`/${service.bucket.name}/uploads/${body.id}`);
    expect(body.upload.url).not.toMatch(/checksum/i);
    expectProblem(await call("GET", body.links.result), 409, "job-unfinished");

    await fetch(body.upload.url, { method: "PUT", body: Buffer.from(infeasible) });
    expectProved(await service.jobResult(body.id), infeasible, "infeasible");
    expect((await call("GET", body.links.report)).body).toMatch(/^<!doctype html>.*infeasible/is);
  });

  it("fails with an error result when its model is malformed", async () => {
    const { body } = await call("POST", "/jobs", malformed);
    expect(await service.jobEnd(body.id)).toMatchObject({ state: "failed", outcome: { reason: "input" } });
    expect((await call("GET", body.links.result)).body.error.line).toBe(6);
  });

  it("is made once for an idempotency key, which no other request may use", async () => {
    const headers = { "Idempotency-Key": "../week 7" };
    const replies = await Promise.all(
      Array.from({ length: 8 }, () => call("POST", "/jobs?pivot=bland", thirdOf(1), headers)),
    );
    const ids = new Set(replies.map(({ body }) => body.id));
    expect(ids.size).toBe(1);
    expect((await service.jobResult(replies[0].body.id)).objective.exact).toBe("1/3");
    expect((await call("POST", "/jobs?pivot=bland", thirdOf(1), headers)).body).toMatchObject({ state: "succeeded" });

    expectProblem(await call("POST", "/jobs?pivot=bland", thirdOf(2), headers), 422, "key-reused");
    expectProblem(await call("POST", "/jobs", thirdOf(1), headers), 422, "key-reused");
    expectProblem(
      await call("POST", "/jobs", thirdOf(1), { "Idempotency-Key": "k".repeat(256) }),
      400,
      "invalid-request",
    );
    expect(ids.has((await call("POST", "/jobs?pivot=bland", thirdOf(1))).body.id)).toBe(false);
  });

  it("can be cancelled, twice over", async () => {
    const { links } = (await call("POST", "/jobs")).body;
    for (const _ of [1, 2]) expect((await call("POST", `${links.self}/cancel`)).body.state).toBe("cancelled");
    expect((await call("GET", links.result)).body).toMatchObject({ status: "limit", limit: { reason: "cancelled" } });
  });

  it.each(["0".repeat(32), "..%2F..%2Fresults%2Fx", "%00", "job.json"])("is not found under the id %s", async (id) => {
    for (const suffix of ["", "/result", "/report"])
      expectProblem(await call("GET", `/jobs/${id}${suffix}`), 404, "not-found");
    expectProblem(await call("POST", `/jobs/${id}/cancel`), 404, "not-found");
  });
});

describe("POST /verify", () => {
  const verify = (request: object) => call("POST", "/verify", JSON.stringify(request));

  it("accepts a true result and refuses an altered one", async () => {
    const { body: result } = await call("POST", "/solve", transport);
    expect((await verify({ model: transport, result })).body).toEqual({ valid: true });
    const packed = gzipSync(transport).toString("base64");
    expect((await verify({ model: packed, encoding: "base64", result })).body).toEqual({ valid: true });
    const altered = { ...result, objective: { exact: "18332", approx: 18332 } };
    expect((await verify({ model: transport, result: altered })).body).toEqual({
      valid: false,
      reason: expect.any(String),
    });
  });

  it("tells a bad request from a bad model", async () => {
    expectProblem(await call("POST", "/verify", "{"), 400, "invalid-request", /not JSON/);
    expectProblem(await verify({ model: transport }), 400, "invalid-request", /result/);
    expectProblem(await verify({ model: malformed, result: {} }), 422, "invalid-model", /line 6/);
  });
});

describe("POST /jobs/{id}/verify", () => {
  it("checks the stored result against the job's model, or against the caller's copy", async () => {
    const { id, links } = (await call("POST", "/jobs", thirdOf(1))).body;
    const result = await service.jobResult(id);
    const verify = async (model?: string) => (await call("POST", `${links.self}/verify`, model)).body.valid;
    expect([await verify(), await verify(thirdOf(1)), await verify(thirdOf(2))]).toEqual([true, true, false]);
    await service.put(`jobs/${id}/result.json`, JSON.stringify({ ...result, objective: { exact: "0", approx: 0 } }));
    expect(await verify()).toBe(false);
    await service.bucket.delete(`uploads/${id}`);
    expectProblem(await call("POST", `${links.self}/verify`), 404, "not-found", /send it as the body/);
  });

  it("needs a job that has ended", async () => {
    expectProblem(await call("POST", `/jobs/${"0".repeat(32)}/verify`), 404, "not-found");
    expectProblem(await call("POST", `${(await call("POST", "/jobs")).body.links.self}/verify`), 409, "job-unfinished");
  });
});

describe("the options of reading, and the answer as a table,", () => {
  const model = "Minimize\n 2 é + y\nSubject To\n é + y <= 3\nEnd\n";
  const table = "\ufeffvariable,value\né,3\n";
  const textAt = async (key: string) => Buffer.from((await service.bucket.get({ key }))?.bytes ?? []).toString();

  it("are taken by the API", async () => {
    const { id, links } = (await call("POST", "/solve?csv=true&maximize=true", model)).body;
    const response = await fetch(service.apiUrl + links.csv);
    expect(response.headers.get("content-type")).toBe("text/csv; charset=utf-8");
    expect(Buffer.from(await response.arrayBuffer()).toString()).toBe(table);
    expect((await call("POST", `${links.self}/verify`)).body.valid).toBe(true);
    const result = await service.jobResult(id);
    for (const maximize of [true, false]) {
      expect((await call("POST", "/verify", JSON.stringify({ model, result, maximize }))).body.valid).toBe(maximize);
    }
    expectProblem(await call("POST", "/solve?layout=diagonal", model), 400, "invalid-request", /layout "diagonal"/);
  });

  it("are taken by uploads and batches", async () => {
    await service.put("inbox/t.lp", model, { maximize: "true", csv: "true" });
    await service.awaitObject("results/t.lp.json");
    await service.put("models/t.lp", model);
    await service.execute("batch", { prefix: "models/", options: { maximize: true, csv: true } }, "t");
    expect([await textAt("results/t.lp.csv"), await textAt("outputs/t/models/t.lp.csv")]).toEqual([table, table]);
  });
});

it("answers 404 for a route that reaches a handler and is none of its own", async () => {
  const { connection, bucket } = service.storage;
  const settings = { bucket: bucket.name, solveWorkflow: "unused" };
  const deployment = { settings, s3: connection, events: connection, workflows: connection, telemetry: "silent" };
  const event = { version: "2.0", requestContext: { http: { method: "GET", path: "/jobs/a/b/c" } } };
  const { statusCode, body } = await createHandler(deployment as never)(event as never, {} as never);
  expect([statusCode, JSON.parse(body ?? "").type]).toEqual([404, "urn:tardos-lp:problem:not-found"]);
});

it("lists the plugins", async () => {
  expect((await call("GET", "/plugins")).body.plugins).toContainEqual(
    expect.objectContaining({ kind: "pivot", name: "bland" }),
  );
});

describe("the OpenAPI document", () => {
  it("has the routes that are deployed", () => {
    const documented = Object.entries(specification.paths).flatMap(([path, methods]) =>
      Object.keys(methods as object).map((method) => `${method.toUpperCase()} ${path}`),
    );
    const deployed = declaredFunctions().flatMap(({ routes }) => routes.map(({ method, path }) => `${method} ${path}`));
    expect(documented.sort()).toEqual(deployed.sort());
  });

  it("is served", async () => {
    expect((await call("GET", "/openapi.json")).body).toEqual(specification);
  });

  it("is the one in docs/ (vitest --update writes it)", async () => {
    await expect(`${JSON.stringify(specification, null, 2)}\n`).toMatchFileSnapshot(`${PROJECT_ROOT}docs/openapi.json`);
  });
});
