// One run of a method in the kernel, from what a pause has kept to its ending or the next pause.
import * as protocol from "../kernel/protocol.ts";
import { type Fields, type Items, Kernel, type KernelExports } from "./kernel.ts";
import type { Ending, FlowRun, Kept } from "./method.ts";
import type { FlowProblem } from "./problem.ts";

/** The kernel counts in 32 bits. */
const MOST_PIVOTS = 2 ** 30;

export function fieldsOf(problem: FlowProblem, { lists }: Kept, potentials?: Float64Array): Fields {
  return {
    [protocol.TAILS]: problem.tail,
    [protocol.HEADS]: problem.head,
    [protocol.COSTS]: problem.cost,
    [protocol.LOWERS]: problem.lower,
    [protocol.UPPERS]: problem.upper,
    [protocol.STATUSES]: problem.status,
    [protocol.SUPPLIES]: problem.supply,
    [protocol.POTENTIALS]: potentials ?? (lists.potentials && Float64Array.from(lists.potentials)),
    [protocol.TOPS]: Int32Array.from(lists.tops ?? []),
    [protocol.COUNTERS]: Float64Array.from(lists.counters ?? []),
  };
}

function endingOf(code: number, fields: Fields): Ending {
  if (code === protocol.DECLINED) return { kind: "declined" };
  if (code === protocol.ENDLESS_CYCLE) return { kind: "cycle", arcs: Array.from(fields[protocol.CYCLE_ARCS] as Items) };
  const trees = {
    count: (fields[protocol.TREE_COUNT] as Items)[0],
    treeOf: fields[protocol.TREES] as Int32Array,
    arcsBetween: fields[protocol.ARCS_BETWEEN] as Int32Array,
  };
  const node = fields[protocol.STUCK_NODE]?.[0];
  const stuck = node === undefined ? undefined : { isInside: fields[protocol.STUCK_SET] as Uint8Array, node };
  return { kind: "priced", potentials: fields[protocol.POTENTIALS] as Float64Array, trees, stuck };
}

export class KernelRun implements FlowRun {
  ending: Ending | undefined = undefined;
  private readonly kept: Kept;
  private fields: Fields;
  private readonly kernel: Kernel;
  private readonly address: number;
  private stays = false;

  constructor(problem: FlowProblem, kept: Kept, begin: (exports: KernelExports) => number, potentials?: Float64Array) {
    this.kept = kept;
    this.fields = fieldsOf(problem, kept, potentials);
    this.kernel = Kernel.take(this.fields);
    this.address = begin(this.kernel.exports);
  }

  advance(most: number): number {
    const { exports } = this.kernel;
    const pivots = exports.advance(this.address, Math.min(most, MOST_PIVOTS));
    const code = exports.ending(this.address);
    if (code !== protocol.RUNNING) {
      this.close();
      this.ending = endingOf(code, this.fields);
    }
    return pivots;
  }

  save(): void {
    const { fields } = this;
    const { lists } = this.kept;
    if (!this.ending) this.close();
    lists.tops = Array.from(fields[protocol.TOPS] as Items);
    lists.counters = Array.from(fields[protocol.COUNTERS] as Items);
    if (fields[protocol.POTENTIALS]) lists.potentials = Array.from(fields[protocol.POTENTIALS] as Items);
  }

  /** Has it keep its kernel after an ending, until `release`. */
  stay(): this {
    this.stays = true;
    return this;
  }

  /** For a primal run that stays: begins again from its tree, with this problem's costs. */
  reprice(problem: FlowProblem, largestCost: number): void {
    this.fields = fieldsOf(problem, this.kept);
    this.kernel.fields = this.fields;
    this.kernel.exports.reprice(this.address, largestCost);
    this.ending = undefined;
  }

  release(): void {
    this.kernel.release();
  }

  private close(): void {
    this.kernel.exports.save(this.address);
    if (!this.stays) this.release();
  }
}
