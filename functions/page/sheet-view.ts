// The model as it was read: its grids, and beside them what was assumed or refused, with the ways to settle that.
import { addressOf } from "../../plugins/formats/common/address.ts";
import type { CellEdit } from "../../plugins/formats/table/cells.ts";
import type { Role } from "../../plugins/formats/table/table.ts";
import { html } from "../report/markup.ts";
import { byId, fill, onButton } from "./dom.ts";
import { Grid } from "./grid.ts";
import type { Remark, Settings, Sheet } from "./protocol.ts";
import { ROLE_GROUPS, ROLE_WORDS } from "./role-words.ts";

const REMARK_TITLES: Readonly<Record<Remark["kind"], string>> = {
  refusal: "Cannot be read",
  assumption: "Assumed",
  warning: "Note",
};

export interface SheetEvents {
  edit(edits: readonly CellEdit[]): void;
  settle(settings: Settings): void;
  stateRole(statement: string): void;
}

export class SheetView {
  private readonly events: SheetEvents;
  private grids: Grid[] = [];
  private choices: Settings[] = [];
  private chosenLine = (_role: string): string => "";

  constructor(events: SheetEvents) {
    this.events = events;
    const dialog = byId<HTMLDialogElement>("roles");
    const groups = Object.entries(ROLE_GROUPS).map(
      ([title, roles]) =>
        html`<h3>${title}</h3><div class="controls">${roles.map((role) => html`<button type="button" class="${ROLE_WORDS[role][1]}" value="${role}">${ROLE_WORDS[role][0]}</button>`)}</div>`,
    );
    fill(byId("role-list"), html`${groups}`);
    onButton(dialog, ({ value }) => {
      dialog.close();
      if (value) events.stateRole(this.chosenLine(value));
    });
    onButton(byId("remarks"), ({ value }) => {
      byId("reading").focus({ preventScroll: true });
      events.settle(this.choices[Number(value)]);
    });
  }

  clear(): void {
    this.grids = [];
    byId("grids").replaceChildren();
    byId("model").hidden = true;
  }

  show(sheet: Sheet, settings: Settings): void {
    const { panels, summary, remarks, fault, sense, sheetNames, hasIntegers } = sheet;
    byId("model").hidden = false;
    byId("grid-help").hidden = panels.length === 0;
    byId("role-help").hidden = !panels.some(({ region }) => region);
    for (const { element } of this.grids.splice(panels.length)) element.remove();
    for (const [at, panel] of panels.entries()) {
      this.grids[at] ??= this.newGrid();
      this.grids[at].show(panel, sheet);
    }
    byId("summary").textContent = summary ?? "";
    byId("sense").hidden = sense === undefined;
    byId<HTMLInputElement>(sense ?? "minimize").checked = true;
    byId("question-choice").hidden = fault !== undefined;
    byId("best").hidden = !hasIntegers;
    byId("sheet-choice").hidden = sheetNames.length < 2;
    const options = sheetNames.map(
      (name) => html`<option value="${name}" ${name === settings.sheet && "selected"}>${name}</option>`,
    );
    fill(byId("sheet"), html`<option value="">Automatic</option>${options}`);
    this.choices = remarks.flatMap(({ choices }) => choices.map((choice) => choice.settings));
    const cell =
      fault?.line !== undefined && fault.column !== undefined && ` at ${addressOf(fault.line - 1, fault.column)}`;
    const items = remarks.map(({ kind, text, choices }) => {
      const buttons = choices.map(
        ({ label, settings: own }) =>
          html`<button type="button" value="${this.choices.indexOf(own)}">${label}</button>`,
      );
      return html`<li class="${kind}"><b>${REMARK_TITLES[kind]}${kind === "refusal" && cell}.</b> ${text}${buttons.length > 0 && html`<div class="controls">${buttons}</div>`}</li>`;
    });
    fill(byId("remarks"), html`${items}`);
  }

  private newGrid(): Grid {
    const grid = new Grid({ edit: this.events.edit, chooseRole: (...given) => this.askRole(...given) });
    byId("grids").append(grid.element);
    return grid;
  }

  private askRole(region: string, line: string, current: Role | undefined): void {
    this.chosenLine = (role) => `table=${region}; ${role}=${line}:${line}`;
    byId("role-title").textContent = `What does ${/\d/.test(line) ? "row" : "column"} ${line} hold?`;
    byId<HTMLDialogElement>("roles").showModal();
    for (const button of byId("role-list").querySelectorAll("button")) {
      button.ariaCurrent = `${button.value === current}`;
      if (button.value === current) button.focus();
    }
  }
}
