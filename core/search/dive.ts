// Looks for a point: rounds one variable after another, follows that up in the rows, and solves the relaxation again.
import type { Direction } from "../interfaces/branching.ts";
import type { Advice } from "./advice.ts";
import { type Bounds, sideOfBranch } from "./bounds.ts";
import type { Ledger } from "./ledger.ts";
import type { Nodes } from "./nodes.ts";
import { floatingSplits, type Split } from "./splits.ts";

/** Says how far a variable is to move: up if it is positive. The least move is made first. */
type Rule = (split: Split, best: number | undefined) => number;

const nearest: Rule = ({ fraction }) => (fraction < 0.5 ? -fraction : 1 - fraction);
/** Opening, buying or taking something seldom leaves no way on. */
const upwards: Rule = ({ fraction }) => 1 - fraction;
const guided: Rule = (split, best) =>
  best === undefined ? -split.fraction : best > Number(split.atMost) + 0.5 ? 1 - split.fraction : -split.fraction;

export const RULES: readonly Rule[] = [upwards, nearest, guided];

/** Offers what it finds, and leaves the box and the adviser as they were. It gives up after `mostPivots`. */
export async function dive(
  nodes: Nodes,
  advice: Advice,
  bounds: Bounds,
  rule: Rule,
  mostPivots: number,
  ledger: Ledger,
): Promise<void> {
  const { incumbent, propagation, integers } = nodes;
  const [mark, basis, last] = [bounds.mark, advice.basis(), ledger.steps + Math.round(mostPivots)];
  const pointAfter = ({ column, atMost }: Split, direction: Direction): Float64Array | undefined => {
    const before = bounds.mark;
    bounds.narrow(sideOfBranch(column, atMost, direction));
    const isEmpty = propagation.follow(column, bounds, (_, found) =>
      found.forEach((bound) => void bounds.narrow(bound)),
    );
    const values = isEmpty
      ? undefined
      : advice.pointIn(bounds.floating, incumbent.cutoff, Math.max(last - ledger.steps, 1));
    if (!values) bounds.backTo(before);
    return values;
  };
  try {
    for (let values = advice.pointIn(bounds.floating, incumbent.cutoff); values && ledger.steps < last; ) {
      if (ledger.isDue()) await ledger.breathe();
      const moves = floatingSplits(values, integers, bounds.floating).map((split) => ({
        split,
        move: rule(split, incumbent.values?.estimate(split.column)),
      }));
      if (moves.length === 0) return await nodes.offer(values);
      const { split, move } = moves.reduce((least, next) =>
        Math.abs(next.move) < Math.abs(least.move) ? next : least,
      );
      values = pointAfter(split, move > 0 ? "up" : "down") ?? pointAfter(split, move > 0 ? "down" : "up");
    }
  } finally {
    bounds.backTo(mark);
    advice.startFrom(basis);
  }
}
