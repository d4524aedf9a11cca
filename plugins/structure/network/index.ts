// Any network matrix. Where the entries stand decides the tree, up to changes that keep every path a path. The signs
// then decide its arcs' directions: by Camion's theorem, if they fit one such tree, they fit all.
import type { Arcs, SignedMatrix, StructurePlugin } from "../../../core/interfaces/structure.ts";
import { DisjointSets } from "../../../core/structure/disjoint-sets.ts";
import { connectedOrder } from "../../../core/structure/pattern.ts";
import { RowSigns } from "../../shared/row-signs.ts";
import { BOND, type Decomposition, NOTHING, RIGID } from "./decomposition.ts";
import { nestedTree } from "./nested.ts";
import { Realisation } from "./realisation.ts";

/** Gives the edges of bonds and polygons their ends, and glues all twins. */
function chooseGraph(decomposition: Decomposition): void {
  const { kind, twin, size, nodes } = decomposition;
  const firstCorner = new Int32Array(kind.length).fill(NOTHING);
  const laid = new Int32Array(kind.length);
  for (let edge = 0; edge < twin.length; edge++) {
    if (!decomposition.isPlaced(edge)) continue;
    const member = decomposition.memberOf(edge);
    if (kind[member] === RIGID) continue;
    const corners = kind[member] === BOND ? 2 : size[member];
    if (firstCorner[member] === NOTHING) {
      firstCorner[member] = nodes.count;
      for (let corner = 0; corner < corners; corner++) nodes.add();
    }
    const place = laid[member]++;
    decomposition.setEnds(edge, firstCorner[member] + (place % corners), firstCorner[member] + ((place + 1) % corners));
  }
  for (let edge = 0; edge < twin.length; edge++) {
    if (twin[edge] < edge) continue;
    for (let side = 0; side < 2; side++) nodes.join(decomposition.end(edge, side), decomposition.end(twin[edge], side));
  }
}

/** The rows' edges on nodes 0 … m. Each block, and each empty row, hangs from node m. */
function numberedTree(decomposition: Decomposition, rowCount: number): Arcs {
  const { nodes } = decomposition;
  for (let row = 0; row < rowCount; row++)
    if (!decomposition.isPlaced(row)) decomposition.setEnds(row, nodes.add(), nodes.add());
  const blocks = new DisjointSets(nodes.count);
  for (let row = 0; row < rowCount; row++) blocks.join(decomposition.end(row, 0), decomposition.end(row, 1));
  const numbers = new Int32Array(nodes.count).fill(NOTHING);
  let next = 0;
  const numberOf = (node: number): number => {
    if (numbers[node] === NOTHING) numbers[node] = blocks.find(node) === node ? rowCount : next++;
    return numbers[node];
  };
  const tree = { tail: new Int32Array(rowCount), head: new Int32Array(rowCount) };
  for (let row = 0; row < rowCount; row++) {
    tree.tail[row] = numberOf(decomposition.end(row, 0));
    tree.head[row] = numberOf(decomposition.end(row, 1));
  }
  return tree;
}

/** Of a column's two rows at a node, one must lead into it and the other out. */
function directed({ rowCount, columnCount, columnStart, rowIndex, signs }: SignedMatrix, tree: Arcs): Arcs | undefined {
  const rowSigns = new RowSigns(rowCount);
  const lastEntry = new Int32Array(rowCount + 1).fill(NOTHING);
  const { tail, head } = tree;
  for (let column = 0; column < columnCount; column++) {
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      const row = rowIndex[entry];
      for (let side = 0; side < 2; side++) {
        const node = side === 0 ? tail[row] : head[row];
        const other = lastEntry[node];
        lastEntry[node] = entry;
        if (other < columnStart[column]) continue;
        const areAlike = (head[rowIndex[other]] === node) === (side === 1);
        if (!rowSigns.relate(rowIndex[other], row, (areAlike ? -1 : 1) * signs[other] * signs[entry])) return undefined;
      }
    }
  }
  return rowSigns.orient(tail, head);
}

function realisedTree(matrix: SignedMatrix): Arcs | undefined {
  const { rowCount, columnStart, rowIndex } = matrix;
  const realisation = new Realisation(rowCount);
  const order = connectedOrder(matrix);
  for (let place = 0; place < order.length; place++)
    if (!realisation.add(rowIndex, columnStart[order[place]], columnStart[order[place] + 1])) return undefined;
  chooseGraph(realisation.decomposition);
  return numberedTree(realisation.decomposition, rowCount);
}

export const networkMatrix: StructurePlugin = {
  kind: "structure",
  name: "network",
  description: "Any network matrix, in any order, by graph realisation in almost linear time.",
  effort: 3,
  *propose(matrix: SignedMatrix): Iterable<Arcs> {
    for (const find of [nestedTree, realisedTree]) {
      const tree = find(matrix);
      const arcs = tree && directed(matrix, tree);
      if (arcs) yield arcs;
    }
  },
};
