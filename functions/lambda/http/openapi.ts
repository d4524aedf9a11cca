// The OpenAPI document, from the schemas that validate requests. A test keeps docs/openapi.json equal to it.
import * as z from "zod";
import { summarySchema } from "../../../infra/store/batch.ts";
import { batchIdSchema, jobIdSchema } from "../../../infra/store/job.ts";
import { CHANGEABLE_OPTIONS, jobOptionsSchema } from "../../../infra/store/job-options.ts";
import { MAX_BODY_BYTES } from "./limits.ts";
import { PROBLEMS, type ProblemName } from "./problem.ts";
import * as schemas from "./schemas.ts";

const COMPONENTS = {
  Batch: schemas.batchViewSchema,
  BatchPage: schemas.batchPageSchema,
  BatchRequest: schemas.batchOrderSchema,
  Deletion: schemas.deletionSchema,
  Job: schemas.jobViewSchema,
  JobPage: schemas.jobPageSchema,
  Link: schemas.linkSchema,
  Plugins: schemas.pluginsSchema,
  Problem: schemas.problemSchema,
  Result: schemas.resultSchema,
  RetryRequest: schemas.retryOrderSchema,
  Summary: summarySchema,
  Uploads: schemas.uploadsSchema,
  UploadsRequest: schemas.uploadsOrderSchema,
  Verdict: schemas.verdictSchema,
  VerifyRequest: schemas.verifyRequestSchema,
};

/** As input, an object is open to further fields unless it is strict: responses may grow. */
function jsonSchemaOf(schema: z.ZodType): object {
  const { $schema: _dialect, ...converted } = z.toJSONSchema(schema, { io: "input" });
  return converted;
}

const document = (description: string, name: keyof typeof COMPONENTS, type = "application/json"): object => ({
  description,
  content: { [type]: { schema: { $ref: `#/components/schemas/${name}` } } },
});

const withLocation = (response: object): object => ({
  ...response,
  headers: { Location: { schema: { type: "string" } } },
});

function problems(...names: ProblemName[]): object {
  const titles = new Map<number, string[]>();
  for (const name of [...names, "internal", "unavailable"] as const) {
    const { status, title } = PROBLEMS[name];
    titles.set(status, [...(titles.get(status) ?? []), title]);
  }
  return Object.fromEntries(
    [...titles].map(([status, all]) => [status, document(all.join(". "), "Problem", "application/problem+json")]),
  );
}

const queryParameters = ({ shape }: z.ZodObject): object[] =>
  Object.entries(shape).map(([name, schema]) => ({
    name,
    in: "query",
    description: schema.unwrap().description,
    schema: jsonSchemaOf(schema),
  }));

const optionParameters = queryParameters(jobOptionsSchema);
const idParameter = { name: "id", in: "path", required: true, schema: jsonSchemaOf(jobIdSchema) };
const batchParameter = { ...idParameter, schema: jsonSchemaOf(batchIdSchema) };
const keyParameter = { name: "Idempotency-Key", in: "header", schema: jsonSchemaOf(schemas.idempotencyKeySchema) };

const modelBody = (required: boolean): object => ({
  required,
  description: `The model file, in any format and gzipped or not, of at most ${MAX_BODY_BYTES} bytes.`,
  content: { "application/octet-stream": {} },
});

function download(operationId: string, summary: string, found: object, of: "job" | "batch" = "job"): object {
  const link = withLocation(document("It is large: fetch it from this presigned link, unsigned.", "Link"));
  const responses = { 200: found, 303: link, ...problems("not-found", `${of}-unfinished`) };
  return { get: { operationId, summary, parameters: [of === "job" ? idParameter : batchParameter], responses } };
}

