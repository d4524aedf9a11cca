// A result as the report and the page show it: the verdict, the plan, its limits, and last how it was solved.
import type { Model } from "../../core/model/model.ts";
import type { Result, Status } from "../../core/result.ts";
import { roundCharts } from "./chart.ts";
import { flowView } from "./flow-view.ts";
import { gridView } from "./grid-view.ts";
import { type Content, html, type Markup, paragraphs } from "./markup.ts";
import { decimalOf, shortDecimal } from "./numbers.ts";
import { costRangesTable, limitsTable, planOf, planTable } from "./plan.ts";
import { bestTable, describeFindings, missedTable } from "./questions.ts";
import { alternativesTable, MOST_PLANS, prioritiesTable } from "./side-by-side.ts";
import { tableView } from "./table-view.ts";
import { conflictTable, priceTable, rangingTables, type Table, valueTable } from "./tables.ts";
import { counted, describeGap, describeMethod, describeSearch, describeWork, whatWasProved } from "./wording.ts";

const PLAN_TITLES: Partial<Record<Status, string>> = {
  infeasible: "The nearest plan",
  unbounded: "One feasible plan",
  "not-integral": "The best plan in fractions",
  "within-gap": "The best plan found",
  limit: "The best plan so far",
};
const TOTAL_LABELS: Partial<Record<Status, string>> = {
  "not-integral": "Bound on the total",
  "within-gap": "Best total found",
  limit: "Best total so far",
};
const PAIRINGS: readonly (string | undefined)[] = ["assignment", "capacities", "bare", "pairs"];

function totalsView({ objective, objectives, status }: Result): Content {
  const totals = objectives ?? (objective && [{ ...objective, name: TOTAL_LABELS[status] ?? "Total" }]);
  const views = totals?.map(({ name, exact }) => {
    const short = shortDecimal(exact);
    return html`<div><p class="soft">${name}</p><p class="objective">${short ?? `≈ ${decimalOf(exact)}`}</p>${short === undefined && html`<p class="soft">Exactly ${exact}</p>`}</div>`;
  });
  return views && html`<div class="totals">${views}</div>`;
}

/** `provisos` follow the total. */
export function verdictView(result: Result, provisos: readonly string[] = []): Markup {
  const sentences = [
    ...provisos,
    describeGap(result),
    result.explanation?.summary,
    ...describeFindings(result),
    whatWasProved(result),
  ];
  return html`<div class="answer">${totalsView(result)}${paragraphs(sentences)}</div>`;
}

/** Without the model there are no costs or limits to show, only the values and prices that the result holds. */
export function planView(result: Result, model?: Model, mostRows = Number.POSITIVE_INFINITY): Markup {
  const { status, relaxed, ray, reading, best = [] } = result;
  const tables = (...some: (Table | undefined)[]): Content => some.map((table) => table && tableView(table, mostRows));
  const [answer, title] = [relaxed ?? result, PLAN_TITLES[status] ?? "The plan"];
  const { variables } = answer;
  const plan = model && variables && planOf(model, variables);
  const grid = plan && gridView(plan, title);
  const list = (): Table | undefined =>
    plan ? planTable(plan, title) : variables && valueTable(title, ["Variable", "Amount"], variables);
  const picture =
    variables && !PAIRINGS.includes(reading?.layout) && flowView(variables, reading?.layout === "transport");
  return html`${[
    tables(missedTable(result), ray && valueTable("The direction without end", ["Variable", "Step"], ray)),
    grid ? [grid, picture] : [picture, tables(list())],
    tables(
      conflictTable(result),
      prioritiesTable(answer as Partial<Result>, model),
      alternativesTable(result),
      best.length > MOST_PLANS ? bestTable(result) : undefined,
    ),
    plan
      ? tables(limitsTable(plan, relaxed ? {} : result), costRangesTable(result))
      : tables(priceTable(result), ...rangingTables(result)),
  ]}`;
}

export function methodView(
  { model, method, search, stats, farkas }: Result,
  mostRows = Number.POSITIVE_INFINITY,
): Content {
  if (!model || !method || !stats) return undefined;
  const facts = [
    [
      "Size",
      `${counted(model.rows, "row")}, ${counted(model.columns, "variable")}, ${counted(model.nonzeros, "nonzero")}`,
    ],
    ...(method.finding ? [["Structure", method.finding]] : []),
    ["Method", describeMethod(method)],
    ...(search ? [["Search", describeSearch(search)]] : []),
    ["Work", describeWork(stats)],
    ...method.notes.map((note) => ["Note", note]),
  ];
  const proof =
    farkas && valueTable("Multipliers that add the rows up to a contradiction", ["Row", "Multiplier"], farkas);
  return html`<section><h2>How it was solved</h2><dl>${facts.map(([term, fact]) => html`<dt>${term}</dt><dd>${fact}</dd>`)}</dl>${roundCharts(stats.perRound)}
${proof && html`<details><summary>The proof</summary>${tableView(proof, mostRows)}</details>`}</section>`;
}
