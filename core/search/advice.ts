// The search's one door to an adviser. What goes in is a copy, and what comes out is copied and looked over. An adviser
// that throws or talks nonsense is dismissed, and the search goes on without it.
import { estimates, largestOf } from "../exact/scaled.ts";
import type { ExactVector } from "../exact/vector.ts";
import type {
  Adviser,
  AdviserPlugin,
  Effort,
  Estimate,
  FloatingBox,
  FloatingModel,
  Proposal,
} from "../interfaces/adviser.ts";
import { BASIC, type Basis } from "../interfaces/problem.ts";
import { Overrun } from "../watchdog.ts";
import type { Pool } from "./cuts/pool.ts";
import { looksOptimal, type Multipliers, multipliersOf, onlySide, pricesOf } from "./floating.ts";
import type { Ledger } from "./ledger.ts";
import { type Anchor, Prover } from "./prover.ts";

/** A node's relaxation as the adviser sees it. Without values it is said to be infeasible, or to cost too much. */
export interface Opinion {
  readonly values: Float64Array | undefined;
  readonly objective: number;
  readonly multipliers: Multipliers;
}

/** The weight of the costs in an anchor, and how far it tilts them. One without costs mends rays too. */
const ANCHORS = [
  { weight: 0, tilt: 1 },
  { weight: 1, tilt: 1e-3 },
  { weight: 1, tilt: 1e-6 },
];
/** An adviser that makes more pivots than this for each row and column is going in circles. */
const MOST_PIVOTS_EACH = 20;
/** A probe only ranks variables, and the first pivots of a dual method make most of its gain. */
const PROBE_PIVOTS = 30;

/** How the note begins that tells of it. */
export const DISMISSAL = "the search went on without";

function finiteCopy(values: ArrayLike<number>, length: number): Float64Array {
  const copy = new Float64Array(length);
  copy.set(values);
  if (values.length !== length || !Number.isFinite(largestOf(copy))) throw new Error("it gave a malformed vector");
  return copy;
}

export function dismissal(name: string, error: unknown): string {
  return `${DISMISSAL} ${name}: ${`${error instanceof Error ? error.message : error}`.slice(0, 200)}`;
}

export async function proposalOf(
  plugin: AdviserPlugin,
  pool: Pool,
  best: ExactVector | undefined,
  effort: Effort,
  ledger: Ledger,
): Promise<Proposal> {
  const model = pool.floatingModel(pool.active.filter((place) => place < pool.firstCut));
  try {
    const { values, isLast = true } =
      (await ledger.waitFor(() => plugin.propose?.(model, best && estimates(best), effort), effort.seconds)) ?? {};
    return { values: values && finiteCopy(values, pool.cost.length), isLast };
  } catch (error) {
    ledger.note(dismissal(plugin.name, error));
    return { values: undefined, isLast: !(error instanceof Overrun) };
  }
}

export class Advice {
  /** Whether its rows are just the model's. */
  readonly isPlain: boolean;
  /** Whether its latest relaxation came to an end. */
  hasOpinion = false;
  prover: Prover | undefined = undefined;
  private readonly plugin: AdviserPlugin;
  private readonly pool: Pool;
  private readonly places: readonly number[];
  private readonly model: FloatingModel;
  private readonly start: Basis;
  private readonly ledger: Ledger;
  private hasRun = false;
  private adviser: Adviser | undefined = undefined;

  private constructor(plugin: AdviserPlugin, pool: Pool, places: readonly number[], start: Basis, ledger: Ledger) {
    [this.plugin, this.pool, this.places, this.start, this.ledger] = [plugin, pool, places, start.slice(), ledger];
    this.model = pool.floatingModel(places);
    this.isPlain = places.length === pool.judge.model.matrix.rowCount && places.every((place, row) => place === row);
  }

  /** On the pool's rows in these places. */
  static async open(
    plugin: AdviserPlugin,
    pool: Pool,
    places: readonly number[],
    start: Basis,
    ledger: Ledger,
  ): Promise<Advice> {
    const advice = new Advice(plugin, pool, places, start, ledger);
    try {
      advice.adviser = await advice.opened({});
      ledger.tally.adviser = plugin.name;
    } catch (error) {
      advice.dismiss(error);
    }
    return advice;
  }

  async makeProver(): Promise<Prover> {
    const anchor = this.adviser && (await this.findAnchor().catch((error) => void this.dismiss(error)));
    this.prover = new Prover(this.pool, this.places, anchor);
    return this.prover;
  }

