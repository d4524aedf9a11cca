import type { Bucket, ObjectReference } from "../../../infra/store/bucket.ts";
import { presign } from "../../../infra/store/links.ts";
import { type Response, respond, respondJson } from "./http.ts";
import { MAX_RESPONSE_BYTES } from "./limits.ts";
import { Problem } from "./problem.ts";

export const BYTES = "application/octet-stream";

/** Answers with the object, or with a link where it is too large. `absence` says why it might not be there. */
export async function download(
  bucket: Bucket,
  reference: ObjectReference,
  type: string,
  absence: string,
): Promise<Response> {
  const head = await bucket.head(reference);
  if (head && head.size > MAX_RESPONSE_BYTES) {
    const link = await presign(bucket, "GET", reference);
    return respondJson(303, link, { location: link.url });
  }
  const object = head && (await bucket.get(reference));
  if (!object) throw new Problem("not-found", absence);
  const isBase64Encoded = type === BYTES;
  return {
    ...respond(200, Buffer.from(object.bytes).toString(isBase64Encoded ? "base64" : "utf8"), { "content-type": type }),
    isBase64Encoded,
  };
}
