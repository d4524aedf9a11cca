import { type Job, jobIdSchema } from "../../../infra/store/job.ts";
import type { Service } from "../service/service.ts";
import type { Request } from "./http.ts";
import { Problem } from "./problem.ts";

export const MODEL_ABSENT = "the job's model is not in the bucket: it has expired, was deleted, or never came";

export async function jobInPath({ jobs }: Service, request: Request): Promise<Job> {
  const id = jobIdSchema.safeParse(request.pathParameters?.id).data;
  const job = id === undefined ? undefined : await jobs.find(id);
  if (!job) throw new Problem("not-found", "there is no job with this id; jobs are kept for 30 days");
  return job;
}

export function assertEnded({ outcome, state }: Job): void {
  if (!outcome) throw new Problem("job-unfinished", `the job is ${state}`);
}
