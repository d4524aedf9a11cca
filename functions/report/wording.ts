// How a result is put into words, for the terminal and the page alike.
import type { Progress, SearchProgress } from "../../core/options.ts";
import type { ConflictMember, Method, Result, SearchSummary, Stats } from "../../core/result.ts";
import { counted } from "../../plugins/formats/common/faults.ts";
import { readableNumber } from "./numbers.ts";

export { counted };

const roughly = (value: number): number => Number(value.toPrecision(9));

type Read = Pick<Result, "reading" | "warnings">;

export const describeAssumptions = ({ reading }: Pick<Read, "reading">): string[] =>
  (reading?.assumptions ?? []).map(({ message }) => `Assumed: ${message}`);

/** The warnings that are not among the assumptions. */
export const otherWarnings = ({ reading, warnings }: Read): string[] =>
  warnings.filter((warning) => !reading?.assumptions?.some(({ message }) => message === warning));

/** Follows a verdict. */
export function proviso({ reading }: Pick<Read, "reading">): string {
  const assumptions = reading?.assumptions ?? [];
  const others = assumptions.filter(({ about }) => about !== "sense").length;
  if (others === assumptions.length) return others > 0 ? `, under ${counted(others, "assumption")}` : "";
  return `, with the sense assumed${others > 0 ? ` and ${counted(others, "more assumption")}` : ""}`;
}

export function headline({ status, model, reading }: Result): string {
  const verdict = {
    optimal: `Optimal (${model?.sense === "maximize" ? "maximum" : "minimum"})`,
    infeasible: "Infeasible",
    unbounded: "Unbounded",
    "not-integral": "Not integral",
    "within-gap": "Within the gap",
    limit: "Stopped at a limit",
    error: "Error",
  }[status];
  return verdict + proviso({ reading });
}

export function whatWasProved({ status, verified, limit, error, bound, tree, variables, stages }: Result): string {
  if (stages && status === "optimal")
    return "Proved in exact arithmetic: the point meets every row and bound, and each objective is the best that those before it allow.";
  if (limit && bound) {
    const point = variables ? "the point is feasible and integral" : "no integral point was found yet";
    return `The search is unfinished: ${limit.message}. The bound is exact, and ${point}.`;
  }
  if (tree && verified) {
    const proof = `a tree of ${counted(tree.nodes.length, "node")}${tree.cuts ? ` with ${counted(tree.cuts.length, "cut")}` : ""} shows that`;
    return status !== "infeasible"
      ? `Proved in exact arithmetic: the point is integral and meets every row and bound, and ${proof} no integral point is better${status === "optimal" ? "" : " than the bound"}.`
      : `Proved in exact arithmetic: ${proof} no integral point meets all the rows and bounds.`;
  }
  if (!verified) return `Nothing was proved: ${limit?.message ?? error?.message ?? "the answer was not checked"}.`;
  if (status === "infeasible") return "Proved in exact arithmetic: no point meets all the rows and bounds.";
  if (status === "unbounded")
    return "Proved in exact arithmetic: the point is feasible, and the objective improves without end along the ray.";
  if (status === "optimal")
    return "Proved in exact arithmetic: the point meets every row and bound, and the row prices show that none is better.";
  return "Proved in exact arithmetic: this is the optimum without the integer marks. Some integer variable is fractional, so it is only a bound.";
}

export function describeMethod({ profile, arithmetic, pivot, phase1, projection, delta, adviser }: Method): string {
  const source = { structure: "by structure", hadamard: "by Hadamard's bound", guess: "as a guess" }[delta.source];
  const plugins = `${arithmetic} arithmetic, ${pivot} pivots, ${phase1} start, ${projection} projection`;
  return `${profile} profile: ${plugins}; Δ ${delta.source === "hadamard" ? "≤" : "="} ${delta.value} ${source}${adviser ? `; advised by ${adviser}` : ""}`;
}

export function describeGap({ bound, gap, model }: Result): string | undefined {
  if (!bound) return undefined;
  const side = model?.sense === "maximize" ? "above" : "below";
  const distance = gap ? `; the gap is ${roughly(gap.approx)}, or ${Number((100 * gap.relative).toPrecision(3))}%` : "";
  return `Bound: no integral point is ${side} ${readableNumber(bound.exact)}${distance}`;
}

export function describeSearch({ branching, adviser, nodes, open, exactSolves }: SearchSummary): string {
  const work = `${counted(nodes, "node")}${open > 0 ? ` (${open} still open)` : ""}, ${counted(exactSolves, "exact solve")}`;
  return `${branching} branching${adviser ? `, advised by ${adviser}` : ""}: ${work}`;
}

export function describeSearchProgress({ nodes, open, best, bound }: SearchProgress): string {
  const point = best === undefined ? "no point yet" : `best ${roughly(best)}`;
  return `${counted(nodes, "node")}, ${open} open, ${point}${bound === undefined ? "" : `, bound ${roughly(bound)}`}`;
}

export function describeProgress({ round, columnsLeft, pivots, adviserPivots, elapsedMs, search }: Progress): string {
  const seconds = `${(elapsedMs / 1000).toFixed(1)} s`;
  if (search) return `${describeSearchProgress(search)}, ${seconds}`;
  return `round ${round}, ${counted(columnsLeft, "column")} left, ${counted(pivots + adviserPivots, "pivot")}, ${seconds}`;
}

export function describeWork({ rounds, pivots, degeneratePivots, adviserPivots, solveMs }: Stats): string {
  const advised = adviserPivots > 0 ? `, ${counted(adviserPivots, "adviser pivot")}` : "";
  return `${counted(rounds, "round")}, ${counted(pivots, "exact pivot")} (${degeneratePivots} degenerate)${advised}, ${Math.round(solveMs)} ms`;
}

export const conflictCells = ({ kind, name, side, limit }: ConflictMember): string[] => [
  name,
  kind === "constraint" ? "row" : "variable",
  side === "lower" ? "at least" : "at most",
  readableNumber(limit),
];
