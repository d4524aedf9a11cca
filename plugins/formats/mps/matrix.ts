// The ROWS and COLUMNS sections.
import { bytesOf } from "#platform";
import { InputError } from "../../../core/errors.ts";
import type { Source } from "../../../core/interfaces/format.ts";
import type { NameList } from "../../../core/model/model.ts";
import { ModelBuilder } from "../common/builder.ts";
import { notLinear, quote } from "../common/faults.ts";
import type { Fields } from "../common/fields.ts";
import { costsUpTo, type Ranked, rankedObjective } from "../common/priorities.ts";
import { NameTable } from "./name-table.ts";

/** What a declared row is where it is not one of the model's. */
export const OBJECTIVE = -1;
export const UNUSED = -2;
/** The first objective with a priority. Further ones count down from here. */
export const RANKED = -3;

/** Guesses of how many bytes of a file go to each column, entry and row. */
const [COLUMN_BYTES, ENTRY_BYTES, ROW_BYTES] = [40, 12, 600];
const CAPITAL = 0xdf;
const [LETTER_M, APOSTROPHE] = bytesOf("M'");

export class MatrixSections {
  readonly builder: ModelBuilder;
  readonly columns: NameTable;
  /** "E", "L" or "G" for each of the model's rows. */
  readonly rowTypes: string[] = [];
  /** From an OBJNAME section. */
  objectiveName: string | undefined = undefined;
  hasObjective = false;
  readonly ranked: Ranked[] = [];
  private readonly fields: Fields;
  private readonly declared: NameTable;
  /** By declared row: its row in the model, OBJECTIVE or UNUSED; and the last column with an entry in it. */
  private readonly roles: number[] = [];
  private readonly lastColumns: number[] = [];
  private readonly declaredOfRow: number[] = [];
  private column = -1;
  private isInteger = false;
  /** Every column and row with an entry, kept only once a column has come back after another. */
  private filled: Set<number> | undefined = undefined;

  constructor(fields: Fields, { bytes, limits }: Source) {
    this.fields = fields;
    this.builder = new ModelBuilder(limits, bytes.length / COLUMN_BYTES, bytes.length / ENTRY_BYTES);
    this.columns = new NameTable(fields.bytes, bytes.length / COLUMN_BYTES);
    this.declared = new NameTable(fields.bytes, bytes.length / ROW_BYTES);
  }

  rowNames(): NameList {
    const { declared, declaredOfRow } = this;
    return { length: declaredOfRow.length, get: (row) => declared.get(declaredOfRow[row]) };
  }

  readRow(): void {
    const { fields, builder, declared } = this;
    const isRanked = fields.count === 6 && fields.keyword(0) === "N" && /^[-+]?\.?\d/.test(fields.text(5));
    if (!isRanked) fields.expectCount(2, 2, "a row's type and name");
    const type = fields.length(0) === 1 ? String.fromCharCode(fields.firstByte(0) & CAPITAL) : "?";
    if (!"NELG".includes(type)) throw new InputError(`${quote(fields.text(0))} is not a row type: N, E, L or G`);
    if (declared.intern(fields.starts[1], fields.ends[1]) < this.roles.length)
      throw new InputError(`row ${quote(fields.text(1))} is declared twice`);
    this.lastColumns.push(-1);
    if (isRanked) this.readRanked();
    else if (type !== "N") {
      this.declaredOfRow.push(this.roles.length);
      this.roles.push(
        builder.addRow(type === "L" ? Number.NEGATIVE_INFINITY : 0, type === "G" ? Number.POSITIVE_INFINITY : 0),
      );
      this.rowTypes.push(type);
    } else if (!this.hasObjective && (this.objectiveName ?? fields.text(1)) === fields.text(1)) {
      this.hasObjective = true;
      this.roles.push(OBJECTIVE);
    } else {
      builder.warnings.add(
        "N row",
        `line ${fields.line}: the further N row ${quote(fields.text(1))} binds nothing, and was left out`,
      );
      this.roles.push(UNUSED);
    }
  }

