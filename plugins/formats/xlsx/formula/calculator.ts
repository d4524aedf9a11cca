// The exact value of any cell of a workbook: a number, a text, or a linear form in the decision cells.
// Only the cells that are asked for, and those that they read, are ever worked out.
import { InputError } from "../../../../core/errors.ts";
import { Rational } from "../../../../core/exact/rational.ts";
import { addressOf, type Position, sheetPrefix } from "../../common/address.ts";
import type { Assumptions } from "../../common/assumptions.ts";
import { quote, type Warnings } from "../../common/faults.ts";
import type { Tab, Workbook } from "../file/workbook.ts";
import type { Formula, StoredCell, Worksheet } from "../file/worksheet.ts";
import { type Scope, single, stretched } from "./call.ts";
import { Evaluator } from "./evaluator.ts";
import { Inexact, type Linear } from "./linear.ts";
import { type Cells, Union, type Value } from "./range.ts";
import { type Expression, parseFormula } from "./syntax.ts";
import { ErrorValue, exactOf, type Matrix, NotLinear, type Scalar } from "./values.ts";

/** Past this many calls under way, a cell is put off, so that no chain of cells can exhaust the stack. */
const DEEPEST = 200;

interface Task {
  readonly sheet: Worksheet;
  readonly cell: StoredCell;
}

/** Unwinds the stack to `settled`, which then works out the waiting cells, the innermost first. */
const PUT_OFF = Symbol("put off");
const WAITING = Symbol("waiting");

/** A refusal that already names its cell. */
class CellFault extends InputError {
  /** InputError's own test goes by the name, which this shares. */
  static override [Symbol.hasInstance](value: unknown): value is CellFault {
    return Object.prototype.isPrototypeOf.call(CellFault.prototype, value as object);
  }
}

export interface Notes {
  readonly warnings: Warnings;
  readonly assumptions: Assumptions;
}

const savedScalar = ({ value, isError }: StoredCell): Scalar =>
  isError ? new ErrorValue(`${value}`) : typeof value === "number" ? exactOf(value) : (value ?? null);

export class Calculator {
  /** The sheets that were read. */
  readonly sheets = new Map<Tab, Cells>();
  readonly book: Workbook;
  private readonly home: Tab;
  private readonly notes: Notes;
  private readonly mostSteps: number;
  private readonly evaluator: Evaluator;
  private readonly values = new Map<StoredCell, Scalar | CellFault | typeof WAITING>();
  private readonly expressions = new Map<Formula, Expression>();
  private readonly arrays = new Map<Formula, Scalar | Matrix>();
  /** The cells that wait for one another, the innermost last. */
  private readonly waiting: Task[] = [];
  private steps = 0;

  /** Addresses on the `home` sheet go without its name. */
  constructor(book: Workbook, home: Tab, notes: Notes, mostSteps: number) {
    this.book = book;
    this.home = home;
    this.notes = notes;
    this.mostSteps = mostSteps;
    const here = (): string => {
      const task = this.waiting.at(-1);
      return task ? `the cell ${this.nameOf(task.sheet, task.cell)}` : "a constraint";
    };
    this.evaluator = new Evaluator({
      book,
      cellsOf: (tab) => this.cellsOf(tab),
      spend: (steps) => this.spend(steps),
      warn: (text) => notes.warnings.add(text, `${here()} ${text}`),
      assume: (text) => notes.assumptions.add("formula", `${here()} ${text}`),
    });
  }

  nameOf({ name }: Worksheet, { row, column }: Position): string {
    return (name === this.home.name ? "" : sheetPrefix(name)) + addressOf(row, column);
  }

