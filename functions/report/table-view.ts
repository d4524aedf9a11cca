import { PAGE_ROWS } from "./assets.ts";
import { html, Markup } from "./markup.ts";
import { shortened } from "./numbers.ts";
import type { Table } from "./tables.ts";
import { counted } from "./wording.ts";

/** Thousands of numbers with thousands of digits would make a page that no browser opens. */
const LONGEST_NUMBER = 200;
/** On a narrow screen, a table with more columns shows each row as a list. */
const MOST_NARROW_COLUMNS = 4;

/** A long table shows its first page, and carries the rest as data for the script in assets.ts. */
export function tableView({ title, note, headings, rows, total }: Table, mostRows: number): Markup {
  if (rows.length === 0) return html`<section><h2>${title}</h2><p class="soft">None.</p></section>`;
  const cut = (row: readonly string[]): string[] =>
    row.map((cell, at) => (at ? shortened(cell, LONGEST_NUMBER) : cell));
  const line = (row: readonly string[]): Markup =>
    html`<tr>${row.map((cell, at) => html`<td data-heading="${headings[at]}">${cell}</td>`)}</tr>`;
  const [kept, isLong] = [rows.slice(0, mostRows).map(cut), rows.length > PAGE_ROWS];
  const search = html`<div class="controls"><input type="search" placeholder="Search by name" aria-label="Search ${title}"><output class="soft">${PAGE_ROWS} of ${kept.length} shown</output></div>`;
  const rest = (): Markup =>
    html`<div class="controls"><button type="button">Show more</button></div>
<script type="application/json">${new Markup(JSON.stringify(kept).replaceAll("<", "\\u003c"))}</script>`;
  return html`<section${isLong && html` data-table`}><h2>${title}</h2>${note && html`<p class="soft">${note}</p>`}
${kept.length < rows.length && html`<p class="soft">These are the first of ${counted(rows.length, "row")}. The report has them all.</p>`}${isLong && search}
<div class="scroll" tabindex="0" role="group" aria-label="${title}"><table class="list${headings.length > MOST_NARROW_COLUMNS && " wide"}">
<thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
<tbody>${kept.slice(0, PAGE_ROWS).map(line)}</tbody>${total && html`<tfoot>${line(cut(total))}</tfoot>`}</table></div>${isLong && rest()}</section>`;
}
