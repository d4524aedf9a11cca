import { largestSize } from "../../../core/exact/scaled.ts";
import type { FlowMethod } from "./method.ts";
import { KernelRun } from "./run.ts";

/** The method itself is in ../kernel/primal.ts. */
export const primalSimplex: FlowMethod = {
  name: "primal",
  begin: (problem, kept) =>
    new KernelRun(problem, kept, (kernel) =>
      kernel.beginPrimal(problem.nodeCount, largestSize(problem.cost), problem.isCold && !kept.lists.tops),
    ),
};
