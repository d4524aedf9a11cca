// Branch and cut on a tightened model. Each open node is either closed by multipliers, or split in two.
import type { Leaf } from "../check/leaf.ts";
import { NODE_BYTES } from "../check/limits.ts";
import { roundUp } from "../check/tighten.ts";
import { type TreeLeaf, writeLeaf } from "../check/tree-format.ts";
import type { Rational } from "../exact/rational.ts";
import type { BranchingRule, Candidate, Direction } from "../interfaces/branching.ts";
import type { Basis } from "../interfaces/problem.ts";
import type { Model } from "../model/model.ts";
import { Interruption } from "../simplex/budget.ts";
import { proposalOf } from "./advice.ts";
import { sideOfBranch } from "./bounds.ts";
import type { Pool } from "./cuts/pool.ts";
import { carriedOver } from "./cuts/rounds.ts";
import { Diver } from "./dive.ts";
import { DRIFT, escapeFrom } from "./drift.ts";
import { Frontier, type OpenNode } from "./frontier.ts";
import { Incumbent } from "./incumbent.ts";
import { indivisibleSum } from "./lattice.ts";
import type { Ledger } from "./ledger.ts";
import { type Finding, Nodes } from "./nodes.ts";
import type { SearchPlugins } from "./parts.ts";
import { type RootState, strengthen } from "./root.ts";
import type { Parting, Split } from "./splits.ts";
import { directionOf, SearchTree } from "./tree.ts";

export interface SearchParts extends SearchPlugins {
  /** Tightened. */
  readonly model: Model;
  readonly rule: BranchingRule;
  /** A point is asked for after this many nodes, and again whenever they have grown fourfold. */
  readonly firstProposal: number;
  readonly mostMegabytes: number;
  /** How many points, with different integer values. */
  readonly wanted: number;
  /** Whether a point of this cost is near enough to this bound to end the search. */
  readonly isNearEnough: ((cost: Rational, bound: Rational) => boolean) | undefined;
}

type Fractional = Extract<Finding, { kind: "fractional" }>;

/** Closes a box whose bounds cross. */
const EMPTY: TreeLeaf = { leaf: "infeasible", multipliers: "" };
/** Beside one level for each variable. Only variables of a vast range lead deeper. */
const MOST_DEPTH = 10_000;
/** Where advice proves no bound, a node this many levels down is solved exactly, so that the bound keeps rising. */
const PROOF_INTERVAL = 8;
/** A dive ends once it has used up this share of the gap. */
const DIVE_SHARE = 0.5;
/** Nothing can interrupt a proposal, so this is how late an abort may be noticed. */
const PROPOSAL_SECONDS = 5;
const LEAST_PROPOSAL_NODES = 1000;
const NODES_BEFORE_MORE_CUTS = [8000, 32_000, 128_000];
const MOST_BASIS_BYTES = 2 ** 26;

export class Search {
  readonly parts: SearchParts;
  readonly tree: SearchTree;
  readonly frontier: Frontier = new Frontier();
  readonly incumbent: Incumbent;
  readonly ledger: Ledger;
  nodes: Nodes;
  /** A count of nodes; undefined once the adviser has given its last point. */
  nextProposal: number | undefined;
  /** Until the rounds of cuts have ended. */
  root: RootState | undefined = undefined;
  /** On the pool's active rows. */
  rootBasis: Basis | undefined = undefined;
  private cutBytes = 0;
  private readonly diver: Diver;
  private nextGapCheck = 0;

  constructor(parts: SearchParts, pool: Pool, ledger: Ledger) {
    this.parts = parts;
    this.ledger = ledger;
    this.diver = new Diver(ledger);
    this.nextProposal = parts.firstProposal;
    this.tree = new SearchTree(parts.model);
    this.incumbent = new Incumbent(parts.model, pool.judge.step, parts.wanted);
    this.nodes = new Nodes(pool, this.incumbent, parts, ledger);
    this.tree.restart(pool.judge.box);
  }

  /** Opens the root with the duals of the relaxation, unless integrality alone closes it. */
  begin(duals: Leaf): void {
    const { tree, nodes } = this;
    const { model } = this.parts;
    const absurdity = nodes.pool.judge.isEmpty ? undefined : indivisibleSum(model, tree.bounds);
    tree.setLeaf(tree.root, absurdity ? writeLeaf(absurdity) : EMPTY);
    if (absurdity || nodes.pool.judge.isEmpty) return;
    const proof = nodes.proofFrom(duals, tree.bounds);
    if (!proof) throw new Error("the duals of the relaxation prove no bound");
    tree.setLeaf(tree.root, proof.leaf);
    this.frontier.advance({
      node: tree.root,
      bound: proof.bound,
      estimate: proof.bound.approximate(),
      fraction: undefined,
    });
    if (this.mayCut) this.root = { stage: "presolve", named: 0, objectives: [] };
  }

