// The DIMACS network formats. Each node is a row, flow out minus flow in, and each arc a column.
import { bytesOf } from "#platform";
import { InputError } from "../../../core/errors.ts";
import { Rational } from "../../../core/exact/rational.ts";
import type { Source } from "../../../core/interfaces/format.ts";
import type { Model } from "../../../core/model/model.ts";
import { ModelBuilder } from "../common/builder.ts";
import { located, quote } from "../common/faults.ts";
import { Fields } from "../common/fields.ts";
import { reachable } from "../common/numbers.ts";

const [ARC, COMMENT, NODE, PROBLEM, ZERO] = bytesOf("acnp0");
const LOWER_CASE = 0x20;
const SHORTEST_ARC_BYTES = 8;

const ARC_SHAPES = {
  min: [6, '"a FROM TO LOWER UPPER COST"'],
  max: [4, '"a FROM TO CAPACITY"'],
  asn: [4, '"a FROM TO COST"'],
} as const;
type Kind = keyof typeof ARC_SHAPES;

function wholeNumber(fields: Fields, field: number): number {
  let value = 0;
  for (let position = fields.starts[field]; position < fields.ends[field]; position++) {
    const digit = fields.bytes[position] - ZERO;
    if (digit < 0 || digit > 9) throw new InputError(`${quote(fields.text(field))} is not a whole number`);
    value = 10 * value + digit;
  }
  return value;
}

class NetworkReader {
  private readonly fields: Fields;
  private readonly kind: Kind;
  private readonly arcCount: number;
  private readonly builder: ModelBuilder;
  private readonly isDescribed: Uint8Array;
  /** The node of each loop, which has no entries to tell it. */
  private readonly loops = new Map<number, number>();
  private readonly terminals = new Map<string, number>();

  /** Takes the problem line. */
  constructor(fields: Fields, { limits, bytes }: Source) {
    fields.expectCount(4, 4, '"p min|max|asn NODES ARCS"');
    const kind = fields.text(1).toLowerCase();
    if (!Object.hasOwn(ARC_SHAPES, kind))
      throw new InputError(`the problem type ${quote(kind)} is not supported: only min, max and asn are`);
    this.fields = fields;
    this.kind = kind as Kind;
    this.arcCount = wholeNumber(fields, 3);
    if (this.arcCount > limits.columns)
      throw new InputError(`the model is past the limit of ${limits.columns} columns`);
    const room = Math.min(this.arcCount, bytes.length / SHORTEST_ARC_BYTES);
    const nodeCount = wholeNumber(fields, 2);
    this.builder = new ModelBuilder(limits, room, 2 * room);
    this.builder.addRows(nodeCount);
    this.isDescribed = new Uint8Array(this.builder.rowCount);
  }

  readNode(): void {
    const { fields, builder, kind } = this;
    const count = kind === "asn" ? 2 : 3;
    fields.expectCount(count, count, { min: '"n NODE SUPPLY"', max: '"n NODE s|t"', asn: '"n NODE"' }[kind]);
    const node = this.node(1);
    if (this.isDescribed[node]) throw new InputError(`node ${node + 1} is described twice`);
    this.isDescribed[node] = 1;
    if (kind === "min") {
      fields.store(2, builder.rowLower, node);
      builder.rowUpper.copy(node, builder.rowLower, node);
    } else if (kind === "max") {
      const role = fields.text(2).toLowerCase();
      if ((role !== "s" && role !== "t") || this.terminals.has(role))
        throw new InputError(`expected one source "s" and one sink "t", not ${quote(role)} here`);
      this.terminals.set(role, node);
    }
  }

  readArc(): void {
    const { fields, builder, kind } = this;
    const shape = kind === "min" ? ARC_SHAPES.min : ARC_SHAPES[kind];
    fields.expectCount(shape[0], shape[0], shape[1]);
    if (builder.columnCount === this.arcCount)
      throw new InputError(`the problem line declares only ${this.arcCount} arcs`);
    const from = this.node(1);
    const to = this.node(2);
    const arc = builder.addColumn();
    if (from === to) this.loops.set(arc, from);
    else {
      builder.setEntry(arc, from, 1);
      builder.setEntry(arc, to, -1);
    }
    if (kind === "min") fields.store(3, builder.lower, arc);
    if (kind !== "max") fields.store(fields.count - 1, builder.cost, arc);
    const capacity = kind === "asn" ? 1 : fields.bound(kind === "min" ? 4 : 3);
    builder.upper.set(arc, reachable(capacity, -1));
    if (builder.lower.numerators[arc] !== 0 || !(typeof capacity === "number" && capacity >= 0))
      this.checkCapacity(arc);
    if (kind === "asn" && (!this.isDescribed[from] || this.isDescribed[to])) {
      throw new InputError('an arc must go from a node that an earlier "n" line lists to one that none does');
    }
  }

