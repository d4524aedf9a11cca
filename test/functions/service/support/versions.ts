// What the deployed bucket does and the embedded one does not: versions, delete markers, and pages that are empty but truncated.
import { createHash } from "node:crypto";
import type { Reply } from "./intercepted.ts";

type Relay = (method: string, url: string, headers: object, body: Buffer) => Promise<Reply>;

interface Version {
  readonly id: string;
  /** Absent for a delete marker. */
  readonly stored?: { readonly headers: Record<string, string>; readonly body: Buffer };
}

const INJECTED = "injected.";
const PAGE = 50;
const EMPTY = Buffer.alloc(0);
const md5 = (body: Buffer) => createHash("md5").update(body).digest("hex");
const xml = (root: string, fields: string) => ({
  status: 200,
  body: `<${root}><EncodingType>url</EncodingType>${fields}</${root}>`,
});

/** For a listing that is not itself the sequel of such a page. */
export function emptyPage({ searchParams }: URL): Reply | undefined {
  const isOfVersions = searchParams.has("versions");
  const from = searchParams.get(isOfVersions ? "key-marker" : "continuation-token") ?? "";
  if (from.startsWith(INJECTED)) return undefined;
  const next = isOfVersions
    ? `<NextKeyMarker>${INJECTED}${encodeURIComponent(from)}</NextKeyMarker><NextVersionIdMarker>${searchParams.get("version-id-marker") ?? ""}</NextVersionIdMarker>`
    : `<NextContinuationToken>${INJECTED}${from}</NextContinuationToken>`;
  return xml(isOfVersions ? "ListVersionsResult" : "ListBucketResult", `<IsTruncated>true</IsTruncated>${next}`);
}

export class Versions {
  /** For each key, the oldest first. */
  readonly byKey = new Map<string, Version[]>();
  /** As in a new bucket's first minutes. */
  givesIds = true;
  private count = 0;

  async serve(relay: Relay, method: string, url: URL, headers: Record<string, string>, body: Buffer): Promise<Reply> {
    const { searchParams } = url;
    for (const name of ["continuation-token", "key-marker"]) {
      const given = searchParams.get(name);
      if (given === INJECTED) searchParams.delete(name);
      else if (given?.startsWith(INJECTED)) searchParams.set(name, given.slice(INJECTED.length));
    }
    const [key, id] = [decodeURIComponent(url.pathname.split("/").slice(2).join("/")), searchParams.get("versionId")];
    if (searchParams.has("versions")) return this.list(searchParams);
    if (id) return this.serveVersion(relay, method, url.origin + url.pathname, key, id);
    const reply = await relay(method, url.href, headers, body);
    const versions = this.byKey.get(key) ?? [];
    const isPlain = key !== "" && !searchParams.has("uploadId") && reply.status < 300;
    if (isPlain && method === "DELETE") this.byKey.set(key, [...versions, { id: `v${this.count++}` }]);
    if (isPlain && method === "PUT") {
      // A model's id is its ETag, which the events of the embedded server know.
      const own = /^(inbox|uploads|models)\//.test(key) ? md5(body) : `v${this.count++}`;
      const kept = Object.fromEntries(
        Object.entries(headers).filter(([name]) => /^(x-amz-meta-|x-amz-tagging|content-type)/.test(name)),
      );
      this.byKey.set(key, [
        ...versions.filter((version) => version.id !== own),
        { id: own, stored: { headers: kept, body } },
      ]);
    }
    const latest = this.byKey.get(key)?.at(-1)?.id;
    return isPlain && latest && this.givesIds
      ? { ...reply, headers: { ...reply.headers, "x-amz-version-id": latest } }
      : reply;
  }

  private async serveVersion(relay: Relay, method: string, address: string, key: string, id: string): Promise<Reply> {
    const versions = this.byKey.get(key) ?? [];
    const { stored } = versions.find((version) => version.id === id) ?? {};
    if (method !== "DELETE") {
      if (!stored) return { status: 404, body: "<Error><Code>NoSuchVersion</Code></Error>" };
      const own = { etag: `"${md5(stored.body)}"`, "content-length": `${stored.body.length}`, "x-amz-version-id": id };
      return { status: 200, headers: { ...stored.headers, ...own }, body: stored.body };
    }
    const left = versions.filter((version) => version.id !== id);
    if (left.length > 0) this.byKey.set(key, left);
    else this.byKey.delete(key);
    // Without the latest version, the one before it comes to light.
    const uncovered = left.at(-1)?.stored;
    if (versions.at(-1)?.id === id)
      await relay(uncovered ? "PUT" : "DELETE", address, uncovered?.headers ?? {}, uncovered?.body ?? EMPTY);
    return { status: 204 };
  }

  private list(query: URLSearchParams): Reply {
    const keys = [...this.byKey.keys()].filter((key) => key.startsWith(query.get("prefix") ?? "")).sort();
    const all = keys.flatMap((key) =>
      this.byKey
        .get(key)
        .toReversed()
        .map((version) => ({ key, ...version })),
    );
    const first =
      all.findIndex(({ key, id }) => key === query.get("key-marker") && id === query.get("version-id-marker")) + 1;
    const page = all.slice(first, first + PAGE);
    const entries = page.map(({ key, id, stored }) => {
      const tag = stored ? "Version" : "DeleteMarker";
      return `<${tag}><Key>${encodeURIComponent(key)}</Key><VersionId>${id}</VersionId></${tag}>`;
    });
    const last = first + PAGE < all.length ? page.at(-1) : undefined;
    const next = last
      ? `<NextKeyMarker>${encodeURIComponent(last.key)}</NextKeyMarker><NextVersionIdMarker>${last.id}</NextVersionIdMarker>`
      : "";
    return xml("ListVersionsResult", `<IsTruncated>${last !== undefined}</IsTruncated>${next}${entries.join("")}`);
  }
}
