// What a search does at its root: it tightens the model, dives for a first point, and adds rounds of cuts. It begins with
// few rounds, since most models need no more. A search that runs long comes back for many, and keeps its tree.
import type { Basis } from "../interfaces/problem.ts";
import { Pool } from "./cuts/pool.ts";
import { presolve } from "./cuts/presolve.ts";
import { prune } from "./cuts/prune.ts";
import { carriedOver, EFFORTS, hasStalled, Separation } from "./cuts/rounds.ts";
import type { Search } from "./search.ts";
import { SearchTree } from "./tree.ts";

/** It outlives a pause. */
export interface RootState {
  stage: "presolve" | "dive" | "first" | "again";
  /** The cuts that the tree may already name. */
  readonly named: number;
  /** The relaxation's, before each round of cuts. */
  readonly objectives: number[];
}

/** Keeps only the cuts that the relaxation or the tree has, and those that they lean on. */
function pruned(pool: Pool, active: readonly number[], named: number): Pool {
  const { model } = pool.judge;
  const { rowCount } = model.matrix;
  const wanted = [...active, ...Array.from({ length: named }, (_, cut) => rowCount + cut)];
  const { cuts, placeOf } = prune(rowCount, pool.cuts, [], wanted);
  const kept = cuts.length < pool.cuts.length ? new Pool(model, cuts) : pool;
  return Object.assign(kept, { active: active.map(placeOf), firstCut: placeOf(pool.firstCut) });
}

/** Where the cuts alone have closed the gap, the tree is needless. */
async function closeRoot({ nodes, tree, frontier, parts, rootBasis }: Search): Promise<void> {
  const fresh = new SearchTree(parts.model);
  fresh.restart(nodes.pool.judge.box);
  await nodes.advise(rootBasis as Basis);
  const finding = await nodes.examine(fresh, false);
  if (finding.kind !== "closed" || fresh.root.narrowings) return;
  tree.collapse(finding.leaf);
  frontier.clear();
}

/** A pause may come between any two steps, and each call makes one. */
export async function strengthen(search: Search, state: RootState): Promise<void> {
  const { ledger, parts, incumbent } = search;
  const { pool } = search.nodes;
  const { objectives } = state;
  let origins: Map<number, number> | undefined;
  if (state.stage === "presolve") {
    state.stage = "dive";
    ledger.countStep();
    origins = await presolve(pool, ledger);
  }
  const effort = EFFORTS[state.stage === "again" ? "again" : "first"];
  const separation = new Separation(pool, parts.separators, effort, ledger);
  let [basis, optimal]: [Basis, Basis?] = [search.firstBasis(origins)];
  while (!pool.judge.isEmpty) {
    search.rootBasis = basis;
    const advice = await search.nodes.advise(basis);
    const point = advice?.pointIn(pool.box, incumbent.cutoff);
    optimal = point && advice?.basis();
    if (!point) break;
    basis = optimal ?? basis;
    search.rootBasis = basis;
    const objective = point.reduce((sum, value, column) => sum + value * pool.cost[column], 0);
    if (state.stage === "dive") {
      state.stage = "first";
      await search.diveAtRoot(1);
    }
    const isLast =
      hasStalled([...objectives, objective], effort) || search.isWithinGap() || objective >= incumbent.cutoff;
    const places = isLast ? [] : await separation.separate(point, optimal);
    objectives.push(objective);
    ledger.countStep();
    const added = places.filter((place) => pool.rows[place].columns.length > 1);
    const hasNarrowed = point.some(
      (value, column) => value < pool.box.lower[column] - 1e-6 || value > pool.box.upper[column] + 1e-6,
    );
    if (isLast || (added.length === 0 && !hasNarrowed)) break;
    const active = [...separation.rowsToKeep(optimal, false), ...added].sort((one, other) => one - other);
    basis = carriedOver(basis, pool.active, active);
    pool.active = active;
  }
  const isIdle =
    optimal !== undefined && !((objectives.at(-1) as number) - objectives[0] > 1e-9 * Math.abs(objectives[0]));
  const firstNew = Math.max(pool.firstCut, parts.model.matrix.rowCount + state.named);
  const active = separation.rowsToKeep(optimal, true).filter((place) => !isIdle || place < firstNew);
  search.rootBasis = carriedOver(basis, pool.active, active);
  search.adopt(pruned(pool, active, state.named));
  if (state.stage === "again" && !optimal) await closeRoot(search);
}
