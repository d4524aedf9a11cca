import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { UsageError } from "../../../core/errors.ts";
import type { Link } from "../../../infra/store/links.ts";
import { MAX_PAGE_JOBS } from "../../lambda/http/limits.ts";
import { createSigner, type Signer } from "./sign.ts";
import { expectStatus, type Persistence, problemIn, type Reply, send } from "./transport.ts";

export interface Connection {
  /** The API's address, deployed or on loopback. */
  readonly url: string;
  /** By default it is read from the address, or else from AWS_REGION. */
  readonly region?: string;
  /** Seconds for which an outage is waited out. */
  readonly patience?: number;
  readonly signal?: AbortSignal;
  readonly onStatus?: (text: string) => void;
}

/** Shorter than a presigned link lasts. */
const PATIENCE_SECONDS = 600;
/** An address that has never answered is more likely mistyped than down. */
const FIRST_CONTACT_MS = 3_000;
const LONGEST_POLL_MS = 3_000;

/** A query string of the fields that have a value. */
export function queryOf(fields: object): string {
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined && value !== Infinity)
    .map(([name, value]) => {
      if (typeof value === "object" || typeof value === "function") {
        throw new UsageError(`the service does not take the option ${name}`);
      }
      return `${name}=${encodeURIComponent(String(value))}`;
    })
    .join("&");
}

/** A refusal that is the caller's own doing is a UsageError. */
function accepted(reply: Reply): Reply {
  const problem = reply.status >= 400 ? problemIn(reply) : undefined;
  if (problem?.type !== undefined) throw new UsageError(problem.detail);
  return expectStatus(reply, 200, 202);
}

/** The service's HTTP API, with signing and retries. */
export class Api {
  readonly #connection: Connection;
  readonly #base: string;
  readonly #sign: Signer;
  #hasAnswered = false;

  private constructor(connection: Connection, service: URL, sign: Signer) {
    this.#connection = connection;
    this.#base = `${service.origin}${service.pathname.replace(/\/$/, "")}`;
    this.#sign = sign;
  }

  static async connect(connection: Connection): Promise<Api> {
    const { url, region } = connection;
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
      throw new UsageError(`${JSON.stringify(url)} is not an http or https address`);
    }
    return new Api(connection, new URL(url), await createSigner(new URL(url), region));
  }

  show(status: string): void {
    this.#connection.onStatus?.(status);
  }

  async call(method: string, path: string, body?: Uint8Array, patience?: number): Promise<Reply> {
    // The key stays through the retries, so that none makes a second job or batch.
    const headers = { "content-type": "application/octet-stream", "idempotency-key": randomUUID() };
    const reply = await send(
      { method, url: new URL(this.#base + path), headers, body },
      this.#sign,
      this.#persistence(patience),
    );
    this.#hasAnswered = true;
    return reply;
  }

  /** Follows the link at which a large document is handed over. */
  async document(method: string, path: string, body?: object): Promise<Reply> {
    const reply = await this.call(method, path, body && Buffer.from(JSON.stringify(body)));
    return reply.status === 303 ? this.transfer(JSON.parse(reply.text)) : accepted(reply);
  }

  async json<Value>(method: string, path: string, body?: object): Promise<Value> {
    return JSON.parse((await this.document(method, path, body)).text);
  }

  /** The first items of a list, over as many pages as it takes. */
  async list<Page extends { next?: string }>(path: "/jobs" | "/batches", filter: object, limit: number): Promise<Page> {
    const [items, field]: [unknown[], string] = [[], path.slice(1)];
    let page: Page | undefined;
    do {
      const query = queryOf({ ...filter, limit: Math.min(limit - items.length, MAX_PAGE_JOBS), cursor: page?.next });
      page = await this.json<Page>("GET", `${path}?${query}`);
      items.push(...Object(page)[field]);
    } while (page.next !== undefined && items.length < limit);
    return { ...page, [field]: items };
  }

  /** A presigned link carries its own signature, and S3 refuses a second one. */
  async transfer({ method, url }: Link, body?: Uint8Array): Promise<Reply> {
    return expectStatus(
      await send({ method, url: new URL(url), headers: {}, body }, undefined, this.#persistence()),
      200,
    );
  }

  /** Asks for a job or a batch until it has no more status to show. */
  async poll<View extends { links: { self: string } }>(
    first: View,
    statusOf: (view: View) => string | undefined,
  ): Promise<View> {
    let view = first;
    for (let pause = 50; ; pause = Math.min(pause * 1.5, LONGEST_POLL_MS)) {
      const status = statusOf(view);
      if (status === undefined) return view;
      this.show(status);
      await sleep(pause, undefined, { signal: this.#connection.signal });
      view = await this.json("GET", view.links.self);
    }
  }

  #persistence(patience = this.#connection.patience ?? PATIENCE_SECONDS): Persistence {
    return {
      signal: this.#connection.signal,
      patienceMs: (networkFault) => {
        this.#hasAnswered ||= networkFault === undefined;
        return Math.min(1000 * patience, this.#hasAnswered ? Infinity : FIRST_CONTACT_MS);
      },
      onRetry: (cause) => this.show(`${cause}; trying again`),
    };
  }
}
