// The page: takes a model in, keeps the user's changes to it, and shows what the worker makes of them.
import { byId, fill, onButton, saveFile } from "./dom.ts";
import type { Download, Input, News, Question, Settings, Sheet, Shown, Task } from "./protocol.ts";
import { SheetView } from "./sheet-view.ts";
import { Solver } from "./solver.ts";

/** The inputs since the model was opened, for Undo. The last is the one in force. */
let inputs: Input[] = [];
/** What the status bar says when no task runs. */
let verdict = { text: "", status: "" };

const text = byId<HTMLTextAreaElement>("text");
const solver = new Solver(hear);
const current = (): Input => inputs[inputs.length - 1];
const settle = (settings: Settings): void => change({ settings: { ...current().settings, ...settings } });
const sheetView = new SheetView({
  settle,
  stateRole: (statement) => settle({ roles: [current().settings.roles, statement].filter(Boolean).join("; ") }),
  edit(edit): void {
    const others = current().edits.filter(
      ({ sheet, line, column }) => sheet !== edit.sheet || line !== edit.line || column !== edit.column,
    );
    change({ edits: [...others, edit] });
  },
});

function say({ text: words, status }: typeof verdict): void {
  Object.assign(byId("verdict"), { textContent: words, className: `verdict ${status}` });
}

function setBusy(isBusy: boolean): void {
  byId("bar").hidden = false;
  byId("stop").hidden = !isBusy;
  byId("progress").textContent = "";
  for (const button of document.querySelectorAll<HTMLButtonElement>("#downloads button, #compare"))
    button.ariaDisabled = `${isBusy}`;
  document.body.dataset.state = isBusy ? "busy" : "idle";
}

function run(task: Task): void {
  setBusy(true);
  byId("notes").textContent = "";
  solver.run(task);
}

function solveCurrent(): void {
  const input = current();
  byId("undo").hidden = inputs.length < 2;
  byId("answer").className = "stale";
  byId("answer").inert = true;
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
  inputs = [{ fileName, bytes, edits: [], settings: {}, question: "plan", isChange: false }];
  sheetView.clear();
  byId("answer").hidden = true;
  byId("model-name").textContent = fileName ?? "Your model";
  solveCurrent();
}

async function openFile(file: File | undefined): Promise<void> {
  if (file) open(new Uint8Array(await file.arrayBuffer()), file.name);
}

function showSheet(sheet: Sheet): void {
  const { fault, panels } = sheet;
  const { fileName, settings, isChange } = current();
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
  Object.assign(byId("answer"), { hidden: false, inert: false, className: "" });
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
  if (
    !/\t.*\n.*\t/s.test(cells) ||
    event.target instanceof HTMLInputElement ||
    (event.target === text && text.value !== "")
  )
    return;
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
  change({ settings: { sheet: byId<HTMLSelectElement>("sheet").value || undefined } }),
);
byId("question").addEventListener("change", () =>
  change({ question: byId<HTMLSelectElement>("question").value as Question }),
);
byId("undo").addEventListener("click", () => {
  inputs.pop();
  if (current().fileName === undefined) text.value = new TextDecoder().decode(current().bytes);
  solveCurrent();
});
byId("stop").addEventListener("click", () => solver.stop());
onButton(
  byId("downloads"),
  ({ value, ariaDisabled }) => ariaDisabled !== "true" && run({ kind: "download", what: value as Download }),
);
byId("compare").addEventListener("click", () => {
  if (byId("compare").ariaDisabled !== "true")
    run({ kind: "study", rules: checkedIn("rules"), profiles: checkedIn("profiles") as ("fast" | "paper")[] });
});
