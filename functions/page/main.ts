// The page: takes a model in, keeps the user's changes to it, and shows what the worker makes of them.
import type { CellEdit } from "../../plugins/formats/table/cells.ts";
import { byId, fill, onButton, saveFile } from "./dom.ts";
import type { Download, Input, News, Question, Settings, Sheet, Shown, Task } from "./protocol.ts";
import { SheetView } from "./sheet-view.ts";
import { Solver } from "./solver.ts";

/** For Undo. The last is the one in force. */
const inputs: Input[] = [];
let refusedEdits: Sheet["refusedEdits"] = [];
/** What was asked of the answer while that was still being worked out. */
let waiting: Task | undefined;
/** What the status bar says when no task runs. */
let verdict = { text: "", status: "" };

const text = byId<HTMLTextAreaElement>("text");
const solver = new Solver(hear);
const current = (): Input => inputs[inputs.length - 1];
const settle = (settings: Settings): void => change({ settings: { ...current().settings, ...settings } });
const sheetView = new SheetView({
  settle,
  // A layout that suited the roles before may not suit these.
  stateRole: (statement) =>
    settle({ roles: [current().settings.roles, statement].filter(Boolean).join("; "), layout: undefined }),
  edit: (edits) => change({ edits: [...editsBesides(edits), ...edits] }),
});

function editsBesides(edits: readonly CellEdit[]): CellEdit[] {
  const keyOf = ({ sheet, line, column }: CellEdit): string => `${line},${column},${sheet}`;
  const keys = new Set(edits.map(keyOf));
  return current().edits.filter((edit) => !keys.has(keyOf(edit)));
}

function say({ text: words, status }: typeof verdict): void {
  Object.assign(byId("verdict"), { textContent: words, className: `verdict ${status}` });
}

function setBusy(isBusy: boolean): void {
  byId("bar").hidden = false;
  byId("stop").hidden = !isBusy;
  byId("progress").textContent = "";
  document.body.dataset.state = isBusy ? "busy" : "idle";
}

function run(task: Task): void {
  setBusy(true);
  byId("notes").textContent = "";
  solver.run(task);
}

function askOfAnswer(task: Task): void {
  waiting = document.body.dataset.state === "busy" ? task : undefined;
  if (waiting) byId("notes").textContent = "That follows when the work under way has ended.";
  else run(task);
}

function solveCurrent(): void {
  const input = current();
  waiting = undefined;
  byId("model-name").textContent = input.fileName ?? "Your model";
  byId("undo").hidden = inputs.length < 2;
  Object.assign(byId("views"), { inert: true, className: "stale" });
  byId("runs").replaceChildren();
  byId<HTMLSelectElement>("question").value = input.question;
  verdict = { text: "Not solved", status: "" };
  say({ text: "Reading…", status: "" });
  run({ kind: "solve", input });
}

function change(changes: Partial<Input>): void {
  inputs.push({ ...current(), ...changes, isChange: true });
  solveCurrent();
}

function open(bytes: Uint8Array, fileName?: string): void {
  inputs.push({ fileName, bytes, edits: [], settings: {}, question: "plan", isChange: false });
  sheetView.clear();
  byId("answer").hidden = true;
  solveCurrent();
}

async function openFile(file: File | undefined): Promise<void> {
  if (file) open(new Uint8Array(await file.arrayBuffer()), file.name);
}

function showSheet(sheet: Sheet): void {
  const { fault, panels } = sheet;
  const { fileName, settings, isChange } = current();
  refusedEdits = sheet.refusedEdits;
  sheetView.show(sheet, settings);
  if (fileName !== undefined || panels.length > 0) text.value = sheet.text ?? "";
  if (!isChange) byId<HTMLDetailsElement>("source").open = panels.length === 0;
  if (!fault) {
    if (!verdict.status) say({ text: "Solving…", status: "" });
    return;
  }
  verdict = { text: "Not solved: the model cannot be read", status: "" };
  byId("answer").hidden = true;
  if (sheet.text === undefined || fault.line === undefined) return;
  const lines = text.value.split("\n");
  const end = lines.slice(0, fault.line).join("\n").length;
  text.focus();
  text.setSelectionRange(end - (lines[fault.line - 1]?.length ?? 0), end);
}