  faultAt(sheet: Worksheet, position: Position, cause: string): InputError {
    const reason = `in sheet ${quote(sheet.name)}, the cell ${addressOf(position.row, position.column)} ${cause}`;
    return new CellFault(reason, { line: position.row + 1, cell: { column: position.column, sheet: sheet.name } });
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.mostSteps)
      throw new InputError(
        `takes the formulas past the limit of ${this.mostSteps} steps, one for each nonzero allowed`,
      );
  }

  /** Makes a cell stand for a variable. All must be made so before any formula that reads them is worked out. */
  decide(cell: StoredCell, variable: Linear): void {
    this.values.set(cell, variable);
  }

  /** What a cell was found to be, if anything needed it. */
  known(cell: StoredCell): unknown {
    return this.values.get(cell);
  }

  valueAt(range: Matrix, row: number, column: number): Scalar {
    return this.settled(() => range.at(row, column));
  }

  /** The value of a formula that stands in no cell of the home sheet. `what` names it in a refusal. */
  evaluate(text: string, what: string): Value {
    const origin = { row: 0, column: 0 };
    const scope: Scope = { sheet: this.home.name, ...origin, shift: origin, mode: "array" };
    try {
      const expression = parseFormula(text);
      return this.settled(() => this.evaluator.evaluate(expression, scope));
    } catch (error) {
      if (error instanceof CellFault) throw error;
      throw new InputError(`in sheet ${quote(this.home.name)}, ${what} ${causeOf(error)}`);
    }
  }

  cellsOf(tab: Tab): Cells {
    let cells = this.sheets.get(tab);
    if (!cells) {
      const [stored, kept] = [this.book.sheet(tab), new Map<string, unknown>()];
      const known = <Known>(key: string): Known => kept.get(key) as Known;
      cells = {
        stored,
        known,
        valueAt: (row, column) => this.valueOf(stored, stored.at(row, column)),
        once<Known>(key: string, work: () => Known): Known {
          if (!kept.has(key)) kept.set(key, work());
          return known(key);
        },
      };
      this.sheets.set(tab, cells);
    }
    return cells;
  }

  /** Runs work that reads cells, as often as it takes to get past those that were put off. */
  settled<Result>(work: () => Result): Result {
    for (;;) {
      try {
        for (let task = this.waiting.at(-1); task; task = this.waiting.at(-1)) this.finish(task);
        return work();
      } catch (error) {
        if (error === PUT_OFF) continue;
        // Every cell that waits for a faulty one has its fault.
        if (error instanceof CellFault) for (const { cell } of this.waiting.splice(0)) this.values.set(cell, error);
        throw error;
      }
    }
  }

  private valueOf(sheet: Worksheet, cell: StoredCell | undefined): Scalar {
    if (!cell) return null;
    const known = this.values.get(cell);
    if (known instanceof CellFault) throw known;
    if (known === WAITING) throw this.faultAt(sheet, cell, "depends on itself: remove the circular reference");
    if (known !== undefined) return known;
    if (!cell.formula) return this.keep(sheet, cell, savedScalar(cell));
    const task = { sheet, cell };
    this.values.set(cell, WAITING);
    this.waiting.push(task);
    if (this.evaluator.depth > DEEPEST) throw PUT_OFF;
    return this.finish(task);
  }

  private keep(sheet: Worksheet, cell: StoredCell, value: Scalar): Scalar {
    if (value instanceof ErrorValue) value.origin ??= this.nameOf(sheet, cell);
    this.values.set(cell, value);
    return value;
  }

  /** Works out the innermost waiting cell. */
  private finish({ sheet, cell }: Task): Scalar {
    this.evaluator.depth++;
    try {
      const value = this.keep(sheet, cell, this.workOut(sheet, cell, cell.formula as Formula) ?? Rational.ZERO);
      this.waiting.pop();
      return value;
    } catch (error) {
      throw error === PUT_OFF || error instanceof CellFault ? error : this.faultAt(sheet, cell, causeOf(error));
    } finally {
      this.evaluator.depth--;
    }
  }

  private workOut(sheet: Worksheet, cell: StoredCell, formula: Formula): Scalar {
    const { spill } = formula;
    if (formula.isWhatIfTable) throw new InputError("is part of a what-if data table, which tardos-lp lacks");
    const expression = this.expressions.get(formula) ?? parseFormula(formula.text);
    if (spill || formula.row !== cell.row || formula.column !== cell.column) this.expressions.set(formula, expression);
    const { row, column } = spill ? formula : cell;
    const shift = { row: row - formula.row, column: column - formula.column };
    const scope: Scope = { sheet: sheet.name, row, column, shift, mode: spill ? "array" : "plain" };
    try {
      if (!spill) return single(this.evaluator.evaluate(expression, scope), cell);
      if (!this.arrays.has(formula)) this.arrays.set(formula, wholeArray(this.evaluator.evaluate(expression, scope)));
      return stretched(this.arrays.get(formula) ?? null, cell.row - spill.top, cell.column - spill.left);
    } catch (error) {
      if (!(error instanceof Inexact)) throw error;
      if (!this.evaluator.isFixed(expression, scope)) throw error;
      if (cell.value === undefined)
        throw new InputError(
          `${error.cause}, and has no saved result: open the workbook in a spreadsheet, and save it`,
        );
      this.notes.assumptions.add(
        "formula",
        `the cell ${this.nameOf(sheet, cell)} ${error.cause}, so its saved result ${quote(`${cell.value}`)} was taken as exact: paste it as a value to say so`,
      );
      return savedScalar(cell);
    }
  }
}

const wholeArray = (value: Value): Scalar | Matrix => (value instanceof Union ? new ErrorValue("#VALUE!") : value);

/** Words for what a formula threw. They follow the name of its cell. */
export function causeOf(error: unknown): string {
  if (error instanceof NotLinear) return `is not linear: it ${error.cause ?? "needs a fixed value"}`;
  if (error instanceof Inexact)
    return `${error.cause}: a part that no decision cell changes can stand in a cell of its own`;
  if (error instanceof InputError) return error.reason;
  if (error instanceof RangeError && /stack/i.test(error.message)) return "has a formula that is nested too deeply";
  throw error;
}
