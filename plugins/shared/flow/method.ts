import type { Phase1Context } from "../../../core/interfaces/phase1.ts";
import type { FlowProblem } from "./problem.ts";

/** How a method ended. The basic arcs are a forest. */
export type Ending =
  /** No arc has a reduced cost of the wrong sign. Where flow is left over, no more can leave the `stuck` nodes. */
  | { readonly kind: "priced"; readonly potentials: Float64Array; readonly trees: Trees; readonly stuck?: Stuck }
  /** A cycle of negative cost without a bound, as arcs or their bitwise complements. Only the first is not basic. */
  | { readonly kind: "cycle"; readonly arcs: readonly number[] }
  /** Another method should go on from this forest. */
  | { readonly kind: "declined" };

export interface Trees {
  readonly count: number;
  /** By node, a number below the count. */
  readonly treeOf: Int32Array;
  /** Only those whose bounds differ. */
  readonly arcsBetween: Int32Array;
}

export interface Stuck {
  /** 1 for each node of the set. None of them lacks flow. */
  readonly isInside: Uint8Array;
  /** One that has too much. */
  readonly node: number;
}

export interface FlowRun {
  /** Undefined while there is more to do. */
  readonly ending: Ending | undefined;
  /** Makes at least one pivot unless it ends, and at most `most`. It stops after a moment. Returns their number. */
  advance(most: number): number;
  /** Keeps what the statuses do not tell, for a later `begin`. */
  save(): void;
}

/** For a method that does not begin at all. */
export const DECLINED: FlowRun = { ending: { kind: "declined" }, advance: () => 0, save: () => {} };

/** What outlives a pause. */
export type Kept = Pick<Phase1Context, "lists">;

export interface FlowMethod {
  readonly name: string;
  begin(problem: FlowProblem, kept: Kept): FlowRun;
}
