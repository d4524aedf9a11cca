// A batch's summary, made from the files that the Distributed Map's ResultWriter leaves in the bucket.
import * as z from "zod";
import { countsOf, type Entry, entrySchema, type Summary } from "../../../infra/store/batch.ts";
import type { Bucket } from "../../../infra/store/bucket.ts";
import { solveOutputSchema } from "./workflow-contract.ts";

const manifestSchema = z.object({ ResultFiles: z.record(z.string(), z.array(z.object({ Key: z.string() }))) });

/** One child execution. Its input and output are JSON inside strings. */
const childSchema = z.object({
  Input: z.string(),
  Status: z.string(),
  Output: z.string().nullish(),
  Error: z.string().nullish(),
  Cause: z.string().nullish(),
});

function parseObject(text: unknown): Record<string, unknown> {
  try {
    return { ...JSON.parse(String(text)) };
  } catch {
    return {};
  }
}

function entryOf(child: z.infer<typeof childSchema>): Entry {
  const key = String(parseObject(child.Input).key);
  const output = parseObject(child.Output);
  // A nested execution that fails is reported by its description, whose own cause is the job's output.
  const failure = { Error: child.Error, Cause: child.Cause, ...parseObject(output.Cause ?? child.Cause) };
  const solved = solveOutputSchema.safeParse("jobId" in output ? output : parseObject(failure.Cause));
  if (solved.success) return entrySchema.parse({ key, ...solved.data });

  const name = failure.Error ?? output.Error ?? child.Status;
  const cause = parseObject(failure.Cause).errorMessage ?? failure.Cause ?? output.Cause;
  const message = [name, cause].filter(Boolean).join(": ").slice(0, 1000);
  return { key, status: "error", reason: name === "Tardos.InvalidRequest" ? "usage" : "internal", message };
}

export async function summarize(
  bucket: Bucket,
  manifestKey: string,
): Promise<Pick<Summary, "total" | "counts" | "models">> {
  const { ResultFiles } = manifestSchema.parse(await bucket.getJson(manifestKey));
  const models: Entry[] = [];
  for (const { Key } of Object.values(ResultFiles).flat()) {
    for (const child of z.array(childSchema).parse(await bucket.getJson(Key))) {
      const entry = entryOf(child);
      // A batch that the first release started has items for folders too.
      if (!entry.key.endsWith("/")) models.push(entry);
    }
  }
  models.sort((first, second) => (first.key < second.key ? -1 : 1));
  return { total: models.length, counts: countsOf(models), models };
}
