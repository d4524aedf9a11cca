// The models of javascript-lp-solver and YALPS: variables list their amounts of named attributes, and constraints
// limit an attribute's total. Each library's fields keep their own default sense.
import { InputError } from "../../../core/errors.ts";
import { estimateExact, toRational } from "../../../core/exact/mixed.ts";
import { Rational } from "../../../core/exact/rational.ts";
import { type Exact, ExactVector } from "../../../core/exact/vector.ts";
import { type Model, nameList, type Objective, withObjectives } from "../../../core/model/model.ts";
import { describeUnknown } from "../../../core/suggest.ts";
import { quote } from "../common/faults.ts";
import { looksLikeSlip } from "./extra-fields.ts";
import { readObjectives } from "./objectives.ts";
import { Digits } from "./parse.ts";
import { COMMON_FIELDS, isList, type ValueReader } from "./values.ts";

const SETTINGS = ["options", "tolerance", "timeout", "external"];
/** The fields that shape the model. */
const SHAPING = [
  ...["optimize", "opType", "ints", "unrestricted"],
  ...["objective", "direction", "integers", "objectives"],
  ...["constraints", "variables", "binaries", "bounds", "constant"],
];
const SOFTENING = ["weight", "priority"];
const SIDES = ["min", "max", "equal"];

class NamedModelReader {
  private readonly reader: ValueReader;
  private readonly fields: Map<string, unknown>;
  private readonly rows = new Map<string, number>();
  private readonly columns = new Map<string, number[]>();
  private readonly usedAttributes = new Set<string>();
  private readonly idleAttributes = new Set<string>();
  /** For each of several objectives, its amount for each variable. */
  private readonly costs = new Map<string, Exact[]>();

  constructor(reader: ValueReader, object: unknown) {
    this.reader = reader;
    this.fields = this.knownFields(object, SHAPING, [...COMMON_FIELDS, ...SETTINGS]);
  }

  read(): Model {
    const { reader, fields } = this;
    const { builder } = reader;
    reader.readCommon(fields);
    const ranked = this.readRanked();
    const objective = this.readObjective();
    reader.field(fields, "constraints", (entries) =>
      reader.eachEntry(entries, (name, limits) => this.readConstraint(name, limits)),
    );
    reader.field(fields, "variables", (entries) =>
      reader.eachEntry(entries, (name, amounts) => this.readVariable(name, amounts, objective)),
    );
    if (objective !== undefined) this.checkObjective(objective);
    const absent = ranked.find(({ name }) => !this.usedAttributes.has(name));
    if (absent)
      reader.at("objectives", () => {
        throw new InputError(`no variable has any ${quote(absent.name)}`);
      });
    this.readDomains();
    for (const name of this.rows.keys()) if (!this.usedAttributes.has(name)) this.warnOfEmpty(name);
    const gap = this.readGap();
    for (const key of SETTINGS)
      if (fields.has(key)) builder.warnings.add(key, `"${key}" sets up another solver, and was left out`);
    const model = {
      ...builder.finish(nameList(this.columnNames()), nameList([...this.rows.keys()])),
      ...(gap && { gap }),
    };
    const objectives = ranked.map((each) => ({ ...each, cost: ExactVector.from(this.costs.get(each.name) ?? []) }));
    return objectives.length > 0 ? withObjectives(model, objectives) : model;
  }

  private readRanked(): Omit<Objective, "cost">[] {
    const { reader, fields } = this;
    const ranked = reader.field(fields, "objectives", (list) => readObjectives(reader, list));
    const rival = ranked && ["optimize", "opType", "objective", "direction", "constant"].find((key) => fields.has(key));
    if (rival) throw new InputError(`give "objectives" or "${rival}", not both`);
    for (const name of ranked?.keys() ?? []) this.costs.set(name, []);
    return [...(ranked?.values() ?? [])];
  }

  /** javascript-lp-solver's `tolerance`, on its own or among the options. What it reads is taken out of the fields. */
  private readGap(): number | undefined {
    const { reader, fields } = this;
    const given = fields.get("options");
    const options =
      typeof given === "object" && !isList(given) && !(given instanceof Digits) ? reader.fields(given) : undefined;
    const holder = options?.has("tolerance") ? options : fields;
    const gap = reader.field(holder, "tolerance", (value) => {
      const share = estimateExact(reader.number(value));
      if (share < 0 || share > 1) throw new InputError("expected a share from 0 to 1");
      return share;
    });
    holder.delete("tolerance");
    if (options?.size === 0) fields.delete("options");
    return gap;
  }

