// API Gateway's part, for the routes of serverless.yml. It checks no signature: every caller is one local user.
import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { unescape as percentDecoded } from "node:querystring";
import type { APIGatewayProxyStructuredResultV2 } from "aws-lambda";
import type { Route } from "../declaration.ts";
import { type Invoke, THROTTLED } from "./lambda.ts";
import { type HttpAnswer, LOCAL_ACCOUNT, type LocalServer, serve } from "./server.ts";

export interface Integration extends Route {
  readonly invoke: Invoke;
}

const refuse = (status: number, message: string): HttpAnswer => ({
  status,
  headers: { "content-type": "application/json" },
  body: JSON.stringify({ message }),
});

function match({ method, path }: Route, request: IncomingMessage, rawPath: string): RegExpExecArray | null {
  return method === request.method ? new RegExp(`^${path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`).exec(rawPath) : null;
}

const decoded = (parameters?: Record<string, string>): object | undefined =>
  parameters && Object.fromEntries(Object.entries(parameters).map(([name, text]) => [name, percentDecoded(text)]));

export function startGateway(port: number, integrations: readonly Integration[]): Promise<LocalServer> {
  return serve(port, async (request, body) => {
    const { pathname: rawPath, search } = new URL(request.url ?? "/", "http://localhost");
    const route = integrations.find((candidate) => match(candidate, request, rawPath));
    if (!route) return refuse(404, "Not Found");
    const routeKey = `${route.method} ${route.path}`;
    const event = {
      version: "2.0",
      routeKey,
      rawPath,
      rawQueryString: search.slice(1),
      headers: request.headers,
      pathParameters: decoded(match(route, request, rawPath)?.groups),
      requestContext: {
        accountId: LOCAL_ACCOUNT,
        authorizer: { iam: { accountId: LOCAL_ACCOUNT, userId: "local" } },
        http: { method: route.method, path: rawPath },
        requestId: randomUUID(),
        routeKey,
        stage: "$default",
      },
      body: body.length > 0 ? body.toString("base64") : undefined,
      isBase64Encoded: body.length > 0,
    };
    try {
      const response = (await route.invoke(event)) as APIGatewayProxyStructuredResultV2;
      const headers = response.headers as Record<string, string>;
      return {
        status: response.statusCode ?? 200,
        headers,
        body: Buffer.from(response.body ?? "", response.isBase64Encoded ? "base64" : "utf8"),
      };
    } catch (error) {
      if ((error as Error).name === "RequestEntityTooLargeException") return refuse(413, "Request Entity Too Large");
      if ((error as Error).name === THROTTLED) return refuse(503, "Service Unavailable");
      throw error;
    }
  });
}
