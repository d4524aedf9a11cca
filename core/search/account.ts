// What a search tells of its work: the relaxation's figures with its own added.
import { objectiveOf } from "../check/tighten.ts";
import type { Model } from "../model/model.ts";
import type { Progress } from "../options.ts";
import { toMicroseconds } from "../relaxation.ts";
import type { Method, SearchSummary, Stats } from "../result.ts";
import type { Relaxed } from "./checkpoint.ts";
import type { Tally } from "./ledger.ts";
import type { Search } from "./search.ts";

export function methodAfter({ method }: Relaxed, { notes }: Tally): Method {
  return { ...method, notes: [...method.notes, ...notes] };
}

export function statsAfter({ stats }: Relaxed, tally: Tally, solveMs: number, checkMs: number): Stats {
  const byName = new Map<string, number>();
  for (const { name, pivots } of [...(stats.advisers ?? []), ...tally.advisers])
    byName.set(name, (byName.get(name) ?? 0) + pivots);
  const advisers = Array.from(byName, ([name, pivots]) => ({ name, pivots }));
  return {
    ...stats,
    pivots: stats.pivots + tally.pivots,
    degeneratePivots: stats.degeneratePivots + tally.degeneratePivots,
    adviserPivots: advisers.reduce((sum, { pivots }) => sum + pivots, 0),
    ...(advisers.length > 0 && { advisers }),
    solveMs: toMicroseconds(solveMs),
    checkMs: toMicroseconds(stats.checkMs + checkMs),
  };
}

export function summaryOf({ parts, ledger, frontier, nodes: { pool } }: Search): SearchSummary {
  const { nodes, exactSolves, adviser } = ledger.tally;
  return {
    branching: parts.branching.name,
    ...(adviser && { adviser }),
    nodes,
    open: frontier.size,
    exactSolves,
    ...(pool.cuts.length > 0 && { cuts: pool.cuts.length }),
  };
}

export function progressOf(model: Model, relaxed: Relaxed, search: Search, elapsedMs: number): Progress {
  const { tally } = search.ledger;
  const { rounds, pivots, adviserPivots } = statsAfter(relaxed, tally, 0, 0);
  const [best, bound] = relaxed.ray ? [] : [search.incumbent.points[0]?.cost, search.provedBound()];
  return {
    ...{ round: rounds, columnsLeft: 0, pivots, adviserPivots, elapsedMs },
    search: {
      nodes: tally.nodes,
      open: search.frontier.size,
      ...(best && { best: objectiveOf(model, best).approximate() }),
      ...(bound && { bound: objectiveOf(model, bound).approximate() }),
    },
  };
}
