// Checks a proof tree. A branch parts the values of an integer variable into those up to k and those from k + 1, so
// the leaves of a whole tree cover every integral point. Each leaf must then be closed.
import { Rational } from "../exact/rational.ts";
import type { Exact, ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";
import { Refusal } from "./certificate.ts";
import { acceptCut } from "./cut.ts";
import { type Fields, fieldsOf, quoted, within } from "./fields.ts";
import { type Bound, type Box, type Leaf, LeafJudge } from "./leaf.ts";
import { checkTreeSize } from "./limits.ts";
import { costOf, roundUp, tighten } from "./tighten.ts";
import { listOf, TreeReader } from "./tree-reader.ts";

/** A bound that holds from some node down. The first side of a branch has the second to come. */
interface Step extends Bound {
  readonly replaced: Exact;
  readonly hasSecond: boolean;
}

/** The box of each node in turn. It keeps its own stack, so that no depth overflows the engine's. */
class Walk {
  isComplete = false;
  private readonly box: Box;
  private readonly steps: Step[] = [];

  constructor(box: Box) {
    this.box = box;
  }

  /** Whether the variable has values on both sides of the bound. */
  isParted({ column, side, value }: Bound): boolean {
    const atMost = Rational.of(side === "upper" ? value : value - 1n);
    const { lower, upper } = this.box;
    return lower.getFinite(column)?.compare(atMost) !== 1 && (upper.getFinite(column)?.compare(atMost) ?? 1) > 0;
  }

  enter({ column, side, value }: Bound, hasSecond: boolean): void {
    this.steps.push({ column, side, value, replaced: this.box[side].at(column), hasSecond });
    this.box[side].set(column, Rational.of(value));
  }

  leaveLeaf(): void {
    for (let step = this.steps.pop(); step; step = this.steps.pop()) {
      this.box[step.side].set(step.column, step.replaced);
      if (!step.hasSecond) continue;
      this.enter({ column: step.column, side: "lower", value: step.value + 1n }, false);
      return;
    }
    this.isComplete = true;
  }
}

function checkEach(list: readonly unknown[], what: string, check: (fields: Fields) => void): void {
  for (let index = 0; index < list.length; index++)
    within(`${what} ${index} of the tree`, () => check(fieldsOf(list[index], "it")));
}

/** Equal for two points just if their integer variables are. */
export function integerKey({ integer }: Model, values: ExactVector): string {
  let key = "";
  for (let column = 0; column < integer.length; column++)
    if (integer[column] === 1 && values.sign(column) !== 0) key += `${column}:${values.text(column)} `;
  return key;
}

const fixesIntegers = ({ integer }: Model, { lower, upper }: Box): boolean =>
  integer.every((isInteger, column) => isInteger !== 1 || lower.compare(column, upper, column) === 0);

/**
 * Throws a Refusal unless the tree shows that no integral point beats `objective` or, without one, that none exists.
 * A point with the integer values of a `listed` one need only be no better than that.
 */
export function checkTree(
  model: Model,
  tree: unknown,
  objective: Rational | undefined,
  megabytes: number,
  listed?: ReadonlyMap<string, Rational>,
): void {
  const fields = fieldsOf(tree, "the tree");
  if (fields.formatVersion !== 1)
    throw new Refusal(`the tree's formatVersion is ${quoted(fields.formatVersion)}, not 1`);
  const [nodes, cuts] = [listOf(fields.nodes, "nodes"), listOf(fields.cuts ?? [], "cuts")];
  checkTreeSize([...cuts, ...cuts.flatMap((cut) => Object(cut).proof ?? []), ...nodes], megabytes);
  const reader = new TreeReader(model, fields);
  const judge = new LeafJudge(tighten(model));
  const { box } = judge;
  const best = objective && roundUp(costOf(model, objective), judge.step);
  const walk = new Walk(box);
  const failure = (): Refusal =>
    new Refusal(`its multipliers do not rule out ${best ? "a better" : "an integral"} point`);

  function enter(bound: Bound, hasSecond: boolean): void {
    if (model.integer[bound.column] === 1 && walk.isParted(bound)) walk.enter(bound, hasSecond);
    else {
      const name = quoted(model.columnNames.get(bound.column));
      const isInteger = model.integer[bound.column] === 1;
      throw new Refusal(
        isInteger ? `it leaves ${name} no value on one side` : `it branches on ${name}, which is continuous`,
      );
    }
  }

  function holdsListed(leaf: Leaf): boolean {
    const own = listed && fixesIntegers(model, box) ? listed.get(integerKey(model, box.lower)) : undefined;
    return own !== undefined && judge.closes(leaf, box, costOf(model, own));
  }

  checkEach(cuts, "cut", (cut) => acceptCut(judge, reader.cut(cut)));
  checkEach(nodes, "node", (node) => {
    if (walk.isComplete) throw new Refusal("it comes after the last leaf");
    if (node.narrow !== undefined) {
      const bounds = reader.narrowing(node);
      if (!judge.implies(reader.leaf(node), bounds, box, best)) throw failure();
      for (const bound of bounds) enter(bound, false);
    } else if (node.leaf === undefined) enter(reader.branch(node), true);
    else if (judge.closes(reader.leaf(node), box, best) || holdsListed(reader.leaf(node))) walk.leaveLeaf();
    else throw failure();
  });
  if (!walk.isComplete) throw new Refusal("the tree lacks a leaf, so its branches do not cover every integral point");
}