function showAnswer({ status, headline, markup, downloads, verify }: Shown): void {
  verdict = { text: headline, status };
  say(verdict);
  byId("answer").hidden = false;
  Object.assign(byId("views"), { inert: false, className: "" });
  fill(byId("views"), { source: markup });
  for (const button of byId("downloads").querySelectorAll("button"))
    button.hidden = !downloads.includes(button.value as Download);
  byId("verify-help").hidden = !downloads.includes("proof");
  byId("verify").textContent = verify;
}

function hear({ sheet, progress, answer, study, file, failure, done }: News): void {
  if (sheet) showSheet(sheet);
  if (progress) byId("progress").textContent = progress;
  if (answer) showAnswer(answer);
  if (study) fill(byId("runs"), { source: study });
  if (file) saveFile(file.name, file.bytes);
  if (file ?? failure) byId("notes").textContent = failure ?? file?.notes.join(". ") ?? "";
  if (!done) return;
  setBusy(false);
  say(verdict);
  if (waiting && verdict.status) askOfAnswer(waiting);
  else if (waiting && !failure) byId("notes").textContent = "";
}

const checkedIn = (id: string): string[] =>
  Array.from(byId(id).querySelectorAll<HTMLInputElement>(":checked"), ({ value }) => value);

function solveText(): void {
  const bytes = new TextEncoder().encode(text.value);
  const isSameModel = inputs.length > 0 && byId("grids").childElementCount === 0 && current().fileName === undefined;
  if (isSameModel) change({ bytes, settings: {} });
  else open(bytes);
}

byId("file").addEventListener("change", async ({ target }) => {
  await openFile((target as HTMLInputElement).files?.[0]);
  // Otherwise the same file, saved again, could not be chosen again.
  (target as HTMLInputElement).value = "";
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void openFile(event.dataTransfer.files[0]);
});
// Cells from a spreadsheet come parted by tabs. They are taken wherever they land, but for a field that holds text.
addEventListener("paste", (event) => {
  const cells = event.clipboardData?.getData("text/plain") ?? "";
  const isInField = event.target instanceof HTMLInputElement || (event.target === text && text.value !== "");
  if (isInField || !/\t.*\n.*\t/s.test(cells)) return;
  event.preventDefault();
  text.value = cells;
  open(new TextEncoder().encode(cells));
});
byId("solve").addEventListener("click", solveText);
text.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && solveText());
onButton(byId("examples"), async ({ value }) => {
  const response = await fetch(`examples/${value}`);
  open(new Uint8Array(await response.arrayBuffer()), value);
});
byId("sense").addEventListener("change", () => {
  const maximize = byId<HTMLInputElement>("maximize").checked;
  settle({ maximize, minimize: !maximize });
});
byId("sheet").addEventListener("change", () =>
  change({
    edits: editsBesides(refusedEdits),
    settings: { sheet: byId<HTMLSelectElement>("sheet").value || undefined },
  }),
);
byId("question").addEventListener("change", () =>
  change({ question: byId<HTMLSelectElement>("question").value as Question }),
);
byId("undo").addEventListener("click", () => {
  if (!inputs.pop()?.isChange) sheetView.clear();
  if (current().fileName === undefined) text.value = new TextDecoder().decode(current().bytes);
  solveCurrent();
});
byId("stop").addEventListener("click", () => solver.stop());
onButton(byId("downloads"), ({ value }) => askOfAnswer({ kind: "download", what: value as Download }));
byId("compare").addEventListener("click", () =>
  askOfAnswer({ kind: "study", rules: checkedIn("rules"), profiles: checkedIn("profiles") as ("fast" | "paper")[] }),
);
