// One table as a grid to edit. Only a window of it is in the document, and that is one stop for the Tab key.
import { addressOf, columnName, parseArea } from "../../plugins/formats/common/address.ts";
import type { CellEdit } from "../../plugins/formats/table/cells.ts";
import type { Role } from "../../plugins/formats/table/table.ts";
import { type Content, html, type Markup } from "../report/markup.ts";
import { fill, onButton } from "./dom.ts";
import type { Panel, PanelCell, PanelRow, Place, Sheet } from "./protocol.ts";
import { ROLE_WORDS } from "./role-words.ts";

const [WINDOW_ROWS, WINDOW_COLUMNS] = [20, 12];
const [NARROWEST, WIDEST] = [4, 22];
const STEPS: Readonly<Record<string, readonly [number, number] | undefined>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Enter: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-WINDOW_ROWS, 0],
  PageDown: [WINDOW_ROWS, 0],
};
/** Where two roles cross, the earlier colour wins. */
const COLOURS = ["ignored", "label", "mark", "supply", "demand", "cost"];

export interface GridEvents {
  edit(edits: readonly CellEdit[]): void;
  /** `line` is a column's letter or a row's number. */
  chooseRole(region: string, line: string, role: Role | undefined): void;
}

const within = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));
const textIn = (cell: PanelCell = ""): string => (typeof cell === "string" ? cell : cell.text);
const colourOf = (...roles: (Role | undefined)[]): string | undefined =>
  COLOURS.find((colour) => roles.some((role) => role && ROLE_WORDS[role][1] === colour));

/** The places in view along one axis. A first line of labels stays in view, as a frozen pane does. */
const windowOf = (first: number, size: number, count: number, firstRole?: Role): number[] => [
  ...(first > 0 && firstRole === "label" ? [0] : []),
  ...Array.from({ length: Math.min(size, count - first) }, (_, at) => first + at),
];

export class Grid {
  readonly element = document.createElement("div");
  private readonly events: GridEvents;
  private panel: Panel = { columns: [], rows: [] };
  private fault: Partial<Place> | undefined;
  /** What was typed since the panel came, by position. */
  private readonly typed = new Map<string, string>();
  /** The window's first row and column, and the position that Tab enters at. The buttons of roles are at -1. */
  private corner = [0, 0];
  private cursor = [0, 0];
  private isDrawing = false;

  constructor(events: GridEvents) {
    this.events = events;
    const { element } = this;
    element.addEventListener("keydown", (event) => this.onKey(event));
    element.addEventListener("paste", (event) => this.onPaste(event));
    element.addEventListener("focusin", ({ target }) => this.enter(target as HTMLElement));
    element.addEventListener("focusout", ({ target }) => this.commit(target as HTMLElement));
    onButton(element, (button) => this.onButton(button));
  }