  private either<Value>(first: string, second: string, read: (value: unknown) => Value): Value | undefined {
    const { reader, fields } = this;
    if (fields.has(first) && fields.has(second)) throw new InputError(`give "${first}" or "${second}", not both`);
    return reader.field(fields, fields.has(first) ? first : second, read);
  }

  /** An object's known fields. Null stands for no field, as in YALPS, but as a side it means no bound. */
  private knownFields(
    object: unknown,
    shaping: readonly string[],
    others: readonly string[] = [],
  ): Map<string, unknown> {
    const { reader } = this;
    const fields = reader.fields(object);
    const missing = shaping.filter((key) => !fields.has(key) && key !== "objectives");
    for (const [key, value] of fields) {
      const isKnown = shaping.includes(key) || others.includes(key);
      if (!isKnown || (value === null && key !== "min" && key !== "max")) fields.delete(key);
      if (isKnown) continue;
      if (looksLikeSlip(key, missing) || missing.length === shaping.length) {
        reader.path.push(key);
        throw new InputError(describeUnknown("field", key, shaping));
      }
      reader.builder.warnings.add(
        shaping === SHAPING ? `field ${key}` : "field",
        `the field ${quote(key)} plays no part, and was left out`,
      );
    }
    return fields;
  }

  /** Sets the sense, and returns the objective's name. */
  private readObjective(): string | undefined {
    const { reader, fields } = this;
    const { builder } = reader;
    let sense = this.either("opType", "direction", (value) => reader.sense(value));
    const name = this.either("optimize", "objective", (value) => {
      if (typeof value !== "object") return reader.name(value);
      const goals = [...reader.fields(value)];
      if (goals.length !== 1)
        throw new InputError(
          'expected the name of one attribute: a compromise between several objectives is not supported, but "objectives" lists them in order of priority',
        );
      sense = reader.sense(goals[0][1]);
      return goals[0][0];
    });
    const library = fields.has("optimize") ? "javascript-lp-solver" : "YALPS";
    builder.sense = sense ?? (fields.has("optimize") ? "minimize" : "maximize");
    if (name !== undefined && sense === undefined)
      builder.warnings.add("sense", `the model gives no sense, so it is ${builder.sense}d, as ${library} would`);
    // Each library knows one word for the sense that is not its default.
    const [other, key, word] = fields.has("optimize")
      ? ["maximize", "opType", "max"]
      : ["minimize", "direction", "minimize"];
    if (sense === other && fields.get(key) !== word)
      builder.warnings.add(
        "sense",
        `the objective is ${sense}d as written, which ${library} does only for "${key}": "${word}"`,
      );
    return name;
  }

  /** javascript-lp-solver lets the objective name a variable, if no attribute has that name. */
  private checkObjective(objective: string): void {
    const { reader, fields } = this;
    const { builder } = reader;
    const isTheirs = fields.has("optimize");
    if (isTheirs && this.rows.has(objective) && this.usedAttributes.has(objective))
      builder.warnings.add(
        "limited",
        `the constraint on the objective ${quote(objective)} holds, though javascript-lp-solver would leave its terms out`,
      );
    if (this.usedAttributes.has(objective)) return;
    const [column] = (isTheirs && this.columns.get(objective)) || [];
    if (column !== undefined) builder.cost.set(column, 1);
    else if (this.idleAttributes.size === 0) this.warnOfEmpty(objective);
    else {
      reader.path.push(isTheirs ? "optimize" : "objective");
      throw new InputError(describeUnknown("attribute", objective, [...this.idleAttributes].slice(0, 20)));
    }
  }

  private warnOfEmpty(attribute: string): void {
    this.reader.builder.warnings.add("empty", `no variable has any ${quote(attribute)}, so its total is 0`);
  }

  /** Undefined for a side that is not given. In both libraries `equal` wins over the other two. */
  private readLimits(limits: unknown): [lower: Exact | undefined, upper: Exact | undefined] {
    const { reader } = this;
    const fields = this.knownFields(limits, SIDES, SOFTENING);
    for (const key of SOFTENING) {
      reader.field(fields, key, () => {
        throw new InputError("soft constraints are not supported");
      });
    }
    const equal = reader.field(fields, "equal", (value) => reader.number(value));
    if (equal !== undefined && fields.size > 1)
      reader.builder.warnings.add(
        "equal",
        `${quote(`${reader.path[1]}`)} has "equal", so its "min" and "max" were left out`,
      );
    const side = (key: string, sign: number): Exact | undefined =>
      equal ?? reader.field(fields, key, (value) => reader.bound(value, sign));
    return [side("min", 1), side("max", -1)];
  }

