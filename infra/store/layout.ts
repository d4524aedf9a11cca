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
  batches: "batches/",
  index: "index/",
} as const;

/** The marks of what has a lifetime among the users' own files. What earlier releases stored has neither, and so stays. */
export const EXPIRING = { folder: "t-", tags: "tardos-lp=batch-output" } as const;

export const UPLOAD_FOLDER = /^(t-)?[0-9a-f]{32}$/;

/** The folder that came through the API's links, if the prefix lies in one. */
export function submittedFolderOf(prefix: string): string | undefined {
  const [name, rest] = prefix.slice(PREFIX.submitted.length).split("/");
  return prefix.startsWith(PREFIX.submitted) && UPLOAD_FOLDER.test(name) && rest !== undefined
    ? `${PREFIX.submitted}${name}/`
    : undefined;
}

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

/** Where a view goes, beside the copy of a result. */
export const copyOf = (resultKey: string, view: View): string => resultKey.replace(/json$/, VIEWS[view].extension);

export const keyOf = {
  job: (jobId: string): string => `jobs/${jobId}/`,
  checkpoints: (jobId: string): string => `checkpoints/${jobId}/`,
  mapRuns: (batchId: string): string => `map-runs/${batchId}/`,
  outputs: (batchId: string): string => `${PREFIX.outputs}${batchId}/`,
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
