import { bytesOf } from "#platform";
import { InputError } from "../../../core/errors.ts";
import type { Source } from "../../../core/interfaces/format.ts";
import type { Model } from "../../../core/model/model.ts";
import { describeUnknown } from "../../../core/suggest.ts";
import { located, notLinear, quote } from "../common/faults.ts";
import { Fields } from "../common/fields.ts";
import { byPriority } from "../common/priorities.ts";
import { markFixedFields } from "./fixed-fields.ts";
import { MatrixSections } from "./matrix.ts";
import { SideSections } from "./sides.ts";

const [ASTERISK, DOLLAR] = bytesOf("*$");

/** Each section may not come after one of a later stage. */
const STAGES = new Map(
  Object.entries({
    NAME: 0,
    OBJSENSE: 0,
    OBJNAME: 0,
    ROWS: 1,
    LAZYCONS: 1,
    USERCUTS: 1,
    COLUMNS: 2,
    RHS: 3,
    RANGES: 3,
    BOUNDS: 3,
    DELAYEDROWS: 3,
    MODELCUTS: 3,
    ENDATA: 4,
  }),
);
const LAST_STAGE = 4;
const SPELLINGS = new Map(Object.entries({ OBJSENCE: "OBJSENSE", OBJSENS: "OBJSENSE", ENDDATA: "ENDATA" }));
const UNSUPPORTED = new Map(
  Object.entries({
    "quadratic terms": ["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "QUADS"],
    "special ordered sets": ["SOS", "SETS", "REFROW"],
    cones: ["CSECTION"],
    "indicator and general constraints": ["INDICATORS", "GENCONS", "PWLOBJ", "PWLCON", "PWLNAM"],
    scenarios: ["SCENARIOS"],
  }).flatMap(([what, sections]) => sections.map((section) => [section, what])),
);

function senseNamed(word: string): Model["sense"] {
  if (/^(max(imi[sz]e|imum)?|-1)$/i.test(word)) return "maximize";
  if (/^(min(imi[sz]e|imum)?|\+?1)$/i.test(word)) return "minimize";
  throw new InputError(`${quote(word)} is not an objective sense: MIN or MAX`);
}

class MpsReader {
  readonly fields: Fields;
  private readonly isFixed: boolean;
  private readonly matrix: MatrixSections;
  private readonly sides: SideSections;
  private section = "";
  private stage = 0;
  /** As lp_solve's comment says. */
  private wasMaximum = false;
  private statedSense: Model["sense"] | undefined = undefined;
  private commentedSense: Model["sense"] | undefined = undefined;

  constructor(source: Source, isFixed: boolean) {
    this.fields = new Fields(source);
    this.isFixed = isFixed;
    this.matrix = new MatrixSections(this.fields, source);
    this.sides = new SideSections(this.fields, source, this.matrix);
  }

  read(): Model {
    const { fields, matrix } = this;
    while (this.stage < LAST_STAGE && fields.advance()) this.readLine();
    if (this.section !== "ENDATA") throw new InputError("the file is cut short: it has no ENDATA");
    this.passOverNotes();
    if (matrix.objectiveName !== undefined && !matrix.hasObjective)
      throw new InputError(`the objective ${quote(matrix.objectiveName)} is not an N row`);
    const { builder } = matrix;
    builder.sense = this.statedSense ?? this.commentedSense ?? "minimize";
    if (!this.statedSense && this.commentedSense === "maximize")
      builder.warnings.add("sense", "the objective is maximised, as the file's *SENSE comment says");
    if (this.wasMaximum && builder.sense === "minimize")
      builder.warnings.add(
        "sense",
        "lp_solve wrote this maximisation as the minimum of its negative, so the objective has the other sign",
      );
    if (!matrix.hasObjective) builder.warnings.add("objective", "the file has no N row, so its objective is 0");
    this.sides.finish();
    return byPriority(builder.finish(matrix.columns, matrix.rowNames()), matrix.ranked);
  }

  private readLine(): void {
    const { fields } = this;
    const isIndented = fields.starts[0] > fields.lineStart;
    const initial = fields.firstByte(0);
    if (
      initial === ASTERISK
        ? !isIndented || fields.length(0) === 1
        : initial === DOLLAR && fields.length(0) === 1 && !isIndented
    )
      this.readComment();
    else if ((isIndented && fields.count > 1 && this.stage > 0) || !this.readHeader(isIndented)) this.readData();
  }

  private readData(): void {
    const { fields, section, matrix, sides } = this;
    const end = this.dropDollarComment();
    const continues = this.isFixed && this.stage > 0 && markFixedFields(fields, end);
    if (section === "COLUMNS") matrix.readEntries(continues);
    else if (section === "BOUNDS") sides.readBound();
    else if (section === "ROWS" || section === "LAZYCONS" || section === "USERCUTS") matrix.readRow();
    else if (section === "RHS" || section === "RANGES") sides.readRowValues(section);
    // Xpress lists rows here that ROWS has declared, and they hold like any other.
    else if (section !== "DELAYEDROWS" && section !== "MODELCUTS") this.readSetting(fields.rest(0));
  }

  /** A later field that starts with $ opens a comment, unless it is a name. Returns where the line's data ends. */
  private dropDollarComment(): number {
    const { fields } = this;
    for (let field = 2; field < fields.count && field < 6; field++) {
      if (
        fields.firstByte(field) !== DOLLAR ||
        (fields.length(field) > 1 && this.stage > 1 && this.matrix.isName(field))
      )
        continue;
      if (this.stage > 1 && fields.length(field) > 1)
        this.matrix.builder.warnings.add(
          "$",
          `line ${fields.line}: ${quote(fields.rest(field))} was read as a comment`,
        );
      fields.count = field;
      return fields.starts[field];
    }
    return fields.lineEnd;
  }

  /** Other programs' notes may follow ENDATA, but nothing that looks like more of the model. */
  private passOverNotes(): void {
    const { fields, matrix } = this;
    let first = 0;
    while (fields.advance()) {
      if (fields.firstByte(0) === ASTERISK) continue;
      first ||= fields.line;
      this.assertSupported(fields.keyword(0));
      const isSection = fields.count === 1 && STAGES.has(fields.keyword(0)) && fields.keyword(0) !== "ENDATA";
      const isData = fields.line === first && fields.count > 2 && (matrix.isName(1) || matrix.isName(2));
      if (isSection || isData) throw new InputError("there is more after ENDATA, and it looks like part of a model");
    }
    if (first > 0) matrix.builder.warnings.add("notes", `line ${first}: the text after ENDATA was left out`);
  }

  private assertSupported(name: string): void {
    if (UNSUPPORTED.has(name) && this.fields.count <= 2)
      throw new InputError(notLinear(`${UNSUPPORTED.get(name)} (${name})`));
  }

  private readSetting(text: string): void {
    const { section, matrix } = this;
    if (section === "OBJSENSE") this.statedSense = senseNamed(text);
    else if (section === "OBJNAME") matrix.objectiveName = text;
    else if (section === "NAME" && matrix.builder.name === "") matrix.builder.name = text;
    else throw new InputError(`expected a section such as ROWS, not ${quote(text)}`);
  }

  private readComment(): void {
    const text = this.fields.rest(0);
    const sense = /^\*\s*SENSE\s*:\s*(M(?:ax|in)(?:imi[sz]e)?)$/i.exec(text);
    if (sense) this.commentedSense = senseNamed(sense[1]);
    if (/^\*\s+Format:\s+(Fixed|Free) MPS$/i.test(text)) this.sides.writer = "GLPK";
    if (/^\*<meta creator='lp_solve/i.test(text)) this.sides.writer = "lp_solve";
    if (/^\*<meta origsense='MAX'/i.test(text)) this.wasMaximum = true;
  }

  /** Data lines of free MPS need not be indented, and headers may be: the keyword and the number of fields decide. */
  private readHeader(isIndented: boolean): boolean {
    const { fields } = this;
    const word = fields.keyword(0);
    const name = SPELLINGS.get(word) ?? word;
    const stage = STAGES.get(name);
    this.assertSupported(name);
    if (stage === undefined && fields.count === 1 && !isIndented && this.stage > 0 && !this.section.startsWith("OBJ")) {
      throw new InputError(describeUnknown("section", word, [...STAGES.keys()]));
    }
    const takesText = stage === 0 && (this.stage === 0 || (name === "OBJSENSE" && fields.count === 2));
    if (stage === undefined || (fields.count > 1 && !takesText)) return false;
    if (name !== "OBJSENSE" && (stage < this.stage || (stage > 1 && this.stage === 0)))
      throw new InputError(`section ${name} is out of order: ROWS comes first, then COLUMNS`);
    // The table's own key compares by identity on every line, where an equal string would not.
    this.section = [...STAGES.keys()].find((key) => key === name) as string;
    this.stage = Math.max(stage, this.stage);
    if (name === "USERCUTS" || name === "MODELCUTS")
      this.matrix.builder.warnings.add("cuts", `line ${fields.line}: the cuts were read as ordinary rows`);
    if (fields.count > 1) this.readSetting(fields.rest(1));
    return true;
  }
}

/** Free format covers fixed format too, unless names hold spaces. Then it fails, and the fields are cut by position. */
export function readMps(source: Source): Model {
  const attempt = (isFixed: boolean): Model | InputError => {
    const reader = new MpsReader(source, isFixed);
    try {
      return located(
        () => Math.max(reader.fields.line, 1),
        () => reader.read(),
      );
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  const free = attempt(false);
  if (!(free instanceof InputError)) return free;
  const fixed = attempt(true);
  if (!(fixed instanceof InputError)) return fixed;
  if ((fixed.line ?? 0) > (free.line ?? 0)) throw fixed;
  const hint = /the line has [3-9] fields/.test(free.reason)
    ? "; a name can hold a space only in fixed format, with every field in its columns"
    : "";
  throw new InputError(free.reason + hint, { line: free.line });
}
