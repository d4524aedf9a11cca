// Writes CPLEX LP, in the part of it that glpsol and HiGHS read too.
import type { Exact } from "../../../core/exact/vector.ts";
import type { Model } from "../../../core/model/model.ts";
import type { Warnings } from "../common/faults.ts";
import { Statement } from "../common/writing.ts";
import { PHRASES } from "./keywords.ts";

const LINE_LENGTH = 100;
/** Other readers take these for keywords, or their beginnings for numbers. */
const MISTAKABLE = /^(free|to|that|(min|max)(imi[sz]e|imum)?|multi|e\d*)$|^(inf|nan)|^[^a-z_]|^$/i;

function mend(name: string): string {
  const latin = name.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("[", "(").replaceAll("]", ")");
  const isIndexed = /^[^(),]+(\([^()]*\))?$/.test(latin);
  const plain = latin.replace(isIndexed ? /[^\w.(),#$%&@]+/g : /[^\w.#$%&@]+/g, "_");
  return MISTAKABLE.test(plain) || PHRASES.has(plain.toLowerCase()) ? `_${plain}` : plain;
}

function* wrapped(opening: string, words: Iterable<string>, closing = ""): Iterable<string> {
  let line = opening;
  for (const word of words) {
    if (line.length + word.length >= LINE_LENGTH && line.trim() !== "") {
      yield line;
      line = "  ";
    }
    line += ` ${word}`;
  }
  yield line + closing;
}

function* bounds(statement: Statement): Iterable<string> {
  const { lower, upper, columns } = statement;
  for (const [column, name] of columns.entries()) {
    const least = lower.isFinite(column) ? statement.bound(lower.at(column)) : "-inf";
    if (lower.compare(column, upper, column) === 0) yield ` ${name} = ${least}`;
    else if (upper.isFinite(column)) yield ` ${least} <= ${name} <= ${statement.bound(upper.at(column))}`;
    else if (least !== "0") yield least === "-inf" ? ` ${name} free` : ` ${name} >= ${least}`;
  }
}

export function* writeLp(model: Model, warnings: Warnings): Iterable<string> {
  const statement = new Statement(model, warnings, mend, false);
  const { columns, objectives, rows } = statement;
  const { columnStart, rowIndex, values, columnCount } = model.matrix;
  const term = (value: Exact, column: number): string => {
    const [, minus, size] = /^(-?)(.*)$/.exec(statement.number(value)) as string[];
    return `${minus || "+"} ${size === "1" ? "" : `${size} `}${columns[column]}`;
  };
  if (model.name) yield `\\ ${model.name.replace(/[\p{C}\\]/gu, " ")}`;
  yield `${model.sense === "minimize" ? "Minimize" : "Maximize"}${model.objectives ? " multi-objectives" : ""}`;
  for (const [index, { name, cost }] of objectives.entries()) {
    // The first names every variable, so that they keep their order.
    const terms = [...columns.keys()]
      .filter((column) => index === 0 || column === 0 || cost.sign(column) !== 0)
      .map((column) => term(cost.at(column), column));
    const [priority, weight, absolute, relative] = statement.attributes(index);
    if (model.objectives) yield ` ${name}: Priority=${priority} Weight=${weight} AbsTol=${absolute} RelTol=${relative}`;
    yield* wrapped(model.objectives ? "  " : ` ${name}:`, terms);
  }
  yield "Subject To";
  const terms = rows.map((): string[] => []);
  for (let column = 0; column < columnCount; column++)
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++)
      terms[rowIndex[entry]].push(term(values.at(entry), column));
  for (const [row, written] of rows.entries()) {
    for (const { name, lower, upper, isEquation } of written) {
      const side = ` ${isEquation ? "=" : lower === undefined ? "<=" : ">="} ${statement.bound((lower ?? upper) as Exact)}`;
      yield* wrapped(` ${name}:`, terms[row].length > 0 ? terms[row] : [term(0, 0)], side);
    }
  }
  yield "Bounds";
  yield* bounds(statement);
  const integers = columns.filter((_, column) => model.integer[column] === 1);
  if (integers.length > 0) yield* ["Generals", ...wrapped("", integers)];
  yield "End";
}
