import { GetObjectCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { getSignedUrl } from "@aws-sdk/s3-request-presigner";
import type { Bucket, ObjectReference } from "./bucket.ts";

const LINK_SECONDS = 900;

export interface Link {
  readonly method: "GET" | "PUT";
  readonly url: string;
  readonly expiresAt: string;
}

/** A link that lets whoever holds it read or write this one key, for a while. */
export async function presign(
  bucket: Bucket,
  method: Link["method"],
  { key, versionId }: ObjectReference,
): Promise<Link> {
  const target = { Bucket: bucket.name, Key: key };
  const options = { expiresIn: LINK_SECONDS };
  const expiresAt = new Date(Date.now() + LINK_SECONDS * 1000).toISOString();
  const url = await (method === "GET"
    ? getSignedUrl(bucket.client, new GetObjectCommand({ ...target, VersionId: versionId }), options)
    : getSignedUrl(bucket.client, new PutObjectCommand(target), options));
  return { method, url, expiresAt };
}
