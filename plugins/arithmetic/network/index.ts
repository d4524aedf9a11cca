import type { ExactVector } from "../../../core/exact/vector.ts";
import type { Arithmetic, ArithmeticPlugin, Prices } from "../../../core/interfaces/arithmetic.ts";
import { AT_LOWER, BASIC, type Basis } from "../../../core/interfaces/problem.ts";
import type { Constraints, Network } from "../../../core/interfaces/structure.ts";
import { DisjointSets } from "../../../core/structure/disjoint-sets.ts";
import { rangeOnTree } from "../../shared/graph/bottlenecks.ts";
import { SpanningTree } from "../../shared/graph/tree.ts";
import { wordCostLimit } from "../../shared/graph/words.ts";
import { fitsWords, LongPrices, longPotentials, WordPrices, wordPotentials } from "./prices.ts";
import { NetworkTableau } from "./tableau.ts";

/** Keeps the basic arcs that close no cycle, and joins what is left apart with logicals. */
function completeTree({ tail, head }: Network, rowCount: number, basis: Basis): void {
  const trees = new DisjointSets(rowCount + 1);
  const joins = (arc: number): boolean => trees.join(tail[arc], head[arc]);
  for (let arc = 0; arc < basis.length; arc++) if (basis[arc] === BASIC && !joins(arc)) basis[arc] = AT_LOWER;
  for (let arc = basis.length - rowCount; arc < basis.length; arc++) if (joins(arc)) basis[arc] = BASIC;
}

function createArithmetic(constraints: Constraints): Arithmetic {
  const graph = constraints.network as Network;
  const { rowCount } = constraints.matrix;
  let latest: SpanningTree | undefined;
  const treeOf = (basis: Basis): SpanningTree => {
    if (!latest?.isFreshFor(basis)) latest = new SpanningTree(graph, rowCount, basis);
    return latest;
  };
  return {
    wordCostLimit: wordCostLimit(rowCount + 1),
    complete: (basis) => completeTree(graph, rowCount, basis),
    open: (problem, basis) => new NetworkTableau(treeOf(basis), problem, basis),
    range: (basis, rooms) => rangeOnTree(treeOf(basis), rooms, 1),
    price(cost: ExactVector, basis: Basis): Prices {
      const tree = treeOf(basis);
      return fitsWords(cost, rowCount)
        ? new WordPrices(graph, cost.numerators, wordPotentials(tree, cost.numerators))
        : new LongPrices(tree, cost, longPotentials(tree, cost));
    },
  };
}

export const network: ArithmeticPlugin = {
  kind: "arithmetic",
  name: "network",
  description: "A spanning tree on typed arrays, for network matrices.",
  suits: (situation) => (situation.network ? 2 : 0),
  misfit: (constraints) => (constraints.network ? undefined : "the matrix is not a network matrix"),
  create: createArithmetic,
};
