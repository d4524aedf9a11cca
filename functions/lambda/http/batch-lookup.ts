import type { Batch } from "../../../infra/store/batch.ts";
import { batchIdSchema } from "../../../infra/store/job.ts";
import type { Service } from "../service/service.ts";
import type { Request } from "./http.ts";
import { Problem } from "./problem.ts";

/** A summary outlives its batch's record, and then stands for it. */
export async function batchInPath({ batches }: Service, request: Request): Promise<Batch> {
  const id = batchIdSchema.safeParse(request.pathParameters?.id).data;
  const batch = id === undefined ? undefined : await batches.find(id);
  if (batch) return batch;
  const summary = id === undefined ? undefined : await batches.findSummary(id);
  if (!summary) throw new Problem("not-found", "there is no batch with this id");
  const { name, models: _, state = "succeeded", ...rest } = summary;
  return { ...rest, id: name, state };
}
