import { AT_LOWER, AT_UPPER, BASIC, type Basis } from "../../../core/interfaces/problem.ts";
import type { Arcs } from "../../../core/interfaces/structure.ts";

/** The chosen arcs by node, each under both its ends. */
export interface Adjacency {
  /** A node's entries run from start[node] up to start[node + 1]. */
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  /** The arc where it leaves the node, and its bitwise complement where it enters. */
  readonly signedArc: Int32Array;
}

/** With `groupOf`, the lists are those of groups of nodes, and so are the neighbours. */
export function adjacencyOf(
  { tail, head }: Arcs,
  nodeCount: number,
  arcs: Int32Array,
  groupOf?: Int32Array,
): Adjacency {
  const start = new Int32Array(nodeCount + 1);
  for (let index = 0; index < arcs.length; index++) {
    start[groupOf === undefined ? tail[arcs[index]] : groupOf[tail[arcs[index]]]]++;
    start[groupOf === undefined ? head[arcs[index]] : groupOf[head[arcs[index]]]]++;
  }
  accumulate(start);
  const adjacency = { start, neighbour: new Int32Array(2 * arcs.length), signedArc: new Int32Array(2 * arcs.length) };
  fillLists(adjacency, tail, head, arcs, groupOf);
  return adjacency;
}

export function accumulate(counts: Int32Array): void {
  for (let node = 1; node < counts.length; node++) counts[node] += counts[node - 1];
}

function fillLists(
  { start, neighbour, signedArc }: Adjacency,
  tail: Int32Array,
  head: Int32Array,
  arcs: Int32Array,
  groupOf: Int32Array | undefined,
): void {
  for (let index = 0; index < arcs.length; index++) {
    const arc = arcs[index];
    const from = groupOf === undefined ? tail[arc] : groupOf[tail[arc]];
    const to = groupOf === undefined ? head[arc] : groupOf[head[arc]];
    const leaving = --start[from];
    const entering = --start[to];
    neighbour[leaving] = to;
    neighbour[entering] = from;
    signedArc[leaving] = arc;
    signedArc[entering] = ~arc;
  }
}

/** Whether a non-basic arc can carry more flow away from the node that lists it (direction 1), or towards it (-1). */
export function canCarry(basis: Basis, signedArc: number, direction: number): boolean {
  const status = basis[signedArc >= 0 ? signedArc : ~signedArc];
  return status !== BASIC && status !== (signedArc >= 0 === direction > 0 ? AT_UPPER : AT_LOWER);
}
