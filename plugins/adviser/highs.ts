// One HiGHS model is solved again after each change of bounds, from the basis that it last had. Proposals come from
// HiGHS's own integer solver, on a model of their own.
import type { Highs, Model as HighsModel, ModelData } from "highs";
import type {
  Adviser,
  AdviserPlugin,
  Effort,
  Estimate,
  FloatingBox,
  FloatingModel,
  Proposal,
} from "../../core/interfaces/adviser.ts";
import type { Basis } from "../../core/interfaces/problem.ts";
import { highsRuntime, releaseRuntime, STATUSES } from "../shared/highs-runtime.ts";

const FEASIBLE = 2;
const MOST_STEPS = 2 ** 31 - 1;
const MOST_SECONDS = 1e9;

/** HiGHS's tolerances are absolute, so costs of an odd size are brought to an ordinary one, by a power of two. */
function costScaleOf(cost: Float64Array): number {
  const largest = cost.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest === 0 || (largest >= 1 && largest <= 1e7) ? 1 : 2 ** Math.round(Math.log2(1e5 / largest));
}

function modelData(model: FloatingModel, costScale: number): ModelData {
  const [numCols, numRows] = [model.cost.length, model.rowLower.length];
  return {
    ...{ numCols, numRows, rowLower: model.rowLower, rowUpper: model.rowUpper },
    colCost: model.cost.map((cost) => cost * costScale),
    colLower: model.lower,
    colUpper: model.upper,
    matrix: {
      format: "csc",
      numRows,
      numCols,
      starts: model.columnStart,
      indices: model.rowIndex,
      values: model.entries,
    },
  };
}

function statusOf(highs: Highs, model: HighsModel): Estimate["status"] {
  const { optimal, infeasible, timeLimit, iterationLimit, solutionLimit } = highs.constants.modelStatus;
  const code = model.getModelStatus();
  if (code === timeLimit || code === iterationLimit || code === solutionLimit) return "unfinished";
  return code === optimal ? "optimal" : code === infeasible ? "infeasible" : "failed";
}

async function propose(model: FloatingModel, best: Float64Array | undefined, effort: Effort): Promise<Proposal> {
  const highs = await highsRuntime();
  const whole = highs.createModel();
  let isSound = false;
  try {
    whole.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      mip_max_nodes: Math.min(effort.steps, MOST_STEPS),
      time_limit: Math.min(effort.seconds, MOST_SECONDS),
    });
    whole.passModel({ ...modelData(model, costScaleOf(model.cost)), integrality: Int32Array.from(model.integer) });
    if (best) whole.raw.setSolution({ colValue: best });
    whole.raw.run();
    isSound = true;
    const hasPoint = Number(whole.raw.getInfoValue("primal_solution_status").value) === FEASIBLE;
    return {
      values: hasPoint ? whole.getSolution().colValue : undefined,
      isLast: statusOf(highs, whole) !== "unfinished",
    };
  } finally {
    releaseRuntime(isSound);
    whole.dispose();
  }
}

class HighsAdviser implements Adviser {
  private readonly highs: Highs;
  private readonly model: FloatingModel;
  private readonly costScale: number;
  private readonly relaxation: HighsModel;
  /** The bounds that the relaxation has now. */
  private box: FloatingBox;
  private isSound = true;

  constructor(highs: Highs, model: FloatingModel) {
    this.highs = highs;
    this.model = model;
    this.box = model;
    this.costScale = costScaleOf(model.cost);
    this.relaxation = highs.createModel();
  }

  load(start: Basis): void {
    const { relaxation, model } = this;
    const codes = Int32Array.from(start, (status) => STATUSES.indexOf(status));
    this.watched(() => {
      relaxation.options.set({ output_flag: false, solver: "simplex", presolve: "off", small_matrix_value: 1e-12 });
      relaxation.passModel(modelData(model, this.costScale));
      relaxation.setBasis({
        colStatus: codes.subarray(0, model.cost.length),
        rowStatus: codes.subarray(model.cost.length),
      });
    });
  }

  relax(box: FloatingBox, { steps, seconds }: Effort): Estimate {
    const { relaxation } = this;
    return this.watched(() => {
      this.moveTo(box);
      relaxation.options.set({
        simplex_iteration_limit: Math.min(steps, MOST_STEPS),
        time_limit: relaxation.getRunTime() + Math.min(seconds, MOST_SECONDS),
      });
      // The raw call reports a solve that went wrong in its status, where the other would throw.
      relaxation.raw.run();
      return {
        status: statusOf(this.highs, relaxation),
        objective: relaxation.getObjectiveValue() / this.costScale,
        pivots: Math.max(Number(relaxation.raw.getInfoValue("simplex_iteration_count").value ?? 0), 0),
      };
    });
  }

  solution(): { values: Float64Array; duals: Float64Array } {
    const { colValue, rowDual } = this.relaxation.getSolution();
    return { values: colValue, duals: rowDual.map((dual) => dual / this.costScale) };
  }

  farkas(): Float64Array | undefined {
    return this.relaxation.raw.getDualRay().value?.values;
  }

  basis(): Basis {
    const { colStatus, rowStatus } = this.relaxation.getBasis();
    return Uint8Array.from([...colStatus, ...rowStatus], (code) => STATUSES[code]);
  }

  close(): void {
    releaseRuntime(this.isSound);
    this.relaxation.dispose();
  }

  private moveTo(box: FloatingBox): void {
    const { lower, upper } = box;
    const indices: number[] = [];
    for (let column = 0; column < lower.length; column++)
      if (lower[column] !== this.box.lower[column] || upper[column] !== this.box.upper[column]) indices.push(column);
    const changed = (bounds: Float64Array): number[] => indices.map((column) => bounds[column]);
    if (indices.length > 0) this.relaxation.changeColsBounds({ kind: "set", indices }, changed(lower), changed(upper));
    this.box = box;
  }

  /** A call that throws may have left the runtime in any state. */
  private watched<Value>(call: () => Value): Value {
    try {
      return call();
    } catch (error) {
      this.isSound = false;
      throw error;
    }
  }
}

export const highs: AdviserPlugin = {
  kind: "adviser",
  name: "highs",
  description: "HiGHS proposes points, branches and multipliers in floating point, which are then checked exactly.",
  suits: () => 1,
  propose,
  async open(model: FloatingModel, start: Basis): Promise<Adviser> {
    const adviser = new HighsAdviser(await highsRuntime(), model);
    try {
      adviser.load(start);
      return adviser;
    } catch (error) {
      adviser.close();
      throw error;
    }
  },
};
