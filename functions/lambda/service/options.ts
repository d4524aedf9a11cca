// What can be told of a job's options without its model, so that a batch is refused once and not for each model.
import { stateStart } from "../../../core/search/start.ts";
import { checkOptions } from "../../../core/wiring/names.ts";
import { type JobOptions, partOptions } from "../../../infra/store/job-options.ts";
import { settingsOf } from "../../../plugins/formats/options.ts";
import { parseStatements } from "../../../plugins/formats/table/statements.ts";
import { registryWith } from "../../../plugins/registry.ts";
import { earlierResult } from "./earlier.ts";
import type { Service } from "./service.ts";

/** Throws a UsageError for what every model would be refused for. */
export async function checkJobOptions(service: Service, options: JobOptions = {}): Promise<void> {
  const [{ read, solve }, registry] = [partOptions(options), registryWith()];
  checkOptions(registry, solve);
  if (solve.start) stateStart(solve.start);
  parseStatements(settingsOf(read).roles);
  if (read.format !== undefined) registry.get("format", read.format);
  await earlierResult(service, options);
}
