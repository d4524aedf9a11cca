// Reads the parts of a proof tree, which may hold anything.
import { indexByName, type Model, type NameList } from "../model/model.ts";
import { Refusal } from "./certificate.ts";
import type { Cut, CutProof } from "./cut.ts";
import { exactOf, type Fields, fieldsOf, quoted } from "./fields.ts";
import type { Bound, Leaf } from "./leaf.ts";
import { checkLength, MOST_SPLITS_DEEP } from "./limits.ts";
import type { Terms } from "./lines.ts";

const INTEGER = /^(-?\d+)(?:e(\d{1,2}))?$/;
const PAIR = /(\d{1,10}):(-?\d+)(?:e(\d{1,2}))?(?: (?!$)|$)/y;
const BOUND = /^(\d{1,10})([<>])=(.*)$/;
const POWERS = Array.from({ length: 100 }, (_, exponent) => 10n ** BigInt(exponent));

export function listOf(value: unknown, what: string): readonly unknown[] {
  if (!Array.isArray(value)) throw new Refusal(`the tree's ${what} are not a list`);
  return value;
}

function placesOf(names: NameList, listed: unknown, what: string): number[] {
  const unlisted = indexByName(names);
  return Array.from(listOf(listed, `${what}s`), (name) => {
    const index = unlisted.get(name as string);
    if (index === undefined)
      throw new Refusal(`the tree lists ${what} ${quoted(name)} twice, or the model does not have it`);
    unlisted.delete(name as string);
    return index;
  });
}

export class TreeReader {
  private readonly model: Model;
  private readonly columns: Map<string, number>;
  /** For each place in the tree's lists, the model's row or variable. The cuts read so far follow the rows. */
  private readonly rowAt: number[];
  private readonly columnAt: number[];
  private cutCount = 0;

  /** Without a tree, places are the model's own, and then those of so many cuts. */
  constructor(model: Model, tree?: { readonly rows?: unknown; readonly variables?: unknown }, cutCount = 0) {
    const { rowNames, columnNames } = model;
    this.model = model;
    this.columns = indexByName(columnNames);
    this.rowAt = tree ? placesOf(rowNames, tree.rows, "row") : [...Array(rowNames.length + cutCount).keys()];
    this.columnAt = tree ? placesOf(columnNames, tree.variables ?? [], "variable") : [...this.columns.values()];
  }

  /** Its first side. */
  branch({ variable, atMost }: Partial<Fields>): Bound {
    const column = this.columns.get(variable as string);
    if (column === undefined) throw new Refusal(`it branches on ${quoted(variable)}, which the model does not have`);
    return { column, side: "upper", value: this.integer(atMost, "atMost") };
  }

  leaf({
    leaf: kind,
    weight: text,
    multipliers: pairs,
  }: Partial<Record<"leaf" | "weight" | "multipliers", unknown>>): Leaf {
    if (kind !== "bound" && kind !== "infeasible" && kind !== "indivisible")
      throw new Refusal(`${quoted(kind)} is no kind of leaf`);
    const weight = kind === "bound" ? this.integer(text, "the weight") : 0n;
    if (kind === "bound" && weight <= 0n) throw new Refusal("the weight is not positive");
    const [rows, multipliers] = this.pairs(pairs, this.rowAt, "multipliers", "row");
    return { kind, weight, rows, multipliers };
  }

  narrowing({ narrow }: { readonly narrow?: unknown }): Bound[] {
    if (typeof narrow !== "string") throw new Refusal("its bounds are not a string");
    return narrow.split(" ", 2 * this.columnAt.length + 1).map((text) => {
      const [, place, sign, value] = BOUND.exec(text) ?? [];
      const column = this.columnAt[Number(place)];
      if (column === undefined) throw new Refusal(`${quoted(text)} is no bound of a listed variable`);
      return { column, side: sign === "<" ? "upper" : "lower", value: this.integer(value, "a bound") };
    });
  }

  /** Each in its turn: its proof can name only the cuts before it. */
  cut(written: object): Cut {
    const { terms, atLeast, proof: list } = written as Fields;
    const place = this.model.rowNames.length + this.cutCount++;
    const steps = listOf(list, "proofs").toReversed();
    const proof = this.cutProof(steps, []);
    if (steps.length > 0) throw new Refusal("its proof goes on after the last leaf");
    this.rowAt.push(place);
    return { terms: this.terms(terms), atLeast: exactOf(this.model, atLeast, "atLeast"), proof };
  }

  /** Takes steps from the end of the list. `sides` are the rows that stand for the splits above. */
  private cutProof(steps: unknown[], sides: readonly number[]): CutProof {
    const step = fieldsOf(steps.pop(), "a step of its proof");
    if (step.split === undefined) {
      const leaf = this.leaf(step);
      const [rows, multipliers] = this.pairs(step.sides ?? "", sides, "sides", "split");
      return { ...leaf, rows: [...leaf.rows, ...rows], multipliers: [...leaf.multipliers, ...multipliers] };
    }
    if (sides.length === MOST_SPLITS_DEEP) throw new Refusal(`its proof is over ${MOST_SPLITS_DEEP} splits deep`);
    const deeper = [...sides, this.model.rowNames.length + this.cutCount - 1 + sides.length];
    const [below, above] = [this.cutProof(steps, deeper), this.cutProof(steps, deeper)];
    return { split: this.terms(step.split), atMost: this.integer(step.atMost, "atMost"), below, above };
  }

  private terms(text: unknown): Terms {
    const [columns, coefficients] = this.pairs(text, this.columnAt, "terms", "variable");
    return { columns, coefficients };
  }

  private integer(text: unknown, what: string): bigint {
    if (typeof text === "string") checkLength(this.model, text, what);
    const [, digits, exponent = 0] = (typeof text === "string" && INTEGER.exec(text)) || [];
    if (digits === undefined) throw new Refusal(`${what} is ${quoted(text)}, not an integer in a string`);
    return BigInt(digits) * POWERS[Number(exponent)];
  }

  private pairs(text: unknown, at: readonly number[], what: string, noun: string): [number[], bigint[]] {
    if (typeof text !== "string") throw new Refusal(`the ${what} are not a string`);
    const [indices, values]: [number[], bigint[]] = [[], []];
    for (let [from, previous] = [0, -1]; from < text.length; from = PAIR.lastIndex) {
      PAIR.lastIndex = from;
      const pair = PAIR.exec(text);
      const place = pair ? Number(pair[1]) : -1;
      if (!pair || place <= previous || place >= at.length)
        throw new Refusal(
          `${quoted(text.slice(from).split(" ", 1)[0])} is not the place of a later ${noun} with an integer`,
        );
      checkLength(this.model, pair[2], `one of the ${what}`);
      const value = pair[2].length < 16 ? BigInt(Number(pair[2])) : BigInt(pair[2]);
      indices.push(at[place]);
      values.push(pair[3] === undefined ? value : value * POWERS[Number(pair[3])]);
      previous = place;
    }
    return [indices, values];
  }
}
