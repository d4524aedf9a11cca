// Solves one integer model with HiGHS in floating point: integer-peer.ts FILE.
// It prints the objective that HiGHS claims to be optimal, or else its status, and the time of loading and running it.
import { Pool } from "../../core/search/cuts/pool.ts";
import { readFile } from "../support/solver.ts";

const model = readFile(process.argv[2]);
const pool = new Pool(model);
const { columnStart, rowIndex, entries, cost, lower, upper, rowLower, rowUpper, integer } = pool.floatingModel(
  pool.active,
);
const sign = model.sense === "minimize" ? 1 : -1;

const started = performance.now();
const highs = await (await import("highs")).default();
const size = { numCols: cost.length, numRows: rowLower.length };
const instance = highs.createModel({
  ...{ ...size, colCost: cost.map((price) => sign * price), colLower: lower, colUpper: upper, rowLower, rowUpper },
  matrix: { format: "csc", ...size, starts: columnStart, indices: rowIndex, values: entries },
  integrality: Int32Array.from(integer),
});
instance.options.set({ output_flag: false, mip_rel_gap: 0 });
const { modelStatus } = instance.run();
const outcome =
  modelStatus === highs.constants.modelStatus.optimal
    ? { claimed: sign * instance.getObjectiveValue() + model.constant.toNumber() }
    : { status: `status ${modelStatus}` };
console.log(JSON.stringify({ ...outcome, solveMs: performance.now() - started }));
