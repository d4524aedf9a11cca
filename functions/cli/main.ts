import { Command, CommanderError } from "commander";
import { InputError, UsageError } from "../../core/errors.ts";
import { errorResult } from "../../core/result.ts";
import packageFile from "../../package.json" with { type: "json" };
import { type CompareFlags, compareCommand } from "./compare.ts";
import { type ConvertFlags, convertCommand } from "./convert.ts";
import { EXIT } from "./exit-codes.ts";
import { STANDARD_INPUT } from "./files.ts";
import {
  numberFlag,
  type ReadFlags,
  registryFor,
  withAnswerFlags,
  withMethodFlags,
  withPluginFlag,
  withReadFlags,
} from "./flags.ts";
import { deliver, printJson } from "./output.ts";
import { addServiceCommands } from "./service-commands.ts";
import { type SolveFlags, solveCommand } from "./solve.ts";
import { tableLines } from "./terminal.ts";
import { verifyCommand } from "./verify.ts";

const EXAMPLES = `
Examples:
  tardos-lp page                                   drop a sheet on a page, and see the plan
  tardos-lp solve plan.lp                          the exact answer, readable
  tardos-lp solve plan.mps.gz --out result.json    and the document that proves it
  tardos-lp verify plan.mps.gz result.json         check that proof again
  tardos-lp solve costs.csv --report plan.html     a page to pass on
  tardos-lp solve model.xlsx --xlsx solved.xlsx    an Excel Solver model, with its answer filled in
  tardos-lp solve crews.csv --best 5               the five best assignments
  tardos-lp solve plan.lp --relax                  the nearest plan, if there is no true one
  tardos-lp convert costs.csv costs.lp             a model for another solver
  cat flow.min | tardos-lp solve - --json          in a pipeline
  tardos-lp compare flow.min --profile paper       pivot rules side by side
  tardos-lp submit week-7/ --out answers/          a folder as a batch, on the service

Exit codes: 0 a proved answer, 1 a fault or a refused proof, 2 bad input or usage, 3 a limit.`;

const MODEL_ARGUMENT = "MPS, LP, DIMACS, JSON, CSV, .xlsx or .xlsm, gzipped or not; - or nothing for standard input";

function modelPath(file: string | undefined): string {
  if (file === undefined && process.stdin.isTTY) throw new UsageError("give a model file, or pipe one in");
  return file ?? STANDARD_INPUT;
}

async function pluginsCommand(flags: ReadFlags & { json?: boolean }): Promise<number> {
  const plugins = (await registryFor(flags)).list();
  const rows = plugins.map(({ kind, name, description }) => [kind, name, description ?? ""]);
  if (flags.json) printJson({ plugins });
  else console.log(tableLines({ headings: ["Kind", "Name", "Description"], rows }).join("\n"));
  return EXIT.proved;
}

function createProgram(finish: (exitCode: number) => void): Command {
  const program = new Command("tardos-lp")
    .description("An exact linear-programming solver. Every answer is rational, with a checked certificate.")
    .version(packageFile.version)
    .addHelpText("afterAll", EXAMPLES)
    .exitOverride();
  const modelCommand = (name: string, description: string): Command =>
    withMethodFlags(withReadFlags(program.command(name).description(description).argument("[file]", MODEL_ARGUMENT)));

  withPluginFlag(withAnswerFlags(modelCommand("solve", "solve a model")))
    .option("--pivot-limit <n>", "stop after this many pivots", numberFlag)
    .option("--warm-start <result>", "start from the basis of an earlier result")
    .option("--checkpoint <file>", "where a stopped solve leaves its state")
    .option("--resume <file>", "go on from a checkpoint, or from a result that holds one")
    .action(async (file: string | undefined, flags: SolveFlags) => finish(await solveCommand(modelPath(file), flags)));

  withPluginFlag(
    withReadFlags(program.command("verify").description("check that a result proves its claim about a model")),
  )
    .argument("<model>")
    .argument("<result>")
    .option("--json", "print the verdict as JSON")
    .option("--tree-limit <megabytes>", "the largest tree that is checked; 256 by default", numberFlag)
    .option("--vipr <file>", "also write the proof in VIPR 1.1, for an independent checker")
    .action(async (model: string, result: string, flags: ReadFlags) =>
      finish(await verifyCommand(model, result, flags)),
    );

  withPluginFlag(withReadFlags(program.command("convert").description("write a model as LP, MPS or JSON, exactly")))
    .argument("<in>", "a model in any format, or - for standard input")
    .argument("<out>", "a name that ends in .lp, .mps or .json, or - for standard output")
    .option("--to <format>", "lp, mps or json; by default the name decides")
    .action(async (input: string, output: string, flags: ConvertFlags) =>
      finish(await convertCommand(input, output, flags)),
    );

  withPluginFlag(modelCommand("compare", "solve one model under several pivot rules"))
    .option("--pivots <names>", "the rules, with commas between; by default all")
    .option("--json", "print the runs as JSON")
    .action(async (file: string | undefined, flags: CompareFlags) =>
      finish(await compareCommand(modelPath(file), flags)),
    );

  program
    .command("page")
    .description("serve the page that solves sheets in a browser, on this machine alone")
    .option("--port <n>", "by default any free one", numberFlag)
    .action(async (flags: { port?: number }) => finish(await (await import("./page.ts")).pageCommand(flags)));

  addServiceCommands(program, modelPath, finish);

  withPluginFlag(program.command("plugins").description("list the plugins"))
    .option("--json", "print the list as JSON")
    .action(async (flags: ReadFlags) => finish(await pluginsCommand(flags)));
  return program;
}

/** Returns the exit code. */
export async function main(argv: readonly string[]): Promise<number> {
  // A reader such as `head` may close the pipe early; files that were asked for are still written.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  const json = argv.includes("--json");
  let exitCode: number = EXIT.proved;
  try {
    await createProgram((code) => {
      exitCode = code;
    }).parseAsync(argv);
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) {
      if (json && error.exitCode !== 0) printJson(errorResult("usage", error));
      return error.exitCode === 0 ? EXIT.proved : EXIT.badInput;
    }
    const kind = error instanceof InputError ? "input" : error instanceof UsageError ? "usage" : "internal";
    if (process.env.TARDOS_LP_DEBUG) console.error(error);
    return deliver(errorResult(kind, error instanceof Error ? error : { message: `${error}` }), { json });
  }
}
