// The proof of an integer answer as it stands in a result, and the writing of its parts.
import type { Cut, CutProof } from "./cut.ts";
import type { Bound, Leaf } from "./leaf.ts";

/** It is followed by the subtree in which the variable is at most this integer, then by that in which it is more. */
export interface TreeBranch {
  readonly variable: string;
  readonly atMost: string;
}

export interface TreeLeaf {
  /** Why nothing here is better: the objective is bounded, no point fits, or equations have no integer solution. */
  readonly leaf: "bound" | "infeasible" | "indivisible";
  /** For a bound: the positive integer that the multipliers are over. */
  readonly weight?: string;
  /**
   * Pairs `place:integer`, parted by spaces. Places count from 0 through the tree's `rows` and then its `cuts`, and rise.
   * An integer may end in a power of ten, as `25e3` does.
   */
  readonly multipliers: string;
}

/** A leaf that would close its box wherever one of these bounds is broken. The subtree within them follows it. */
export interface TreeNarrowing extends TreeLeaf {
  /** `place<=integer` or `place>=integer`, parted by spaces. Places are in the tree's `variables`. */
  readonly narrow: string;
}

/** An inequality that holds at every integral point. With one variable, it is that variable's bound from then on. */
export interface TreeCut {
  /** Pairs `place:integer`, with places in the tree's `variables`. */
  readonly terms: string;
  readonly atLeast: string;
  /** Depth first. Its leaves have the terms in place of the costs. */
  readonly proof: readonly (TreeSplit | TreeCutLeaf)[];
}

/** It is followed by the proof where these terms of integer variables are at most this, then by that where they are more. */
export interface TreeSplit {
  readonly split: string;
  readonly atMost: string;
}

export interface TreeCutLeaf extends TreeLeaf {
  /** Pairs `depth:integer`: the multipliers of the sides of the splits above it, counted from 0 at the top. */
  readonly sides?: string;
}

export interface Tree {
  readonly formatVersion: 1;
  readonly rows: readonly string[];
  /** Present where cuts or narrowings need them. */
  readonly variables?: readonly string[];
  readonly cuts?: readonly TreeCut[];
  /** Depth first, from the root. */
  readonly nodes: readonly (TreeBranch | TreeLeaf | TreeNarrowing)[];
}

// These write for a tree that lists all of the model's rows and variables in order.

const pairsOf = (places: readonly number[], values: readonly bigint[]): string =>
  places.map((place, index) => `${place}:${values[index]}`).join(" ");

/** The leaf's rows must rise. */
export function writeLeaf({ kind, weight, rows, multipliers }: Leaf): TreeLeaf {
  const pairs = pairsOf(rows, multipliers);
  return kind === "bound"
    ? { leaf: kind, weight: `${weight}`, multipliers: pairs }
    : { leaf: kind, multipliers: pairs };
}

export function writeNarrowing(leaf: TreeLeaf, bounds: readonly Bound[]): TreeNarrowing {
  const narrow = bounds
    .map(({ column, side, value }) => `${column}${side === "upper" ? "<=" : ">="}${value}`)
    .join(" ");
  return { narrow, ...leaf };
}

function writeProof(proof: CutProof, place: number): TreeCut["proof"] {
  if ("split" in proof) {
    const split = { split: pairsOf(proof.split.columns, proof.split.coefficients), atMost: `${proof.atMost}` };
    return [split, ...writeProof(proof.below, place), ...writeProof(proof.above, place)];
  }
  const { rows, multipliers } = proof;
  const count = rows.filter((row) => row < place).length;
  const sides = pairsOf(
    rows.slice(count).map((row) => row - place),
    multipliers.slice(count),
  );
  return [{ ...writeLeaf({ ...proof, rows: rows.slice(0, count) }), ...(sides && { sides }) }];
}

export function writeCut({ terms, atLeast, proof }: Cut, place: number): TreeCut {
  return { terms: pairsOf(terms.columns, terms.coefficients), atLeast: `${atLeast}`, proof: writeProof(proof, place) };
}
