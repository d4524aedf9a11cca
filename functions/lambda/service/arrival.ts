// Turns the arrival of a model in the bucket into a job.
import type { S3EventRecord } from "aws-lambda";
import { UsageError } from "../../../core/errors.ts";
import { decodeKey } from "../../../infra/store/bucket.ts";
import { digestOf, type Job, jobIdSchema, newJob } from "../../../infra/store/job.ts";
import { MAX_KEY_BYTES, PREFIX } from "../../../infra/store/layout.ts";
import { startingFields, startJob, unlessInDoubt } from "./model.ts";
import type { Service } from "./service.ts";
import type { Upload } from "./workflow-contract.ts";

/** What the event alone says. */
export interface Arrival {
  readonly jobId: string;
  readonly source: Job["source"];
  /** For inbox/, the job to make. A model under uploads/ has its job already. */
  readonly draft?: Job;
}

export interface Admission {
  readonly job: Job;
  /** False for a repeated event, whose first delivery may have died of this very model. */
  readonly changed: boolean;
}

/** Gives undefined for an event that is not about a model. */
export function arrivalOf(bucketName: string, { eventName, s3 }: S3EventRecord): Arrival | undefined {
  const { eTag: etag, versionId, size, sequencer } = s3.object;
  const key = decodeKey(s3.object.key);
  const source = { key, etag, versionId: versionId ?? undefined, size };
  if (s3.bucket.name !== bucketName || !eventName.startsWith("ObjectCreated:") || key.endsWith("/")) return undefined;
  if (key.startsWith(PREFIX.uploads)) {
    const jobId = jobIdSchema.safeParse(key.slice(PREFIX.uploads.length)).data;
    return jobId === undefined ? undefined : { jobId, source };
  }
  if (!key.startsWith(PREFIX.inbox)) return undefined;

  const draft = draftFor({ ...source, sequencer });
  return { jobId: draft.id, source, draft };
}

/** The job for a model under inbox/. */
export function draftFor({ sequencer, ...source }: Upload): Job {
  const fileName = source.key.slice(PREFIX.inbox.length);
  const destination = { key: `${PREFIX.results}${fileName}.json`, sequencer };
  if (Buffer.byteLength(destination.key) > MAX_KEY_BYTES) {
    throw new Error("the upload's name is too long for its result to have a key");
  }
  return newJob({
    id: digestOf(source.key, source.etag, sequencer),
    state: "queued",
    source,
    destination,
    options: { fileName },
  });
}

/** Gives undefined where there is nothing to solve: the upload was replaced or deleted, or has no job. */
export async function admit(service: Service, { jobId, source, draft }: Arrival): Promise<Admission | undefined> {
  const upload = await unlessInDoubt(source, service.bucket.head(source));
  if (!upload) return undefined;
  if (!draft) {
    const job = await service.jobs.find(jobId);
    return job && startJob(service, job, source);
  }
  let proposed = draft;
  try {
    proposed = { ...draft, ...startingFields(draft, upload) };
  } catch (error) {
    // It is made as a waiting job, and its start ends it with this error.
    if (!(error instanceof UsageError)) throw error;
  }
  const job = await service.jobs.create(proposed);
  return job.state === "queued" ? startJob(service, job) : { job, changed: job === proposed };
}
