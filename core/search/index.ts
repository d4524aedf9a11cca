// A solve under `branch`: the relaxation first and, only where that leaves the matter open, the search.
import { checked } from "../answer/checked.ts";
import { resultOf } from "../answer/document.ts";
import { firstFractional, senseSign } from "../check/certificate.ts";
import { vectorOf } from "../check/fields.ts";
import type { Leaf } from "../check/leaf.ts";
import { DEFAULT_TREE_MEGABYTES } from "../check/limits.ts";
import { objectiveOf, tighten } from "../check/tighten.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";
import type { SolveOptions } from "../options.ts";
import { solveRelaxation } from "../relaxation.ts";
import type { Checkpoint, Result } from "../result.ts";
import { Budget } from "../simplex/budget.ts";
import type { Registry } from "../wiring/registry.ts";
import { methodAfter, progressOf, statsAfter, summaryOf } from "./account.ts";
import { isWithin, limitAnswer, provedAnswer, rankedAnswer } from "./answer.ts";
import { openSearch, type Relaxed, type SearchSettings, sealSearch, type Wish } from "./checkpoint.ts";
import { reduceConflict } from "./conflict.ts";
import { Pool } from "./cuts/pool.ts";
import { emptyTally, Ledger } from "./ledger.ts";
import { exactLeaf } from "./multipliers.ts";
import { assemble } from "./parts.ts";
import { Search, type SearchParts } from "./search.ts";
import { pointFrom, stateStart, type Trial } from "./start.ts";
import { restoreSearch, type StoredSearch, storeSearch } from "./stored.ts";

interface Outset {
  readonly relaxed: Relaxed;
  readonly search?: StoredSearch;
  /** For a search that begins in this call: the relaxation's duals, and what it took of the call's limits. */
  readonly duals?: Result["constraints"];
  readonly spent?: { readonly ms: number; readonly pivots: number };
}

function needsSearch(model: Model, { status, variables }: Result, { wish }: SearchSettings): boolean {
  if (status !== "unbounded") return status === "not-integral" || (status === "optimal" && wish !== undefined);
  return firstFractional(model, vectorOf(model, "variables", variables)) >= 0;
}

/** Where the relaxation is unbounded, so is the model as soon as it has an integral point: any one will do. */
function searchedModel(model: Model, { ray }: Relaxed): Model {
  return tighten(ray ? { ...model, cost: ExactVector.filled(model.cost.length) } : model);
}

/** About as many as take the time of one proposal. An easy model is done before then, and never loads another solver. */
function nodesWorthAProposal({ matrix }: Model): number {
  return Math.max(200, Math.round(3e7 / (500 + matrix.columnStart[matrix.columnCount])));
}

/** Nodes are solved with the relaxation's plugins, but with implicit bounds, since it is bounds that change. */
function partsFor(
  registry: Registry,
  original: Model,
  settings: SearchSettings,
  outset: Outset,
  budget: Budget,
): SearchParts {
  const model = searchedModel(original, outset.relaxed);
  const share = outset.relaxed.ray ? undefined : settings.gap;
  const [{ method, basis }, { wish }] = [outset.relaxed, settings];
  const { pivot, phase1, arithmetic, projection } = method;
  const options: SolveOptions = {
    ...settings,
    start: undefined,
    ...(method.profile === "fast" && { pivot, phase1, arithmetic, projection }),
    structure: method.structure.replace(/^transposed-/, ""),
    warmStart: { formatVersion: 1, status: "not-integral", verified: true, basis, warnings: [] },
  };
  const plugins = assemble("search", { registry, model, options, budget });
  return {
    ...plugins,
    model,
    rule: plugins.branching.create({ columnCount: model.matrix.columnCount, saved: outset.search?.learned?.slice() }),
    firstProposal: settings.adviser === undefined ? nodesWorthAProposal(model) : 1,
    mostMegabytes: settings.treeLimit ?? DEFAULT_TREE_MEGABYTES,
    wanted: wish?.wanted ?? 1,
    ...(wish && { proposer: undefined }),
    isNearEnough: wish?.takesAny
      ? () => true
      : share === undefined
        ? undefined
        : (cost, bound) => isWithin(share, objectiveOf(original, cost), objectiveOf(original, bound)),
  };
}

function rootLeaf(model: Model, { duals }: Outset): Leaf {
  const values = vectorOf(model, "constraints", duals);
  for (let row = 0; row < values.length; row++) values.copy(row, values, row, senseSign(model));
  return exactLeaf("bound", values);
}

