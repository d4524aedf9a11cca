import * as z from "zod";
import { type Bucket, jsonContent, parseJson } from "./bucket.ts";
import { finalState, outcomeSchema } from "./job.ts";
import { jobOptionsSchema } from "./job-options.ts";
import { EXPIRING, keyOf } from "./layout.ts";

const countsSchema = z
  .object({
    optimal: z.int(),
    infeasible: z.int(),
    unbounded: z.int(),
    "not-integral": z.int(),
    limit: z.int(),
    error: z.int(),
    "within-gap": z.int().optional(),
  })
  .describe("How many models ended with each status. within-gap is there only if any did.");

/** What a batch was asked to do. */
const orderShape = {
  prefix: z.string(),
  options: z.object(jobOptionsSchema.shape).optional(),
  retryOf: z.string().describe("The batch whose failures this one runs again.").optional(),
};

/** The record at batches/ID.json. Later releases must read it: add optional fields only. */
export const batchSchema = z.object({
  formatVersion: z.literal(1),
  id: z.string(),
  state: z
    .enum(["running", "succeeded", "failed", "cancelled"])
    .describe("A batch has succeeded when each model has had its turn, whatever became of it."),
  createdAt: z.iso.datetime().optional(),
  endedAt: z.iso.datetime().optional(),
  /** It has ended, but its summary and its event may still be missing. */
  owesEvent: z.boolean().optional(),
  ...orderShape,
  total: z.int().describe("The number of models, once they have been listed.").optional(),
  counts: countsSchema.optional(),
  message: z.string().describe("Why the batch failed.").optional(),
});

export const entrySchema = outcomeSchema.extend({
  key: z.string(),
  /** Both are absent where the model never became a job. */
  jobId: z.string().optional(),
  resultKey: z.string().optional(),
});

/** The document at outputs/ID/summary.json. Later releases must read it: add optional fields only. */
export const summarySchema = z.object({
  formatVersion: z.literal(1),
  name: z.string(),
  state: z.enum(["cancelled", "failed"]).describe("Absent if the batch ran to its end.").optional(),
  ...orderShape,
  total: z.int(),
  counts: countsSchema,
  models: z.array(entrySchema),
});

export type Batch = z.infer<typeof batchSchema>;
export type Order = Pick<Batch, keyof typeof orderShape>;
export type Summary = z.infer<typeof summarySchema>;

export type Entry = z.infer<typeof entrySchema>;

/** The models that ended without a proved answer. */
export const failuresOf = ({ models }: Summary): Entry[] => models.filter((entry) => finalState(entry) !== "succeeded");

export function countsOf(models: readonly Entry[]): Summary["counts"] {
  const counts: Summary["counts"] = { optimal: 0, infeasible: 0, unbounded: 0, "not-integral": 0, limit: 0, error: 0 };
  for (const { status } of models) counts[status] = (counts[status] ?? 0) + 1;
  return counts;
}

export const newBatch = (fields: Pick<Batch, "id" | "prefix"> & Partial<Batch>): Batch => ({
  formatVersion: 1,
  state: "running",
  createdAt: new Date().toISOString(),
  ...fields,
});

export class BatchStore {
  readonly #bucket: Bucket;

  constructor(bucket: Bucket) {
    this.#bucket = bucket;
  }

  find(id: string): Promise<Batch | undefined> {
    return this.#read(keyOf.batch(id), batchSchema);
  }

  /** A summary outlives its batch's record, and the first release kept nothing else. */
  findSummary(id: string): Promise<Summary | undefined> {
    return this.#read(keyOf.summary(id), summarySchema);
  }

  /** An execution's name comes free after 90 days, and a redriven batch is summarised again. */
  saveSummary(summary: Summary): Promise<void> {
    const content = { ...jsonContent(summary), tags: EXPIRING.tags, metadata: { state: summary.state ?? "succeeded" } };
    // The workflow may have ended after all, just as it was stopped.
    return this.#bucket.overwrite(
      keyOf.summary(summary.name),
      content,
      ({ metadata }) => summary.state !== undefined && metadata.state === "succeeded",
    );
  }

  /** Stores the batch unless its id is taken, and then `change`, which may be asked twice, of the one that stands. */
  async save(draft: Batch, change: (batch: Batch) => Partial<Batch> | undefined = () => undefined): Promise<Batch> {
    const key = keyOf.batch(draft.id);
    for (;;) {
      const object = await this.#bucket.get({ key });
      const current = object ? batchSchema.parse(parseJson(object)) : draft;
      const fields = change(current);
      const batch = { ...current, ...fields };
      if ((object && !fields) || (await this.#bucket.put(key, jsonContent(batch), object))) return batch;
    }
  }

  async #read<Value>(key: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
    const object = await this.#bucket.get({ key });
    return object && schema.parse(parseJson(object));
  }
}
