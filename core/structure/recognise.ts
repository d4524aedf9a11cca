// Scales a matrix to entries of ±1 if that can be done, lets the recognisers propose trees, and keeps a proved one.

import { lazyFields } from "../exact/lazy.ts";
import type { Arcs, Constraints, SignedMatrix, StructurePlugin } from "../interfaces/structure.ts";
import type { SparseMatrix } from "../model/model.ts";
import { transposed } from "./pattern.ts";
import { provedNetwork } from "./proof.ts";
import { findUnitScales, type Scales } from "./scaling.ts";

/** A proof that a matrix, once scaled, has Δ = 1. */
export interface Structure extends Scales, Omit<Constraints, "matrix"> {
  readonly recogniser: StructurePlugin;
  /** By entry: the scaled matrix's values. */
  readonly signs: Int8Array;
}

/** Fills in the signs, and says whether they are the entries themselves. */
function readSigns({ values }: SparseMatrix, signs: Int8Array): boolean {
  const entries = values.numerators;
  let others = 0;
  for (let entry = 0; entry < signs.length; entry++) {
    const sign = entries[entry] > 0 ? 1 : -1;
    signs[entry] = sign;
    if (entries[entry] !== sign) others++;
  }
  return others === 0 && (values.denominators?.subarray(0, signs.length).every((value) => value === 1) ?? true);
}

/** The recognisers get a copy, so that none can change what its proposal is held against. */
function firstProved(matrix: SignedMatrix, recognisers: readonly StructurePlugin[]): [StructurePlugin, Arcs] | [] {
  const { rowCount, columnCount, columnStart, rowIndex, signs } = matrix;
  const arrays = lazyFields({
    columnStart: () => columnStart.slice(),
    rowIndex: () => rowIndex.slice(),
    signs: () => signs.slice(),
  });
  const copy = Object.assign(arrays, { rowCount, columnCount });
  for (const recogniser of recognisers) {
    const proposed = recogniser.propose(copy) ?? [];
    for (const proposal of Symbol.iterator in proposed ? proposed : [proposed]) {
      const arcs = provedNetwork(matrix, proposal);
      if (arcs) return [recogniser, arcs];
    }
  }
  return [];
}

/**
 * Potential differences are orthogonal to the circulations of the transpose's network, which makes those on its
 * first m arcs −A times those on its tree. So these arcs are reversed, and go behind the tree.
 */
function asDualNetwork({ tail, head }: Arcs, rowCount: number): Arcs {
  const rearranged = (tree: Int32Array, others: Int32Array): Int32Array => {
    const ends = new Int32Array(tree.length);
    ends.set(tree.subarray(rowCount));
    ends.set(others.subarray(0, rowCount), tree.length - rowCount);
    return ends;
  };
  return { tail: rearranged(tail, head), head: rearranged(head, tail) };
}

export function recognise(matrix: SparseMatrix, plugins: readonly StructurePlugin[]): Structure | undefined {
  if (plugins.length === 0) return undefined;
  const { rowCount, columnCount, columnStart, rowIndex } = matrix;
  const signs = new Int8Array(columnStart[columnCount]);
  const pattern = { rowCount, columnCount, columnStart, rowIndex, signs };
  const scales = readSigns(matrix, signs) ? {} : findUnitScales(pattern, matrix.values);
  if (!scales) return undefined;
  const recognisers = plugins.toSorted((first, second) => (first.effort ?? 0) - (second.effort ?? 0));
  for (const isTransposed of [false, true]) {
    const [recogniser, arcs] = firstProved(isTransposed ? transposed(pattern) : pattern, recognisers);
    if (!recogniser || !arcs) continue;
    const graph = { shape: recogniser.name, ...(isTransposed ? asDualNetwork(arcs, rowCount) : arcs) };
    const [network, dualNetwork] = isTransposed ? [undefined, graph] : [graph, undefined];
    return { ...scales, recogniser, signs, network, dualNetwork };
  }
  return undefined;
}