function checkpointOf(
  model: Model,
  settings: SearchSettings,
  relaxed: Relaxed,
  search: Search,
  solveMs: number,
): Checkpoint {
  const paused = { relaxed: { ...relaxed, stats: { ...relaxed.stats, solveMs } }, search: storeSearch(search) };
  return sealSearch(model, { ...settings, start: undefined, branching: search.parts.branching.name }, paused);
}

const trialFor =
  (registry: Registry, { signal }: SolveOptions, budget: Budget): Trial =>
  (model, limits) =>
    solveIntegers(
      registry,
      { ...model, gap: undefined },
      { ...limits, signal, timeLimit: Math.max(budget.remainingMs(), 0) / 1000 },
    );

async function searchFrom(
  registry: Registry,
  model: Model,
  options: SolveOptions,
  settings: SearchSettings,
  outset: Outset,
): Promise<Result> {
  const { spent } = outset;
  let { relaxed } = outset;
  const elapsedMs = (): number => relaxed.stats.solveMs + budget.elapsedMs();
  const report = (): void => options.onProgress?.(progressOf(model, relaxed, search, elapsedMs()));
  const budget: Budget = new Budget(
    options,
    report,
    1000 * (options.timeLimit ?? Number.POSITIVE_INFINITY) - (spent?.ms ?? 0),
  );
  if (spent) budget.spend(spent.pivots);
  const ledger = new Ledger(structuredClone(outset.search?.tally) ?? emptyTally(), budget, options);
  const parts = partsFor(registry, model, settings, outset, budget);
  const search = outset.search
    ? restoreSearch(parts, ledger, outset.search)
    : new Search(parts, new Pool(parts.model), ledger);
  if (!outset.search) search.begin(rootLeaf(model, outset));
  if (settings.start) {
    const { point, warnings } = await pointFrom(model, settings.start, trialFor(registry, options, budget));
    if (point) search.incumbent.offer(point);
    relaxed = { ...relaxed, warnings };
  }

  const interruption = await search.run();
  const solveMs = elapsedMs();
  const answer = interruption
    ? limitAnswer(model, relaxed, search, interruption)
    : settings.wish
      ? rankedAnswer(model, search)
      : provedAnswer(model, relaxed, search, options);
  const stats = statsAfter(relaxed, ledger.tally, solveMs, elapsedMs() - solveMs);
  const canGoOn = interruption && interruption.reason !== "memory" && interruption.reason !== "cycling";
  const pause = canGoOn && { checkpoint: checkpointOf(model, settings, relaxed, search, solveMs) };
  const warnings = [...answer.warnings, ...(relaxed.warnings ?? [])];
  const result = resultOf(
    model,
    { search: summaryOf(search), ...answer, ...pause, warnings },
    methodAfter(relaxed, ledger.tally),
    stats,
  );
  if (!options.explain || result.status !== "infeasible") return result;
  const extra = budget.forExtra();
  return checked(model, {
    ...result,
    ...(await reduceConflict(model, result, trialFor(registry, options, extra), extra)),
  });
}

export async function solveIntegers(
  registry: Registry,
  model: Model,
  options: SolveOptions,
  wish?: Wish,
): Promise<Result> {
  const { settings: opened, paused } = openSearch(model, options, options.start && stateStart(options.start));
  const settings = { ...opened, wish };
  if (paused && "search" in paused) return searchFrom(registry, model, options, settings, paused);

  const began = performance.now();
  const result = await solveRelaxation(registry, model, { ...options, branch: true, resume: paused?.relaxation });
  if (result.checkpoint)
    return { ...result, checkpoint: sealSearch(model, settings, { relaxation: result.checkpoint }) };
  if (!needsSearch(model, result, settings)) {
    if (!settings.start || result.status !== "optimal") return result;
    const { warnings } = await pointFrom(model, settings.start, trialFor(registry, options, new Budget(options)));
    return { ...result, warnings: [...result.warnings, ...warnings] };
  }
  const { method, stats, basis, ray } = result as Relaxed;
  return searchFrom(registry, model, options, settings, {
    relaxed: { method, stats, basis, ray },
    duals: result.constraints,
    // The pivots of a resumed relaxation are mostly those of earlier calls.
    spent: { ms: performance.now() - began, pivots: paused ? 0 : stats.pivots + stats.adviserPivots },
  });
}
