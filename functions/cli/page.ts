// Serves the page's static files on loopback. Nothing is ever sent to this server: the browser does the solving.
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { UsageError } from "../../core/errors.ts";
import { EXIT } from "./exit-codes.ts";
import { warn } from "./terminal.ts";

const LOOPBACK = "127.0.0.1";
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".wasm": "application/wasm",
};

/** All are read at the start, so that no request can name another file. */
function filesIn(folder: string): Map<string, Buffer> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return new Map(names.map((name) => [`/${name.replaceAll("\\", "/")}`, readFileSync(join(folder, name))]));
}

export async function pageCommand({ port = 0 }: { port?: number }): Promise<number> {
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new UsageError("--port must be a whole number from 0 to 65535");
  // This module is part of dist/command.cjs.
  const files = filesIn(join(__dirname, "page"));
  // A worker obeys only the policy in its own header, not that in the document.
  const policy = /content="(default-src[^"]+)"/.exec(`${files.get("/index.html")}`)?.[1];
  const server = createServer(({ method, url = "" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const body = method === "GET" || method === "HEAD" ? files.get(path) : undefined;
    response.writeHead(body ? 200 : 404, {
      "content-type": (body && TYPES[extname(path)]) ?? "text/plain",
      "content-security-policy": `${policy}; frame-ancestors 'none'`,
      "x-content-type-options": "nosniff",
      "cache-control": "no-cache",
    });
    response.end(body ?? "Not found\n");
  });
  await once(server.listen(port, LOOPBACK), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(
      `port ${port} ${code === "EADDRINUSE" ? "is in use" : `cannot be opened (${code})`}: choose another with --port`,
    );
  });
  console.log(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
  warn("Open that address in a browser. Ctrl-C stops the server.");
  await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  server.close().closeAllConnections();
  return EXIT.proved;
}
