import { textOf } from "#platform";
import { InputError } from "../../../core/errors.ts";
import { Rational } from "../../../core/exact/rational.ts";
import type { Exact } from "../../../core/exact/vector.ts";
import type { FormatPlugin, Source } from "../../../core/interfaces/format.ts";
import { type Model, nameList } from "../../../core/model/model.ts";
import { ModelBuilder } from "../common/builder.ts";
import { located, notLinear, quote } from "../common/faults.ts";
import { boundOrInfinity, NumberReader, reachable } from "../common/numbers.ts";
import { byPriority, type Ranked } from "../common/priorities.ts";
import { type Expression, isLabelAhead, readExpression } from "./expressions.ts";
import type { Section } from "./keywords.ts";
import { DIGIT_HINT } from "./names.ts";
import { isMultiAhead, readObjectives } from "./objectives.ts";
import { headingAhead } from "./sections.ts";
import { assertNoList, assertNotWrapped, Suspects } from "./slips.ts";
import { Tokens } from "./tokens.ts";

const SENSE = /^(min|max)(imi[sz]e|imum)?$/i;
/** A table of coefficients may have a title that begins like an LP file. */
const COMPARISON_CELL = /^[^\\\n]{0,2000}[,;|]"?[<>]?="?[,;|]/m;
const GLPK_CONSTANT = /^\\\* constant term = (\S+) \*\\/m;

/** lower ≤ Σ terms ≤ upper, with undefined for a side that the statement does not give. */
interface Statement {
  readonly terms: Expression["terms"];
  /** How many of the terms, at their end, stood on the right-hand side. */
  readonly movedCount?: number;
  lower?: Exact;
  upper?: Exact;
}

class LpReader {
  readonly tokens: Tokens;
  private readonly source: Source;
  private readonly numbers: NumberReader;
  private readonly builder: ModelBuilder;
  private readonly columns = new Map<string, number>();
  private readonly rowLabels: (string | undefined)[] = [];
  private readonly takenLabels = new Set<string>();
  private readonly lowerGiven = new Set<number>();
  private readonly binaries = new Set<number>();
  /** Those under "Integers", which some solvers bound by 1. */
  private readonly integers = new Set<number>();
  private readonly suspects = new Suspects();
  private ranked: Ranked[] = [];

  constructor(source: Source) {
    const text = textOf(source.bytes);
    this.source = source;
    this.tokens = new Tokens(text);
    this.numbers = new NumberReader(source.limits);
    this.builder = new ModelBuilder(source.limits);
    this.builder.allowAnyOrder();
    const constant = GLPK_CONSTANT.exec(text);
    if (constant) {
      this.builder.constant = located(
        () => 1,
        () => this.numbers.fromText(constant[1]),
      );
      this.builder.warnings.add(
        "constant",
        "the objective's constant was taken from the comment in which GLPK records it",
      );
    }
  }

  read(): Model {
    const { tokens } = this;
    this.readObjective();
    let section: Section | undefined;
    while (section !== "end") {
      const heading = headingAhead(tokens, this.columns);
      if (heading) this.noteHeading(heading.section);
      for (let count = heading?.tokenCount ?? 0; count > 0; count--) tokens.take();
      if (heading) section = heading.section;
      else if (tokens.peek().kind === "end") throw tokens.unexpected('"End"');
      else if (!section) throw tokens.unexpected('a sign or "Subject To"');
      else this.readStatement(section);
    }
    this.passOverNotes();
    return this.finish();
  }

  private noteHeading(section: Section): void {
    const { text, line } = this.tokens.peek();
    const { warnings } = this.builder;
    if (section === "cuts") warnings.add("cuts", `line ${line}: the cuts were read as ordinary rows`);
    if (section !== "end" && this.columns.has(text))
      warnings.add(
        "keyword",
        `line ${line}: ${quote(text)} was read as a keyword here, though a variable has that name`,
      );
  }

  /** Notes may follow "End", but nothing that looks like more of the model. */
  private passOverNotes(): void {
    const { tokens } = this;
    const rest = tokens.rest();
    if (rest.trim() === "") return;
    if (/[<>=≤≥]|^[ \t]*(end|bounds?|generals?|integers?|binary|binaries)[ \t\r]*$/im.test(rest))
      throw tokens.unexpected('nothing after "End"');
    this.builder.warnings.add("notes", `line ${tokens.line}: the text after "End" was left out`);
  }

