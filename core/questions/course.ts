// A question is a sequence of ordinary solves. This runs them within one call's limits, and keeps the finished ones in the
// checkpoint. A resumed question then starts again from the top, and is given those in place of solving them.
import { checkSeal, digestOfContent, digestOfModel, type SealedCheckpoint } from "../checkpoint.ts";
import { UsageError } from "../errors.ts";
import type { Model } from "../model/model.ts";
import type { Progress, SolveOptions } from "../options.ts";
import { solveRelaxation, toMicroseconds } from "../relaxation.ts";
import type { Checkpoint, Limit, Method, Result, SearchSummary, Stats } from "../result.ts";
import type { Wish } from "../search/checkpoint.ts";
import type { Registry } from "../wiring/registry.ts";

const QUESTIONS = ["unique", "best", "relax", "giveWay"] as const;
const METHOD = ["profile", "pivot", "phase1", "arithmetic", "projection", "structure", "delta"] as const;
const SEARCH = ["branching", "adviser", "cuts", "treeLimit"] as const;

interface Progression {
  /** By label. */
  readonly done: Record<string, Result>;
  /** The solve that was stopped, if one had begun. */
  readonly paused?: readonly [label: string, result: Result] | undefined;
  readonly solveMs: number;
}

interface QuestionCheckpoint extends SealedCheckpoint {
  readonly question: SolveOptions;
  readonly progression: Progression;
}

/** Unwinds a question that has met a limit. */
export class Stopped extends Error {
  readonly limit: Limit;
  /** Of the solve that met it, if one had begun. */
  readonly result: Result | undefined;

  constructor(limit: Limit, result?: Result) {
    super(limit.message);
    [this.limit, this.result] = [limit, result];
  }
}

const only = (options: SolveOptions, names: readonly (keyof SolveOptions)[]): SolveOptions =>
  Object.fromEntries(names.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])));

const pivotsOf = ({ stats }: Result): number => (stats?.pivots ?? 0) + (stats?.adviserPivots ?? 0);

function digestOfQuestion(model: Model): string {
  const objectives = (model.objectives ?? []).map(({ sense, cost, constant, absoluteTolerance, relativeTolerance }) =>
    [digestOfModel({ ...model, sense, cost }), constant, absoluteTolerance, relativeTolerance].join(),
  );
  return digestOfContent(digestOfModel(model), `${model.constant}`, model.integer.join(""), objectives);
}

export class Course {
  /** With those that the checkpoint remembers. */
  readonly options: SolveOptions;
  private readonly registry: Registry;
  private readonly model: Model;
  private readonly done: Record<string, Result>;
  private paused: Progression["paused"];
  private readonly began = performance.now();
  /** What is to be added to the time since then: earlier calls, less the checks. */
  private otherMs: number;
  private pivots = 0;
  private hasMadeHeadway = false;

  constructor(registry: Registry, model: Model, { resume, ...options }: SolveOptions) {
    const { question = {}, progression } = (resume ?? {}) as Partial<QuestionCheckpoint>;
    if (resume && !("question" in resume))
      throw new UsageError("the checkpoint was made for a plain solve of a model with one objective");
    if (resume) checkSeal(resume as QuestionCheckpoint, [question, progression], digestOfQuestion(model));
    const given = only(options, Object.keys(options) as (keyof SolveOptions)[]);
    const isChanged = (name: keyof SolveOptions): boolean =>
      name in given && digestOfContent(given[name] || false) !== digestOfContent(question[name] || false);
    const changed = resume && [...QUESTIONS, "branch" as const].find(isChanged);
    if (changed) throw new UsageError(`the checkpoint was made with another value of the option ${changed}`);
    [this.registry, this.model, this.options] = [registry, model, { ...question, ...given }];
    [this.done, this.paused, this.otherMs] = [{ ...progression?.done }, progression?.paused, progression?.solveMs ?? 0];
  }

  /** The label must be the same in every call, and in every release. With a wish, the result is a search's list of points. */
  async solve(label: string, model: Model, more: SolveOptions = {}, wish?: Wish): Promise<Result> {
    if (Object.hasOwn(this.done, label)) return this.done[label];
    const earlier = this.paused?.[0] === label ? this.paused[1] : undefined;
    this.paused = undefined;
    const branch = wish !== undefined || (more.branch ?? this.options.branch);
    const options: SolveOptions = {
      ...only(this.options, [...METHOD, ...(branch ? SEARCH : []), "signal"]),
      ...{ ...more, branch, ...this.limits(), onProgress: this.reporter() },
      ...(earlier && { resume: earlier.checkpoint, warmStart: undefined, start: undefined }),
    };
    const plain = { ...model, objectives: undefined, gap: undefined };
    const result = branch
      ? await (await import("../search/index.ts")).solveIntegers(this.registry, plain, options, wish)
      : await solveRelaxation(this.registry, plain, options);
    this.hasMadeHeadway = true;
    this.pivots += pivotsOf(result) - (earlier ? pivotsOf(earlier) : 0);
    this.otherMs -= (result.stats?.checkMs ?? 0) - (earlier?.stats?.checkMs ?? 0);
    if (result.limit) {
      this.paused = [label, result];
      throw new Stopped(this.reached(result.limit.reason) ?? result.limit, result);
    }
    this.done[label] = result;
    return result;
  }

