// A proof tree as VIPR's steps: each side of a branch is assumed, and the two are joined when both are shown.
import type { Bound } from "../check/leaf.ts";
import { rowOf } from "../check/lines.ts";
import type { Tree, TreeLeaf } from "../check/tree-format.ts";
import type { TreeReader } from "../check/tree-reader.ts";
import { Rational } from "../exact/rational.ts";
import type { Claim, Derivations, Steps } from "./derivations.ts";

const opposite = ({ column, side, value }: Bound): Bound =>
  side === "upper" ? { column, side: "lower", value: value + 1n } : { column, side: "upper", value: value - 1n };

/** The first sides of branches, and leaves. Each bound of a narrowing is a branch whose first side is that leaf. */
function* plainNodes(nodes: Tree["nodes"], reader: TreeReader): Iterable<Bound | TreeLeaf> {
  for (const node of nodes) {
    if ("narrow" in node) for (const bound of reader.narrowing(node)) yield* [opposite(bound), node];
    else yield "leaf" in node ? node : reader.branch({ ...node });
  }
}

interface Fork {
  readonly bound: Bound;
  readonly assumed: number;
  readonly undo: () => void;
  /** Of the first side, in the second. */
  readonly first?: readonly [Claim, number] | undefined;
}

export function* treeSteps(derivations: Derivations, nodes: Tree["nodes"], reader: TreeReader): Steps<Claim> {
  const { judge, ofColumns } = derivations;
  const forks: Fork[] = [];
  function* enter(bound: Bound, first?: Fork["first"]): Steps<void> {
    const { column, side, value } = bound;
    const [replaced, index] = [judge.box[side].at(column), ofColumns[column][side]];
    const assumed = yield* derivations.assume(rowOf({ columns: [column], coefficients: [1n] }), side, value);
    const set = (limit: typeof replaced, stated: number | undefined): void => {
      judge.box[side].set(column, limit);
      ofColumns[column][side] = stated;
    };
    set(Rational.of(value), assumed);
    forks.push({ bound, assumed, first, undo: () => set(replaced, index) });
  }
  let claim: Claim = { index: 0 };
  for (const node of plainNodes(nodes, reader)) {
    if (!("leaf" in node)) {
      yield* enter(node);
      continue;
    }
    claim = yield* derivations.leaf(node.leaf, () => reader.leaf(node));
    for (let fork = forks.pop(); fork; fork = forks.pop()) {
      fork.undo();
      if (!fork.first) {
        yield* enter(opposite(fork.bound), [claim, fork.assumed]);
        break;
      }
      claim = yield* derivations.join(derivations.ofObjective, ...fork.first, claim, fork.assumed);
    }
  }
  return claim;
}