  private readObjective(): void {
    const { tokens, builder } = this;
    if (!SENSE.test(tokens.peek().text)) throw tokens.unexpected('"Minimize" or "Maximize"');
    builder.sense = tokens.take().text.toLowerCase().startsWith("max") ? "maximize" : "minimize";
    tokens.takeIf("colon");
    if (isMultiAhead(tokens)) {
      this.ranked = readObjectives(tokens, this.numbers, (name) => this.column(name));
      return;
    }
    if (!headingAhead(tokens)) this.takeLabel();
    if (headingAhead(tokens)) return;
    const { terms, constant } = readExpression(tokens, this.numbers, false);
    if (typeof constant === "number") throw new InputError("the objective's constant cannot be infinite");
    builder.constant = builder.constant.add(constant);
    for (const [name, coefficient] of terms) {
      const column = this.column(name);
      builder.cost.set(column, builder.cost.get(column).add(coefficient));
    }
  }

  private takeLabel(): string | undefined {
    if (!isLabelAhead(this.tokens)) return undefined;
    const { text } = this.tokens.take();
    this.tokens.take();
    return text;
  }

  private column(name: string, isOnTheRight = false): number {
    let column = this.columns.get(name);
    this.suspects.noteUse(name, column === undefined, isOnTheRight ? this.tokens.line : undefined);
    if (column === undefined) {
      column = this.builder.addColumn();
      this.columns.set(name, column);
    }
    return column;
  }

  /** For a name among the bounds or the integer variables. */
  private declaredColumn(name: string): number {
    if (!this.columns.has(name)) {
      assertNoList(name, this.columns);
      this.builder.warnings.add(
        "unused",
        `line ${this.tokens.line}: variable ${quote(name)} is in neither the objective nor a row`,
      );
    }
    return this.column(name);
  }

  private readStatement(section: Section): void {
    const { tokens, builder } = this;
    if (section === "constraints" || section === "lazy constraints" || section === "cuts") this.readRow();
    else if (section === "bounds") this.readBound();
    else if (section === "general" || section === "integers" || section === "binary") {
      if (tokens.peek().kind !== "name") throw tokens.unexpected("a variable");
      const column = this.declaredColumn(tokens.take().text);
      builder.integer[column] = 1;
      if (section === "binary") this.binaries.add(column);
      if (section === "integers") this.integers.add(column);
    } else {
      tokens.take();
      throw new InputError(notLinear(section));
    }
  }

  /** "left R right" or "constant R middle R constant". A bound's every part ends with its line. */
  private readRelation(isBound: boolean): Statement {
    const { tokens, numbers } = this;
    // HiGHS writes a row without entries as a bare comparison.
    const isEmpty = !isBound && tokens.peek().kind === "relation";
    const left = isEmpty ? { terms: [], constant: Rational.ZERO } : readExpression(tokens, numbers, isBound);
    const relation = tokens.takeIf("relation")?.text;
    if (!relation) throw tokens.unexpected("a sign or a comparison such as <=");
    const isReversed = !isEmpty && left.terms.length === 0;
    const right = readExpression(tokens, numbers, isBound || !isReversed);
    const [sum, other] = isReversed ? [right, left] : [left, right];
    const moved = other.terms.map(([name, coefficient]): [string, Rational] => [name, coefficient.negate()]);
    const statement: Statement = {
      terms: moved.length > 0 ? [...sum.terms, ...moved] : sum.terms,
      movedCount: moved.length,
    };
    this.limit(statement, sum, other, relation === "=" ? relation : (relation === "<") === isReversed ? ">" : "<");
    // On a new line, a comparison that cannot go on with this row begins one without terms.
    if (!isReversed && !isBound && tokens.peek().line > tokens.line) return statement;
    const second = tokens.takeIf("relation")?.text;
    if (second === undefined) return statement;
    const last = readExpression(tokens, numbers, true);
    if (!isReversed || last.terms.length > 0 || second !== relation || second === "=") {
      throw new InputError("a double comparison needs a number at each end and the same direction twice");
    }
    this.limit(statement, sum, last, second);
    return statement;
  }

  private limit(statement: Statement, sum: Expression, { constant }: Expression, relation: string): void {
    if (typeof sum.constant === "number") throw new InputError("infinity can only stand alone, as a bound");
    const written = boundOrInfinity(constant, this.source, this.builder.warnings, this.tokens.line);
    const value = typeof written === "number" ? written : written.subtract(sum.constant);
    if (relation !== "<") statement.lower = reachable(value, 1);
    if (relation !== ">") statement.upper = reachable(value, -1);
  }

