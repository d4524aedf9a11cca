// One call's hold on a solve: its plugins, its state, and the bookkeeping around each round.
import type { ExactVector } from "../exact/vector.ts";
import { constraintsOf, type Form } from "../form/form.ts";
import type { Arithmetic, LazyCosts, Prices, Tableau } from "../interfaces/arithmetic.ts";
import type { Phase1Context, Phase1Plugin, Ray, RunOutcome } from "../interfaces/phase1.ts";
import type { PivotPlugin } from "../interfaces/pivot-rule.ts";
import type { Basis, Subproblem } from "../interfaces/problem.ts";
import type { ProjectionPlugin } from "../interfaces/projection.ts";
import type { Budget } from "../simplex/budget.ts";
import { runDualSimplex } from "../simplex/dual-simplex.ts";
import { type RoundStart, roundStart, withRemovedFixed } from "./columns.ts";
import { chooseDelta, type Delta } from "./delta.ts";
import { addAdvice, addNote, type OpenRound, roundsSoFar, type SolveState, type Stage } from "./state.ts";
import type { Scaling, Tactics } from "./tactics.ts";

export interface Parts {
  readonly form: Form;
  readonly tactics: Tactics;
  readonly arithmetic: Arithmetic;
  readonly pivot: PivotPlugin;
  readonly phase1: Phase1Plugin;
  readonly projection: ProjectionPlugin;
}

export class Session {
  readonly parts: Parts;
  readonly state: SolveState;
  delta: Delta;
  /** The tableau on which the last subproblem ended. */
  tableau: Tableau | undefined = undefined;
  readonly budget: Budget;
  private patience = Number.POSITIVE_INFINITY;
  private pricesAtBasis: Prices | undefined = undefined;

  constructor(parts: Parts, state: SolveState, budget: Budget) {
    this.parts = parts;
    this.state = state;
    this.budget = budget;
    this.delta = this.guessDelta(state.deltaGuess);
  }

  guessDelta(guess: bigint | undefined): Delta {
    const { matrix, network, dualNetwork } = this.parts.form;
    this.state.deltaGuess = guess;
    this.delta = chooseDelta(matrix, (network ?? dualNetwork) !== undefined, guess);
    return this.delta;
  }

  get scaling(): Scaling {
    const { form, projection, arithmetic, phase1 } = this.parts;
    const { delta } = this;
    const { rowCount, columnCount: structuralCount } = form.matrix;
    const needsNoise = !(delta.source === "structure" && phase1.copesWithTies);
    return { rowCount, structuralCount, delta, projection, wordCostLimit: arithmetic.wordCostLimit, needsNoise };
  }

  /** Step 0: costs that are short enough need no rounds. */
  stepZero(): Stage {
    const { form, tactics } = this.parts;
    return tactics.solvesDirectly(form.problem.cost, this.scaling) ? "direct" : "rounded";
  }

  /** Step 1: the true costs on K, less a combination of the rows. */
  project({ problem, columns }: RoundStart): LazyCosts {
    const { form, projection } = this.parts;
    return projection.project({ matrix: form.matrix, cost: problem.cost, columns, prices: () => this.prices() });
  }

  /** Where the next round starts, or where the open one did. */
  roundStart(): RoundStart {
    const basis = this.state.round?.basis ?? this.state.basis.slice();
    const problem = withRemovedFixed(this.parts.form.problem, this.state.removed);
    return roundStart(problem, basis, this.parts.form.matrix.rowCount, this.state.finished.length === 0);
  }

  /** The reduced costs of the true costs, at the current basis unless a resumed round began at another. */
  prices(): Prices {
    const basis: Basis = this.state.round?.basis ?? this.state.basis;
    this.pricesAtBasis ??= this.parts.arithmetic.price(this.parts.form.problem.cost, basis);
    return this.pricesAtBasis;
  }

  /** Phase 1 and the dual simplex method on the round's columns with the given costs. `endRound` must follow. */
  async solve(start: RoundStart, cost: ExactVector, patience = Number.POSITIVE_INFINITY): Promise<RunOutcome | Ray> {
    this.patience = patience;
    const counts = { pivots: 0, degeneratePivots: 0, stalledPivots: 0, phase1Pivots: 0, phase1Problems: 0 };
    this.state.round ??= {
      basis: start.basis,
      columns: start.columnCount,
      counts,
      phase1Memory: {},
      phase1Lists: {},
    };
    this.pricesAtBasis = undefined;
    this.budget.report();
    const begun = await this.parts.phase1.start(this.phase1Context({ ...start.problem, cost }));
    const outcome = begun.kind === "feasible" ? await this.run(begun.tableau) : begun;
    this.tableau = outcome.kind === "ray" ? undefined : outcome.tableau;
    return outcome;
  }

  endRound(removed: number): void {
    this.state.finished.push(...roundsSoFar(this.state, removed).slice(-1));
    this.state.round = undefined;
  }

  note(remark: string): void {
    addNote(this.state, remark);
  }

  private run(tableau: Tableau, until?: () => boolean): Promise<RunOutcome> {
    const { counts } = this.state.round as OpenRound;
    const note = (remark: string): void => this.note(remark);
    return runDualSimplex(
      tableau,
      { plugin: this.parts.pivot, budget: this.budget, patience: this.patience, counts, note },
      until,
    );
  }

  private async runForPhase1(tableau: Tableau, until?: () => boolean): Promise<RunOutcome> {
    const { counts } = this.state.round as OpenRound;
    const pivotsBefore = counts.pivots;
    counts.phase1Problems++;
    try {
      const outcome = await this.run(tableau, until);
      counts.stalledPivots = 0;
      return outcome;
    } finally {
      counts.phase1Pivots += counts.pivots - pivotsBefore;
    }
  }

  private phase1Context(problem: Subproblem): Phase1Context {
    const { state, budget } = this;
    const { form, arithmetic, pivot } = this.parts;
    return {
      ...constraintsOf(form),
      problem,
      basis: state.basis,
      origin: state.isFeasible ? "feasible" : state.isWarm ? "warm" : undefined,
      memory: (state.round as OpenRound).phase1Memory,
      lists: (state.round as OpenRound).phase1Lists,
      budget: {
        remainingMs: () => budget.remainingMs(),
        remainingPivots: () => budget.remainingPivots(),
        async spend(adviser: string, pivots: number): Promise<void> {
          addAdvice(state, adviser, pivots);
          if (budget.spend(pivots) && pivots > 0) await budget.breathe();
        },
      },
      complete: () => arithmetic.complete(state.basis),
      open: (subproblem) => arithmetic.open(subproblem, state.basis, pivot.usesWeights === true),
      price: (cost) => arithmetic.price(cost, state.basis),
      run: (tableau, until) => this.runForPhase1(tableau, until),
      note: (remark) => this.note(remark),
    };
  }
}
