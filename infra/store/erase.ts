// Removes objects for good. In a bucket with versions, a plain delete only hides an object behind a marker.
import { ListObjectVersionsCommand, type ListObjectVersionsOutput } from "@aws-sdk/client-s3";
import { mapAtOnce } from "../at-once.ts";
import { type Bucket, decodeKey } from "./bucket.ts";

interface Version {
  readonly key: string;
  readonly versionId: string;
  readonly isMarker: boolean;
}

async function versionsUnder({ client, name }: Bucket, prefix: string): Promise<Version[]> {
  const versions: Version[] = [];
  for (let from: object | undefined = {}; from; ) {
    const page: ListObjectVersionsOutput = await client.send(
      new ListObjectVersionsCommand({ Bucket: name, Prefix: prefix, EncodingType: "url", ...from }),
    );
    const keyOf = (key = ""): string => (page.EncodingType ? decodeKey(key) : key);
    for (const [listed = [], isMarker] of [
      [page.Versions, false],
      [page.DeleteMarkers, true],
    ] as const)
      for (const { Key, VersionId: versionId } of listed)
        if (versionId) versions.push({ key: keyOf(Key), versionId, isMarker });
    const next: object = { KeyMarker: keyOf(page.NextKeyMarker), VersionIdMarker: page.NextVersionIdMarker };
    from = page.IsTruncated && page.NextKeyMarker !== undefined ? next : undefined;
  }
  return versions;
}

/** Markers go last, so that no older version comes to light, even if this is cut short. */
async function eraseVersions(bucket: Bucket, versions: readonly Version[]): Promise<void> {
  for (const markers of [false, true])
    await mapAtOnce(
      versions.filter(({ isMarker }) => isMarker === markers),
      ({ key, versionId }) => bucket.delete(key, versionId),
    );
}

const versionsOf = async (bucket: Bucket, key: string): Promise<Version[]> =>
  (await versionsUnder(bucket, key)).filter((version) => version.key === key);

export async function eraseKey(bucket: Bucket, key: string): Promise<void> {
  await bucket.delete(key);
  await eraseVersions(bucket, await versionsOf(bucket, key));
}

/** `spared` is left as it is. */
export async function eraseUnder(bucket: Bucket, prefix: string, spared?: string): Promise<void> {
  const keys = (await Array.fromAsync(bucket.keysUnder(prefix))).filter((key) => key !== spared);
  await mapAtOnce(keys, (key) => bucket.delete(key));
  await eraseVersions(
    bucket,
    (await versionsUnder(bucket, prefix)).filter(({ key }) => key !== spared),
  );
}

/** At a key that others write to as well, only what one of these jobs put there. */
export async function eraseCopies(bucket: Bucket, key: string, jobIds: ReadonlySet<string>): Promise<void> {
  const isOwn = async (versionId?: string): Promise<boolean> =>
    jobIds.has((await bucket.head({ key, versionId }))?.metadata.job ?? "");
  if (await isOwn()) await bucket.delete(key);
  const versions = await versionsOf(bucket, key);
  const objects = versions.filter(({ isMarker }) => !isMarker);
  const own = await mapAtOnce(objects, ({ versionId }) => isOwn(versionId));
  await eraseVersions(bucket, own.every(Boolean) ? versions : objects.filter((_, index) => own[index]));
}
