// The API's documents. The handlers validate requests with these, and the OpenAPI document is generated from them.
import * as z from "zod";
import { batchSchema } from "../../../infra/store/batch.ts";
import { BATCH_PLACE } from "../../../infra/store/batch-list.ts";
import { batchIdSchema, jobSchema, outcomeSchema } from "../../../infra/store/job.ts";
import { PLACE } from "../../../infra/store/job-index.ts";
import { jobOptionsSchema, readOptionsSchema } from "../../../infra/store/job-options.ts";
import { PREFIX, UPLOAD_FOLDER, VIEW_NAMES, type View } from "../../../infra/store/layout.ts";
import { keyUnder } from "../service/workflow-contract.ts";
import { MAX_PAGE_JOBS, MAX_UPLOAD_LINKS } from "./limits.ts";

export const idempotencyKeySchema = z
  .string()
  .regex(/^[ -~]{1,255}$/, "Idempotency-Key must be 1 to 255 ASCII characters");

export const linkSchema = z.object({ method: z.enum(["GET", "PUT"]), url: z.string(), expiresAt: z.iso.datetime() });

const viewLinks = Object.fromEntries(VIEW_NAMES.map((view) => [view, z.string().optional()])) as Record<
  View,
  z.ZodOptional<z.ZodString>
>;

export const jobViewSchema = z.object({
  ...jobSchema.pick({
    id: true,
    state: true,
    createdAt: true,
    updatedAt: true,
    source: true,
    batchId: true,
    resumeOf: true,
    progress: true,
  }).shape,
  fileName: z.string().optional(),
  checkpoints: z.int().describe("How often the solve has paused and been saved."),
  outcome: outcomeSchema.describe("The gist of the result, once the job has ended.").optional(),
  upload: linkSchema.describe("Where to PUT the model. Only POST /jobs gives it.").optional(),
  links: z.object({ self: z.string(), result: z.string(), model: z.string(), ...viewLinks }),
});

export type JobView = z.infer<typeof jobViewSchema>;

export const jobQuerySchema = z.strictObject({
  state: jobSchema.shape.state.optional(),
  source: z.string().min(1).describe("The whole key of the model, such as inbox/plan.mps.").optional(),
  batch: batchIdSchema.describe("A batch's id.").optional(),
  limit: z.coerce.number().int().min(1).max(MAX_PAGE_JOBS).default(20),
  cursor: z.string().regex(PLACE, "not a cursor that this route gave").describe("The last page's `next`.").optional(),
});

export const jobPageSchema = z.object({
  jobs: z.array(jobViewSchema).describe("Newest first. A page may be short although more follow."),
  next: z.string().describe("The cursor of the next page, unless this is the last.").optional(),
  incomplete: z.boolean().describe("Jobs from before the index are still being indexed: ask again.").optional(),
});

export type JobPage = z.infer<typeof jobPageSchema>;

export const batchOrderSchema = z.strictObject({
  prefix: keyUnder(PREFIX.models).describe("Every object under it is a model."),
  options: jobOptionsSchema.default({}),
});

export const retryOrderSchema = z.strictObject({
  options: jobOptionsSchema.describe("Each takes the place of the earlier batch's.").default({}),
});

export const batchViewSchema = batchSchema.omit({ formatVersion: true, owesEvent: true }).extend({
  progress: z.object({ ended: z.int(), failed: z.int().describe("Those of the ended models that have no answer.") }),
  links: z.object({ self: z.string(), summary: z.string(), jobs: z.string() }),
});

export type BatchView = z.infer<typeof batchViewSchema>;

export const batchQuerySchema = z.strictObject({
  state: batchSchema.shape.state.optional(),
  limit: jobQuerySchema.shape.limit,
  cursor: z
    .string()
    .regex(BATCH_PLACE, "not a cursor that this route gave")
    .describe("The last page's `next`.")
    .optional(),
});

export const batchPageSchema = z.object({
  batches: z.array(batchViewSchema).describe("Newest first. A page may be short although more follow."),
  next: jobPageSchema.shape.next,
});

export type BatchPage = z.infer<typeof batchPageSchema>;

export const deletionSchema = z.object({
  id: z.string(),
  deleted: z.boolean().describe("False if some is left: ask again."),
});

const isPath = (name: string): boolean => name.split("/").every((part) => !/^\.{0,2}$/.test(part));

export const uploadsOrderSchema = z.strictObject({
  folder: z.string().regex(UPLOAD_FOLDER).describe("An earlier answer's folder, to add to it.").optional(),
  names: z.array(z.string().refine(isPath, "not a file's path within a folder")).min(1).max(MAX_UPLOAD_LINKS),
});

export const uploadsSchema = z.object({
  folder: z.string(),
  prefix: z.string().describe("For POST /batches."),
  uploads: z.array(linkSchema).describe("In the order of the names."),
});

export type Uploads = z.infer<typeof uploadsSchema>;

export const resultSchema = z
  .looseObject({
    formatVersion: z.literal(1),
    status: outcomeSchema.shape.status,
    verified: z.boolean(),
    objective: z.object({ exact: z.string(), approx: z.number() }).optional(),
    variables: z.array(z.object({ name: z.string(), value: z.string() })).optional(),
    constraints: z.array(z.object({ name: z.string(), dual: z.string() })).optional(),
    warnings: z.array(z.string()),
    job: jobSchema.pick({ id: true, source: true }).optional(),
  })
  .describe("The result document that the command and the library give too.");

export const verifyRequestSchema = z.strictObject({
  model: z.string().describe("The model file's content."),
  encoding: z.enum(["utf8", "base64"]).default("utf8").describe("base64 carries gzip, and text that is not UTF-8."),
  ...readOptionsSchema.shape,
  result: z.looseObject({}).describe("The result document to check."),
});

export const verdictSchema = z.object({
  valid: z.boolean(),
  reason: z.string().optional(),
  caveat: z.string().describe("Where the status is proved only of the relaxation.").optional(),
});

export const pluginsSchema = z.object({
  plugins: z.array(z.object({ kind: z.string(), name: z.string(), description: z.string() })),
});

export const problemSchema = z.object({
  type: z.string().describe("urn:tardos-lp:problem: and the problem's name."),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  file: z.string().optional(),
  line: z.int().optional(),
});

export type ProblemDocument = z.infer<typeof problemSchema>;
