import { runRules, runsTable } from "../report/comparison.ts";
import { describeProgress } from "../report/wording.ts";
import { EXIT } from "./exit-codes.ts";
import { loadModel, type MethodFlags, methodOptions, type ReadFlags, registryFor } from "./flags.ts";
import { printJson, printReading } from "./output.ts";
import { interruptibly, tableLines } from "./terminal.ts";

export interface CompareFlags extends ReadFlags, MethodFlags {
  readonly pivots?: string;
  readonly json?: boolean;
}

const DEFAULT_SECONDS = 60;

export async function compareCommand(path: string, flags: CompareFlags): Promise<number> {
  const registry = await registryFor(flags);
  const rules = flags.pivots?.split(",").map((name) => registry.get("pivot", name.trim())) ?? registry.all("pivot");
  const model = await loadModel(registry, path, flags);
  printReading(flags.json ? { warnings: model.warnings } : model);
  const [names, options] = [
    rules.map(({ name }) => name),
    { ...methodOptions(flags), timeLimit: flags.timeLimit ?? DEFAULT_SECONDS },
  ];
  const runs = await interruptibly((signal, line) =>
    runRules(registry, model, names, { ...options, signal }, (rule, progress) =>
      line.show(`${rule}: ${describeProgress(progress)}`),
    ),
  );
  if (flags.json) printJson({ formatVersion: 1, reading: model.reading, runs });
  else console.log(tableLines(runsTable(runs)).join("\n"));
  return runs.some(({ status }) => status !== "limit") ? EXIT.proved : EXIT.limit;
}
