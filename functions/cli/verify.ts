import { verifyResult } from "../../core/check/verify.ts";
import { validateOptions } from "../../core/options.ts";
import type { Result } from "../../core/result.ts";
import { describeQuestions } from "../report/questions.ts";
import { describeAssumptions, proviso } from "../report/wording.ts";
import { EXIT } from "./exit-codes.ts";
import { assertWritable, readDocument } from "./files.ts";
import { loadModel, type ReadFlags, registryFor } from "./flags.ts";
import { printJson, printReading, writeVipr } from "./output.ts";
import { printable } from "./terminal.ts";

export async function verifyCommand(
  modelPath: string,
  resultPath: string,
  flags: ReadFlags & { json?: boolean; treeLimit?: number; vipr?: string },
): Promise<number> {
  validateOptions({ treeLimit: flags.treeLimit });
  for (const input of [modelPath, resultPath]) assertWritable(input, [flags.vipr]);
  const model = await loadModel(await registryFor(flags), modelPath, flags);
  const result = await readDocument(resultPath);
  const verification = verifyResult(model, result, flags.treeLimit);
  if (!flags.json) printReading({ reading: model.reading, warnings: [] });
  if (flags.json) printJson(verification);
  else if (!verification.valid) console.log(`Refused: ${printable(verification.reason)}`);
  else {
    const { status, objective, bound } = result as Result;
    console.log(
      `Verified: ${status}${objective ? `, objective ${objective.exact}` : ""}${status === "within-gap" ? `, bound ${bound?.exact}` : ""}${proviso(model)}${verification.caveat ? `, but ${verification.caveat}` : ""}`,
    );
    const { objectives, stages, unique, best, ranking, relaxed } = result as Result;
    const claims = describeQuestions({ objectives, stages, unique, best, ranking, relaxed });
    for (const line of [...claims, ...describeAssumptions(model)]) console.log(printable(line));
  }
  if (verification.valid && flags.vipr !== undefined) await writeVipr(flags.vipr, model, result as Result);
  return verification.valid ? EXIT.proved : EXIT.refused;
}
