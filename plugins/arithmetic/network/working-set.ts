// In a dense network nearly all arcs are too dear ever to enter. The ratio test therefore looks only at arcs whose
// reduced cost was within a radius when the set was chosen. This loses nothing: if the potentials have since moved
// apart by at most `drift`, every other arc still has a reduced cost above radius − drift, so a shorter step
// than that is the step that a full test would take. A longer one has the set chosen again.
import { scramble } from "../../../core/exact/hash.ts";
import { AT_UPPER, AT_ZERO, type Basis } from "../../../core/interfaces/problem.ts";
import type { Network } from "../../../core/interfaces/structure.ts";
import { ArcTable } from "./arc-table.ts";

/** A subproblem's arcs, with costs in words. */
export interface WordArcs extends Network {
  readonly cost: Float64Array;
  /** 1 for an arc whose bounds differ. */
  readonly isMovable: Uint8Array;
  readonly movableCount: number;
  readonly basis: Basis;
}

/** A set that holds more than this share of the arcs does not repay its upkeep. */
const LARGEST_SHARE = 1 / 3;
const SAMPLE_SIZE = 4096;

/** The radius that takes in about the given share of the movable arcs. */
function radiusFor({ tail, head, cost, isMovable }: WordArcs, potentials: Float64Array, share: number): number {
  if (share > LARGEST_SHARE) return Number.POSITIVE_INFINITY;
  const sample = new Float64Array(SAMPLE_SIZE);
  let count = 0;
  for (let draw = 0; draw < SAMPLE_SIZE; draw++) {
    const arc = scramble(draw + 1) % tail.length;
    if (isMovable[arc] !== 0) sample[count++] = Math.abs(cost[arc] - potentials[tail[arc]] + potentials[head[arc]]);
  }
  return count === 0 ? Number.POSITIVE_INFINITY : sample.subarray(0, count).sort()[Math.floor(share * count)];
}

function arcsWithin({ tail, head, cost, isMovable }: WordArcs, potentials: Float64Array, radius: number): Uint8Array {
  if (radius === Number.POSITIVE_INFINITY) return isMovable;
  const isWithin = new Uint8Array(tail.length);
  for (let arc = 0; arc < tail.length; arc++)
    isWithin[arc] = isMovable[arc] & +(Math.abs(cost[arc] - potentials[tail[arc]] + potentials[head[arc]]) <= radius);
  return isWithin;
}

const canFall = (status: number): number => +(status === AT_UPPER || status === AT_ZERO);

export class WorkingSet {
  readonly leaving: ArcTable;
  readonly entering: ArcTable;
  /** Entries that ratio tests have looked at. */
  work = 0;
  private readonly arcs: WordArcs;
  private readonly target: number;
  private readonly radius: number;
  private readonly isChosen: Uint8Array;
  private readonly reference: Float64Array;
  private leastMove = 0;
  private mostMove = 0;

  constructor(arcs: WordArcs, potentials: Float64Array, target: number) {
    this.arcs = arcs;
    this.target = target;
    this.radius = radiusFor(arcs, potentials, target / arcs.movableCount);
    this.reference = potentials.slice();
    this.isChosen = arcsWithin(arcs, potentials, this.radius);
    this.leaving = new ArcTable(arcs, arcs.cost, this.isChosen, potentials.length, 1);
    this.entering = new ArcTable(arcs, arcs.cost, this.isChosen, potentials.length, -1);
    for (const status of [AT_UPPER, AT_ZERO]) {
      for (let arc = arcs.basis.indexOf(status); arc >= 0; arc = arcs.basis.indexOf(status, arc + 1))
        this.countFalling(arc, 1);
    }
  }

  /** Call before the arc's status changes. */
  noteStatus(arc: number, status: number): void {
    this.countFalling(arc, canFall(status) - canFall(this.arcs.basis[arc]));
  }

  /** Notes that the first `count` of these nodes have new potentials. */
  track(nodes: Int32Array, count: number, potentials: Float64Array): void {
    if (this.radius === Number.POSITIVE_INFINITY) return;
    for (let index = 0; index < count; index++) {
      const move = potentials[nodes[index]] - this.reference[nodes[index]];
      if (move < this.leastMove) this.leastMove = move;
      if (move > this.mostMove) this.mostMove = move;
    }
  }

  /** Whether no arc outside the set can have a reduced cost as small as this. */
  covers(step: number): boolean {
    return step <= this.radius - (this.mostMove - this.leastMove);
  }

  /** A set for the present potentials, larger if this one did less work than choosing it took. */
  renewed(potentials: Float64Array): WorkingSet {
    return new WorkingSet(this.arcs, potentials, this.work < this.arcs.tail.length ? 2 * this.target : this.target);
  }

  private countFalling(arc: number, change: number): void {
    this.leaving.fallingCount[this.arcs.tail[arc]] += change * this.isChosen[arc];
    this.entering.fallingCount[this.arcs.head[arc]] += change * this.isChosen[arc];
  }
}
