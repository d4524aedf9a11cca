import type { RoundStats } from "../../core/result.ts";
import { html, type Markup } from "./markup.ts";

const MOST_BARS = 40;

export function barChart(title: string, bars: readonly (readonly [label: string, value: number])[]): Markup {
  const largest = bars.reduce((most, [, value]) => Math.max(most, value), 1);
  const rows = bars
    .slice(0, MOST_BARS)
    .map(
      ([label, value]) =>
        html`<tr><th scope="row">${label}</th><td><svg aria-hidden="true" height="14" width="100%"><rect height="14" width="${((100 * value) / largest).toFixed(1)}%"/></svg></td><td>${value}</td></tr>`,
    );
  return html`<table class="bars"><caption>${title}${bars.length > MOST_BARS && `: the first ${MOST_BARS}`}</caption>${rows}</table>`;
}

export const roundChart = (
  title: string,
  rounds: readonly RoundStats[],
  measure: (round: RoundStats) => number,
): Markup =>
  barChart(
    title,
    rounds.map((round, index) => [`Round ${index + 1}`, measure(round)]),
  );

/** Only those that have more than one bar to compare. */
export function roundCharts(rounds: readonly RoundStats[]): Markup {
  const measures: [string, (round: RoundStats) => number][] = [
    ["Columns that each round fixed", ({ removed }) => removed],
    ["Pivots in each round, advisers' included", ({ pivots, adviserPivots = 0 }) => pivots + adviserPivots],
  ];
  const telling = measures.filter(([, measure]) => rounds.filter(measure).length > 1);
  return html`<div class="charts">${telling.map(([title, measure]) => roundChart(title, rounds, measure))}</div>`;
}
