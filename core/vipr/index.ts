// Writes a result's proof in VIPR 1.1, so that a checker which shares nothing with ours can check it.
import { senseSign } from "../check/certificate.ts";
import { provedPart } from "../check/conflict.ts";
import { exactOf, vectorOf } from "../check/fields.ts";
import { LeafJudge } from "../check/leaf.ts";
import { costsOf } from "../check/lines.ts";
import { costOf, roundUp, tighten } from "../check/tighten.ts";
import { TreeReader } from "../check/tree-reader.ts";
import { verifyResult } from "../check/verify.ts";
import { UsageError } from "../errors.ts";
import type { Rational } from "../exact/rational.ts";
import type { Model } from "../model/model.ts";
import type { Result } from "../result.ts";
import { exactLeaf } from "../search/multipliers.ts";
import { inChunks } from "../text.ts";
import { Constraints } from "./constraints.ts";
import { type Claim, Derivations, type Steps } from "./derivations.ts";
import { listed, termsOf, wordFor } from "./text.ts";
import { treeSteps } from "./tree.ts";

export const hasViprProof = ({ status, stages, best }: Pick<Result, "status" | "stages" | "best">): boolean =>
  (status === "optimal" || status === "infeasible" || status === "within-gap") && !stages && !best;

/** The objective that the result proves no point to beat. */
const boundOf = (model: Model, { status, bound, objective }: Result): Rational | undefined =>
  status === "infeasible"
    ? undefined
    : exactOf(model, (status === "within-gap" ? bound : objective)?.exact, "the bound");

function* withoutTree(derivations: Derivations, model: Model, { status, farkas, constraints }: Result): Steps<Claim> {
  const isOptimum = status !== "infeasible";
  const values = isOptimum ? vectorOf(model, "constraints", constraints) : vectorOf(model, "farkas", farkas);
  for (let row = 0; row < values.length && isOptimum; row++) values.copy(row, values, row, senseSign(model));
  const leaf = exactLeaf(isOptimum ? "bound" : "infeasible", values);
  return yield* derivations.leaf(leaf.kind, () => leaf);
}

function* derived(whole: Model, result: Result, constraints: Constraints): Steps<void> {
  const { tree } = result;
  const model = tree ? provedPart(whole, result) : { ...whole, integer: new Uint8Array(whole.cost.length) };
  const judge = new LeafJudge(tighten(model));
  const derivations = new Derivations(model, judge, constraints);
  const [bound, reader] = [boundOf(model, result), tree && new TreeReader(model, tree)];
  // VIPR's checker takes no claim that holds of itself.
  if (bound && judge.costs.columns.length === 0) return;
  yield* derivations.tightened();
  for (const cut of tree?.cuts ?? []) if (!judge.isEmpty) yield* derivations.cut((reader as TreeReader).cut(cut));
  if (judge.isEmpty) return yield* derivations.crossed();
  const claim = yield* tree && reader
    ? treeSteps(derivations, tree.nodes, reader)
    : withoutTree(derivations, model, result);
  if (bound) yield* derivations.conclude(claim, roundUp(costOf(model, bound), judge.step));
}

function* claimed(model: Model, result: Result): Iterable<string> {
  const bound = boundOf(model, result);
  if (!bound) return yield* ["RTP infeas", "SOL 0"];
  const isMinimum = model.sense === "minimize";
  const reached = exactOf(model, result.objective?.exact, "the objective").subtract(model.constant);
  const proved = costsOf(model).columns.length > 0 ? bound.subtract(model.constant) : isMinimum ? "-inf" : "inf";
  const values = vectorOf(model, "variables", result.variables);
  yield `RTP range ${isMinimum ? `${proved} ${reached}` : `${reached} ${proved}`}`;
  yield `SOL 1\nbest ${listed(Array.from(values.numerators, (_, column) => [column, values.get(column)]))}`;
}

function* lines(model: Model, result: Result): Iterable<string> {
  const { columnNames, constant, integer, sense } = model;
  const integers = [...integer.keys()].filter((column) => integer[column] === 1);
  if (!constant.isZero) yield `% The objective is stated without its constant, ${constant}.`;
  yield `VER 1.1\nVAR ${columnNames.length}`;
  for (let column = 0; column < columnNames.length; column++) yield wordFor(columnNames.get(column), column);
  yield `INT ${integers.length}\n${integers.join(" ")}`;
  yield `OBJ ${sense === "minimize" ? "min" : "max"}\n${termsOf(costsOf(model))}`;
  const constraints = new Constraints(model);
  for (const line of constraints.lines()) yield line();
  yield* claimed(model, result);
  let count = 0;
  for (const _ of derived(model, result, constraints)) count++;
  yield `DER ${count}`;
  for (const line of derived(model, result, constraints)) yield line();
}

/** The file in pieces, each made when it is asked for. Throws a UsageError unless the result proves what VIPR can state. */
export function viprChunks(model: Model, result: Result, treeLimit?: number): Iterable<string> {
  const verdict = verifyResult(model, result, treeLimit);
  if (!hasViprProof(Object(result)))
    throw new UsageError(
      "VIPR states one optimum of one objective, a gap or infeasibility, and this result has none of them",
    );
  if (!verdict.valid) throw new UsageError(`the result does not prove its claim: ${verdict.reason}`);
  return inChunks(lines(model, result));
}
