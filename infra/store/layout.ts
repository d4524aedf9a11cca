// Every key in the bucket. The roles and the expiry rules in infra/resources follow these prefixes.

export const PREFIX = {
  /** Written by users; an upload starts a job. */
  inbox: "inbox/",
  results: "results/",
  /** Written by users, for the workflows to read. */
  models: "models/",
  outputs: "outputs/",
  /** Models that came through the API; an upload starts the job that it is named after. */
  uploads: "uploads/",
  /** Folders of models that came through the API's links. */
  submitted: "models/submitted/",
  jobs: "jobs/",
  index: "index/",
} as const;

/** S3's limit, in bytes of UTF-8. */
export const MAX_KEY_BYTES = 1024;

/** What can be drawn from a result, by the option that asks for it. */
export const VIEWS = {
  report: { name: "report", extension: "html", type: "text/html; charset=utf-8" },
  csv: { name: "answer", extension: "csv", type: "text/csv; charset=utf-8" },
  vipr: { name: "proof", extension: "vipr", type: "text/plain; charset=utf-8" },
} as const;

export type View = keyof typeof VIEWS;
export const VIEW_NAMES = Object.keys(VIEWS) as View[];

export const keyOf = {
  record: (jobId: string): string => `jobs/${jobId}/job.json`,
  result: (jobId: string): string => `jobs/${jobId}/result.json`,
  view: (jobId: string, view: View): string => `jobs/${jobId}/${VIEWS[view].name}.${VIEWS[view].extension}`,
  answer: (jobId: string): string => `checkpoints/${jobId}/answer.json`,
  checkpoint: (jobId: string, slice: number): string => `checkpoints/${jobId}/${slice}.json`,
  upload: (jobId: string): string => `${PREFIX.uploads}${jobId}`,
  request: (digest: string): string => `requests/${digest}.json`,
  batch: (batchId: string): string => `batches/${batchId}.json`,
  batchItems: (batchId: string): string => `map-runs/${batchId}/models.json`,
  summary: (batchId: string): string => `${PREFIX.outputs}${batchId}/summary.json`,
};
