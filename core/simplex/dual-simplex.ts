// The dual simplex method. From a basis whose reduced costs have the right signs, it drives one infeasible basic
// variable after another onto its bound, keeping those signs, until none is left or one cannot be moved.
import type { Tableau } from "../interfaces/arithmetic.ts";
import type { RunOutcome } from "../interfaces/phase1.ts";
import { NONE, type PivotContext, type PivotPlugin, type PivotRule } from "../interfaces/pivot-rule.ts";
import { type Budget, Interruption } from "./budget.ts";
import { CycleWatch } from "./cycle-watch.ts";

export interface PivotCounts {
  pivots: number;
  degeneratePivots: number;
  /** Degenerate pivots since the duals last moved. */
  stalledPivots: number;
}

export interface LoopSetting extends PivotContext {
  readonly plugin: PivotPlugin;
  readonly budget: Budget;
  readonly counts: PivotCounts;
  /** After this many degenerate pivots in a row, the loop throws a Stall. */
  readonly patience: number;
}

/** Tells the driver that the costs have too many ties. The basis is valid. */
export class Stall extends Error {}

interface Run extends LoopSetting {
  readonly tableau: Tableau;
  readonly rule: PivotRule;
  readonly cycleWatch: CycleWatch | undefined;
  readonly until: (() => boolean) | undefined;
}

/** Pivots until the run ends or, returning undefined, until the budget wants a look. */
function pivotAwhile({
  tableau,
  rule,
  cycleWatch,
  until,
  plugin,
  budget,
  counts,
  patience,
}: Run): RunOutcome | undefined {
  for (;;) {
    const row = rule.chooseLeaving(counts.stalledPivots);
    if (row === NONE) return { kind: "optimal", tableau };
    if (!(tableau.violations[row] > 0))
      throw new Error(`pivot rule "${plugin.name}" chose ${row}, not an infeasible row`);

    const enteringColumn = tableau.ratioTest(row, rule);
    if (enteringColumn === NONE) return { kind: "infeasible", tableau, row };

    const leavingColumn = tableau.basicColumn(row);
    const degenerate = tableau.pivot(row, enteringColumn);
    counts.pivots++;
    counts.degeneratePivots += degenerate ? 1 : 0;
    counts.stalledPivots = degenerate ? counts.stalledPivots + 1 : 0;

    const pivot = { leavingColumn, enteringColumn, degenerate };
    rule.afterPivot?.(pivot);
    if (cycleWatch?.repeatsAfter(pivot)) {
      throw new Interruption("cycling", `pivot rule "${plugin.name}" returned to an earlier basis: it cycles here`);
    }
    if (counts.stalledPivots >= patience) throw new Stall();
    const mustBreathe = budget.spend(1);
    if (until?.()) return { kind: "stopped", tableau };
    if (mustBreathe) return undefined;
  }
}

export async function runDualSimplex(
  tableau: Tableau,
  setting: LoopSetting,
  until?: () => boolean,
): Promise<RunOutcome> {
  if (!tableau.isDualFeasible) throw new Error("the dual simplex method needs a dual feasible basis");
  if (isPrimalFeasible(tableau)) return { kind: "optimal", tableau };
  const { plugin, budget, note } = setting;
  const rule = plugin.create(tableau, { note });
  const run = { ...setting, tableau, rule, until, cycleWatch: plugin.finite ? undefined : new CycleWatch() };
  let outcome = pivotAwhile(run);
  while (outcome === undefined) {
    await budget.breathe();
    outcome = pivotAwhile(run);
  }
  if (outcome.kind === "optimal" && !isPrimalFeasible(tableau)) {
    throw new Error(`pivot rule "${plugin.name}" chose no row although one is infeasible`);
  }
  if (outcome.kind === "stopped" && budget.spend(0)) await budget.breathe();
  return outcome;
}

export function isPrimalFeasible({ violations, rowCount }: Tableau): boolean {
  for (let row = 0; row < rowCount; row++) if (violations[row] > 0) return false;
  return true;
}