  private readRow(): void {
    const { builder } = this;
    const label = this.takeLabel();
    if (label !== undefined && this.takenLabels.has(label)) throw new InputError(`two rows are named ${quote(label)}`);
    if (label !== undefined) this.takenLabels.add(label);
    if (label === undefined) assertNotWrapped(this.tokens);
    if (label === undefined && this.tokens.peek().kind === "relation")
      builder.warnings.add(
        "bare",
        `line ${this.tokens.peek().line}: the comparison was read as a row without terms, not as a second side of the row above`,
      );
    const { terms, movedCount = 0, lower, upper } = this.readRelation(false);
    if (terms.length === 1 && !this.columns.has(terms[0][0])) assertNoList(terms[0][0], this.columns);
    const row = builder.addRow(lower ?? Number.NEGATIVE_INFINITY, upper ?? Number.POSITIVE_INFINITY);
    this.rowLabels.push(label);
    terms.forEach(([name, coefficient], index) => {
      builder.setEntry(this.column(name, index >= terms.length - movedCount), row, coefficient);
    });
  }

  private readBound(): void {
    const { tokens, builder } = this;
    const isFree = tokens.peek().kind === "name" && tokens.peek(1).text.toLowerCase() === "free";
    const { terms, lower, upper }: Statement = isFree
      ? {
          terms: [[tokens.take().text, Rational.ONE]],
          lower: Number.NEGATIVE_INFINITY,
          upper: Number.POSITIVE_INFINITY,
        }
      : this.readRelation(true);
    if (isFree) tokens.take();
    if (terms.length !== 1 || !terms[0][1].equals(Rational.ONE))
      throw new InputError(
        `a bound is on one variable, without a coefficient: put this under "Subject To"${terms.length === 1 ? `; ${DIGIT_HINT}` : ""}`,
      );
    const column = this.declaredColumn(terms[0][0]);
    if (
      (lower !== undefined && this.lowerGiven.has(column)) ||
      (upper !== undefined && builder.upper.isFinite(column))
    ) {
      builder.warnings.add(
        "bound twice",
        `line ${tokens.line}: a bound of ${quote(terms[0][0])} replaces an earlier one`,
      );
    }
    if (upper !== undefined) builder.upper.set(column, upper);
    if (lower === undefined) return;
    builder.lower.set(column, lower);
    this.lowerGiven.add(column);
  }

  private finish(): Model {
    const { builder, takenLabels } = this;
    const names = [...this.columns.keys()];
    this.suspects.report(this.tokens, this.columns, builder.warnings);
    for (const column of this.binaries) {
      if (builder.lower.sign(column) < 0) builder.lower.set(column, 0);
      if ((builder.upper.getFinite(column)?.compare(Rational.ONE) ?? 1) > 0) builder.upper.set(column, 1);
    }
    for (const column of this.integers) {
      if (builder.upper.isFinite(column)) continue;
      builder.warnings.add(
        "open integer",
        `${quote(names[column])} under "Integers" was given no upper bound, though some solvers give it 1: write "Generals" to say so`,
      );
    }
    names.forEach((name, column) => {
      if (builder.upper.sign(column) >= 0 || this.lowerGiven.has(column)) return;
      builder.warnings.add(
        "negative upper",
        `variable ${quote(name)} has a negative upper bound, and keeps its lower bound of 0`,
      );
    });
    const rowNames = this.rowLabels.map((label, row) => {
      let name = label ?? `c${row + 1}`;
      while (label === undefined && takenLabels.has(name)) name += "_";
      return name;
    });
    return byPriority(builder.finish(nameList(names), nameList(rowNames)), this.ranked);
  }
}

export const lp: FormatPlugin = {
  kind: "format",
  name: "lp",
  description: "CPLEX LP, as solvers write it and as people type it.",
  extensions: [".lp", ".cplex"],
  recognises: (head) =>
    /^\s*(min|max)(imi[sz]e|imum)?(?![^\s:])[^,;]*$/i.test(/^[ \t]*[^\\\s].*/m.exec(head)?.[0] ?? "") &&
    /[+<>=]|\bend\b/i.test(head) &&
    !COMPARISON_CELL.test(head),
  read(source: Source): Model {
    const reader = new LpReader(source);
    return located(
      () => reader.tokens.line,
      () => reader.read(),
    );
  },
};
