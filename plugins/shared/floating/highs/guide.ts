// HiGHS in the search over integers. One model is solved again after each change of bounds, from the basis that it last
// had. Proposals come from HiGHS's own integer solver, on a model of their own.
import type { ModelData } from "highs";
import type { Adviser, Effort, FloatingBox, FloatingModel, Proposal } from "../../../../core/interfaces/adviser.ts";
import type { Basis } from "../../../../core/interfaces/problem.ts";
import { stoppedAfter } from "../../../../core/watchdog.ts";
import { problemOf } from "../problem.ts";
import { modelData } from "./model.ts";
import { Lease } from "./runtime.ts";

const FEASIBLE = 2;
/** HiGHS's search steps through an integer's range in 32 bits, in a loop that heeds no limit. */
const LARGEST_INTEGER = 2 ** 29;

/** HiGHS's tolerances are absolute, so costs of an odd size are brought to an ordinary one, by a power of two. */
function scaledData(model: FloatingModel): [data: ModelData, costScale: number] {
  const largest = model.cost.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scale = largest === 0 || (largest >= 1 && largest <= 1e7) ? 1 : 2 ** Math.round(Math.log2(1e5 / largest));
  return [modelData(problemOf({ ...model, cost: model.cost.map((cost) => cost * scale) })), scale];
}

/** A proposal may come from any part of the model, so integers are kept to a range that is safe. */
export async function propose(model: FloatingModel, best: Float64Array | undefined, effort: Effort): Promise<Proposal> {
  const { integer, rowLower, rowUpper } = model;
  const lower = model.lower.map((bound, column) => (integer[column] ? Math.max(bound, -LARGEST_INTEGER) : bound));
  const upper = model.upper.map((bound, column) => (integer[column] ? Math.min(bound, LARGEST_INTEGER) : bound));
  if (lower.some((bound, column) => bound > upper[column])) return { values: undefined, isLast: true };
  // Presolve finds integers of its own among the continuous variables.
  const isVast = (bound: number): boolean => Number.isFinite(bound) && Math.abs(bound) > LARGEST_INTEGER;
  const presolves = ![lower, upper, rowLower, rowUpper].some((bounds) => bounds.some(isVast));
  const lease = await Lease.take();
  const proposal = lease.watched(() => {
    const whole = lease.open({ ...scaledData({ ...model, lower, upper })[0], integrality: Int32Array.from(integer) });
    whole.native.options.set({ mip_rel_gap: 0 });
    if (best) whole.native.raw.setSolution({ colValue: best });
    const { status } = stoppedAfter(effort.seconds, () => whole.run({ solver: "choose", presolves, ...effort }));
    const hasPoint = whole.info("primal_solution_status") === FEASIBLE;
    return { values: hasPoint ? whole.native.getSolution().colValue : undefined, isLast: status !== "unfinished" };
  });
  lease.end();
  return proposal;
}

export async function open(model: FloatingModel, start: Basis): Promise<Adviser> {
  const [lease, [data, costScale]] = [await Lease.take(), scaledData(model)];
  const relaxation = lease.watched(() => lease.open(data));
  const { native } = relaxation;
  lease.watched(() => relaxation.startFrom(start));
  let current: FloatingBox = model;

  function moveTo(box: FloatingBox): void {
    const { lower, upper } = box;
    const indices: number[] = [];
    for (let column = 0; column < lower.length; column++)
      if (lower[column] !== current.lower[column] || upper[column] !== current.upper[column]) indices.push(column);
    const changed = (bounds: Float64Array): number[] => indices.map((column) => bounds[column]);
    if (indices.length > 0) native.changeColsBounds({ kind: "set", indices }, changed(lower), changed(upper));
    current = box;
  }

  return {
    relax: (box, effort) =>
      lease.watched(() => {
        moveTo(box);
        const { status, pivots } = relaxation.run({ solver: "simplex", ...effort });
        return {
          status: status === "unbounded" ? "failed" : status,
          objective: native.getObjectiveValue() / costScale,
          pivots,
        };
      }),
    solution(): ReturnType<Adviser["solution"]> {
      const { colValue, rowDual } = native.getSolution();
      return { values: colValue, duals: rowDual.map((dual) => dual / costScale) };
    },
    farkas: () => relaxation.farkas(),
    basis: () => relaxation.basis(),
    startFrom: (basis) => lease.watched(() => relaxation.startFrom(basis)),
    close: () => lease.end(),
  };
}
