// The RHS, RANGES and BOUNDS sections.
import { InputError } from "../../../core/errors.ts";
import { toRational } from "../../../core/exact/mixed.ts";
import type { Rational } from "../../../core/exact/rational.ts";
import type { Exact } from "../../../core/exact/vector.ts";
import type { Source } from "../../../core/interfaces/format.ts";
import { notLinear, quote } from "../common/faults.ts";
import type { Fields } from "../common/fields.ts";
import { boundOrInfinity, isInfinite, reachable, signOf } from "../common/numbers.ts";
import { type MatrixSections, OBJECTIVE, RANKED, UNUSED } from "./matrix.ts";
import { NameTable } from "./name-table.ts";

interface BoundType {
  /** A number, or "value" for the line's own. */
  readonly lower?: number | "value";
  readonly upper?: number | "value";
  readonly isInteger?: boolean;
}

const typeKey = (first: number, second: number): number => ((first & 0xdf) << 8) | (second & 0xdf);

const BOUND_TYPES = new Map(
  Object.entries<BoundType>({
    UP: { upper: "value" },
    LO: { lower: "value" },
    FX: { lower: "value", upper: "value" },
    FR: { lower: Number.NEGATIVE_INFINITY, upper: Number.POSITIVE_INFINITY },
    MI: { lower: Number.NEGATIVE_INFINITY },
    PL: { upper: Number.POSITIVE_INFINITY },
    BV: { lower: 0, upper: 1, isInteger: true },
    LI: { lower: "value", isInteger: true },
    UI: { upper: "value", isInteger: true },
  }).map(([name, { lower, upper, isInteger }]) => [
    typeKey(name.charCodeAt(0), name.charCodeAt(1)),
    { lower, upper, isInteger },
  ]),
);

const [HAS_LOWER, HAS_UPPER] = [1, 2];

export class SideSections {
  /** The program that the file's opening comments name. */
  writer: "GLPK" | "lp_solve" | undefined = undefined;
  private readonly fields: Fields;
  private readonly source: Source;
  private readonly matrix: MatrixSections;
  private readonly setNames: Readonly<Record<"RHS" | "RANGES" | "BOUNDS", NameTable>>;
  private readonly rightSides = new Set<number>();
  private readonly ranges = new Map<number, Exact>();
  private objectiveSide: { value: Rational; line: number } | undefined = undefined;
  private given = new Uint8Array(0);
  private lastBounded = -1;

  constructor(fields: Fields, source: Source, matrix: MatrixSections) {
    const table = (): NameTable => new NameTable(fields.bytes, 0);
    this.fields = fields;
    this.source = source;
    this.matrix = matrix;
    this.setNames = { RHS: table(), RANGES: table(), BOUNDS: table() };
  }

  readRowValues(section: "RHS" | "RANGES"): void {
    const { fields, matrix } = this;
    fields.expectCount(2, 5, "a set's name if it has one, then one or two pairs of a row and a value");
    const first = fields.count % 2;
    if (first === 1 && !this.isFirstSet(this.setNames[section], 0)) return;
    for (let field = first; field < fields.count; field += 2) {
      const row = matrix.role(field);
      const value = fields.bound(field + 1);
      if (row !== UNUSED && (section === "RHS" ? this.rightSides : this.ranges).has(row)) {
        throw new InputError(`row ${quote(fields.text(field))} has two values in ${section}`);
      }
      if (section === "RHS") this.setRightSide(row, value);
      else if (row >= 0) this.ranges.set(row, this.asBound(value));
      else
        matrix.builder.warnings.add(
          "N range",
          `line ${fields.line}: a range on an N row means nothing, and was left out`,
        );
    }
  }

  readBound(): void {
    const { fields } = this;
    const { builder, columns } = this.matrix;
    const type =
      fields.length(0) === 2
        ? BOUND_TYPES.get(typeKey(fields.firstByte(0), fields.bytes[fields.starts[0] + 1]))
        : undefined;
    if (!type) throw this.unknownBoundType();
    const takesValue = type.lower === "value" || type.upper === "value";
    fields.expectCount(
      takesValue ? 3 : 2,
      4,
      `a bound's type, a set's name if it has one, a column${takesValue ? " and a value" : ""}`,
    );
    const hasSetName =
      fields.count === 4 || (!takesValue && fields.count === 3 && columns.find(fields.starts[2], fields.ends[2]) >= 0);
    if (hasSetName && !this.isFirstSet(this.setNames.BOUNDS, 1)) return;
    const field = hasSetName ? 2 : 1;
    const column = this.boundedColumn(field);
    const value = field + 1 < fields.count ? this.asBound(fields.bound(field + 1)) : 0;
    if (this.given.length === 0) this.given = new Uint8Array(builder.columnCount);
    if (type.lower !== undefined) this.setBound(column, HAS_LOWER, type.lower === "value" ? value : type.lower);
    if (type.upper !== undefined) this.setBound(column, HAS_UPPER, type.upper === "value" ? value : type.upper);
    if (type.isInteger) builder.integer[column] = 1;
  }