const paths = {
  "/solve": {
    post: {
      operationId: "solve",
      summary: "Solve a model now, or continue as a job",
      parameters: optionParameters,
      requestBody: modelBody(true),
      responses: {
        200: document("The result.", "Result"),
        202: withLocation(document("The solve goes on as a job, or its result is large or has a report.", "Job")),
        ...problems("invalid-request", "too-large", "invalid-model"),
      },
    },
  },
  "/jobs": {
    get: {
      operationId: "listJobs",
      summary: "List jobs, newest first",
      parameters: queryParameters(schemas.jobQuerySchema),
      responses: { 200: document("A page of jobs.", "JobPage"), ...problems("invalid-request") },
    },
    post: {
      operationId: "createJob",
      summary: "Start a job with a model, or without a body get a link to upload it to",
      parameters: [...optionParameters, keyParameter],
      requestBody: modelBody(false),
      responses: {
        202: withLocation(document("The job.", "Job")),
        ...problems("invalid-request", "too-large", "key-reused"),
      },
    },
  },
  "/jobs/{id}": {
    get: {
      operationId: "getJob",
      summary: "Show a job's state and progress",
      parameters: [idParameter],
      responses: { 200: document("The job.", "Job"), ...problems("not-found") },
    },
    delete: {
      operationId: "deleteJob",
      summary: "Remove all that the service stored for a job that has ended",
      parameters: [idParameter],
      responses: { 200: document("It is gone.", "Deletion"), ...problems("not-found", "job-unfinished") },
    },
  },
  "/jobs/{id}/model": download("getModel", "Fetch the version of the model that a job solves", {
    description: "The file, as it was sent.",
    content: { "application/octet-stream": {} },
  }),
  "/jobs/{id}/resume": {
    post: {
      operationId: "resumeJob",
      summary: "Go on from a stopped job's checkpoint, as a new job with new limits",
      parameters: [idParameter, ...queryParameters(jobOptionsSchema.pick(CHANGEABLE_OPTIONS)), keyParameter],
      responses: {
        202: withLocation(document("The new job.", "Job")),
        ...problems("invalid-request", "not-found", "job-unfinished", "job-finished", "key-reused"),
      },
    },
  },
  "/jobs/{id}/result": download("getResult", "Fetch a job's result", document("The result.", "Result")),
  "/jobs/{id}/report": download("getReport", "Fetch a job's report", {
    description: "The page.",
    content: { "text/html": {} },
  }),
  "/jobs/{id}/csv": download("getCsv", "Fetch a job's answer as a table", {
    description: "The table.",
    content: { "text/csv": {} },
  }),
  "/jobs/{id}/vipr": download("getVipr", "Fetch a job's proof in VIPR 1.1", {
    description: "The proof.",
    content: { "text/plain": {} },
  }),
  "/jobs/{id}/cancel": {
    post: {
      operationId: "cancelJob",
      summary: "Cancel a job",
      parameters: [idParameter],
      responses: { 200: document("The cancelled job.", "Job"), ...problems("not-found", "job-finished") },
    },
  },
  "/jobs/{id}/verify": {
    post: {
      operationId: "verifyJob",
      summary: "Check a job's stored result against its model, or against the one in the body",
      parameters: [idParameter],
      requestBody: modelBody(false),
      responses: {
        200: document("The verdict.", "Verdict"),
        ...problems("invalid-request", "not-found", "job-unfinished", "too-large", "invalid-model"),
      },
    },
  },
  "/batches": {
    get: {
      operationId: "listBatches",
      summary: "List batches, newest first",
      parameters: queryParameters(schemas.batchQuerySchema),
      responses: { 200: document("A page of batches.", "BatchPage"), ...problems("invalid-request") },
    },
    post: {
      operationId: "createBatch",
      summary: "Solve every model under a prefix",
      parameters: [keyParameter],
      requestBody: { required: true, ...document("The prefix, and the options for each model.", "BatchRequest") },
      responses: {
        202: withLocation(document("The batch.", "Batch")),
        ...problems("invalid-request", "no-models", "key-reused"),
      },
    },
  },
  "/batches/{id}": {
    get: {
      operationId: "getBatch",
      summary: "Show a batch's state and progress",
      parameters: [batchParameter],
      responses: { 200: document("The batch.", "Batch"), ...problems("not-found") },
    },
    delete: {
      operationId: "deleteBatch",
      summary: "Remove all that the service stored for a batch that has ended, its jobs included",
      parameters: [batchParameter],
      responses: {
        200: document("It is gone.", "Deletion"),
        202: document("Some of it is left: send the request again.", "Deletion"),
        ...problems("not-found", "batch-unfinished"),
      },
    },
  },
  "/batches/{id}/summary": download(
    "getSummary",
    "Fetch a batch's summary",
    document("The summary.", "Summary"),
    "batch",
  ),
  "/batches/{id}/retry": {
    post: {
      operationId: "retryBatch",
      summary: "Run the models that ended without an answer again, as a new batch",
      parameters: [batchParameter, keyParameter],
      requestBody: document("Options to change.", "RetryRequest"),
      responses: {
        202: withLocation(document("The new batch.", "Batch")),
        ...problems("invalid-request", "not-found", "batch-unfinished", "no-models", "key-reused"),
      },
    },
  },
  "/batches/{id}/cancel": {
    post: {
      operationId: "cancelBatch",
      summary: "Cancel a batch and its running jobs",
      parameters: [batchParameter],
      responses: { 200: document("The cancelled batch.", "Batch"), ...problems("not-found", "batch-finished") },
    },
  },
  "/uploads": {
    post: {
      operationId: "createUploads",
      summary: "Get links to upload the models of a batch to",
      requestBody: { required: true, ...document("The files' names.", "UploadsRequest") },
      responses: { 200: document("The links.", "Uploads"), ...problems("invalid-request") },
    },
  },
  "/openapi.json": {
    get: {
      operationId: "getOpenApi",
      summary: "Fetch this document",
      responses: { 200: { description: "The document.", content: { "application/json": {} } }, ...problems() },
    },
  },
  "/verify": {
    post: {
      operationId: "verify",
      summary: "Check a result's certificate against a model",
      requestBody: { required: true, ...document("The model and the result.", "VerifyRequest") },
      responses: {
        200: document("The verdict.", "Verdict"),
        ...problems("invalid-request", "too-large", "invalid-model"),
      },
    },
  },
  "/plugins": {
    get: {
      operationId: "listPlugins",
      summary: "List the plugins that options may name",
      responses: { 200: document("The plugins.", "Plugins"), ...problems() },
    },
  },
};

export const openApiDocument = {
  openapi: "3.1.0",
  info: { title: "tardos-lp", version: "1", description: "Exact linear programming, with checked certificates." },
  security: [{ sigv4: [] }],
  paths,
  components: {
    securitySchemes: {
      sigv4: { type: "apiKey", in: "header", name: "Authorization", "x-amazon-apigateway-authtype": "awsSigv4" },
    },
    schemas: Object.fromEntries(Object.entries(COMPONENTS).map(([name, schema]) => [name, jsonSchemaOf(schema)])),
  },
};
