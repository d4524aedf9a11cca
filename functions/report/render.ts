import { createHash } from "node:crypto";
import type { Result } from "../../core/result.ts";
import { PAGE_ROWS, SCRIPT, STYLE } from "./assets.ts";
import { roundCharts } from "./chart.ts";
import { answerCsv } from "./csv.ts";
import { decimalOf, shortDecimal, shortened } from "./numbers.ts";
import { describeQuestions } from "./questions.ts";
import { answerTables, proofTables, type Table } from "./tables.ts";
import {
  counted,
  describeAssumptions,
  describeGap,
  describeMethod,
  describeSearch,
  describeWork,
  headline,
  otherWarnings,
  whatWasProved,
} from "./wording.ts";

/** Thousands of numbers with thousands of digits would make a page that no browser opens. */
const LONGEST_NUMBER = 200;
const LARGEST_DOWNLOAD = 16 * 2 ** 20;

const text = (plain: string): string => plain.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const paragraph = (plain: string | undefined): string => (plain ? `<p>${text(plain)}</p>` : "");
const list = (items: readonly string[]): string => `<ul>${items.map((item) => `<li>${text(item)}</li>`).join("")}</ul>`;

/** On a narrow screen, a table of many columns shows each row as a list, with the headings that the style finds here. */
function stacking(headings: Table["headings"]): string {
  const names = headings.map((heading, at) => `--heading-${at + 1}: ${JSON.stringify(heading)}`);
  return headings.length > 4 ? ` class="wide" style="${text(names.join(";"))}"` : "";
}

function tableSection({ title, headings, rows }: Table): string {
  if (rows.length === 0) return `<section><h2>${text(title)}</h2><p class="soft">None.</p></section>`;
  const cells = rows.map(([name, ...numbers]) => [name, ...numbers.map((number) => shortened(number, LONGEST_NUMBER))]);
  const line = (tag: string, row: readonly string[]): string =>
    `<tr>${row.map((cell) => `<${tag}>${text(cell)}</${tag}>`).join("")}</tr>`;
  const firstPage = cells.slice(0, PAGE_ROWS).map((row) => line("td", row));
  return `<section data-table><h2>${text(title)}</h2>
<div class="controls"><input type="search" placeholder="Search by name" aria-label="Search ${text(title)}"><output class="soft">${firstPage.length} of ${rows.length} shown</output></div>
<div class="scroll" tabindex="0"><table${stacking(headings)}><thead>${line("th", headings)}</thead><tbody>${firstPage.join("")}</tbody></table></div>
<div class="controls"><button type="button" hidden>Show more</button></div>
<script type="application/json">${JSON.stringify(cells).replaceAll("<", "\\u003c")}</script></section>`;
}

function objectiveLines({ objective, status }: Result): string {
  if (!objective) return "";
  const short = shortDecimal(objective.exact);
  const label =
    status === "not-integral"
      ? "Bound on the objective"
      : status === "limit" || status === "within-gap"
        ? "Best objective so far"
        : "Objective";
  const aside = short === undefined ? `, about ${decimalOf(objective.exact)}` : "";
  return `<p class="soft">${text(label + aside)}</p><p class="objective">${text(short ?? objective.exact)}</p>`;
}

function downloadLink(result: Result): string {
  if (!result.variables && !result.relaxed?.variables) return "";
  const table = Buffer.from(answerCsv(result));
  if (table.length > LARGEST_DOWNLOAD)
    return paragraph("The answer is too large to download from here: --csv writes it as a table.");
  return `<p><a download="answer.csv" href="data:text/csv;charset=utf-8;base64,${table.toString("base64")}">Download the answer as CSV</a></p>`;
}

function answerSection(result: Result): string {
  const sentences = [
    ...describeAssumptions(result),
    describeGap(result),
    result.explanation?.summary,
    ...describeQuestions(result),
    whatWasProved(result),
  ]
    .map(paragraph)
    .join("");
  return `<div class="answer">${objectiveLines(result)}${sentences}${downloadLink(result)}</div>`;
}

function methodSection({ method, search, stats }: Result): string {
  if (!method || !stats) return "";
  const facts = [
    ...(method.finding ? [["Structure", method.finding]] : []),
    ["Method", describeMethod(method)],
    ...(search ? [["Search", describeSearch(search)]] : []),
    ["Work", describeWork(stats)],
    ...method.notes.map((note) => ["Note", note]),
  ];
  const terms = facts.map(([term, fact]) => `<dt>${term}</dt><dd>${text(fact)}</dd>`).join("");
  return `<section><h2>How it was solved</h2><dl>${terms}</dl>${stats.perRound.length > 0 ? roundCharts(stats.perRound) : ""}</section>`;
}

/** One page that needs nothing but itself. Its policy lets no other script run and nothing load. */
export function renderReport(result: Result): string {
  const { model, reading, status } = result;
  const warnings = otherWarnings(result);
  const size =
    model &&
    `${counted(model.rows, "row")}, ${counted(model.columns, "variable")}, ${counted(model.nonzeros, "nonzero")}`;
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(SCRIPT).digest("base64")}'`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${text(`${model?.name || "tardos-lp"}: ${status}`)}</title><style>${STYLE}</style></head>
<body>${reading ? `<p class="reading">${text(reading.summary)}</p>` : ""}<header><h1 class="${text(status)}">${text(headline(result))}</h1><div class="soft">${text([model?.name, size].filter(Boolean).join(" · "))}</div></header>
<main>${answerSection(result)}
${warnings.length > 0 ? `<section><h2>Assumed while reading</h2>${list(warnings)}</section>` : ""}
${[...answerTables(result), ...proofTables(result)].map(tableSection).join("\n")}
${methodSection(result)}</main>
<script>${SCRIPT}</script></body></html>
`;
}
