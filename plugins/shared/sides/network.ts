// The problem without its side rows, solved again and again by the network methods as the rows' prices change.
import { largestOf } from "../../../core/exact/scaled.ts";
import { ExactVector } from "../../../core/exact/vector.ts";
import type { Phase1Context } from "../../../core/interfaces/phase1.ts";
import { AT_LOWER, AT_UPPER, type Basis, logicalBasis } from "../../../core/interfaces/problem.ts";
import type { Network } from "../../../core/interfaces/structure.ts";
import { findOptimalTree } from "../flow/advice.ts";
import { dualAscent, hasShortPaths } from "../flow/ascent.ts";
import type { FlowMethod } from "../flow/method.ts";
import { StandingPrimal } from "../flow/primal.ts";
import { haveOneSize, primalDual } from "../flow/primal-dual.ts";
import { nonBasicTree, SpanningTree } from "../graph/tree.ts";
import { supplyLimit, wordCostLimit } from "../graph/words.ts";
import type { SideProblem } from "./problem.ts";

/** After a solve of more pivots than this, the prices are still far from their end. */
const FAR_PIVOTS_A_ROW = 2.5;

/** For each entry of a side row: its column, the place of its row among the side rows, and its value. */
type SideEntries = readonly [columns: Int32Array, places: Uint8Array, values: Float64Array];

function sideEntries({ columnCount, columnStart, rowIndex, entries, placeOf, sides }: SideProblem): SideEntries {
  const total = entries.length - sides.rest.matrix.columnStart[columnCount];
  const [columns, places, values] = [new Int32Array(total), new Uint8Array(total), new Float64Array(total)];
  for (let column = 0, count = 0; column < columnCount; column++) {
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      if (placeOf[rowIndex[entry]] < 0) continue;
      columns[count] = column;
      places[count] = placeOf[rowIndex[entry]];
      values[count++] = entries[entry];
    }
  }
  return [columns, places, values];
}

/** For each column of the network, that of the whole problem. */
function networkColumns({ rowCount, columnCount, placeOf, sides }: SideProblem): Int32Array {
  const columns = new Int32Array(columnCount + rowCount - sides.rows.length);
  for (let column = 0, count = 0; count < columns.length; column++)
    if (column < columnCount || placeOf[column - columnCount] < 0) columns[count++] = column;
  return columns;
}

function restricted(all: ExactVector, columns: Int32Array, first: number): ExactVector {
  const kept = all.resized(columns.length);
  for (let column = first; column < kept.length; column++) kept.copy(column, all, columns[column]);
  return kept;
}

function roundAll(values: Float64Array, scale: number): void {
  for (let index = 0; index < values.length; index++) values[index] = Math.floor(values[index] * scale + 0.5);
}

export class PricedNetwork {
  /** Of the latest solve. */
  pivots = 0;
  private readonly context: Phase1Context;
  private readonly problem: SideProblem;
  private readonly columnOf: Int32Array;
  private readonly bounds: Record<"lower" | "upper", ExactVector>;
  private readonly basis: Basis;
  /** For a solve from the plain first basis. */
  private readonly coldMethod: FlowMethod | undefined;
  private readonly primal = new StandingPrimal();
  private readonly entries: SideEntries;
  /** Holds the priced costs during a solve, and its point afterwards. */
  private readonly scratch: Float64Array;

  constructor(context: Phase1Context, problem: SideProblem) {
    const { rest } = problem.sides;
    const columnOf = networkColumns(problem);
    const [lower, upper] = [context.problem.lower, context.problem.upper].map((all) =>
      restricted(all, columnOf, problem.columnCount),
    );
    [this.context, this.problem, this.columnOf] = [context, problem, columnOf];
    [this.bounds, this.entries] = [{ lower, upper }, sideEntries(problem)];
    this.scratch = new Float64Array(columnOf.length);
    this.basis = context.basis.slice(0, columnOf.length);
    for (let column = problem.columnCount; column < columnOf.length; column++)
      this.basis[column] = context.basis[columnOf[column]];
    const isClosure = rest.dualNetwork && haveOneSize([lower, upper]);
    this.coldMethod = isClosure ? primalDual : hasShortPaths(rest) ? dualAscent : undefined;
  }

  /** For each side row, a price at which its entries weigh about as much as their columns' costs. */
  typicalPrices(): number[] {
    const [columns, places, values] = this.entries;
    const [costs, sizes] = [0, 0].map(() => this.problem.sides.rows.map(() => 0));
    for (let at = 0; at < values.length; at++) {
      costs[places[at]] += Math.abs(this.problem.cost[columns[at]]);
      sizes[places[at]] += Math.abs(values[at]);
    }
    const fallback = largestOf(this.problem.cost) || 1;
    return costs.map((cost, place) => (cost || fallback) / (sizes[place] || 1));
  }

