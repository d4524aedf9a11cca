// A fault at each call of a job in turn, by each way in.

import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { namedError, THROTTLED } from "../../../infra/local/lambda.ts";
import { sized } from "../../support/effort.ts";
import { type Call, type InterceptedService, type Reply, s3Error, throttle } from "./support/intercepted.ts";
import { runJob, startLanes, sweep, WAYS_IN } from "./support/sweep.ts";

type Fault = { strike: (call: Call) => Reply | undefined; sdkAttempts?: number; isCommon?: boolean };

/** The ways in share most of their calls, so for the rarer faults each takes a sample of its own. */
const shareOf = <Case>(way: string, cases: Case[]): Case[] => {
  const ways = Object.keys(WAYS_IN);
  return sized(
    cases.filter((_, at) => at % (2 * ways.length) === (2 * ways.indexOf(way)) % cases.length),
    cases,
  );
};

const isWrite = ({ operation }: Call) => ["PUT", "DELETE", "PutEvents"].includes(operation);
/** An index entry is written as any other object is, and nothing reads the answer. */
const isDocumentWrite = ({ operation, key }: Call) => operation === "PUT" && !key.startsWith("index/");
const isRead = ({ operation }: Call) => ["GET", "HEAD"].includes(operation);
const isS3 = ({ operation }: Call) => operation === operation.toUpperCase();
const noSuchKey = () => s3Error(404, "NoSuchKey");

let lanes: InterceptedService[];
beforeAll(async () => {
  lanes = await startLanes(8);
});
afterAll(() => Promise.all(lanes.map((service) => service.close())));

describe.each(Object.keys(WAYS_IN))("a job from %s ends in exactly one correct result, and an event", (way) => {
  const calls: Call[] = [];
  beforeAll(async () => {
    const written = await runJob(lanes[0], way, (call, forward) => {
      calls.push(call);
      return forward();
    });
    expect(written.filter((key) => key.startsWith("checkpoints/"))).toHaveLength(1);
  });

  /** Strikes each call of a kind in turn, in a job of its own. */
  function strikeEach(
    isOfKind: (call: Call) => boolean,
    { strike, sdkAttempts, isCommon }: Fault,
    moments = ["before"],
  ) {
    const targets = [...calls.filter(isOfKind).keys()];
    const cases = (isCommon ? targets : shareOf(way, targets)).flatMap((target) =>
      moments.map((moment) => ({ target, moment })),
    );
    return sweep(lanes, cases, async (service, { target, moment }) => {
      service.interference.sdkAttempts = sdkAttempts;
      let seen = 0;
      await runJob(service, way, async (call, forward) => {
        if (!isOfKind(call) || seen++ !== target) return forward();
        if (moment === "after") await forward();
        return strike(call);
      });
      expect(seen, `${moment} call ${target}`).toBeGreaterThan(target);
    });
  }

  // With one attempt of the SDK's, a fault gets through to the handler. With its three, the SDK repeats the call.
  it("with a 500 at each call", () =>
    strikeEach(() => true, { strike: () => s3Error(500, "InternalError"), sdkAttempts: 1, isCommon: true }));

  it("with the connection dropped after each call", () =>
    strikeEach(() => true, { strike: () => undefined, sdkAttempts: 1, isCommon: true }, ["after"]));

  it("with a 409 before and after each write of a document", () =>
    strikeEach(isDocumentWrite, { strike: () => s3Error(409, "ConditionalRequestConflict") }, ["before", "after"]));

  it("with the connection dropped after each write of a document", () =>
    strikeEach(isDocumentWrite, { strike: () => undefined }, ["after"]));

  it("with the handler killed after each write", () =>
    strikeEach(isWrite, { strike: (call) => call.kill() }, ["after"]));

  it("with a passing 404 at each call to S3", () => strikeEach(isS3, { strike: noSuchKey }));

  it("with a throttle at each call but S3's, whose 503 is met as its 500 is", () =>
    strikeEach((call) => !isS3(call), { strike: throttle, sdkAttempts: 1 }));

  it("with 404s that outlast an invocation, from each read on", () =>
    sweep(lanes, shareOf(way, [...calls.filter(isRead).keys()]), async (service, target) => {
      let seen = 0;
      let victim: string | undefined;
      await runJob(service, way, async (call, forward) => {
        if (isRead(call) && seen++ === target) victim = call.invocation;
        return isRead(call) && call.invocation === victim ? noSuchKey() : forward();
      });
      expect(victim).toBeDefined();
    }));

  it("with each invocation throttled 12 times", async () => {
    const [service] = lanes;
    const tries = new Map<string, number>();
    service.interference.contextOf = (name, context) => {
      tries.set(name, (tries.get(name) ?? 0) + 1);
      if ((tries.get(name) ?? 0) % 13 !== 0) throw namedError(THROTTLED, "Rate Exceeded.");
      return context;
    };
    await runJob(service, way, (_, forward) => forward()).finally(() => {
      service.interference.contextOf = (_, context) => context;
    });
    for (const { functionName } of calls) expect(tries.get(functionName)).toBeGreaterThanOrEqual(13);
  });

  it("without the version ids that a new bucket may not give", async () => {
    const [service] = lanes;
    service.versions.givesIds = false;
    const versioned: Call[] = [];
    await runJob(service, way, (call, forward) => {
      if (call.isVersioned) versioned.push(call);
      return forward();
    }).finally(() => {
      service.versions.givesIds = true;
    });
    expect(versioned).toEqual([]);
  });

  it("with each event delivered three times at once", async () => {
    const [service] = lanes;
    service.interference.onEvents = (events) => [...events, ...events, ...events];
    await runJob(service, way, (_, forward) => forward()).finally(() => {
      service.interference.onEvents = (events) => events;
    });
  });
});
