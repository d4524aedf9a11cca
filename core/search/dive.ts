// Looks for a point: rounds one variable after another, follows that up in the rows, and solves the relaxation again.
import type { Direction } from "../interfaces/branching.ts";
import type { Advice } from "./advice.ts";
import { type Bounds, sideOfBranch } from "./bounds.ts";
import type { Ledger } from "./ledger.ts";
import type { Nodes } from "./nodes.ts";
import { FAINT_FRACTION, floatingSplits, type Split } from "./splits.ts";

/** Says how far a variable is to move: up if it is positive. The least move is made first. */
type Rule = (split: Split, best: number | undefined) => number;

const nearest: Rule = ({ fraction }) => (fraction < 0.5 ? -fraction : 1 - fraction);
/** Opening, buying or taking something seldom leaves no way on. */
const upwards: Rule = ({ fraction }) => 1 - fraction;
const guided: Rule = (split, best) =>
  best === undefined ? -split.fraction : best > Number(split.atMost) + 0.5 ? 1 - split.fraction : -split.fraction;

interface Way {
  readonly rule: Rule;
  /** Whether every variable must stay between the integers around its first value. */
  readonly staysNear?: boolean;
}

const WAYS: readonly Way[] = [{ rule: upwards }, { rule: nearest }, { rule: guided }];
/** In a network with a side row, the fractions lie on one cycle. Any other dive only moves them to the next. */
const NEARBY: Way = { rule: nearest, staysNear: true };

/** The shares of the adviser's work that dives may take, before and after the first point. */
const [EARLY_SHARE, LATER_SHARE] = [0.3, 0.08];

function confine(bounds: Bounds, integers: Int32Array, values: Float64Array): void {
  const { lower, upper } = bounds.floating;
  for (const column of integers) {
    const [least, most] = [Math.floor(values[column] + FAINT_FRACTION), Math.ceil(values[column] - FAINT_FRACTION)];
    if (!Number.isSafeInteger(least) || least > upper[column] || most < lower[column]) continue;
    if (least > lower[column]) bounds.narrow({ column, side: "lower", value: BigInt(least) });
    if (most < upper[column]) bounds.narrow({ column, side: "upper", value: BigInt(most) });
  }
}

/** Offers what it finds, and leaves the box and the adviser as they were. It gives up after `mostPivots`. */
async function dive(
  nodes: Nodes,
  advice: Advice,
  bounds: Bounds,
  { rule, staysNear }: Way,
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
    let values = advice.pointIn(bounds.floating, incumbent.cutoff);
    if (values && staysNear) confine(bounds, integers, values);
    while (values && ledger.steps < last) {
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

/** Takes the ways in turn, and keeps dives to their share of the work. */
export class Diver {
  private readonly ledger: Ledger;
  private dives = 0;
  private steps = 0;

  constructor(ledger: Ledger) {
    this.ledger = ledger;
  }

  isDue({ incumbent }: Nodes): boolean {
    return this.steps < (incumbent.values ? LATER_SHARE : EARLY_SHARE) * this.ledger.steps;
  }

  async dive(nodes: Nodes, bounds: Bounds, isEnough = (): boolean => false): Promise<void> {
    const { ledger } = this;
    const before = ledger.steps;
    const mostPivots = 1000 + nodes.pool.active.length + before / 10;
    for (const way of [...(nodes.incumbent.values ? [] : [NEARBY]), WAYS[this.dives++ % WAYS.length]])
      if (nodes.advice && !isEnough()) await dive(nodes, nodes.advice, bounds, way, mostPivots, ledger);
    this.steps += ledger.steps - before;
  }
}
