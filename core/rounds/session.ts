// One call's hold on a solve: its plugins, its state, and the bookkeeping around each round.
import { lazyFields } from "../exact/lazy.ts";
import type { ScaledVector } from "../exact/scaled.ts";
import type { ExactVector } from "../exact/vector.ts";
import { constraintsOf, type Form } from "../form/form.ts";
import type { Arithmetic, LazyCosts, Prices, Tableau } from "../interfaces/arithmetic.ts";
import type { Phase1Context, Phase1Plugin, Ray, RunOutcome } from "../interfaces/phase1.ts";
import type { PivotPlugin } from "../interfaces/pivot-rule.ts";
import type { Basis, Subproblem } from "../interfaces/problem.ts";
import type { ProjectionPlugin } from "../interfaces/projection.ts";
import type { Constraints } from "../interfaces/structure.ts";
import type { Budget } from "../simplex/budget.ts";
import { runDualSimplex } from "../simplex/dual-simplex.ts";
import { type RoundStart, roundStart, withRemovedFixed } from "./columns.ts";
import { Compaction } from "./compact.ts";
import { chooseDelta, type Delta } from "./delta.ts";
import { addAdvice, addNote, type OpenRound, roundsSoFar, type SolveState, type Stage } from "./state.ts";
import type { Scaling, Tactics } from "./tactics.ts";

export interface Parts {
  readonly form: Form;
  readonly tactics: Tactics;
  readonly arithmetic: Arithmetic;
  /** Makes the same backend for another matrix. */
  backendFor(constraints: Constraints): Arithmetic;
  readonly pivot: PivotPlugin;
  readonly phase1: Phase1Plugin;
  readonly projection: ProjectionPlugin;
}

/** What a round's subproblem is solved with: the whole matrix and basis, or a compaction's. */
interface Workspace {
  readonly constraints: Constraints;
  readonly arithmetic: Arithmetic;
  readonly basis: Basis;
}

/** In a round's counters: whether it began on a compaction. One that an earlier release began did not. */
const IS_COMPACT = "round.isCompact";

export class Session {
  readonly parts: Parts;
  readonly state: SolveState;
  delta: Delta;
  /** The basic solution on which the last subproblem ended. */
  values: (() => ScaledVector) | undefined = undefined;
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
  project(start: RoundStart): LazyCosts {
    const { compaction, columns } = start;
    const prices = (): Prices => compaction?.prices(this.prices()) ?? this.prices();
    const given = lazyFields({ matrix: () => this.constraintsFor(start).matrix, cost: () => start.problem.cost });
    return this.parts.projection.project(Object.assign(given, { columns, prices }));
  }

  /** Where the next round starts, or where the open one did. */
  roundStart(): RoundStart {
    const { form, tactics } = this.parts;
    const { round, removed, finished, isFeasible, stage } = this.state;
    const basis = round?.basis ?? this.state.basis.slice();
    const mayCompact = round
      ? round.phase1Memory[IS_COMPACT]
      : form.network && tactics.compacts && isFeasible && stage === "rounded";
    const compaction = mayCompact ? Compaction.of(form.problem, basis, removed, form.matrix.columnCount) : undefined;
    return roundStart({
      problem: withRemovedFixed(
        compaction?.problem(form.problem) ?? form.problem,
        compaction?.statuses(removed) ?? removed,
      ),
      basis: compaction?.statuses(basis) ?? basis,
      rowCount: form.matrix.rowCount,
      isFirst: finished.length === 0,
      compaction,
    });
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
    const { state, parts } = this;
    const { compaction } = start;
    state.round ??= {
      basis: compaction ? state.basis.slice() : start.basis,
      columns: start.columnCount,
      counts,
      phase1Memory: compaction ? { [IS_COMPACT]: 1 } : {},
      phase1Lists: {},
    };
    this.pricesAtBasis = undefined;
    this.budget.report();
    const constraints = this.constraintsFor(start);
    const arithmetic = compaction ? parts.backendFor(constraints) : parts.arithmetic;
    const basis = compaction?.statuses(state.basis) ?? state.basis;
    const problem = { cost, lower: start.problem.lower, upper: start.problem.upper };
    try {
      const begun = await parts.phase1.start(this.phase1Context({ constraints, arithmetic, basis }, problem));
      return this.ended(begun.kind === "feasible" ? await this.run(begun.tableau) : begun, compaction);
    } finally {
      compaction?.store(basis, state.basis);
    }
  }

  endRound(removed: number): void {
    this.state.finished.push(...roundsSoFar(this.state, removed).slice(-1));
    this.state.round = undefined;
  }

  note(remark: string): void {
    addNote(this.state, remark);
  }

  private constraintsFor({ compaction }: RoundStart): Constraints {
    const { form } = this.parts;
    return compaction && form.network ? compaction.constraints(form.matrix, form.network) : constraintsOf(form);
  }

  /** A ray and the values are the whole problem's. The tableau stays in the round's terms. */
  private ended(outcome: RunOutcome | Ray, compaction: Compaction | undefined): RunOutcome | Ray {
    const widened = (vector: ExactVector): ExactVector => compaction?.widened(vector) ?? vector;
    if (outcome.kind === "ray") return { kind: "ray", ray: widened(outcome.ray) };
    if (compaction && outcome.kind === "infeasible") throw new Error("a round lost the point of the round before");
    this.values = (): ScaledVector => {
      const { numerators, denominator } = outcome.tableau.values();
      return { numerators: widened(numerators), denominator };
    };
    return outcome;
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

  private phase1Context({ constraints, arithmetic, basis }: Workspace, problem: Subproblem): Phase1Context {
    const { state, budget } = this;
    const { pivot } = this.parts;
    return {
      ...constraints,
      problem,
      basis,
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
      complete: () => arithmetic.complete(basis),
      open: (subproblem) => arithmetic.open(subproblem, basis, pivot.usesWeights === true),
      price: (cost) => arithmetic.price(cost, basis),
      run: (tableau, until) => this.runForPhase1(tableau, until),
      note: (remark) => this.note(remark),
    };
  }
}