  show(panel: Panel, { fault, refusedEdits }: Sheet): void {
    [this.panel, this.fault] = [panel, fault?.sheet === panel.sheet ? fault : undefined];
    this.typed.clear();
    for (const edit of refusedEdits)
      if (edit.sheet === panel.sheet) this.typed.set(`${this.positionOf(edit)}`, edit.text);
    const refused = this.fault && this.positionOf(this.fault);
    this.moveTo(refused ?? this.cursor);
    this.draw();
    this.element.querySelector(".fault")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  private rowAt(row: number): PanelRow {
    return JSON.parse(this.panel.rows[row]);
  }

  private positionOf({ line, column }: Partial<Place>): number[] | undefined {
    const row = this.panel.rows.findIndex((packed) => packed.startsWith(`{"line":${line},`));
    const place = column === undefined ? 0 : this.panel.columns.findIndex((each) => each.column === column);
    return row < 0 || place < 0 ? undefined : [row, place];
  }

  /** Gives whether the window had to move. */
  private moveTo(position: readonly number[]): boolean {
    const { rows, columns, region } = this.panel;
    const [counts, sizes, before] = [[rows.length, columns.length], [WINDOW_ROWS, WINDOW_COLUMNS], `${this.corner}`];
    this.cursor = position.map((at, axis) => within(at, region ? -1 : 0, counts[axis] - 1));
    if (Math.max(...this.cursor) < 0) this.cursor = [0, 0];
    this.corner = this.corner.map((first, axis) =>
      within(
        within(first, this.cursor[axis] - sizes[axis] + 1, this.cursor[axis]),
        0,
        Math.max(0, counts[axis] - sizes[axis]),
      ),
    );
    return before !== `${this.corner}`;
  }

  private atCursor(): HTMLElement | null {
    return this.element.querySelector(`[data-at="${this.cursor}"]`);
  }

  private enter(target: HTMLElement): void {
    if (!target.dataset.at) return;
    for (const stop of this.element.querySelectorAll<HTMLElement>('[data-at][tabindex="0"]')) stop.tabIndex = -1;
    [target.tabIndex, this.cursor] = [0, target.dataset.at.split(",").map(Number)];
    if (target instanceof HTMLInputElement && !this.isDrawing) target.select();
  }

  private commit(target: HTMLElement): void {
    const { at } = target.dataset;
    if (this.isDrawing || !at || !(target instanceof HTMLInputElement) || target.value === target.defaultValue) return;
    target.defaultValue = target.value;
    this.write(at.split(",").map(Number), [[target.value]]);
  }

  /** Lays texts over the cells from a position on. What would fall outside the table, or on a formula, is passed over. */
  private write([top, left]: readonly number[], block: readonly (readonly string[])[]): void {
    const { sheet, columns, rows } = this.panel;
    const edits = block.slice(0, rows.length - top).flatMap((texts, down) => {
      const { line, cells } = this.rowAt(top + down);
      return texts.slice(0, columns.length - left).flatMap((text, right) => {
        const cell = cells[left + right];
        if (typeof cell === "object" && cell.isFixed) return [];
        this.typed.set(`${top + down},${left + right}`, text);
        return { sheet, line, column: columns[left + right].column, text: text.trim() };
      });
    });
    this.events.edit(edits);
  }

  private onPaste(event: ClipboardEvent): void {
    const lines = (event.clipboardData?.getData("text/plain") ?? "").replace(/\r?\n$/, "").split(/\r?\n/);
    const [block, target] = [lines.map((line) => line.split("\t")), event.target as HTMLInputElement];
    if (!target.dataset.at || Math.min(...this.cursor) < 0 || block.flat().length < 2) return;
    event.preventDefault();
    target.value = target.defaultValue;
    this.write(this.cursor, block);
    this.draw();
  }

  private jump(position: readonly number[]): void {
    if (this.moveTo(position)) this.draw();
    this.atCursor()?.focus();
  }

  private onKey(event: KeyboardEvent): void {
    const [target, step] = [event.target as HTMLInputElement, STEPS[event.key]];
    if (target.name === "address" && event.key === "Enter") {
      const area = parseArea(target.value.trim());
      const position = area && this.positionOf({ line: area.top + 1, column: area.left });
      if (position) this.jump(position);
    }
    if (event.key === "Escape" && target.dataset.at) target.value = target.defaultValue;
    if (!step || !target.dataset.at || event.shiftKey || (event.key === "Enter" && target.tagName === "BUTTON")) return;
    // Left and right move through a cell's text before they leave it.
    const isInText =
      step[1] < 0
        ? target.selectionStart
        : step[1] > 0 && target.selectionEnd && target.selectionEnd < target.value.length;
    if (isInText) return;
    event.preventDefault();
    this.commit(target);
    this.jump([this.cursor[0] + step[0], this.cursor[1] + step[1]]);
  }

  private onButton({ dataset: { line, role, turn } }: HTMLButtonElement): void {
    if (line) this.events.chooseRole(this.panel.region as string, line, role as Role | undefined);
    if (!turn) return;
    this.corner = turn.split(",").map((step, axis) => Math.max(0, this.corner[axis] + Number(step)));
    this.moveTo(this.corner);
    this.draw();
    this.element.querySelector<HTMLElement>(`[data-turn="${turn}"]`)?.focus();
  }

  private heading(scope: "row" | "col", line: string, role: Role | undefined, at: string): Markup {
    if (!this.panel.region) return html`<th scope="${scope}">${line}</th>`;
    return html`<th scope="${scope}" class="${colourOf(role)}"><button type="button" tabindex="-1" data-at="${at}" data-line="${line}" ${role && html`data-role="${role}"`} aria-haspopup="dialog"><b>${line}</b> ${role ? ROLE_WORDS[role][0] : "?"}</button></th>`;
  }

  private pager(): Content {
    const { rows, columns } = this.panel;
    const span = (noun: string, first: number, size: number, count: number, back: string, forth: string): Content =>
      count > size &&
      html`<span><button type="button" data-turn="${back}" aria-label="Earlier ${noun}">‹</button> ${noun} ${first + 1}–${Math.min(count, first + size)} of ${count} <button type="button" data-turn="${forth}" aria-label="Later ${noun}">›</button></span>`;
    const spans = [
      span("rows", this.corner[0], WINDOW_ROWS, rows.length, `${-WINDOW_ROWS},0`, `${WINDOW_ROWS},0`),
      span("columns", this.corner[1], WINDOW_COLUMNS, columns.length, `0,${-WINDOW_COLUMNS}`, `0,${WINDOW_COLUMNS}`),
    ];
    return (
      spans.some(Boolean) &&
      html`<div class="controls">${spans}<label>Go to <input name="address" size="6" placeholder="B12"></label></div>`
    );
  }

  private cellView({ line, role, cells }: PanelRow, row: number, place: number): Markup {
    const [{ column, role: crossing }, cell = "", { fault }] = [this.panel.columns[place], cells[place], this];
    const at = `${row},${place}`;
    const own = typeof cell === "string" ? undefined : cell;
    const isRefused = fault?.line === line && (fault.column ?? column) === column;
    const text = (this.typed.get(at) ?? textIn(cell)).replace(/\s*[\r\n]\s*/g, " ");
    const classes = [own?.role ?? colourOf(role, crossing), isRefused && "fault", /\p{L}{2}/u.test(text) && "words"];
    return html`<td class="${classes.filter(Boolean).join(" ")}"><input tabindex="-1" data-at="${at}" size="${within(text.length, NARROWEST, WIDEST)}" value="${text}"
aria-label="${addressOf(line - 1, column)}" autocomplete="off" spellcheck="false" ${own?.isFixed && "readonly"} ${isRefused && html`aria-invalid="true" aria-describedby="remarks"`}></td>`;
  }

  private markup(): Markup {
    const [{ sheet, rows, columns }, [top, left]] = [this.panel, this.corner];
    const places = windowOf(left, WINDOW_COLUMNS, columns.length, columns[0].role);
    const headings = places.map((place) =>
      this.heading("col", columnName(columns[place].column), columns[place].role, `-1,${place}`),
    );
    const body = windowOf(top, WINDOW_ROWS, rows.length, this.rowAt(0).role).map((at) => {
      const row = this.rowAt(at);
      return html`<tr>${this.heading("row", `${row.line}`, row.role, `${at},-1`)}${places.map((place) => this.cellView(row, at, place))}</tr>`;
    });
    return html`${sheet !== undefined && html`<p class="soft">Sheet “${sheet}”</p>`}<div class="scroll"><table class="sheet">
<thead><tr><td></td>${headings}</tr></thead><tbody>${body}</tbody></table></div>${this.pager()}`;
  }

  /** An answer may arrive while the user types in another cell. Their text, caret and place in the grid stay. */
  private draw(): void {
    const { element } = this;
    const [active, scrolled] = [
      document.activeElement as HTMLInputElement,
      element.querySelector(".scroll")?.scrollLeft ?? 0,
    ];
    const hadFocus = element.contains(active) && active.dataset.at !== undefined;
    this.isDrawing = true;
    fill(element, this.markup());
    (element.querySelector(".scroll") as Element).scrollLeft = scrolled;
    const stop = (this.atCursor() ?? element.querySelector("[data-at]")) as HTMLElement;
    stop.tabIndex = 0;
    if (hadFocus) stop.focus();
    if (hadFocus && stop instanceof HTMLInputElement) {
      const isTyping = stop.dataset.at === active.dataset.at && active.value !== active.defaultValue;
      if (isTyping) stop.value = active.value;
      stop.setSelectionRange(isTyping ? active.selectionStart : 0, isTyping ? active.selectionEnd : stop.value.length);
    }
    this.isDrawing = false;
  }
}
