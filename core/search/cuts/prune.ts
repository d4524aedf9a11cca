// Takes the cuts that nothing leans on out of a proof.
import type { TreeCut, TreeLeaf } from "../../check/tree-format.ts";

const PLACE = /(?<=^| )\d+(?=:)/g;

export interface Pruned {
  readonly cuts: TreeCut[];
  placeOf(old: number): number;
  rewritten<Leaf extends TreeLeaf>(leaf: Leaf): Leaf;
}

/** Places rise, so those of cuts come last, and the rest of the text need not be read. Gives where they begin. */
function markCuts(pairs: string, rowCount: number, isUsed: Uint8Array): number {
  let end = pairs.length;
  while (end > 0) {
    const start = pairs.lastIndexOf(" ", end - 2) + 1;
    const place = Number(pairs.slice(start, pairs.indexOf(":", start)));
    if (place < rowCount) break;
    isUsed[place - rowCount] = 1;
    end = start;
  }
  return end;
}

/** Bounds always stay: any leaf may use them without naming them. */
export function prune(
  rowCount: number,
  cuts: readonly TreeCut[],
  leaves: Iterable<TreeLeaf>,
  wanted: readonly number[] = [],
): Pruned {
  const isUsed = Uint8Array.from(cuts, ({ terms }) => Number(!terms.includes(" ")));
  for (const place of wanted) if (place >= rowCount) isUsed[place - rowCount] = 1;
  for (const { multipliers } of leaves) {
    if (!isUsed.includes(0)) break;
    markCuts(multipliers, rowCount, isUsed);
  }
  for (let cut = cuts.length - 1; cut >= 0; cut--)
    if (isUsed[cut])
      for (const step of cuts[cut].proof) if ("leaf" in step) markCuts(step.multipliers, rowCount, isUsed);
  let next = rowCount;
  const places = Int32Array.from(isUsed, (mark) => (mark ? next++ : next));
  const placeOf = (old: number): number => (old < rowCount ? old : (places[old - rowCount] ?? next));
  const rewritten = <Leaf extends TreeLeaf>(leaf: Leaf): Leaf => {
    if (next === rowCount + cuts.length) return leaf;
    const pairs = leaf.multipliers;
    const first = markCuts(pairs, rowCount, isUsed);
    return {
      ...leaf,
      multipliers: pairs.slice(0, first) + pairs.slice(first).replace(PLACE, (old) => `${placeOf(Number(old))}`),
    };
  };
  const kept = cuts.filter((_, cut) => isUsed[cut]);
  return {
    cuts: kept.map((cut) => ({ ...cut, proof: cut.proof.map((step) => ("leaf" in step ? rewritten(step) : step)) })),
    placeOf,
    rewritten,
  };
}
