import { setTimeout as sleep } from "node:timers/promises";
import type { ProblemDocument } from "../../lambda/http/schemas.ts";
import type { Outgoing, Signer } from "./sign.ts";

const LONGEST_PAUSE_MS = 15_000;

export interface Reply {
  readonly status: number;
  readonly text: string;
  readonly bytes: Buffer;
}

export interface Persistence {
  /** How long to go on trying after this fault. It is undefined where the server answered. */
  readonly patienceMs: (networkFault: unknown) => number;
  readonly signal?: AbortSignal;
  readonly onRetry?: (cause: string) => void;
}

/** The service could not be reached, or refused for a reason that is not the model's or the options'. */
export class ServiceError extends Error {
  override readonly name: string = "ServiceError";
}

/** Our own errors are problem documents; the gateway's have a `message`, and S3's are XML. */
export function problemIn({ text }: Reply): Partial<ProblemDocument> {
  try {
    const document = JSON.parse(text);
    return { detail: document.message, ...document };
  } catch {
    return { detail: text.slice(0, 200) };
  }
}

export function expectStatus(reply: Reply, ...statuses: number[]): Reply {
  if (statuses.includes(reply.status)) return reply;
  const hint = reply.status === 403 ? " (do your AWS credentials allow execute-api:Invoke?)" : "";
  throw new ServiceError(`the service answered ${reply.status}: ${problemIn(reply).detail}${hint}`);
}

/**
 * Repeats a request that was throttled, failed on the server or got no answer. A request without a signer goes to a
 * presigned link, where a 404 may pass too. Redirects are left to the caller.
 */
export async function send(request: Outgoing, sign: Signer | undefined, persistence: Persistence): Promise<Reply> {
  const { method, url, body } = request;
  const { patienceMs, signal, onRetry } = persistence;
  let failingSince: number | undefined;
  for (let attempt = 1; ; attempt++) {
    const headers = sign ? await sign(request) : request.headers;
    let fault: unknown;
    let cause: string;
    try {
      const response = await fetch(url, {
        method,
        headers,
        body,
        signal,
        redirect: "manual",
      });
      const bytes = Buffer.from(await response.arrayBuffer());
      const reply = {
        status: response.status,
        bytes,
        get text(): string {
          return bytes.toString();
        },
      };
      if (reply.status !== 429 && reply.status < 500 && (sign || reply.status !== 404)) return reply;
      cause = `the service answered ${reply.status}: ${problemIn(reply).detail}`;
    } catch (error) {
      signal?.throwIfAborted();
      fault = (error as Error).cause ?? error;
      const { message, code } = fault as NodeJS.ErrnoException;
      cause = `cannot reach ${url.origin}: ${message || code}`;
    }
    failingSince ??= Date.now();
    const msLeft = failingSince + patienceMs(fault) - Date.now();
    if (msLeft <= 0) throw new ServiceError(cause, { cause: fault });
    onRetry?.(cause);
    const pause = (0.5 + Math.random()) * Math.min(100 * 2 ** attempt, LONGEST_PAUSE_MS);
    await sleep(Math.min(pause, msLeft), undefined, { signal });
  }
}
