// The page's worker. It reads, solves and draws, so that the page itself never waits. It has one task at a time.
import type { Model } from "../../../core/model/model.ts";
import type { SolveOptions } from "../../../core/options.ts";
import type { Result } from "../../../core/result.ts";
import { solve } from "../../../core/solve.ts";
import { DEFAULT_LIMITS } from "../../../plugins/formats/limits.ts";
import { Workbook } from "../../../plugins/formats/xlsx/file/workbook.ts";
import { editWorkbook } from "../../../plugins/formats/xlsx/write/edit.ts";
import { registryWith } from "../../../plugins/registry.ts";
import { methodView, planView, verdictView } from "../../report/answer-view.ts";
import { html } from "../../report/markup.ts";
import { withNearestPlan } from "../../report/nearest.ts";
import { readableNumber, shortened } from "../../report/numbers.ts";
import { describeProgress, headline } from "../../report/wording.ts";
import type { Input, News, Question, Task } from "../protocol.ts";
import { download, downloadsOf, type Solved, verifyCommand } from "./downloads.ts";
import { sheetPanels } from "./panels.ts";
import { read } from "./reading.ts";
import { study } from "./study.ts";

/** Of one table on the page. */
const MOST_ROWS = 20_000;
/** Ranging takes a row of the tableau for each basic variable, which nobody should wait for unasked. */
const MOST_RANGED = 2_000;
/** A search pauses after these many seconds, and then as the last says, to show its best plan. */
const PAUSES = [1, 2, 4, 8, 15];
const QUESTIONS: Readonly<Record<Question, SolveOptions>> = { plan: {}, unique: { unique: true }, best: { best: 5 } };

const registry = registryWith();
const tell = (news: News): void => postMessage(news);
let latest: Solved | undefined;
let warmStart: Result | undefined;
let stopper = new AbortController();

function show(solved: Solved, isInterim = false): void {
  const { input, model, result } = solved;
  latest = solved;
  const totals = (result.objectives ?? (result.objective ? [result.objective] : [])).map(({ exact }) =>
    shortened(readableNumber(exact), 24),
  );
  const parts = [
    !isInterim && verdictView(result),
    planView(result, model, MOST_ROWS),
    !isInterim && methodView(result, MOST_ROWS),
  ];
  const unfinished = isInterim ? "Best so far" : totals.length > 0 ? "Stopped. Best so far" : "Stopped";
  const title =
    (result.status === "limit" ? unfinished : headline(result)) +
    (totals.length > 0 ? `: ${totals.join(", then ")}` : "");
  tell({
    answer: {
      status: result.status,
      headline: title,
      markup: html`${parts}`.source,
      downloads: downloadsOf(solved),
      verify: verifyCommand(input),
    },
  });
}

async function solveInSlices(model: Model, options: SolveOptions, onPause: (result: Result) => void): Promise<Result> {
  const { signal, onProgress, branch } = options;
  const pauseOf = (slice: number): number | undefined =>
    branch ? PAUSES[Math.min(slice, PAUSES.length - 1)] : undefined;
  let result = await solve(registry, model, { ...options, warmStart, timeLimit: pauseOf(0) });
  for (let slice = 1; result.limit?.reason === "time"; slice++) {
    if (result.variables) onPause(result);
    const { sensitivity } = options;
    result = await solve(registry, model, {
      signal,
      onProgress,
      sensitivity,
      resume: result.checkpoint,
      timeLimit: pauseOf(slice),
    });
  }
  return result;
}

async function solveInput(input: Input, signal: AbortSignal): Promise<void> {
  latest = undefined;
  if (!input.isChange) warmStart = undefined;
  const { bytes, model, sheet } = read(registry, input);
  tell({ sheet });
  if (!model) return;
  const [branch, { rowCount, columnCount }] = [model.integer.includes(1), model.matrix];
  const options: SolveOptions = {
    ...QUESTIONS[input.question === "best" && !sheet.hasIntegers ? "unique" : input.question],
    ...{ branch, signal, sensitivity: !branch && !model.objectives && rowCount + columnCount <= MOST_RANGED },
    onProgress: (progress) => tell({ progress: describeProgress(progress) }),
  };
  const result = await solveInSlices(model, options, (interim) => show({ input, bytes, model, result: interim }, true));
  if (result.basis) warmStart = result;
  const solved = { input, bytes, model, result };
  show(solved);
  if (result.status === "infeasible")
    show({ ...solved, result: await withNearestPlan(registry, model, result, options) });
  if (model.reading?.layout !== "solver" || result.status !== "optimal") return;
  const recalculated = editWorkbook(download("workbook", solved).bytes, [], DEFAULT_LIMITS);
  const answered = new Workbook(recalculated, DEFAULT_LIMITS.bytes);
  tell({ sheet: { ...sheet, panels: sheetPanels(answered, model.reading.sheets ?? [], model) } });
}

async function perform(task: Task, signal: AbortSignal): Promise<void> {
  if (task.kind === "solve") return solveInput(task.input, signal);
  if (!latest) throw new Error("there is no answer yet: solve the model first");
  if (task.kind === "study") return study(registry, latest.model, task, signal, tell);
  tell({ file: download(task.what, latest) });
}

addEventListener("message", async ({ data }: MessageEvent<Task | "stop">) => {
  if (data === "stop") return stopper.abort();
  stopper = new AbortController();
  await perform(data, stopper.signal).catch((error: Error) => tell({ failure: error.message }));
  tell({ done: true });
});
