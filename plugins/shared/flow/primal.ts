import { largestSize } from "../../../core/exact/scaled.ts";
import type { KernelExports } from "./kernel.ts";
import type { FlowMethod, FlowRun, Kept } from "./method.ts";
import type { FlowProblem } from "./problem.ts";
import { KernelRun } from "./run.ts";

const beginning =
  (problem: FlowProblem, kept: Kept) =>
  (kernel: KernelExports): number =>
    kernel.beginPrimal(problem.nodeCount, largestSize(problem.cost), problem.isCold && !kept.lists.tops);

/** The method itself is in ../kernel/primal.ts. */
export const primalSimplex: FlowMethod = {
  name: "primal",
  begin: (problem, kept) => new KernelRun(problem, kept, beginning(problem, kept)),
};

/** The same for problems that differ only in their costs. Its tree stays in the kernel from one to the next. */
export class StandingPrimal implements FlowMethod {
  readonly name = "primal";
  private run: KernelRun | undefined = undefined;

  begin(problem: FlowProblem, kept: Kept): FlowRun {
    // The costs of a transpose are the supplies of its flow.
    if (problem.supply) return primalSimplex.begin(problem, kept);
    if (this.run) this.run.reprice(problem, largestSize(problem.cost));
    else this.run = new KernelRun(problem, kept, beginning(problem, kept)).stay();
    return this.run;
  }

  close(): void {
    this.run?.release();
    this.run = undefined;
  }
}