  /** Applies what depends on other lines, so that their order does not matter. */
  finish(): void {
    const { builder, columns } = this.matrix;
    this.applyConstant();
    for (const [row, range] of this.ranges) this.applyRange(row, range);
    for (let column = 0; column < builder.columnCount; column++) {
      const given = column < this.given.length ? this.given[column] : 0;
      if (given === HAS_UPPER && builder.upper.sign(column) < 0) {
        builder.lower.set(column, Number.NEGATIVE_INFINITY);
        builder.warnings.add(
          "negative upper",
          `column ${quote(columns.get(column))} has a negative upper bound and no lower one, so it was given no lower bound`,
        );
      } else if (given === 0 && builder.integer[column] === 1) {
        builder.warnings.add(
          "open integer",
          `integer column ${quote(columns.get(column))} has no bounds, and was read as 0 or more, not as binary`,
        );
      }
    }
  }

  private asBound(value: Exact): Exact {
    return boundOrInfinity(value, this.source, this.matrix.builder.warnings, this.fields.line);
  }

  private isFirstSet(names: NameTable, field: number): boolean {
    const { fields } = this;
    if (
      names.is(0, fields.starts[field], fields.ends[field]) ||
      names.intern(fields.starts[field], fields.ends[field]) === 0
    )
      return true;
    const text = `line ${fields.line}: only the first set, ${quote(names.get(0))}, is used; this line of ${quote(fields.text(field))} was left out`;
    this.matrix.builder.warnings.add(`set ${names.get(0)}`, text);
    return false;
  }

  private setRightSide(row: number, written: Exact): void {
    const { builder, rowTypes } = this.matrix;
    this.rightSides.add(row);
    if (row === OBJECTIVE || row <= RANKED) {
      if (isInfinite(written)) throw new InputError("the objective's constant cannot be infinite");
      if (row <= RANKED) this.matrix.ranked[RANKED - row].constant = toRational(written).negate();
      else this.objectiveSide = { value: toRational(written), line: this.fields.line };
    } else if (row !== UNUSED) {
      const value = this.asBound(written);
      if (rowTypes[row] !== "L") builder.rowLower.set(row, reachable(value, 1));
      if (rowTypes[row] !== "G") builder.rowUpper.set(row, reachable(value, -1));
    }
  }

  /** Most programs write minus the constant. GLPK writes the constant itself, and so does lp_solve when it minimises. */
  private applyConstant(): void {
    const { builder } = this.matrix;
    if (!this.objectiveSide || this.objectiveSide.value.isZero) return;
    const { value, line } = this.objectiveSide;
    const isOwnSign = this.writer === "GLPK" || (this.writer === "lp_solve" && builder.sense === "minimize");
    builder.constant = isOwnSign ? value : value.negate();
    builder.warnings.add(
      "constant",
      isOwnSign
        ? `line ${line}: ${this.writer} wrote this file, so the value on the objective row was read as the constant, not its negative`
        : `line ${line}: the value on the objective row was read as minus the constant, as CPLEX and Gurobi read it; GLPK and lp_solve keep its sign`,
    );
  }

  private applyRange(row: number, range: Exact): void {
    const { builder, rowTypes } = this.matrix;
    const goesUp = rowTypes[row] === "G" || (rowTypes[row] === "E" && signOf(range) > 0);
    const [from, to] = goesUp ? [builder.rowLower, builder.rowUpper] : [builder.rowUpper, builder.rowLower];
    if (isInfinite(range) || !from.isFinite(row))
      to.set(row, goesUp ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY);
    else
      to.set(
        row,
        goesUp ? from.get(row).add(toRational(range).abs()) : from.get(row).subtract(toRational(range).abs()),
      );
  }

  /** Bounds mostly come in the order of the columns, which saves the table a search. */
  private boundedColumn(field: number): number {
    const { columns } = this.matrix;
    const start = this.fields.starts[field];
    const end = this.fields.ends[field];
    const next = this.lastBounded + 1;
    this.lastBounded = next < columns.length && columns.is(next, start, end) ? next : columns.find(start, end);
    if (this.lastBounded < 0) throw new InputError(`column ${quote(this.fields.text(field))} is not in COLUMNS`);
    return this.lastBounded;
  }

  private setBound(column: number, side: number, value: Exact): void {
    const { builder, columns } = this.matrix;
    if (this.given[column] & side)
      builder.warnings.add(
        "bound twice",
        `line ${this.fields.line}: a bound of column ${quote(columns.get(column))} replaces an earlier one`,
      );
    this.given[column] |= side;
    if (side === HAS_LOWER) builder.lower.set(column, reachable(value, 1));
    else builder.upper.set(column, reachable(value, -1));
  }

  private unknownBoundType(): InputError {
    const type = this.fields.keyword(0);
    if (type === "SC" || type === "SI") return new InputError(notLinear("semi-continuous variables"));
    return new InputError(`${quote(type)} is not a bound type: UP, LO, FX, FR, MI, PL, BV, LI or UI`);
  }
}
