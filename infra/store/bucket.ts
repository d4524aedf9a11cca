import { setTimeout as sleep } from "node:timers/promises";
import {
  DeleteObjectCommand,
  GetObjectCommand,
  type GetObjectCommandOutput,
  HeadObjectCommand,
  type HeadObjectCommandOutput,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
  S3ServiceException,
} from "@aws-sdk/client-s3";
import type { Connection } from "../deployment.ts";
import { Unavailable } from "../unavailable.ts";

/** An object, or one version of it: by `versionId` where the bucket keeps versions, otherwise by `etag`. */
export interface ObjectReference {
  readonly key: string;
  readonly etag?: string;
  readonly versionId?: string;
}

export interface ObjectHead extends ObjectReference {
  readonly etag: string;
  readonly size: number;
  readonly metadata: Readonly<Record<string, string>>;
}

export interface StoredObject extends ObjectHead {
  readonly bytes: Uint8Array;
}

export interface Content {
  readonly body: Uint8Array | string;
  readonly type: string;
  readonly metadata?: Readonly<Record<string, string>>;
  /** As a query string. */
  readonly tags?: string | undefined;
}

export interface Listing {
  readonly objects: readonly Required<Pick<ObjectReference, "key" | "etag">>[];
  readonly hasMore: boolean;
}

const WRITE_ATTEMPTS = 8;
const READ_ATTEMPTS = 4;

const backOff = (attempt: number): Promise<void> => sleep(Math.random() * 20 * 2 ** attempt);

export const jsonContent = (value: unknown): Content => ({ body: JSON.stringify(value), type: "application/json" });

export const parseJson = ({ bytes }: StoredObject): unknown => JSON.parse(new TextDecoder().decode(bytes));

/** As S3 writes a key in an event or a listing. */
export const decodeKey = (encoded: string): string => decodeURIComponent(encoded.replaceAll("+", " "));

function createS3Client(connection: Connection = {}): S3Client {
  return new S3Client({
    ...connection,
    forcePathStyle: connection.endpoint !== undefined,
    // Otherwise a presigned PUT carries the checksum of an empty body.
    requestChecksumCalculation: "WHEN_REQUIRED",
    cacheMiddleware: true,
    requestHandler: { connectionTimeout: 5_000, socketTimeout: 30_000 },
  });
}

function hasStatus(error: unknown, ...statuses: number[]): boolean {
  if (!(error instanceof S3ServiceException) || error.name === "NoSuchBucket") return false;
  return statuses.includes(error.$metadata.httpStatusCode ?? 0);
}

function headOf(key: string, response: HeadObjectCommandOutput | GetObjectCommandOutput): ObjectHead {
  const { ETag = "", VersionId, ContentLength = 0, Metadata = {} } = response;
  return { key, etag: ETag.replaceAll('"', ""), versionId: VersionId, size: ContentLength, metadata: Metadata };
}

/**
 * The one bucket. For some 15 minutes after versioning is enabled, S3 may answer 404 for an object that is there. So
 * a read gives undefined only where the listing lacks the object too, and otherwise throws Unavailable.
 */
export class Bucket {
  readonly name: string;
  readonly client: S3Client;

  constructor(name: string, connection?: Connection) {
    this.name = name;
    this.client = createS3Client(connection);
  }