  /** Its priority, weight and two tolerances follow its name. */
  private readRanked(): void {
    const { fields, ranked } = this;
    if ((this.hasObjective && ranked.length === 0) || this.objectiveName !== undefined)
      throw new InputError(`${quote(fields.text(1))} has a priority, beside an objective that has none`);
    this.roles.push(RANKED - ranked.length);
    ranked.push(
      rankedObjective(
        fields.text(1),
        [2, 3, 4, 5].map((field) => fields.numbers.fromText(fields.text(field))),
      ),
    );
    this.hasObjective = true;
  }

  /** The role of the row that a field names. */
  role(field: number): number {
    return this.roles[this.declaredRow(field)];
  }

  /** Whether a field is the name of a row or a column so far. */
  isName(field: number): boolean {
    const { starts, ends } = this.fields;
    return [this.declared, this.columns].some((names) => names.find(starts[field], ends[field]) >= 0);
  }

  /** In fixed format, a line without a column name goes on with the last column. */
  readEntries(continues: boolean): void {
    const { fields } = this;
    const first = continues && this.column >= 0 ? 0 : 1;
    if (fields.count === 3 && this.readMarker()) return;
    if (fields.count !== first + 2 && fields.count !== first + 4)
      fields.expectCount(0, 0, "a column, then one or two pairs of a row and a value");
    if (first === 1 && (this.column < 0 || !this.columns.is(this.column, fields.starts[0], fields.ends[0])))
      this.enterColumn();
    for (let field = first; field < fields.count; field += 2) this.readEntry(field);
  }

  private declaredRow(field: number): number {
    const { fields } = this;
    const declared = this.declared.find(fields.starts[field], fields.ends[field]);
    if (declared < 0) throw new InputError(`row ${quote(fields.text(field))} is not declared in ROWS`);
    return declared;
  }

  private readMarker(): boolean {
    const { fields } = this;
    const initial = fields.firstByte(1);
    if (initial !== APOSTROPHE && ((initial & CAPITAL) !== LETTER_M || fields.length(1) !== 6)) return false;
    const [word, kind] = [1, 2].map((field) => fields.keyword(field).replaceAll("'", ""));
    if (word !== "MARKER" || /^[-+.\d]/.test(kind)) return false;
    if (kind !== "INTORG" && kind !== "INTEND")
      throw new InputError(
        /SOS/i.test(kind)
          ? notLinear(`special ordered sets (the marker ${quote(kind)})`)
          : `the marker ${quote(kind)} is not supported: only INTORG and INTEND are`,
      );
    this.isInteger = kind === "INTORG";
    return true;
  }

  private enterColumn(): void {
    const { fields, builder } = this;
    this.column = this.columns.intern(fields.starts[0], fields.ends[0]);
    if (this.column === builder.columnCount) builder.addColumn();
    else this.filled ??= new Set(Array.from(builder.places(), ([column, row]) => this.placeKey(column, row)));
    if (this.isInteger) builder.integer[this.column] = 1;
  }

  private placeKey(column: number, row: number): number {
    return column * this.roles.length + row;
  }

  private readEntry(field: number): void {
    const { fields, builder, column, filled } = this;
    const declared = this.declaredRow(field);
    const row = this.roles[declared];
    const cost =
      row === OBJECTIVE ? builder.cost : row <= RANKED ? costsUpTo(this.ranked[RANKED - row], column) : undefined;
    const isRepeated =
      this.lastColumns[declared] === column ||
      (filled !== undefined && (row >= 0 ? filled.has(this.placeKey(column, row)) : (cost?.sign(column) ?? 0) !== 0));
    if (isRepeated)
      throw new InputError(
        `column ${quote(this.columns.get(column))} has two values in row ${quote(fields.text(field))}`,
      );
    this.lastColumns[declared] = column;
    if (row >= 0) {
      filled?.add(this.placeKey(column, row));
      const entry = builder.addEntry(column, row);
      fields.store(field + 1, builder.values, entry);
    } else if (cost) fields.store(field + 1, cost, column);
    else fields.bound(field + 1);
  }
}