  /** Undefined where it has none. */
  opinionOf(box: FloatingBox, cutoff: number): Opinion | undefined {
    const { model } = this;
    const multipliers = (weight: number, values: Float64Array): Multipliers =>
      multipliersOf(model, weight, finiteCopy(values, model.rowLower.length));
    const opinion = this.asking((adviser) => {
      const estimate = this.relax(adviser, box, { cutoff });
      const farkas = estimate.status === "infeasible" ? adviser.farkas() : undefined;
      if (farkas)
        return { values: undefined, objective: Number.POSITIVE_INFINITY, multipliers: multipliers(0, farkas) };
      if (estimate.status !== "optimal" && estimate.status !== "cutoff") return undefined;
      const solution = adviser.solution();
      const values = finiteCopy(solution.values, model.cost.length);
      let objective = 0;
      for (let column = 0; column < values.length; column++) objective += values[column] * model.cost[column];
      const isWhole = estimate.status === "optimal";
      return Number.isFinite(objective)
        ? { values: isWhole ? values : undefined, objective, multipliers: multipliers(1, solution.duals) }
        : undefined;
    });
    this.hasOpinion = opinion !== undefined;
    return opinion;
  }

  isPlausible({ values, multipliers }: Opinion, box: FloatingBox): boolean {
    return values !== undefined && looksOptimal(this.model, box, values, multipliers);
  }

  /** The relaxation's optimum, if it costs less than the cutoff. */
  pointIn(box: FloatingBox, cutoff: number, steps?: number): Float64Array | undefined {
    return this.asking((adviser) => {
      const { status, objective } = this.relax(adviser, box, { cutoff, steps });
      return status === "optimal" && objective < cutoff
        ? finiteCopy(adviser.solution().values, box.lower.length)
        : undefined;
    });
  }

  /** About the least cost in the box, after a few pivots. */
  probe(box: FloatingBox, cutoff: number): number | undefined {
    return this.asking((adviser) => {
      const { status, objective } = this.relax(adviser, box, { steps: PROBE_PIVOTS, cutoff, isTrial: true });
      if (status === "infeasible") return Number.POSITIVE_INFINITY;
      return status !== "failed" && Number.isFinite(objective) ? objective : undefined;
    });
  }

  startFrom(basis: Basis | undefined): void {
    if (basis?.length === this.start.length) this.asking((adviser) => adviser.startFrom?.(basis.slice()));
  }

  /** Of the box that it last saw. It may need completing. */
  basis(): Basis | undefined {
    const { length } = this.start;
    if (!this.hasRun) return this.start.slice();
    return this.asking((adviser) => {
      const given = adviser.basis();
      if (given?.length !== length) return undefined;
      const basis = new Uint8Array(length);
      for (let index = 0; index < length; index++) basis[index] = given[index] & BASIC;
      return basis;
    });
  }

  close(): void {
    const { adviser } = this;
    this.adviser = undefined;
    try {
      adviser?.close();
    } catch (error) {
      this.dismiss(error);
    }
  }

  private opened(changes: Partial<FloatingModel>): Promise<Adviser> {
    const model = { ...this.pool.floatingModel(this.places), ...changes };
    return this.ledger.waitFor(() => this.plugin.open(model, this.start.slice()));
  }

  private relax(adviser: Adviser, { lower, upper }: FloatingBox, more: Partial<Effort>): Estimate {
    const { steps = 1000 + MOST_PIVOTS_EACH * (lower.length + this.places.length), cutoff, isTrial } = more;
    const effort = { steps, seconds: this.ledger.seconds(), cutoff, isTrial };
    const { status, objective, pivots } = adviser.relax({ lower: lower.slice(), upper: upper.slice() }, effort);
    this.hasRun ||= adviser === this.adviser;
    this.ledger.countAdvice(this.plugin.name, Number.isSafeInteger(pivots) ? Math.max(0, Math.min(pivots, steps)) : 0);
    return { status, objective, pivots };
  }

  /** The duals for costs that are tilted towards the open side of each variable price it strictly the other way. */
  private async findAnchor(): Promise<Anchor | undefined> {
    const { model } = this;
    if (model.cost.every((_, column) => onlySide(model, column) === 0)) return undefined;
    const largestCost = largestOf(model.cost);
    for (const { weight, tilt } of ANCHORS) {
      const margin = tilt * (weight > 0 ? largestCost : 1);
      const adviser = await this.opened({
        cost: model.cost.map((value, column) => weight * value - margin * onlySide(model, column)),
      });
      try {
        if (this.relax(adviser, model, {}).status !== "optimal") continue;
        const multipliers = multipliersOf(model, weight, finiteCopy(adviser.solution().duals, model.rowLower.length));
        return { ...multipliers, prices: pricesOf(model, multipliers) };
      } finally {
        adviser.close();
      }
    }
    return undefined;
  }

  private asking<Answer>(ask: (adviser: Adviser) => Answer): Answer | undefined {
    try {
      return this.adviser && ask(this.adviser);
    } catch (error) {
      this.dismiss(error);
      return undefined;
    }
  }

  private dismiss(error: unknown): void {
    this.ledger.note(dismissal(this.plugin.name, error));
    this.close();
  }
}