  head(reference: ObjectReference): Promise<ObjectHead | undefined> {
    return this.#read(reference, async (target) =>
      headOf(reference.key, await this.client.send(new HeadObjectCommand(target))),
    );
  }

  get(reference: ObjectReference): Promise<StoredObject | undefined> {
    return this.#read(reference, async (target) => {
      const response = await this.client.send(new GetObjectCommand(target));
      const bytes = (await response.Body?.transformToByteArray()) ?? new Uint8Array();
      return { ...headOf(reference.key, response), bytes };
    });
  }

  /** For an object that the service wrote itself, and so must be there. */
  async getJson(key: string): Promise<unknown> {
    const object = await this.get({ key });
    if (!object) throw new Error(`${key} is missing from the bucket`);
    return parseJson(object);
  }

  /**
   * Writes only if the key still holds `replacing`, or nothing when that is left out. False means that somebody
   * wrote first, who may be ourselves: the SDK repeats a write whose answer was lost.
   */
  async put(key: string, { body, type, metadata, tags }: Content, replacing?: ObjectHead): Promise<boolean> {
    const condition = replacing ? { IfMatch: `"${replacing.etag}"` } : { IfNoneMatch: "*" };
    const request = {
      Bucket: this.name,
      Key: key,
      Body: body,
      ContentType: type,
      Metadata: metadata,
      Tagging: tags,
      ...condition,
    };
    for (let attempt = 1; ; attempt++) {
      try {
        await this.client.send(new PutObjectCommand(request));
        return true;
      } catch (error) {
        if (hasStatus(error, 412) || (replacing && hasStatus(error, 404))) return false;
        // A 409 says that two writes met, not which of them won.
        if (!hasStatus(error, 404, 409)) throw error;
        if (attempt === WRITE_ATTEMPTS) throw new Unavailable(`S3 does not take ${key} now`, { cause: error });
        await backOff(attempt);
      }
    }
  }

  /** Writes whether or not the key is taken, unless `keeps` says that what is there must stand. */
  async overwrite(key: string, content: Content, keeps?: (standing: ObjectHead) => boolean): Promise<void> {
    let standing: ObjectHead | undefined;
    while (!(await this.put(key, content, standing))) {
      standing = await this.head({ key });
      if (standing && keeps?.(standing)) return;
    }
  }

  async delete(key: string, versionId?: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand({ Bucket: this.name, Key: key, VersionId: versionId }));
  }

  /** The next keys under a prefix, in order. S3 may give a short or empty page before the end, and is then asked for the rest. */
  async list(prefix: string, { after, limit = 1000 }: { after?: string; limit?: number } = {}): Promise<Listing> {
    const objects: Listing["objects"][number][] = [];
    // A key may hold characters that XML cannot.
    const query = { Bucket: this.name, Prefix: prefix, StartAfter: after, EncodingType: "url" } as const;
    for (let token: string | undefined; ; ) {
      const page = await this.client.send(
        new ListObjectsV2Command({ ...query, ContinuationToken: token, MaxKeys: limit - objects.length }),
      );
      for (const { Key = "", ETag = "" } of page.Contents ?? [])
        objects.push({ key: page.EncodingType ? decodeKey(Key) : Key, etag: ETag.replaceAll('"', "") });
      if (!page.IsTruncated || objects.length >= limit) return { objects, hasMore: page.IsTruncated === true };
      token = page.NextContinuationToken;
      if (token === undefined) throw new Unavailable(`S3 cut the listing of ${prefix} short, without a token`);
    }
  }

  async *keysUnder(prefix: string): AsyncIterable<string> {
    let page: Listing | undefined;
    do {
      page = await this.list(prefix, { after: page?.objects.at(-1)?.key });
      for (const { key } of page.objects) yield key;
    } while (page.hasMore);
  }

  async #isListed({ key, etag }: ObjectReference): Promise<boolean> {
    const [first] = (await this.list(key, { limit: 1 })).objects;
    return first?.key === key && (etag === undefined || first.etag === etag);
  }

  async #read<Value>(
    reference: ObjectReference,
    send: (target: { Bucket: string; Key: string }) => Promise<Value>,
  ): Promise<Value | undefined> {
    const { key, etag, versionId } = reference;
    const version = versionId ? { VersionId: versionId } : { IfMatch: etag && `"${etag}"` };
    for (let attempt = 1; ; attempt++) {
      try {
        return await send({ Bucket: this.name, Key: key, ...version });
      } catch (error) {
        if (!hasStatus(error, 404, 412)) throw error;
        if (hasStatus(error, 412) || (attempt === 1 && !(await this.#isListed(reference)))) return undefined;
        if (attempt === READ_ATTEMPTS) throw new Unavailable(`S3 lists ${key}, but does not return it yet`);
        await backOff(attempt);
      }
    }
  }
}
