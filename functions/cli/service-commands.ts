// The words and flags of the service's commands. Their code is loaded only when one of them runs.
import { type Command, InvalidArgumentError, Option } from "commander";
import { numberFlag, shareFlag, withAnswerFlags, withMethodFlags, withOutputFlags, withReadFlags } from "./flags.ts";

type Commands = typeof import("./submit.ts");
type CommandOnId = Exclude<keyof Commands, "submitCommand" | "listJobsCommand" | "listBatchesCommand">;

const STATES = ["awaiting-upload", "queued", "running", "succeeded", "failed", "cancelled"];

const load = (): Promise<Commands> => import("./submit.ts");

function countFlag(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a positive integer.");
  return Number(text);
}

const withServiceFlags = (command: Command): Command =>
  command
    .addOption(new Option("--url <url>", "the service's address").env("TARDOS_LP_URL"))
    .option("--region <name>", "the AWS region to sign for, where the address does not show it")
    .option("--patience <seconds>", "how long to wait out an outage; by default 600", numberFlag);

const withJson = (command: Command): Command => command.option("--json", "print JSON");
const withDetach = (command: Command): Command => command.option("--detach", "print the id, and do not wait");

export function addServiceCommands(
  program: Command,
  modelPath: (file: string | undefined) => string,
  finish: (exitCode: number) => void,
): void {
  const withOrderFlags = (command: Command): Command =>
    withDetach(withAnswerFlags(withMethodFlags(withReadFlags(command))))
      .option("--pivot-limit <n>", "stop after this many pivots", countFlag)
      .option("--warm-start <job>", "start from the result of an earlier job");
  const onId = (group: Command, name: string, description: string, run: CommandOnId): Command =>
    withServiceFlags(group.command(name).description(description).argument("<id>")).action(async (id: string, flags) =>
      finish(await (await load())[run](id, flags)),
    );

  withServiceFlags(withOrderFlags(program.command("submit")))
    .description("send a model, or a folder of them as a batch, to the service, and wait for the result")
    .argument("[file]", "a model as for solve, or a folder, for which --out names a folder too")
    .action(async (file: string | undefined, flags) =>
      finish(await (await load()).submitCommand(modelPath(file), flags)),
    );

  const jobs = program
    .command("jobs")
    .description("list, follow, fetch, verify, cancel, resume and delete the service's jobs");
  withJson(withServiceFlags(jobs.command("list", { isDefault: true }).description("list jobs, newest first")))
    .addOption(new Option("--state <state>", "only those in this state").choices(STATES))
    .option("--source <key>", "only those of this model, such as inbox/plan.mps")
    .option("--batch <id>", "only those of this batch")
    .option("--limit <n>", "at most so many", countFlag, 20)
    .action(async (flags) => finish(await (await load()).listJobsCommand(flags)));
  withOutputFlags(onId(jobs, "follow", "wait for a job, and print its result", "followJobCommand"));
  withOutputFlags(onId(jobs, "fetch", "print the result of a job that has ended", "fetchJobCommand"));
  withJson(onId(jobs, "verify", "have the service check a job's result again", "verifyJobCommand"));
  withJson(onId(jobs, "cancel", "cancel a job", "cancelJobCommand"));
  withDetach(
    withOutputFlags(onId(jobs, "resume", "go on from a stopped job's checkpoint, as a new job", "resumeJobCommand")),
  )
    .option("--time-limit <seconds>", "stop after this much more", numberFlag)
    .option("--pivot-limit <n>", "stop after this many more pivots", countFlag)
    .option("--tree-limit <megabytes>", "the size that a search's proof may reach", numberFlag)
    .option("--gap <share>", "stop once the best point is proved within this share", shareFlag);
  onId(jobs, "model", "print the model that a job solves", "jobModelCommand").option(
    "--out <file>",
    "write it to a file",
  );
  withJson(onId(jobs, "delete", "remove all that the service stored for a job", "deleteJobCommand"));

  const batches = program
    .command("batches")
    .description("list, follow, retry, cancel and delete the service's batches");
  withJson(withServiceFlags(batches.command("list", { isDefault: true }).description("list batches, newest first")))
    .addOption(
      new Option("--state <state>", "only those in this state").choices(STATES.slice(STATES.indexOf("running"))),
    )
    .option("--limit <n>", "at most so many", countFlag, 20)
    .action(async (flags) => finish(await (await load()).listBatchesCommand(flags)));
  withJson(onId(batches, "follow", "wait for a batch, and print its summary", "followBatchCommand")).option(
    "--out <folder>",
    "write the summary and each model's result there",
  );
  withOrderFlags(
    onId(batches, "retry", "run a batch's failures again; --out names a folder", "retryBatchCommand"),
  ).option("--from <folder>", "send those models again from here; by default from where they were submitted");
  withJson(onId(batches, "delete", "remove all that the service stored for a batch", "deleteBatchCommand"));
  withJson(onId(batches, "cancel", "cancel a batch and its running jobs", "cancelBatchCommand"));
}
