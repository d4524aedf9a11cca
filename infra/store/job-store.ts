// Any step of a job may run twice, at once or after a crash. So every write is conditional: models, checkpoints and
// results are written once and the first stands, and a record changes only from the version that was read.
import * as z from "zod";
import type { Checkpoint, Result } from "../../core/result.ts";
import { type Bucket, type Content, jsonContent, parseJson } from "./bucket.ts";
import { type Job, type JobResult, jobIdSchema, jobSchema } from "./job.ts";
import { JobIndex } from "./job-index.ts";
import { EXPIRING, keyOf } from "./layout.ts";

/** What an idempotency key stands for. */
const requestSchema = z.object({ formatVersion: z.literal(1), jobId: jobIdSchema, fingerprint: z.string() });
type RememberedRequest = z.infer<typeof requestSchema>;

/** S3's sequencers are hexadecimal numbers of any length. */
const rank = (sequencer: string | undefined): bigint =>
  /^[0-9a-f]+$/i.test(sequencer ?? "") ? BigInt(`0x${sequencer}`) : -1n;

export type State = Partial<Result> & Pick<Job, "spent">;

/** The job was deleted under a slice that had not yet heard of its end. */
export class NoRecord extends Error {}

export class JobStore {
  readonly index: JobIndex;
  readonly #bucket: Bucket;

  constructor(bucket: Bucket) {
    this.#bucket = bucket;
    this.index = new JobIndex(bucket);
  }

  async find(id: string): Promise<Job | undefined> {
    const object = await this.#bucket.get({ key: keyOf.record(id) });
    return object && jobSchema.parse(parseJson(object));
  }

  /** Gives the record that stands: `job` itself, unless its id was taken. */
  async create(job: Job): Promise<Job> {
    // A record that cannot be read back could never be ended.
    jobSchema.parse(job);
    const standing = await this.#writeOnce(keyOf.record(job.id), job, jobSchema.parse);
    if (!standing.outcome) await this.index.add(standing);
    return standing;
  }

  /** `change` may be asked more than once, and declines with undefined. A job that has ended never changes. */
  update(id: string, change: (job: Job) => Partial<Job> | undefined): Promise<{ job: Job; changed: boolean }> {
    return this.#rewrite(id, (current) => {
      const fields = current.outcome ? undefined : change(current);
      return fields && { ...fields, updatedAt: new Date().toISOString() };
    });
  }

  async markAnnounced(id: string): Promise<Job> {
    return (await this.#rewrite(id, ({ owesEvent }) => (owesEvent ? { owesEvent: undefined } : undefined))).job;
  }

  async saveModel(id: string, bytes: Uint8Array): Promise<void> {
    await this.#bucket.put(keyOf.upload(id), { body: bytes, type: "application/octet-stream" });
  }

  /** Takes the result of a slice that paused. What that says beside its checkpoint is stored within it, in one write. */
  async saveState(id: string, slice: number, { checkpoint, ...standing }: Result): Promise<void> {
    await this.#bucket.put(keyOf.checkpoint(id, slice), jsonContent({ ...checkpoint, standing }));
  }

  /**
   * The latest such result, or that of the job which this one goes on from. Of earlier releases' only the checkpoint is known.
   * The solver checks that it is sound, and that it belongs to the model.
   */
  async lastState({ id, spent, resumeOf, source }: Job): Promise<State | undefined> {
    const object = spent.slices > 0 ? await this.#bucket.get({ key: keyOf.checkpoint(id, spent.slices) }) : undefined;
    if (object) {
      const { standing, ...checkpoint } = parseJson(object) as Checkpoint & { standing?: Result };
      return { ...standing, checkpoint, spent };
    }
    const earlier = resumeOf === undefined ? undefined : await this.find(resumeOf);
    if (!earlier || (earlier.source.etag ?? source.etag) !== source.etag) return undefined;
    const result = await this.findResult(earlier.id);
    return result?.checkpoint ? { ...result, spent: earlier.spent } : this.lastState(earlier);
  }

  async saveAnswer(id: string, answer: Result): Promise<void> {
    await this.#bucket.put(keyOf.answer(id), jsonContent(answer));
  }

  async answerOf({ id, hasAnswer }: Job): Promise<Result | undefined> {
    const object = hasAnswer ? await this.#bucket.get({ key: keyOf.answer(id) }) : undefined;
    return object && (parseJson(object) as Result);
  }

  async findResult(id: string): Promise<JobResult | undefined> {
    const object = await this.#bucket.get({ key: keyOf.result(id) });
    return object && (parseJson(object) as JobResult);
  }

  /** The moment at which a job's fate is decided. Gives the result that stands. */
  commitResult(result: JobResult): Promise<JobResult> {
    return this.#writeOnce(keyOf.result(result.job.id), result, (stored) => stored as JobResult);
  }

  rememberRequest(digest: string, jobId: string, fingerprint: string): Promise<RememberedRequest> {
    return this.#writeOnce(keyOf.request(digest), { formatVersion: 1, jobId, fingerprint }, requestSchema.parse);
  }

  /**
   * Writes to a key that several jobs share, unless this job or a newer one has done so. Jobs that go on from the same one
   * share its sequencer, and among them no result without a proof replaces one with a proof.
   */
  publish(
    { id: jobId, batchId, resumeOf }: Job,
    { key, sequencer }: NonNullable<Job["destination"]>,
    content: Content,
    isProved: boolean,
  ): Promise<void> {
    const metadata = { job: jobId, sequencer, proved: `${isProved}` };
    return this.#bucket.overwrite(
      key,
      { ...content, metadata, tags: batchId === undefined ? undefined : EXPIRING.tags },
      ({ metadata: standing }) =>
        standing.job === jobId ||
        rank(standing.sequencer) > rank(sequencer) ||
        (resumeOf !== undefined && standing.sequencer === sequencer && standing.proved === "true" && !isProved),
    );
  }

  async #rewrite(id: string, change: (job: Job) => Partial<Job> | undefined): Promise<{ job: Job; changed: boolean }> {
    for (;;) {
      const object = await this.#bucket.get({ key: keyOf.record(id) });
      if (!object) throw new NoRecord(`job ${id} has no record`);
      const current = jobSchema.parse(parseJson(object));
      const fields = change(current);
      if (!fields) return { job: current, changed: false };
      const job = { ...current, ...fields };
      if (await this.#bucket.put(object.key, jsonContent(job), object)) return { job, changed: true };
    }
  }

  async #writeOnce<Value>(key: string, value: Value, parse: (stored: unknown) => Value): Promise<Value> {
    return (await this.#bucket.put(key, jsonContent(value))) ? value : parse(await this.#bucket.getJson(key));
  }
}
