import type { Model } from "../../core/model/model.ts";
import type { Result } from "../../core/result.ts";
import { methodView, planView, verdictView } from "./answer-view.ts";
import { SCRIPT, SCRIPT_HASH, STYLE } from "./assets.ts";
import { answerCsv } from "./csv.ts";
import { type Content, html, Markup } from "./markup.ts";
import { describeAssumptions, headline, otherWarnings } from "./wording.ts";

const LARGEST_DOWNLOAD = 16 * 2 ** 20;
const POLICY = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${SCRIPT_HASH}'`;

function downloadLink(result: Result): Content {
  if (!result.variables && !result.relaxed?.variables) return undefined;
  const table = new TextEncoder().encode(answerCsv(result));
  if (table.length > LARGEST_DOWNLOAD)
    return html`<p>The answer is too large to download from here: --csv writes it as a table.</p>`;
  const text = encodeURIComponent(new TextDecoder("utf-8", { ignoreBOM: true }).decode(table));
  return html`<p><a download="answer.csv" href="data:text/csv;charset=utf-8,${text}">Download the answer as CSV</a></p>`;
}

/** One page that needs nothing but itself. Its policy lets no other script run and nothing load. */
export function renderReport(result: Result, model?: Model): string {
  const { reading, status, explanation } = result;
  const [name, warnings] = [result.model?.name, otherWarnings(result)];
  const read = html`<section><h2>How the file was read</h2>${reading && html`<p>${reading.summary}</p>`}
${warnings.length > 0 && html`<ul>${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>`}</section>`;
  const provisos = [
    ...describeAssumptions(result),
    ...(warnings.length > 0 ? ["Reading the file gave warnings, which are listed below the plan."] : []),
  ];
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${name || "tardos-lp"}: ${status}</title><style>${new Markup(STYLE)}</style></head>
<body><header><h1 class="verdict ${status}">${headline(result)}</h1><div class="soft">${name}</div></header>
<main>${verdictView(result, provisos)}${planView(result, model)}${explanation?.remedy && html`<p>${explanation.remedy}</p>`}${downloadLink(result)}
${(reading || warnings.length > 0) && read}${methodView(result)}</main>
<script>${new Markup(SCRIPT)}</script></body></html>
`.source;
}