  /** Until no node is open, or the gap is small enough. Returns what stopped it sooner, if anything; it is then fit to be saved. */
  async run(): Promise<Interruption | undefined> {
    const { frontier, incumbent, ledger } = this;
    try {
      for (let open = frontier.current; open && !this.isDone(); open = frontier.current) {
        if (this.root) {
          await strengthen(this, this.root);
          continue;
        }
        if (this.nodes.pool.judge.isNoBetter(open.bound, incumbent.cost)) {
          frontier.advance();
          continue;
        }
        if (ledger.isDue()) await ledger.breathe();
        this.checkRoom(open);
        await this.consult();
        frontier.advance(await this.visit(open));
        ledger.countNode();
        if (NODES_BEFORE_MORE_CUTS.includes(ledger.tally.nodes) && this.mayCut)
          this.root = { stage: "again", named: this.nodes.pool.cuts.length, objectives: [] };
      }
      return undefined;
    } catch (error) {
      if (error instanceof Interruption) return error;
      throw error;
    } finally {
      this.nodes.close();
    }
  }

  /** Ends the work at the root, with the pool that it leaves. */
  adopt(pool: Pool): void {
    const { tree } = this;
    this.nodes.close();
    this.nodes = new Nodes(pool, this.incumbent, this.parts, this.ledger);
    this.root = undefined;
    if (!tree.root.fork) tree.restart(pool.judge.box);
    this.cutBytes = pool.cuts.reduce(
      (sum, cut) => sum + JSON.stringify(cut).length + NODE_BYTES * (1 + cut.proof.length),
      0,
    );
    if (!pool.judge.isEmpty) return;
    tree.setLeaf(tree.root, EMPTY);
    this.frontier.advance();
  }

  /** No integral point costs less. */
  provedBound(): Rational | undefined {
    const { judge } = this.nodes.pool;
    const least = this.frontier.leastBound();
    const best = this.incumbent.points[0]?.cost;
    return least === undefined || judge.isNoBetter(least, best) ? best : roundUp(least, judge.step);
  }

  /** For the pool's active rows. `origins` are the model's rows that some of them stand for. */
  firstBasis(origins?: Map<number, number>): Basis {
    const { exact, model } = this.parts;
    return (
      this.rootBasis ??
      carriedOver(exact.basis, [...Array(model.matrix.rowCount).keys()], this.nodes.pool.active, origins)
    );
  }

  isWithinGap(): boolean {
    const { cost } = this.incumbent;
    return cost !== undefined && this.parts.isNearEnough?.(cost, this.provedBound() as Rational) === true;
  }

  async diveAtRoot(count: number): Promise<void> {
    this.tree.restart(this.nodes.pool.judge.box);
    for (let left = count; left > 0; left--)
      await this.diver.dive(this.nodes, this.tree.bounds, () => this.isWithinGap());
  }

  private get mayCut(): boolean {
    return this.parts.adviser !== undefined && this.parts.separators.length > 0;
  }

  /** Finding the bound takes a pass over the open nodes, so it is done about once for each hundredth of them. */
  private isDone(): boolean {
    const { nodes } = this.ledger.tally;
    if (nodes < this.nextGapCheck) return false;
    this.nextGapCheck = nodes + Math.floor(this.frontier.size / 100);
    return this.isWithinGap();
  }

  /** Closes the node or splits it. Returns the child to dive into, if any. */
  private async visit(open: OpenNode): Promise<OpenNode | undefined> {
    const { tree, nodes, parts } = this;
    const { node, fraction } = open;
    const column = node.parent?.fork?.column;
    tree.moveTo(node);
    const clash =
      column !== undefined &&
      parts.adviser &&
      nodes.propagation.follow(column, tree.bounds, (leaf, found) => tree.narrow(leaf, found));
    if (clash) return this.close(open, clash);
    nodes.advice?.startFrom(open.basis);
    if (open.basis && this.diver.isDue(nodes)) await this.diver.dive(nodes, tree.bounds);
    const finding = await nodes.examine(tree, node.depth % PROOF_INTERVAL === PROOF_INTERVAL - 1);
    if (column !== undefined && fraction !== undefined && Number.isFinite(finding.objective))
      parts.rule.observe?.({ column, fraction }, directionOf(node), Math.max(0, finding.objective - open.estimate));
    if (finding.kind === "closed") return this.close(open, finding.leaf);

    const way = !finding.parting && this.isDrifting(open) ? escapeFrom(parts.model, tree, finding.values) : undefined;
    if (way && "leaf" in way) return this.close(open, writeLeaf(way.leaf));
    const basis =
      this.frontier.size * (finding.values.length + nodes.pool.active.length) < MOST_BASIS_BYTES
        ? nodes.advice?.basis()
        : undefined;
    return this.split(open, finding, finding.parting ?? way ?? (await this.choose(finding)), basis);
  }

  private close({ node }: OpenNode, leaf: TreeLeaf): undefined {
    this.tree.setLeaf(node, leaf);
  }