  finish(): Model {
    const { builder, kind, loops } = this;
    if (builder.columnCount < this.arcCount)
      throw new InputError(`the file is cut short: it has ${builder.columnCount} of its ${this.arcCount} arcs`);
    if (kind === "asn") this.demandMatching();
    if (kind !== "max") this.warnOfImbalance();
    const arcName = (arc: number): string => {
      const { columnStart, rowIndex } = model.matrix;
      const [from, to] = [0, 1].map((end) => (loops.get(arc) ?? rowIndex[columnStart[arc] + end]) + 1);
      return `a${arc + 1}:${from}->${to}`;
    };
    const model: Model = builder.finish(
      { length: builder.columnCount, get: arcName },
      { length: builder.rowCount, get: (node) => `n${node + 1}` },
    );
    return kind === "max" ? this.asMaximumFlow(model) : model;
  }

  private node(field: number): number {
    const node = wholeNumber(this.fields, field);
    if (node < 1 || node > this.builder.rowCount)
      throw new InputError(`node ${quote(this.fields.text(field))} is not between 1 and ${this.builder.rowCount}`);
    return node - 1;
  }

  private checkCapacity(arc: number): void {
    const { lower, upper, warnings } = this.builder;
    if (upper.compare(arc, lower, arc) >= 0) return;
    warnings.add(
      "capacity",
      `line ${this.fields.line}: the capacity is below the lower bound, so no flow exists; LEMON would read it as no limit, for which write "inf"`,
    );
  }

  private demandMatching(): void {
    const { rowLower, rowUpper, integer } = this.builder;
    integer.fill(1);
    this.isDescribed.forEach((isSource, node) => {
      for (const bounds of [rowLower, rowUpper]) bounds.set(node, isSource ? 1 : -1);
    });
  }

  private warnOfImbalance(): void {
    const { rowLower, rowCount, warnings } = this.builder;
    let total = Rational.ZERO;
    for (let node = 0; node < rowCount; node++) if (rowLower.sign(node) !== 0) total = total.add(rowLower.get(node));
    if (total.isZero) return;
    warnings.add(
      "imbalance",
      `${total.sign > 0 ? "supply exceeds demand" : "demand exceeds supply"} by ${total.abs()}, so no flow can balance`,
    );
  }

  /** Maximises what leaves the source, net; the source's and the sink's rows are free. */
  private asMaximumFlow(model: Model): Model {
    if (this.terminals.size < 2)
      throw new InputError('a maximum flow needs a source line "n NODE s" and a sink line "n NODE t"');
    for (const node of this.terminals.values()) {
      model.rowLower.set(node, Number.NEGATIVE_INFINITY);
      model.rowUpper.set(node, Number.POSITIVE_INFINITY);
    }
    const { columnCount, columnStart, rowIndex, values } = model.matrix;
    const source = this.terminals.get("s");
    for (let arc = 0; arc < columnCount; arc++) {
      for (let entry = columnStart[arc]; entry < columnStart[arc + 1]; entry++)
        if (rowIndex[entry] === source) model.cost.copy(arc, values, entry);
    }
    return { ...model, sense: "maximize" };
  }
}

function readLines(fields: Fields, source: Source): Model {
  let reader: NetworkReader | undefined;
  while (fields.advance()) {
    const letter = fields.firstByte(0) | LOWER_CASE;
    if (letter === COMMENT) continue;
    if (fields.length(0) > 1 || (letter !== ARC && letter !== NODE && letter !== PROBLEM)) {
      throw new InputError(`a line must begin with c, p, n or a, not ${quote(fields.text(0))}`);
    }
    if ((letter === PROBLEM) === (reader !== undefined))
      throw new InputError('expected one problem line "p …", before all nodes and arcs');
    if (!reader) reader = new NetworkReader(fields, source);
    else if (letter === ARC) reader.readArc();
    else reader.readNode();
  }
  if (!reader) throw new InputError('the file has no problem line "p …"');
  return reader.finish();
}

export function readDimacs(source: Source): Model {
  const fields = new Fields(source);
  return located(
    () => Math.max(fields.line, 1),
    () => readLines(fields, source),
  );
}
