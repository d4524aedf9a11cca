// The local stack with a proxy between its handlers and AWS's stand-ins. The proxy knows which invocation makes each
// call, lets a test interfere, and adds the object versions that the deployed bucket has and the embedded one lacks.
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type IncomingMessage, request as sendRequest } from "node:http";
import type { AddressInfo } from "node:net";
import type { Context, S3Event } from "aws-lambda";
import { launchFromSource } from "../../../../functions/local/launch.ts";
import { namedError } from "../../../../infra/local/lambda.ts";
import { bodyOf } from "../../../../infra/local/server.ts";
import type { StackOptions } from "../../../../infra/local/stack.ts";
import { embeddedStorage, localConnection } from "../../../../infra/local/storage.ts";
import { Bucket } from "../../../../infra/store/bucket.ts";
import { startService } from "./service.ts";
import { emptyPage, Versions } from "./versions.ts";

export interface Reply {
  readonly status: number;
  readonly headers?: IncomingHttpHeaders;
  readonly body?: Buffer | string;
}

export interface Call {
  readonly functionName: string;
  readonly invocation: string;
  /** For S3 an HTTP method , LIST or VERSIONS, and for the others an action. */
  readonly operation: string;
  /** For LIST, the prefix. */
  readonly key: string;
  readonly body: Buffer;
  readonly isVersioned: boolean;
  readonly isMultipart: boolean;
  readonly headers: IncomingHttpHeaders;
  forward(): Promise<Reply>;
  /** For a listing: a page without keys, whose token leads to the real one. */
  emptyPage(): Reply | undefined;
  /** The invocation fails as a killed one does, and nothing more of it reaches AWS. */
  kill(errorName?: string): Reply;
}

export interface Interference {
  /** Undefined drops the connection. */
  onCall(call: Call): Promise<Reply | undefined>;
  /** What S3 delivers of the events that it has. */
  onEvents(events: S3Event[]): S3Event[];
  contextOf(functionName: string, context: Context): Context;
  /** How often the SDK tries a call. By default, three times. */
  sdkAttempts?: number;
}

/** Where a handler runs. The proxy knows it by its access key. */
interface Sandbox {
  invocation: string;
  isDead?: boolean;
  fail?(error: Error): void;
}

export const s3Error = (status: number, code: string): Reply => ({
  status,
  body: `<Error><Code>${code}</Code><Message>injected</Message></Error>`,
});

export const throttle = ({ headers }: Call): Reply =>
  headers["x-amz-target"] ? { status: 400, body: '{"__type":"ThrottlingException"}' } : s3Error(503, "SlowDown");

async function relay(method: string, url: string, headers, body: Buffer): Promise<Reply> {
  const { expect: _expect, ...forwarded } = headers;
  const [response] = await once(sendRequest(url, { method, headers: forwarded }).end(body), "response");
  return { status: response.statusCode, headers: response.headers, body: await bodyOf(response) };
}

export async function startIntercepted(options: Partial<StackOptions> = {}) {
  const storage = await embeddedStorage();
  const interference: Interference = {
    onCall: (call) => call.forward(),
    onEvents: (events) => events,
    contextOf: (_, context) => context,
  };
  const versions = new Versions();
  const sandboxes = new Map<string, Sandbox>();
  const denied = s3Error(403, "AccessDenied");

  async function answer(request: IncomingMessage): Promise<Reply | undefined> {
    const body = await bodyOf(request);
    const { headers, method = "" } = request;
    const url = new URL(request.url ?? "", "http://localhost");
    const credential = url.searchParams.get("X-Amz-Credential") ?? headers.authorization?.split("Credential=")[1] ?? "";
    const [accessKeyId] = credential.split("/");
    const sandbox = sandboxes.get(accessKeyId);
    const action = headers["x-amz-target"]?.toString().split(".")[1];
    const forward = () =>
      action
        ? relay(method, service.workflowsUrl, headers, body)
        : versions.serve(relay, method, new URL(request.url ?? "", storage.connection.endpoint), headers, body);
    if (!sandbox) return forward();
    if (sandbox.isDead) return denied;
    return interference.onCall({
      functionName: accessKeyId.split(".")[0],
      invocation: sandbox.invocation,
      operation:
        action ?? (url.searchParams.has("list-type") ? "LIST" : url.searchParams.has("versions") ? "VERSIONS" : method),
      body,
      key: url.searchParams.get("prefix") ?? decodeURIComponent(url.pathname.split("/").slice(2).join("/")),
      isVersioned: url.searchParams.has("versionId"),
      isMultipart: url.searchParams.has("uploadId"),
      headers,
      forward,
      emptyPage: () => (url.searchParams.has("prefix") ? emptyPage(url) : undefined),
      kill(errorName = "Runtime.ExitError") {
        sandbox.isDead = true;
        sandbox.fail?.(namedError(errorName, "killed"));
        return denied;
      },
    });
  }

  const proxy = createServer({ keepAliveTimeout: 600_000 }, async (request, response) => {
    const reply = await answer(request).catch(() => undefined);
    if (reply) response.writeHead(reply.status, reply.headers).end(reply.body);
    else response.destroy();
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const connection = localConnection(`http://127.0.0.1:${(proxy.address() as AddressInfo).port}`);

  const service = await startService({
    ...options,
    storage: {
      ...storage,
      bucket: new Bucket(storage.bucket.name, connection),
      async nextEvents(signal) {
        const events = (await storage.nextEvents(signal)) as S3Event[];
        for (const { s3 } of events.flatMap(({ Records }) => Records))
          s3.object.versionId = versions.givesIds ? s3.object.eTag : undefined;
        return interference.onEvents(events);
      },
      async close() {
        proxy.close().closeAllConnections();
        await storage.close();
      },
    },
    // As on Lambda, a sandbox serves one invocation at a time, and stays warm until it is killed.
    async launch(declaration, deployment) {
      const warm: Awaited<ReturnType<typeof coldStart>>[] = [];
      async function coldStart(maxAttempts?: number) {
        const sandbox: Sandbox = { invocation: "" };
        const own = { ...connectAs(`${declaration.name}.${sandboxes.size}`, sandbox), maxAttempts };
        const connections = { s3: own, workflows: { ...own }, events: { ...own } };
        const handler = await launchFromSource(declaration, { ...deployment, ...connections });
        return Object.assign(sandbox, { handler, maxAttempts });
      }
      return async (event, context) => {
        const { sdkAttempts } = interference;
        const last = warm.pop();
        const sandbox = last && last.maxAttempts === sdkAttempts ? last : await coldStart(sdkAttempts);
        sandbox.invocation = context.awsRequestId;
        return new Promise((resolve, reject) => {
          sandbox.fail = reject;
          sandbox.handler(event, interference.contextOf(declaration.name, context)).then(resolve, reject);
        }).finally(() => sandbox.isDead || warm.push(sandbox));
      };
    },
  });
  /** A connection whose calls the test sees as those of a function of this name. */
  function connectAs(name: string, sandbox: Sandbox = { invocation: name }) {
    sandboxes.set(name, sandbox);
    return { ...connection, credentials: { accessKeyId: name, secretAccessKey: "local" } };
  }
  return { ...service, interference, versions, connectAs };
}

export type InterceptedService = Awaited<ReturnType<typeof startIntercepted>>;