  /** A branch on a variable that was not fractional is a step of an escape, which goes on. */
  private isDrifting({ node, fraction }: OpenNode): boolean {
    const fork = node.parent?.fork;
    return (
      fork !== undefined &&
      ((fraction === undefined && this.parts.wanted === 1) || this.tree.timesBranched[fork.column] % DRIFT === 0)
    );
  }

  private async choose({ splits, objective }: Fractional): Promise<Split> {
    const { tree, nodes, ledger } = this;
    const byColumn = new Map(splits.map((split) => [split.column, split]));
    const splitFor = (candidate: Candidate): Split => {
      const split = byColumn.get(candidate?.column);
      if (!split) throw new Error("the branching rule named a variable that is no candidate");
      return split;
    };
    const probe = async (candidate: Candidate, direction: Direction): Promise<number> => {
      const { column, atMost } = splitFor(candidate);
      if (ledger.isDue()) await ledger.breathe();
      const { mark } = tree.bounds;
      tree.bounds.narrow(sideOfBranch(column, atMost, direction));
      const probed = await nodes.probe(tree).finally(() => tree.bounds.backTo(mark));
      return probed >= nodes.incumbent.cutoff ? Number.POSITIVE_INFINITY : Math.max(0, probed - objective);
    };
    const candidates = splits.map(({ column, fraction }) => ({ column, fraction }));
    return splitFor(await this.parts.rule.choose({ candidates, probe: oneAtATime(probe) }));
  }

  private split(
    open: OpenNode,
    { proof, objective }: Fractional,
    { column, atMost, fraction, near: side }: Omit<Split, "fraction"> & Partial<Split & Parting>,
    basis: Basis | undefined,
  ): OpenNode | undefined {
    const { tree, frontier } = this;
    const isTighter = proof !== undefined && proof.bound.compare(open.bound) > 0;
    if (isTighter) tree.setLeaf(open.node, proof.leaf);
    const bound = isTighter ? proof.bound : open.bound;
    const estimate = Math.max(objective, open.estimate);
    const { down, up } = tree.branch(open.node, column, atMost);
    const [near, far] = ((fraction ?? 1) < 0.5 || side === "down" ? [down, up] : [up, down]).map((node) => ({
      node,
      bound,
      estimate,
      fraction,
    }));
    frontier.add({ ...far, basis });
    // Only the best of the integral points is sure to be worth parting from its neighbours.
    if (side ? estimate <= frontier.leastEstimate + 1e-9 * Math.abs(estimate) : this.isWorthDiving(near)) return near;
    frontier.add({ ...near, basis });
    return undefined;
  }

  /** Every dive ends, so that an endless one cannot hide the points elsewhere. */
  private isWorthDiving({ node, estimate }: OpenNode): boolean {
    const least = this.frontier.leastEstimate;
    const isPromising = estimate - least <= DIVE_SHARE * (this.nodes.incumbent.cutoff - least);
    return isPromising && node.depth % (2 * (DRIFT + this.tree.timesBranched.length)) !== 0;
  }

  /** Opens the adviser, and now and then asks for a point. */
  private async consult(): Promise<void> {
    const { nodes, ledger } = this;
    const { adviser, proposer } = this.parts;
    const { tally, budget } = ledger;
    if (adviser && !nodes.advice) {
      await nodes.advise(this.firstBasis());
      if (tally.nodes === 0) await this.diveAtRoot(2);
    }
    if (!proposer || this.nextProposal === undefined || tally.nodes < this.nextProposal) return;
    const effort = {
      steps: Math.max(tally.nodes, LEAST_PROPOSAL_NODES),
      seconds: Math.max(0, Math.min(PROPOSAL_SECONDS, budget.remainingMs() / 2000)),
    };
    const { values, isLast } = await proposalOf(proposer, nodes.pool, nodes.incumbent.values, effort, ledger);
    if (values) await nodes.offer(values);
    this.nextProposal = isLast ? undefined : 4 * tally.nodes;
  }

  private checkRoom({ node }: OpenNode): void {
    const { mostMegabytes, model } = this.parts;
    if (this.tree.bytes + this.cutBytes > mostMegabytes * 1e6)
      throw new Interruption("memory", `the search's tree reached its limit of ${mostMegabytes} MB`);
    if (node.depth > MOST_DEPTH + model.matrix.columnCount) {
      const advice = "tighter bounds on the integer variables may help";
      throw new Interruption("memory", `the search's tree reached its limit of ${node.depth - 1} levels; ${advice}`);
    }
  }
}

/** Probes share one box and one basis, so a rule that starts several at once has them run in turn. */
function oneAtATime<Given extends unknown[]>(
  probe: (...given: Given) => Promise<number>,
): (...given: Given) => Promise<number> {
  let latest = Promise.resolve(0);
  return (...given) => {
    latest = latest.then(() => probe(...given));
    return latest;
  };
}
