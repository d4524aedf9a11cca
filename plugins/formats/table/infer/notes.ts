// What the words around a table's numbers say: whether they are costs or gains, and whether a title or a footnote may matter.
import type { Model } from "../../../../core/model/model.ts";
import { quote } from "../../common/faults.ts";
import { type Cell, type Cells, faultAt, isText, placeOf } from "../cells.ts";
import type { TableReader } from "../reader.ts";
import { regionOf, regionText } from "../statements.ts";
import { type Line, type Table, withRole } from "../table.ts";
import { type Frames, markCount } from "./frames.ts";
import { means, mentions, QUALIFIER } from "./words.ts";

/** Alone or in brackets, since "Max" may also be somebody's name. */
const SHORT_REQUEST = /^(min|max)(imum)?\.?$|[([](min|max)(imum)?\.?[)\]]/i;
const MORE_IS_BETTER = /\b(high(er)?|larger|bigger|more|höher)\b[^,;.\d]{0,20}\b(better|best|besser)\b/i;
const LESS_IS_BETTER = /\b(low(er)?|smaller|shorter|less|niedriger)\b[^,;.\d]{0,20}\b(better|best|besser)\b/i;
const DATES = /\b(week|kw|q|table|v|no\.?) ?\d+|[\d./-]{8,10}|\b(19|20)\d\d\b|\b000/gi;
const RULE = /\d|\b(only|must|not|most|least|max(?!')|min|two-way|both|integers?|binary|whole)\b/i;
const ADVICE = "give --maximize or --minimize";

function requestIn(text: string, isHeading = false): Model["sense"] | undefined {
  // In "Time saved (min)" it stands for minutes.
  const short = mentions(text, "measure") && mentions(text, "gain") ? text.replace(/\bmin\b/i, "") : text;
  const namesTotal = isHeading && mentions(text, "gain", "cost", "price", "merit", "objective");
  const [total, word] = [namesTotal ? text.replace(QUALIFIER, "") : "", SHORT_REQUEST.exec(short)?.[0] ?? ""];
  const isUp = /max/i.test(word) || MORE_IS_BETTER.test(text) || mentions(text, "maximize") || mentions(total, "most");
  const isDown =
    /min/i.test(word) || LESS_IS_BETTER.test(text) || mentions(text, "minimize") || mentions(total, "least");
  return isUp === isDown ? undefined : isUp ? "maximize" : "minimize";
}

/** Only a plain title is taken to say nothing about the model. Gives the note's text as one cell. */
export function weighNote(reader: TableReader, { cells, kind }: Frames["notes"][number]): Cell {
  const note = { ...cells[0], text: cells.map(({ text }) => text).join(", ") };
  const [text, advice] = [quote(note.text), `give ${reader.flag(`ignore=${regionText(regionOf(cells))}`)}`];
  if (kind === "stray line" || markCount(cells) > 1)
    throw faultAt(note, `${text} stands outside the table, and may change the model: move it in, or ${advice}`);
  reader.leaveOut(note, `the ${kind} ${text}`);
  const taken = `${text} was taken for a ${kind}`;
  if (!cells[1] && (requestIn(note.text) || (kind === "title" && !RULE.test(note.text.replace(DATES, "")))))
    reader.warn(kind, note, taken);
  else reader.assumptions.add("left-out", `${placeOf(note)}: ${taken} that plays no part: ${advice}`);
  return note;
}

/** The cells that head the numbers to be added up, the nearest first. */
function headingsOf(table: Table): Cells {
  const [objective] = table.all("objective");
  if (table.has("from")) return table.all("cost").map(({ label }) => label);
  const corners = withRole(table.rows, "label").flatMap((row) =>
    withRole(row.across, "label").map((line) => row.cellAt(line)),
  );
  const beside = withRole(objective?.across ?? [], "comparison", "limit").map((line) => line.cellAt(objective));
  return objective ? [objective.label, ...beside, ...corners] : corners;
}

/** A hint against the default is followed or refused, never overruled. `notes` hold the name of a workbook's sheet too. */
export function senseOf(reader: TableReader, table: Table, notes: Cells, oneOfSeveral?: Line): Model["sense"] {
  const [headings, [objective]] = [
    (oneOfSeveral ? [oneOfSeveral.label] : headingsOf(table)).filter(isText),
    table.all("objective"),
  ];
  const flagFor = (line: Line, sense: string): string =>
    reader.flag(reader.stating("cost", line).replace("cost=", `${sense}=`));
  const advice = (): string =>
    oneOfSeveral ? `give ${flagFor(oneOfSeveral, "maximize")} or ${flagFor(oneOfSeveral, "minimize")}` : ADVICE;
  const senseIn = (cell: Cell): Model["sense"] | undefined => requestIn(cell.text, headings.includes(cell));
  const inDoubt = (cell: Cell, cause = "does not say whether the total should be large or small"): Error =>
    faultAt(cell, `${cell.text ? quote(cell.text) : "the objective"} ${cause}: ${advice()}, or add "(max)" or "(min)"`);
  const [first, ...others] = [...headings, ...notes].filter(senseIn);
  const [sense, contrary] = [first && senseIn(first), others.find((cell) => senseIn(cell) !== senseIn(first))];
  if (contrary) throw inDoubt(contrary, `contradicts ${quote(first.text)}`);
  // "Maximize efficiency" above a table of hours speaks of something else.
  const isAstray =
    notes.includes(first) && mentions(first.text, "maximize") && !mentions(first.text, "cost", "measure");
  const burden = headings.find((cell) => means(cell.text, "cost", "measure") && !senseIn(cell));
  if (isAstray && burden) throw inDoubt(burden);
  if (sense === "maximize" && (notes.includes(first) || first.text.includes(" ")))
    reader.builder.warnings.add("sense", `the total is maximised, as ${quote(first.text)} asks`);
  if (sense) return sense;
  for (const cell of objective ? [objective.label] : [...headings, ...notes]) {
    // Above a transport table, these are as likely part of a name.
    const text =
      notes.includes(cell) && table.has("demand") ? cell.text.replace(/sales|value|points/gi, "") : cell.text;
    const isGain = mentions(text, "gain", "maximize") || /\b(net of|less|minus) cost/i.test(text);
    if (mentions(text, "cost") && !isGain) return "minimize";
    if (objective || isGain || mentions(text, "merit")) throw inDoubt(cell);
  }
  reader.assumptions.add(
    "sense",
    `nothing says whether more or less is better, so ${oneOfSeveral?.name ?? "the total"} is minimised: ${advice()}`,
  );
  return "minimize";
}
