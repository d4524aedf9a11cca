// The model under chosen pivot rules and profiles, with charts.
import { withObjective } from "../../../core/check/parts.ts";
import type { Model } from "../../../core/model/model.ts";
import type { Registry } from "../../../core/wiring/registry.ts";
import { barChart, roundChart } from "../../report/chart.ts";
import { type Run, runRules, runsTable } from "../../report/comparison.ts";
import { html } from "../../report/markup.ts";
import { tableView } from "../../report/table-view.ts";
import { describeProgress } from "../../report/wording.ts";
import type { News, Task } from "../protocol.ts";

const SECONDS_A_RUN = 10;

function studyView(runs: readonly Run[]): string {
  const pivots = barChart(
    "Pivots",
    runs.map(({ pivot, stats, limit }) => [limit ? `${pivot} (stopped)` : pivot, stats?.pivots ?? 0]),
  );
  const telling = runs.filter(({ stats }) => stats?.perRound.some(({ removed }) => removed > 0));
  const rounds = telling.map(({ pivot, stats }) =>
    roundChart(`Columns that each round removes: ${pivot}`, stats?.perRound ?? [], ({ removed }) => removed),
  );
  const aside =
    telling.length < runs.length &&
    html`<p class="soft">A run that removed no column has no chart of its rounds. Short costs need only one round: try the example with very long costs.</p>`;
  return html`${tableView(runsTable(runs), runs.length)}<div class="charts">${pivots}</div><div class="charts">${rounds}</div>${aside}`
    .source;
}

export async function study(
  registry: Registry,
  model: Model,
  { rules, profiles }: Extract<Task, { kind: "study" }>,
  signal: AbortSignal,
  tell: (news: News) => void,
): Promise<void> {
  const runs: Run[] = [];
  for (const profile of profiles) {
    if (signal.aborted) return;
    const own = await runRules(
      registry,
      withObjective(model, model),
      rules,
      { profile, signal, timeLimit: SECONDS_A_RUN },
      (rule, progress) => tell({ progress: `${rule}, ${profile}: ${describeProgress(progress)}` }),
    );
    runs.push(...own.map((run) => ({ ...run, pivot: `${run.pivot}, ${profile}` })));
    tell({ study: studyView(runs) });
  }
}
