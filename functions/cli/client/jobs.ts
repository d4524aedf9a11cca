import { UsageError } from "../../../core/errors.ts";
import type { Result } from "../../../core/result.ts";
import type { JobView } from "../../lambda/http/schemas.ts";
import { describeSearchProgress } from "../../report/wording.ts";
import type { Api } from "./api.ts";

export function jobPath(id: string): string {
  if (!/^[0-9a-f]{32}$/.test(id))
    throw new UsageError(`${JSON.stringify(id)} is not a job's id, which has 32 hex digits`);
  return `/jobs/${id}`;
}

function statusOf({ id, state, progress, outcome }: JobView): string | undefined {
  const work = progress?.search
    ? describeSearchProgress(progress.search)
    : progress && `round ${progress.round}, ${progress.pivots} pivots`;
  const detail = work ? `, ${work}` : "";
  return outcome ? undefined : `job ${id}: ${state}${detail}`;
}

export const fetchResult = (api: Api, id: string): Promise<Result> => api.json("GET", `${jobPath(id)}/result`);

export async function followJob(api: Api, job: JobView): Promise<Result> {
  await api.poll(job, statusOf);
  return fetchResult(api, job.id);
}
