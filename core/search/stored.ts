// A search as JSON, and back. Its tree has the form of a proof, with a list of the leaves that are still open.
import { namedValues } from "../answer/document.ts";
import { Refusal } from "../check/certificate.ts";
import { vectorOf } from "../check/fields.ts";
import type { Tree, TreeCut, TreeLeaf } from "../check/tree-format.ts";
import { TreeReader } from "../check/tree-reader.ts";
import { UsageError } from "../errors.ts";
import { Rational } from "../exact/rational.ts";
import type { NamedValue } from "../result.ts";
import { Pool } from "./cuts/pool.ts";
import type { Ledger, Tally } from "./ledger.ts";
import type { RootState } from "./root.ts";
import { Search, type SearchParts } from "./search.ts";
import type { TreeNode } from "./tree.ts";

export interface StoredSearch {
  readonly nodes: Tree["nodes"];
  /** The node in hand comes first. */
  readonly open: readonly (readonly [place: number, estimate: number, fraction: number | null])[];
  readonly best?: readonly NamedValue[];
  /** The further points of a search for several. */
  readonly others?: readonly (readonly NamedValue[])[];
  readonly learned?: readonly number[];
  readonly nextProposal?: number;
  readonly tally: Tally;
  /** Absent in a search that an earlier release began. `basis` has a digit for each variable and active row. */
  readonly pool?: {
    readonly cuts: readonly TreeCut[];
    readonly active: readonly number[];
    readonly firstCut: number;
    readonly basis?: string;
  };
  readonly root?: RootState;
}

export function storeSearch({
  tree,
  frontier,
  nodes,
  parts,
  ledger,
  nextProposal,
  root,
  rootBasis,
}: Search): StoredSearch {
  const open = frontier.all();
  const places = new Map(open.map(({ node }) => [node, 0]));
  const written = tree.written((node, place) => void (places.has(node) && places.set(node, place)));
  const { cuts, active, firstCut } = nodes.pool;
  const [best, ...others] = nodes.incumbent.points.map(({ values }) => namedValues(parts.model.columnNames, values));
  const learned = parts.rule.save?.();
  return {
    nodes: written,
    open: open.map(({ node, estimate, fraction }) => [places.get(node) as number, estimate, fraction ?? null]),
    best,
    ...(others.length > 0 && { others }),
    learned: learned && Array.from(learned, (value) => (Number.isFinite(value) ? value : 0)),
    nextProposal,
    tally: structuredClone(ledger.tally),
    pool: { cuts, active, firstCut, basis: rootBasis?.join("") },
    root,
  };
}

/** Grows the tree again, and gives each leaf to `onLeaf` while the tree is at its node. */
function regrow(
  { tree }: Search,
  reader: TreeReader,
  written: Tree["nodes"],
  onLeaf: (node: TreeNode, place: number) => void,
): void {
  const waiting = [tree.root];
  written.forEach((entry, place) => {
    const node = waiting.pop();
    if (!node) throw new Refusal("its tree has too many nodes");
    tree.moveTo(node);
    if ("narrow" in entry) {
      const { narrow: _, ...leaf } = entry;
      tree.narrow(leaf, reader.narrowing(entry));
      waiting.push(node);
    } else if ("leaf" in entry) {
      tree.setLeaf(node, { ...entry });
      onLeaf(node, place);
    } else {
      const { column, value } = reader.branch({ ...entry });
      const { down, up } = tree.branch(node, column, value);
      waiting.push(up, down);
    }
  });
  if (waiting.length > 0) throw new Refusal("its tree lacks a leaf");
}

/** The cuts, the best point and the bounds of the open leaves are proved again. Closed leaves wait for the final check. */
function restored(parts: SearchParts, ledger: Ledger, stored: StoredSearch): Search {
  const { model } = parts;
  const { cuts = [], basis, ...rows } = stored.pool ?? {};
  const pool = Object.assign(new Pool(model, cuts), structuredClone(rows));
  const search = new Search(parts, pool, ledger);
  const { tree, frontier, incumbent } = search;
  if (!stored.root) search.adopt(pool);
  Object.assign(search, { nextProposal: stored.nextProposal, root: structuredClone(stored.root) });
  search.rootBasis = basis === undefined ? undefined : Uint8Array.from(basis, Number);
  for (const point of stored.best ? [stored.best, ...(stored.others ?? [])] : [])
    if (!incumbent.offer(vectorOf(model, "variables", point))) throw new Refusal("its point is not feasible");
  const reader = new TreeReader(model, undefined, cuts.length);
  const waiting = new Map(stored.open.map((entry) => [entry[0], entry]));
  regrow(search, reader, stored.nodes, (node, place) => {
    const entry = waiting.get(place);
    if (!entry) return;
    const least = pool.judge.least(reader.leaf(node.leaf as TreeLeaf), tree.bounds);
    if (!least || node.leaf?.leaf !== "bound") throw new Refusal("an open node has no bound");
    const open = {
      node,
      bound: Rational.of(least.numerator, least.denominator),
      estimate: entry[1],
      fraction: entry[2] ?? undefined,
    };
    if (entry === stored.open[0]) frontier.advance(open);
    else frontier.add(open);
    waiting.delete(place);
  });
  if (waiting.size > 0) throw new Refusal("an open node is no leaf");
  return search;
}

export function restoreSearch(parts: SearchParts, ledger: Ledger, stored: StoredSearch): Search {
  try {
    return restored(parts, ledger, stored);
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(`the checkpoint does not fit this model: ${error.message}`) : error;
  }
}