  /** The method is the first solve's, and the work that of all. */
  account(): { method: Method; stats: Stats; search?: SearchSummary } {
    const results = this.results();
    const all = results.map(({ stats }) => stats as Stats);
    const total = (part: (stats: Stats) => number): number => all.reduce((sum, stats) => sum + part(stats), 0);
    const advisers = new Map<string, number>();
    for (const { name, pivots } of all.flatMap((stats) => stats.advisers ?? []))
      advisers.set(name, pivots + (advisers.get(name) ?? 0));
    const perRound = all.flatMap((stats) => stats.perRound).map((round, index) => ({ ...round, round: index + 1 }));
    const searches = results.flatMap(({ search }) => search ?? []);
    const searched = (field: "nodes" | "exactSolves"): number =>
      searches.reduce((sum, search) => sum + search[field], 0);
    return {
      method: {
        ...(results[0].method as Method),
        notes: [...new Set(results.flatMap(({ method }) => method?.notes ?? []))],
      },
      stats: {
        ...{
          rounds: perRound.length,
          pivots: total(({ pivots }) => pivots),
          degeneratePivots: total(({ degeneratePivots }) => degeneratePivots),
        },
        adviserPivots: total(({ adviserPivots }) => adviserPivots),
        ...(advisers.size > 0 && { advisers: Array.from(advisers, ([name, pivots]) => ({ name, pivots })) }),
        ...{
          solveMs: toMicroseconds(this.solveMs()),
          checkMs: toMicroseconds(total(({ checkMs }) => checkMs)),
          perRound,
        },
      },
      ...(searches.length > 0 && {
        search: { ...searches[searches.length - 1], nodes: searched("nodes"), exactSolves: searched("exactSolves") },
      }),
    };
  }

  /** Undefined where the solve that was stopped cannot go on. */
  checkpoint(): Checkpoint | undefined {
    const { done, paused, options } = this;
    if (paused && !paused[1].checkpoint) return undefined;
    const question = {
      ...only(options, [...QUESTIONS, ...METHOD, ...SEARCH, "branch"]),
      delta: options.delta?.toString(),
    };
    const progression: Progression = { done, paused, solveMs: this.solveMs() };
    const digests = { modelDigest: digestOfQuestion(this.model), digest: digestOfContent(question, progression) };
    const checkpoint: QuestionCheckpoint = { formatVersion: 1, ...digests, question, progression };
    return checkpoint;
  }

  private results(): Result[] {
    return [...Object.values(this.done), ...(this.paused ? [this.paused[1]] : [])];
  }

  private solveMs(): number {
    return performance.now() - this.began + this.otherMs;
  }

  /** In the terms of this call's limits, of which a solve is given only the rest. */
  private reached(reason: Limit["reason"]): Limit | undefined {
    const { timeLimit, pivotLimit } = this.options;
    if (reason === "time") return { reason, message: `the time limit of ${timeLimit} s was reached` };
    if (reason === "pivots") return { reason, message: `the limit of ${pivotLimit} pivots was reached` };
    return reason === "aborted" ? { reason, message: "the solve was aborted" } : undefined;
  }

  /** What is left of them. Each call begins at least one solve. */
  private limits(): SolveOptions {
    const { timeLimit = Infinity, pivotLimit = Infinity, signal } = this.options;
    const [seconds, pivots] = [timeLimit - (performance.now() - this.began) / 1000, pivotLimit - this.pivots];
    const reason = signal?.aborted ? "aborted" : pivots <= 0 ? "pivots" : seconds <= 0 ? "time" : undefined;
    if (reason && this.hasMadeHeadway) throw new Stopped(this.reached(reason) as Limit);
    return { timeLimit: Math.max(seconds, 0), pivotLimit: Number.isFinite(pivots) ? pivots : undefined };
  }

  private reporter(): SolveOptions["onProgress"] {
    const { onProgress } = this.options;
    if (!onProgress || this.results().length === 0) return onProgress;
    const { rounds, pivots, adviserPivots } = this.account().stats;
    return (progress: Progress) =>
      onProgress({
        ...{ ...progress, round: rounds + progress.round, elapsedMs: this.solveMs() },
        ...{ pivots: pivots + progress.pivots, adviserPivots: adviserPivots + progress.adviserPivots },
      });
  }
}
