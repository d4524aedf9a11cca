import { bytesOf } from "#platform";
import type { Model } from "../../../core/model/model.ts";
import type { Result } from "../../../core/result.ts";
import { shellWord } from "../../../plugins/formats/common/faults.ts";
import { answerCsv } from "../../report/csv.ts";
import { renderReport } from "../../report/render.ts";
import { answerWorkbook } from "../../report/workbook.ts";
import type { Download, Input, News } from "../protocol.ts";

export interface Solved {
  readonly input: Input;
  /** The file with the edits in it. */
  readonly bytes: Uint8Array;
  readonly model: Model;
  readonly result: Result;
}

const stemOf = ({ fileName = "model" }: Input): string => fileName.replace(/(\.\w+)?(\.gz)?$/i, "");

function modelName(input: Input): string {
  const { fileName, edits } = input;
  if (fileName === undefined) return "model.txt";
  return edits.length === 0
    ? fileName
    : `${stemOf(input)}-edited${fileName.slice(stemOf(input).length).replace(/\.gz$/i, "")}`;
}

const proofName = (input: Input): string => `${stemOf(input)}-proof.json`;

export function downloadsOf({ input, result }: Solved): Download[] {
  const hasPoint = result.variables ?? result.relaxed?.variables;
  const isNew = input.fileName === undefined || input.edits.length > 0;
  return (["workbook", hasPoint && "csv", "report", result.verified && "proof", isNew && "model"] as const).filter(
    (what) => typeof what === "string",
  );
}

export function verifyCommand(input: Input): string {
  const flags = Object.entries(input.settings).flatMap(([name, value]) =>
    value === true ? [`--${name}`] : value ? [`--${name}`, value] : [],
  );
  return ["npx", "tardos-lp", "verify", modelName(input), proofName(input), ...flags].map(shellWord).join(" ");
}

export function download(what: Download, { input, bytes, model, result }: Solved): NonNullable<News["file"]> {
  const stem = stemOf(input);
  const text = (name: string, content: string): NonNullable<News["file"]> => ({
    name,
    bytes: bytesOf(content),
    notes: [],
  });
  if (what === "model") return { name: modelName(input), bytes, notes: [] };
  if (what === "proof") return text(proofName(input), JSON.stringify(result));
  if (what === "csv") return text(`${stem}-plan.csv`, answerCsv(result));
  if (what === "report") return text(`${stem}-report.html`, renderReport(result, model));
  const name = `${stem}-plan.${/\.xlsm$/i.test(input.fileName ?? "") ? "xlsm" : "xlsx"}`;
  return { name, ...answerWorkbook(result, name, bytes) };
}
