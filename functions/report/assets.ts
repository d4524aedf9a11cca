// The style and script of the views, as text, since a report must stand alone. The page loads them as files.

export const PAGE_ROWS = 50;

export const STYLE = `
:root { color-scheme: light dark; --ink: #1c2430; --soft: #535e6d; --line: #d0d6de; --paper: #fff; --card: #f4f6f9; --accent: #1f5c9f; --good: #17703c; --warn: #8a5000; --bad: #b3261e; --chosen: #e1f2e7; }
@media (prefers-color-scheme: dark) { :root { --ink: #e6eaf0; --soft: #a8b3c2; --line: #3a4452; --paper: #14181f; --card: #1d232d; --accent: #7db6f2; --good: #5ec98a; --warn: #e8b15a; --bad: #ff9c94; --chosen: #193626; } }
body { max-width: 68rem; margin: 1.5rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.6rem; line-height: 1.25; } h2 { font-size: 1.15rem; margin: 2rem 0 .25rem; } h2 + p { margin: 0 0 .5rem; }
.verdict { color: var(--warn); } .verdict.optimal { color: var(--good); }
.soft, small, caption, thead th, dt { color: var(--soft); } a { color: var(--accent); } summary { cursor: pointer; }
.answer { background: var(--card); border-radius: .5rem; padding: .25rem 1.25rem; margin: 1rem 0; } .answer p { margin: .5rem 0; }
.answer .objective { font-size: 1.75rem; font-weight: 600; line-height: 1.2; margin-top: -.4rem; }
.totals { display: flex; flex-wrap: wrap; gap: 0 2.5rem; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { text-align: right; padding: .3rem .75rem; vertical-align: top; overflow-wrap: break-word; max-width: 20rem; } th { font-weight: 500; }
tfoot, .grid th[scope] { font-weight: 600; color: var(--ink); }
.list { min-width: min(100%, 36rem); } .list th, .list td { border-bottom: 1px solid var(--line); }
.list tr > :first-child { text-align: left; white-space: pre-wrap; overflow-wrap: anywhere; min-width: 7rem; padding-left: 0; }
.grid th, .grid td { border: 1px solid var(--line); } .grid th { min-width: 4rem; max-width: 10rem; }
.grid tr > :first-child { text-align: left; position: sticky; left: 0; background: var(--paper); }
.grid small { display: block; font-size: .8rem; font-weight: 400; white-space: nowrap; }
.grid .used { background: var(--chosen); font-weight: 700; } .grid .idle { color: var(--soft); } .grid .margin { background: var(--card); font-weight: 600; }
.grid .missed, .grid .missed small { color: var(--bad); }
input, button, select, textarea { max-width: 100%; box-sizing: border-box; font: inherit; padding: .25rem .6rem; }
.controls { display: flex; flex-wrap: wrap; gap: .5rem .75rem; align-items: center; margin: .5rem 0; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .25rem 1rem; } dd { margin: 0; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 24rem), 1fr)); gap: 1.5rem; align-items: start; margin: 1rem 0; }
.bars { width: 100%; font-size: .9rem; } caption { text-align: left; } .bars th, .bars td { padding: .1rem .5rem .1rem 0; white-space: nowrap; vertical-align: middle; text-align: left; }
.bars td:nth-child(2) { width: 100%; max-width: none; } .bars svg { display: block; fill: var(--accent); }
.flow path { fill: none; stroke: var(--accent); stroke-opacity: .4; } .flow polygon { fill: var(--accent); } .flow rect { fill: var(--card); stroke: var(--soft); }
.flow text { fill: var(--ink); font-size: 13px; text-anchor: middle; } .flow .amount { font-weight: 600; stroke: var(--paper); stroke-width: 4px; stroke-linejoin: round; paint-order: stroke; }
@media (max-width: 34rem) { .answer { padding-inline: .75rem; } th, td { padding-inline: .35rem; max-width: 11rem; } dl { display: block; } dd { margin-bottom: .5rem; }
.grid { font-size: .85rem; } .grid th { min-width: 2.5rem; } .grid th, .grid td { padding-inline: .25rem; } .grid small { font-size: .7rem; white-space: normal; }
.wide, .wide tbody, .wide tfoot { display: block; } .wide thead, .wide td:empty { display: none; }
.wide tr { display: flex; flex-wrap: wrap; gap: 0 1.1rem; border-bottom: 1px solid var(--line); padding: .35rem 0; }
.list.wide td { border: 0; padding: 0; max-width: 100%; text-align: left; overflow-wrap: anywhere; } .wide td:first-child { font-weight: 600; flex: 1 0 100%; }
.wide td + td::before { content: attr(data-heading); display: block; color: var(--soft); font-size: .8rem; font-weight: 400; } }
`;

/** Only a page of each long table is ever in the document. Cells are set as text, never as markup. */
export const SCRIPT = `
const longTables = new WeakMap();
function turnPage({ type, target }) {
  const section = target.closest("section[data-table]");
  if (!section || (type === "click" && !target.closest("button"))) return;
  const [data, search, more, count, body] = ["script", "input", "button", "output", "tbody"].map((name) => section.querySelector(name));
  if (!longTables.has(section)) longTables.set(section, JSON.parse(data.textContent));
  const headings = section.querySelectorAll("th");
  const shown = type === "click" ? body.rows.length + 500 : ${PAGE_ROWS};
  const sought = search.value.trim().toLowerCase();
  const found = longTables.get(section).filter(([name]) => name.toLowerCase().replace("→", "->").includes(sought.replace("→", "->")));
  body.replaceChildren();
  for (const cells of found.slice(0, shown)) {
    const row = body.insertRow();
    cells.forEach((text, at) => (Object.assign(row.insertCell(), { textContent: text }).dataset.heading = headings[at].textContent));
  }
  count.textContent = body.rows.length + " of " + found.length + " shown";
  more.hidden = shown >= found.length;
}
for (const type of ["input", "click"]) document.addEventListener(type, turnPage);
`;

/** The SHA-256 of the script, for the report's policy. A test gives the new value after a change. */
export const SCRIPT_HASH = "KO5esbGSusc2qvKGfkt2cDBsOJ96r8cxPFsBmJPGzwM=";
