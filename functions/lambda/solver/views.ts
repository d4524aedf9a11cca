import type { JobResult } from "../../../infra/store/job.ts";
import type { View } from "../../../infra/store/layout.ts";
import { answerCsv } from "../../report/csv.ts";
import { renderReport } from "../../report/render.ts";

const DRAWERS: Record<View, (result: JobResult) => string | undefined> = {
  report: (result) => `${renderReport(result)}\n<!-- job ${result.job.id} -->\n`,
  csv: answerCsv,
  // It needs the model, which only the solver's thread reads.
  vipr: () => undefined,
};

export const drawView = (view: View, result: JobResult): string | undefined => DRAWERS[view](result);
