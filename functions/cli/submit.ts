// The commands that talk to the service. The build makes a bundle of this module, which a plain solve never loads.
import { basename } from "node:path";
import type { JobView } from "../lambda/http/schemas.ts";
import { sendModel, submitModel } from "./client/submit.ts";
import { assertWritable, readBytes, STANDARD_INPUT } from "./files.ts";
import { modelIn, outputFiles, registryFor } from "./flags.ts";
import { writeVipr } from "./output.ts";
import { submitFolder } from "./service/batches.ts";
import { isFolder } from "./service/folders.ts";
import { deliverJob } from "./service/jobs.ts";
import { assertDetachable, inSession, optionsOf, printDetached, type SubmitFlags } from "./service/session.ts";

export {
  cancelBatchCommand,
  deleteBatchCommand,
  followBatchCommand,
  listBatchesCommand,
  retryBatchCommand,
} from "./service/batches.ts";
export {
  cancelJobCommand,
  deleteJobCommand,
  fetchJobCommand,
  followJobCommand,
  jobModelCommand,
  listJobsCommand,
  resumeJobCommand,
  verifyJobCommand,
} from "./service/jobs.ts";

export async function submitCommand(path: string, flags: SubmitFlags): Promise<number> {
  if (path !== STANDARD_INPUT && isFolder(path)) return submitFolder(path, flags);
  assertDetachable(flags);
  assertWritable(path, outputFiles(flags));
  const model = { bytes: await readBytes(path), fileName: path === STANDARD_INPUT ? undefined : basename(path) };
  return inSession(flags, async ({ api, connection, attach, clearStatus }) => {
    const onJob = ({ id }: JobView): void => attach("job", id, { isNew: !flags.detach });
    const submission = { ...connection, ...model, options: await optionsOf(flags), onJob };
    const sent = await (flags.detach ? sendModel(api, "/jobs", submission) : submitModel(submission));
    clearStatus();
    if ("links" in sent) return printDetached(sent, flags);
    const isNeeded = (flags.vipr ?? flags.report) !== undefined && sent.model && !sent.error;
    const read = isNeeded ? await modelIn(await registryFor(flags), model.bytes, path, flags) : undefined;
    const exitCode = await deliverJob(sent, flags, { bytes: model.bytes, model: read });
    if (flags.vipr !== undefined && read) await writeVipr(flags.vipr, read, sent);
    return exitCode;
  });
}
