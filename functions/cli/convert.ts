import { UsageError } from "../../core/errors.ts";
import { EXIT } from "./exit-codes.ts";
import { assertWritable, writeFile } from "./files.ts";
import { loadModel, type ReadFlags, registryFor } from "./flags.ts";
import { printable, warn } from "./terminal.ts";

export interface ConvertFlags extends ReadFlags {
  readonly to?: string;
}

export async function convertCommand(input: string, output: string, flags: ConvertFlags): Promise<number> {
  const [isPrinted, format] = [output === "-", flags.to ?? /\.(lp|mps|json)$/i.exec(output)?.[1].toLowerCase()];
  if (format === undefined) throw new UsageError("end the output's name in .lp, .mps or .json, or give --to");
  if (!isPrinted) assertWritable(input, [output]);
  const model = await loadModel(await registryFor(flags), input, flags);
  const { chunks, warnings } = (await import("../../plugins/formats/write.ts")).writeModel(model, format);
  if (isPrinted) for (const chunk of chunks) process.stdout.write(chunk);
  else writeFile(output, chunks);
  if (model.reading) warn(printable(model.reading.summary));
  for (const warning of warnings()) warn(`warning: ${warning}`);
  return EXIT.proved;
}