  /** The cost and the side rows' activities at the network's optimum for cost − Aᵀ·prices, if it has one. */
  async solve(prices: readonly number[]): Promise<{ cost: number; activities: Float64Array } | undefined> {
    const { context, basis, bounds, coldMethod, primal } = this;
    const { rest } = this.problem.sides;
    // Far from the prices' end, the last tree is worth less than a fresh ascent.
    if (coldMethod === dualAscent && this.pivots > FAR_PIVOTS_A_ROW * rest.matrix.rowCount) {
      basis.set(logicalBasis(rest.matrix.columnCount, rest.matrix.rowCount));
      primal.close();
    }
    const spend = (method: string, pivots: number): Promise<void> => {
      this.pivots += pivots;
      return context.budget.spend(method, pivots);
    };
    const problem = { cost: this.pricedCosts(prices), ...bounds };
    const inner = { ...context, ...rest, problem, basis, budget: { ...context.budget, spend } };
    this.pivots = 0;
    if (!(await findOptimalTree(inner, coldMethod ? [coldMethod, primal] : [primal]))) return undefined;
    return this.measure(this.point());
  }

  /** Makes the tree and the side rows' logicals the current basis. */
  close(): void {
    const { basis, columnOf, context } = this;
    for (let column = 0; column < basis.length; column++) context.basis[columnOf[column]] = basis[column];
    this.primal.close();
  }

  private measure(point: Float64Array): { cost: number; activities: Float64Array } {
    const { columnOf, problem } = this;
    const [columns, places, values] = this.entries;
    const activities = new Float64Array(problem.sides.rows.length);
    for (let at = 0; at < values.length; at++) activities[places[at]] += values[at] * point[columns[at]];
    let cost = 0;
    for (let column = 0; column < point.length; column++) cost += problem.cost[columnOf[column]] * point[column];
    return { cost, activities };
  }

  /** In words, as long as the network methods can take. */
  private pricedCosts(trial: readonly number[]): ExactVector {
    const { columnOf, problem } = this;
    const [columns, places, values] = this.entries;
    const { network, matrix } = problem.sides.rest;
    // A new view, since what is known of a vector is kept under its array.
    const [costs, prices] = [this.scratch.subarray(), Float64Array.from(trial)];
    for (let column = 0; column < costs.length; column++) costs[column] = problem.cost[columnOf[column]];
    for (let at = 0; at < values.length; at++) costs[columns[at]] -= values[at] * prices[places[at]];
    const limit = network ? wordCostLimit(matrix.rowCount + 1) : supplyLimit(costs.length);
    roundAll(costs, 2 ** Math.min(Math.floor(Math.log2(limit / largestOf(costs))), 1000));
    return new ExactVector(costs);
  }

  /** The basic solution: flows from the leaves up, or for a transpose potentials from the root down. */
  private point(): Float64Array {
    const { basis, columnOf, problem } = this;
    const { network, dualNetwork, matrix } = problem.sides.rest;
    const graph = (network ?? dualNetwork) as Network;
    const point = this.scratch;
    for (let arc = 0; arc < basis.length; arc++) {
      const bound =
        basis[arc] === AT_LOWER
          ? problem.lower[columnOf[arc]]
          : basis[arc] === AT_UPPER
            ? problem.upper[columnOf[arc]]
            : 0;
      point[arc] = Math.abs(bound) < Infinity ? bound : 0;
    }
    const tree = network
      ? new SpanningTree(graph, matrix.rowCount, basis)
      : nonBasicTree(graph, matrix.columnCount, basis);
    const { side: order, parent, parentArc } = tree;
    const atNode = new Float64Array(order.length);
    if (network) {
      for (let arc = 0; arc < basis.length; arc++) {
        if (point[arc] === 0) continue;
        atNode[graph.tail[arc]] -= point[arc];
        atNode[graph.head[arc]] += point[arc];
      }
      for (let at = order.length - 1; at > 0; at--) {
        atNode[parent[order[at]]] += atNode[order[at]];
        point[parentArc[order[at]]] = tree.orientation(order[at]) * atNode[order[at]];
      }
      return point;
    }
    for (const node of order.subarray(1))
      atNode[node] = atNode[parent[node]] + tree.orientation(node) * point[parentArc[node]];
    for (let arc = 0; arc < basis.length; arc++) point[arc] = atNode[graph.tail[arc]] - atNode[graph.head[arc]];
    return point;
  }
}
