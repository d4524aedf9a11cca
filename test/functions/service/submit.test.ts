import { randomBytes } from "node:crypto";
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { createSigner } from "../../../functions/cli/client/sign.ts";
import { submitModel } from "../../../functions/cli/client/submit.ts";
import { serve } from "../../../infra/local/server.ts";
import { expectProved, malformed, network, TRANSPORT_OPTIMUM, transport } from "./support/models.ts";
import { startService, type TestService } from "./support/service.ts";

describe("submitModel", () => {
  let service: TestService;
  beforeAll(async () => {
    service = await startService({ settings: { slicePivots: 2 } });
  });
  afterAll(() => service.close());

  const submit = (model: string | Buffer, more: object = {}) =>
    submitModel({ url: `${service.apiUrl}/`, bytes: Buffer.from(model), ...more });

  it("follows a solve that goes on as a job", async () => {
    const statuses: string[] = [];
    const options = { pivot: "bland", delta: 1n, explain: undefined };
    const result = await submit(transport, { options, onStatus: (text: string) => statuses.push(text) });
    expectProved(result, transport, "optimal", TRANSPORT_OPTIMUM);
    expect(result.method?.pivot).toBe("bland");
    expect(statuses).toContainEqual(expect.stringMatching(/^job \w{32}: queued, round \d+, 2 pivots$/));
  });

  it("uploads a model that no request could carry", async () => {
    const comments = randomBytes(6 * 2 ** 20)
      .toString("hex")
      .replace(/.{64}/g, "* $&\n");
    expectProved(await submit(transport.replace("ROWS", `${comments}ROWS`)), transport, "optimal", TRANSPORT_OPTIMUM);
  });

  it("gives bad input and bad options as error results", async () => {
    expect((await submit(malformed, { fileName: "a b&c.mps" })).error).toMatchObject({
      kind: "input",
      file: "a b&c.mps",
      line: 6,
    });
    expect((await submit("")).error?.kind).toBe("input");
    expect((await submit(transport, { options: { pivot: "blond" } })).error?.kind).toBe("usage");
    await expect(submit(transport, { options: { warmStart: {} } })).rejects.toThrow(
      /does not take the option warmStart/,
    );
    await expect(submit(transport, { url: "localhost:3000" })).rejects.toThrow(/not an http or https address/);
  });

  it("takes roles and strict, and gives a table's assumptions", async () => {
    const table = ",Paint,Weld,Größe\nAnn,4,6,1\nBob,3,9,1\n";
    expect((await submit(table)).reading?.assumptions?.map(({ about }) => about)).toEqual(["sense", "role"]);
    expect((await submit(table, { options: { strict: true } })).error?.kind).toBe("input");
    const options = { strict: true, roles: 'ignore="Größe"; sense=max' };
    expect((await submit(table, { options })).objective?.exact).toBe("13");
  });

  it("cancels the job when it is aborted", async () => {
    const controller = new AbortController();
    let id = "";
    const onStatus = (text: string): void => {
      id = /^job (\w+)/.exec(text)?.[1] ?? id;
      if (id) controller.abort();
    };
    expect((await submit(network(256), { signal: controller.signal, onStatus })).limit?.reason).toBe("cancelled");
    expect((await service.jobs.find(id))?.state).toBe("cancelled");
  });

  it("tries again when throttled, sends no credentials to loopback, and says why it was refused", async () => {
    const statuses = [429, 503, 403];
    const authorizations: unknown[] = [];
    const gateway = await serve(0, async ({ headers }) => {
      authorizations.push(headers.authorization);
      return { status: statuses.shift() ?? 200, headers: {}, body: '{"message":"Forbidden"}' };
    });
    onTestFinished(gateway.close);
    await expect(submit(transport, { url: gateway.url })).rejects.toThrow(/403: Forbidden.*execute-api:Invoke/);
    expect(authorizations).toEqual([undefined, undefined, undefined]);
  });
});

// These only compute headers: nothing is sent.
describe("the signer", () => {
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.useRealTimers();
  });

  it("signs as botocore does", async () => {
    vi.stubEnv("AWS_PROFILE", undefined);
    vi.stubEnv("AWS_SESSION_TOKEN", undefined);
    vi.stubEnv("AWS_ACCESS_KEY_ID", "local");
    vi.stubEnv("AWS_SECRET_ACCESS_KEY", "local");
    vi.useFakeTimers({ toFake: ["Date"], now: new Date("2026-01-02T03:04:05Z") });
    const url = new URL("https://abc.execute-api.eu-west-2.invalid/solve?pivot=bland&fileName=a%20b%2B%C3%A9.mps");
    const sign = await createSigner(url);
    const { authorization } = await sign({ method: "POST", url, headers: {}, body: Buffer.from("model") });
    expect(authorization).toBe(
      "AWS4-HMAC-SHA256 Credential=local/20260102/eu-west-2/execute-api/aws4_request, SignedHeaders=host;x-amz-content-sha256;x-amz-date, Signature=2602a619cc67201404aec234754d09c19addd7e462f1325637cd4c8ec4efdce2",
    );
  });

  it("asks for a region that the address does not show, and for https", async () => {
    vi.stubEnv("AWS_REGION", undefined);
    vi.stubEnv("AWS_DEFAULT_REGION", undefined);
    await expect(createSigner(new URL("https://solver.invalid"))).rejects.toThrow(/region/);
    await expect(createSigner(new URL("http://solver.invalid"), "eu-west-2")).rejects.toThrow(/https/);
  });
});
