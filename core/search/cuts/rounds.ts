// Rounds of cuts at the root: solve the relaxation, add the best cuts that its optimum breaks, and drop the slack ones.
import type { Cut } from "../../check/cut.ts";
import { BASIC, type Basis } from "../../interfaces/problem.ts";
import type { CutProposal, SeparatorPlugin } from "../../interfaces/separator.ts";
import { dismissal } from "../advice.ts";
import type { Ledger } from "../ledger.ts";
import { certify } from "./certify.ts";
import type { Pool } from "./pool.ts";
import { bestFirst, checkedCopy, efficacyOf, type Inequality, LEAST_EFFICACY, proposalsOf } from "./selection.ts";

const MOST_CUTS_A_ROUND = 100;

export interface Effort {
  /** Rounds end at `most`, or once the `last` so many have together made less than this share of the gain. */
  readonly most: number;
  readonly last: number;
  readonly share: number;
  /** A cut leaves the relaxation once it has been slack for so many rounds. */
  readonly slackRounds: number;
  /** A cut of one variable is a bound, and the branches of a tree that is there already must stay within the bounds. */
  readonly leastTerms: number;
}

/** Among the many optima of a symmetric model, dozens of rounds can pass before the bound moves. */
export const EFFORTS: Readonly<Record<"first" | "again", Effort>> = {
  first: {
    most: 12,
    last: 2,
    share: 0.03,
    slackRounds: 3,
    leastTerms: 1,
  },
  again: { most: 150, last: 75, share: 0.05, slackRounds: 10, leastTerms: 2 },
};

/** `objectives` are the relaxation's before each round. */
export function hasStalled(objectives: readonly number[], { most, last, share }: Effort): boolean {
  const [first, latest, earlier] = [objectives[0], objectives[objectives.length - 1], objectives.at(-1 - last)];
  if (objectives.length > most) return true;
  return earlier !== undefined && latest - earlier <= share * (latest - first) + 1e-9 * Math.abs(latest);
}

/** A proposal, or the place of a cut that was dropped. */
type Candidate = Inequality &
  ({ readonly proposal: CutProposal; readonly by: SeparatorPlugin } | { readonly place: number });

export class Separation {
  private readonly pool: Pool;
  private readonly ledger: Ledger;
  /** For each separator that has not failed, the rounds since one of its cuts was taken. */
  private readonly idle: Map<SeparatorPlugin, number>;
  private readonly slackRounds = new Map<number, number>();
  /** Longer cuts slow the nodes down by more than they save. */
  private readonly longest: number;
  private readonly effort: Effort;

  constructor(pool: Pool, separators: readonly SeparatorPlugin[], effort: Effort, ledger: Ledger) {
    this.effort = effort;
    const longestRow = pool.active.reduce((most, place) => Math.max(most, pool.rows[place].columns.length), 0);
    [this.pool, this.ledger, this.idle] = [pool, ledger, new Map(separators.map((plugin) => [plugin, 0]))];
    this.longest = Math.max(100 + pool.cost.length / 10, Math.min(longestRow, 1000));
  }

  /** The active rows without the cuts that have been slack for long, or with `isLast` that are slack now. */
  rowsToKeep(basis: Basis | undefined, isLast: boolean): number[] {
    const { active, firstCut, cost } = this.pool;
    return active.filter((place, row) => {
      const isSlack = place >= firstCut && basis?.[cost.length + row] === BASIC;
      const rounds = isSlack ? 1 + (this.slackRounds.get(place) ?? 0) : 0;
      const isKept = rounds < (isLast ? 1 : this.effort.slackRounds);
      this.slackRounds.set(place, isKept ? rounds : 0);
      return isKept;
    });
  }

  /** Adds proved cuts to the pool, and returns the places of those for the relaxation. */
  async separate(point: Float64Array, basis: Basis | undefined): Promise<number[]> {
    const { ledger } = this;
    const [places, taken]: [number[], Inequality[]] = [[], []];
    let tries = 0;
    for (const candidate of bestFirst(await this.candidates(point, basis), point, taken)) {
      if (ledger.isDue()) await ledger.breathe();
      const place = "place" in candidate ? candidate.place : this.proved(candidate.proposal, candidate.by, point);
      if (place !== undefined) taken[places.push(place) - 1] = candidate;
      if (places.length >= MOST_CUTS_A_ROUND || ++tries >= 2 * MOST_CUTS_A_ROUND) break;
    }
    return places;
  }

  private proved(proposal: CutProposal, by: SeparatorPlugin, point: Float64Array): number | undefined {
    const { pool, idle } = this;
    let cut: Cut | undefined;
    try {
      cut = idle.has(by) ? certify(pool, checkedCopy(proposal, point.length, pool.active.length)) : undefined;
    } catch (error) {
      this.ledger.note(dismissal(by.name, error));
      idle.delete(by);
    }
    if (!cut || cut.terms.columns.length < this.effort.leastTerms) return undefined;
    const { columns, coefficients } = cut.terms;
    const efficacy = efficacyOf({ columns, values: coefficients.map(Number), lower: cut.atLeast.approximate() }, point);
    if (!(efficacy > LEAST_EFFICACY)) return undefined;
    idle.set(by, 0);
    return pool.add(cut);
  }

  private async candidates(point: Float64Array, basis: Basis | undefined): Promise<Candidate[]> {
    const { pool, ledger, idle } = this;
    const { active, rows } = pool;
    const firstCut = active.filter((place) => place < pool.firstCut).length;
    const isActive = new Set(active);
    const candidates: Candidate[] = [];
    for (let place = pool.firstCut; place < rows.length; place++)
      if (!isActive.has(place)) candidates.push({ ...rows[place], place });
    for (const [by, rounds] of idle) {
      idle.set(by, rounds + 1);
      // One that has no luck is asked ever more seldom: after 0, 1, 3, 7 rounds and so on.
      if ((rounds & (rounds + 1)) !== 0) continue;
      await ledger.breathe();
      const context = {
        model: pool.floatingModel(active),
        firstCut,
        values: point.slice(),
        basis: basis?.slice(),
        longest: this.longest,
      };
      const proposals = await proposalsOf(by, context, ledger);
      if (!proposals) idle.delete(by);
      for (const proposal of proposals ?? []) {
        const { indices: columns, values } = proposal.terms;
        if (columns.length <= this.longest) candidates.push({ columns, values, lower: proposal.atLeast, proposal, by });
      }
    }
    return candidates;
  }
}

/** The basis for other rows. A new row is basic, unless it stands for an old one. */
export function carriedOver(
  basis: Basis,
  from: readonly number[],
  to: readonly number[],
  origins?: Map<number, number>,
): Basis {
  const columnCount = basis.length - from.length;
  const statuses = new Map(from.map((place, row) => [place, basis[columnCount + row]]));
  const carried = new Uint8Array(columnCount + to.length);
  carried.set(basis.subarray(0, columnCount));
  carried.set(
    to.map((place) => statuses.get(origins?.get(place) ?? place) ?? BASIC),
    columnCount,
  );
  return carried;
}
