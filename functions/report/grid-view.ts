// A plan in the shape of the matrix that stated its model.
import { valueAt } from "../../core/check/stages.ts";
import { times } from "../../core/exact/mixed.ts";
import { html, type Markup } from "./markup.ts";
import { shortened } from "./numbers.ts";
import { aimsOf, limitOf, type Plan, roomIn, shown } from "./plan.ts";

const [MOST_ROWS, MOST_COLUMNS] = [60, 30];
const LONGEST_NUMBER = 24;
const MATRICES: readonly (string | undefined)[] = ["assignment", "transport", "capacities", "bare"];

const brief = (...given: Parameters<typeof shown>): string => shortened(shown(...given), LONGEST_NUMBER);
const indices = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, at) => from + at);

function useCell(plan: Plan, row: number): Markup {
  const isMissed = roomIn(plan, row)?.sign === -1;
  return html`<td class="margin${isMissed && " missed"}">${brief(plan.activities.at(row))}<small>${isMissed && "needs "}${limitOf(plan.model, row)}</small></td>`;
}

function framed(title: string, note: string, headings: readonly string[], body: Markup): Markup {
  return html`<section><h2>${title}</h2><p class="soft">${note}</p>
<div class="scroll" tabindex="0" role="group" aria-label="${title}"><table class="grid">
<thead><tr><td></td>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>${body}</table></div></section>`;
}

/** The model's rows are the sources and then the destinations, and each variable joins one of each. */
function matrixView(plan: Plan, title: string): Markup | undefined {
  const { model, values } = plan;
  const { matrix, cost, reading, rowNames } = model;
  const sides = [indices(0, reading?.sizes.sources ?? 0), indices(reading?.sizes.sources ?? 0, matrix.rowCount)];
  const [down, across] = reading?.turned ? sides.toReversed() : sides;
  if (down.length > MOST_ROWS || across.length > MOST_COLUMNS) return undefined;
  const columnOf = new Map<string, number>();
  for (let column = 0; column < values.length; column++) {
    const [one, other] = matrix.rowIndex.subarray(matrix.columnStart[column]);
    columnOf.set(`${one} ${other}`, column).set(`${other} ${one}`, column);
  }
  const isPairing = reading?.layout !== "transport";
  const cell = (column: number | undefined): Markup => {
    if (column === undefined) return html`<td class="idle"><small>not allowed</small></td>`;
    const [amount, rate] = [values.at(column), brief(cost.at(column))];
    if (amount === 0) return html`<td class="idle">–<small>${rate}${!isPairing && " each"}</small></td>`;
    if (isPairing && amount === 1) return html`<td class="used">✓<small>${rate}</small></td>`;
    return html`<td class="used">${brief(amount)}<small>× ${rate} = ${brief(times(amount, cost.at(column)))}</small></td>`;
  };
  const labelOf = (row: number): string => rowNames.get(row).replace(/^(from|to) /, "");
  const [objective] = aimsOf(model);
  const word = objective.name.toLowerCase();
  const body = html`<tbody>${down.map(
    (row) =>
      html`<tr><th scope="row">${labelOf(row)}</th>${across.map((other) => cell(columnOf.get(`${row} ${other}`)))}${useCell(plan, row)}</tr>`,
  )}</tbody><tfoot><tr><th scope="row">Total</th>${across.map((row) => useCell(plan, row))}<td class="margin">${brief(valueAt(objective, values))}<small>total ${word}</small></td></tr></tfoot>`;
  const note = isPairing
    ? `A tick marks each chosen pair, above its ${word}.`
    : `Each cell has the amount to send, above its ${word}.`;
  return framed(title, note, [...across.map(labelOf), "Total"], body);
}

/** A table of coefficients, with each multiplied by its variable's amount. */
function coefficientsView(plan: Plan, title: string): Markup | undefined {
  const { model, values } = plan;
  const { matrix, columnNames, rowNames } = model;
  if (matrix.rowCount > MOST_ROWS || values.length > MOST_COLUMNS) return undefined;
  const [rows, columns, [objective]] = [indices(0, matrix.rowCount), indices(0, values.length), aimsOf(model)];
  const shares = rows.map(() => columns.map(() => ""));
  for (const column of columns)
    for (let entry = matrix.columnStart[column]; entry < matrix.columnStart[column + 1]; entry++)
      shares[matrix.rowIndex[entry]][column] = brief(times(values.at(column), matrix.values.at(entry)));
  const body = html`<tbody><tr><th scope="row">Amount</th>${columns.map((column) => html`<td class="${values.sign(column) ? "used" : "idle"}">${brief(values.at(column))}</td>`)}<td></td></tr>
<tr><th scope="row">${objective.name}</th>${columns.map((column) => html`<td>${brief(times(values.at(column), objective.cost.at(column)))}</td>`)}<td class="margin">${brief(valueAt(objective, values))}</td></tr>
${rows.map((row) => html`<tr><th scope="row">${rowNames.get(row)}</th>${shares[row].map((share) => html`<td>${share}</td>`)}${useCell(plan, row)}</tr>`)}</tbody>`;
  return framed(
    title,
    "Under each amount stands what it adds to each row.",
    [...columns.map((column) => columnNames.get(column)), "Total"],
    body,
  );
}

/** Undefined if the model came in another shape, or its matrix is too large to take in. */
export function gridView(plan: Plan, title: string): Markup | undefined {
  const layout = plan.model.reading?.layout;
  if (layout === "coefficients") return coefficientsView(plan, title);
  return MATRICES.includes(layout) ? matrixView(plan, title) : undefined;
}
