import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";

export const LOOPBACK = "127.0.0.1";
export const LOCAL_REGION = "us-east-1";
export const LOCAL_ACCOUNT = "000000000000";

export interface LocalServer {
  readonly url: string;
  close(): Promise<void>;
}

export interface HttpAnswer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Buffer;
}

/** `buffer` of node:stream/consumers goes through a Blob, which is slow for small bodies. */
export async function bodyOf(message: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  await once(
    message.on("data", (chunk) => chunks.push(chunk)),
    "end",
  );
  return Buffer.concat(chunks);
}

/** Listens on loopback only. Port 0 takes any that is free. */
export async function serve(
  port: number,
  answer: (request: IncomingMessage, body: Buffer) => Promise<HttpAnswer>,
): Promise<LocalServer> {
  const server = createServer({ keepAliveTimeout: 60_000 }, async (request, response) => {
    try {
      const { status, headers, body } = await answer(request, await bodyOf(request));
      response.writeHead(status, headers).end(body);
    } catch {
      response.writeHead(500, { "content-type": "application/json" }).end('{"message":"Internal Server Error"}');
    }
  });
  await once(server.listen(port, LOOPBACK), "listening");
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