  /** A name that comes again, as it can in a list of pairs, narrows its row. */
  private readConstraint(name: string, limits: unknown): void {
    const { builder } = this.reader;
    const row = this.rows.get(name) ?? builder.addRow(Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);
    const [lower = Number.NEGATIVE_INFINITY, upper = Number.POSITIVE_INFINITY] = this.readLimits(limits);
    const given = ExactVector.from([lower, upper]);
    this.rows.set(name, row);
    if (given.compare(0, builder.rowLower, row) > 0) builder.rowLower.set(row, lower);
    if (given.compare(1, builder.rowUpper, row) < 0) builder.rowUpper.set(row, upper);
  }

  /** In YALPS's lists of pairs, a name that comes again is another variable, and an amount replaces the last one. */
  private readVariable(name: string, amounts: unknown, objective: string | undefined): void {
    const { reader } = this;
    const { builder } = reader;
    const column = builder.addColumn();
    const namesakes = this.columns.get(name) ?? [];
    this.columns.set(name, namesakes);
    namesakes.push(column);
    const given = new Map<string, Exact>();
    reader.eachEntry(amounts, (attribute, written) => {
      if (given.has(attribute))
        builder.warnings.add(
          "twice",
          `${quote(attribute)} of variable ${quote(name)} is given twice, and the last counts`,
        );
      if (this.rows.has(attribute) || attribute === objective || this.costs.has(attribute))
        given.set(attribute, reader.number(written ?? 0));
      else {
        this.idleAttributes.add(attribute);
        builder.warnings.add(
          "attribute",
          `${quote(attribute)} of variable ${quote(name)} is neither a constraint nor the objective, and plays no part`,
        );
      }
    });
    for (const [attribute, amounts] of this.costs) amounts.push(given.get(attribute) ?? 0);
    for (const [attribute, amount] of given) {
      const row = this.rows.get(attribute);
      this.usedAttributes.add(attribute);
      if (row !== undefined) builder.setEntry(column, row, amount);
      if (attribute === objective) builder.cost.set(column, amount);
    }
  }

  private columnNames(): string[] {
    const names: string[] = [];
    for (const [name, [first, ...others]] of this.columns) {
      names[first] = name;
      for (const column of others) {
        do names[column] = `${names[column] ?? name} #${column + 1}`;
        while (this.columns.has(names[column]));
        this.reader.builder.warnings.add(
          "namesake",
          `a further variable named ${quote(name)} is called ${quote(names[column])}`,
        );
      }
    }
    return names;
  }

  /** `true` for all variables, a list of names, or an object whose true values mark them. */
  private eachMarked(key: string, visit: (column: number) => void): void {
    const { reader } = this;
    const mark = (name: string): void => {
      const columns = this.columns.get(name);
      if (columns) columns.forEach(visit);
      else reader.builder.warnings.add("mark", `"${key}" names ${quote(name)}, which is not a variable`);
    };
    const isTrue = (value: unknown): boolean =>
      value instanceof Digits || value === "0" ? !toRational(reader.number(value)).isZero : Boolean(value);
    reader.field(this.fields, key, (marks) => {
      if (typeof marks === "boolean") for (const name of marks ? this.columns.keys() : []) mark(name);
      else if (isList(marks)) reader.eachItem(marks, (name) => mark(reader.name(name)));
      else reader.eachEntry(marks, (name, value) => isTrue(value) && mark(name));
    });
  }

  private readDomains(): void {
    const { reader } = this;
    const { lower, upper, integer } = reader.builder;
    this.eachMarked("unrestricted", (column) => lower.set(column, Number.NEGATIVE_INFINITY));
    reader.field(this.fields, "bounds", (entries) =>
      reader.eachEntry(entries, (name, limits) => {
        const columns = this.columns.get(name);
        if (!columns) throw new InputError(`${quote(name)} is not a variable`);
        const [least, most] = this.readLimits(limits);
        for (const column of columns) {
          if (least !== undefined) lower.set(column, least);
          if (most !== undefined) upper.set(column, most);
        }
      }),
    );
    for (const key of ["ints", "integers", "binaries"])
      this.eachMarked(key, (column) => integer.fill(1, column, column + 1));
    this.eachMarked("binaries", (column) => {
      if (lower.sign(column) < 0) lower.set(column, 0);
      if ((upper.getFinite(column)?.compare(Rational.ONE) ?? 1) > 0) upper.set(column, 1);
    });
  }
}

export const readNamedModel = (reader: ValueReader, object: unknown): Model =>
  new NamedModelReader(reader, object).read();
