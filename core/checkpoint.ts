// A solve's state as JSON, and back. Stored checkpoints must open in every later release: a change to this layout
// needs a new formatVersion and a migration here.
import { UsageError } from "./errors.ts";
import { scramble } from "./exact/hash.ts";
import { Rational } from "./exact/rational.ts";
import { ExactVector } from "./exact/vector.ts";
import type { Model } from "./model/model.ts";
import type { Checkpoint, RoundStats } from "./result.ts";
import type { OpenRound, SolveState } from "./rounds/state.ts";

export interface Settings {
  readonly profile: "paper" | "fast";
  readonly pivot: string;
  readonly phase1: string;
  readonly arithmetic: string;
  readonly projection: string;
  /** The recogniser, or "general". A checkpoint without it was made on a form whose columns were not scaled. */
  readonly structure?: string;
}

interface StoredState {
  readonly stage: RoundStats["kind"];
  /** A character for each column: its status, its status when the round began, and its removal, two bits each. */
  readonly columns: string;
  readonly round: Omit<OpenRound, "basis" | "phase1Lists"> & Partial<Pick<OpenRound, "phase1Lists">>;
  readonly isFeasible: boolean;
  readonly deltaGuess?: string;
  readonly ray?: readonly (readonly [column: number, value: string])[];
  readonly finished: readonly RoundStats[];
  readonly advisers?: readonly (readonly [name: string, pivots: number])[];
  /** In place of `advisers`, where there could be only one. */
  readonly adviser?: string;
  readonly adviserPivots?: number;
  readonly notes: readonly string[];
  readonly solveMs: number;
}

export interface SealedCheckpoint extends Checkpoint {
  /** Of the model, and of the settings and state: to catch mix-ups and damage, not forgery. */
  readonly modelDigest: string;
  readonly digest: string;
}

interface StoredCheckpoint extends SealedCheckpoint {
  readonly settings: Settings;
  readonly state: StoredState;
}

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

class Digest {
  private low = 1;
  private high = 2;

  addWord(word: number): void {
    this.low = scramble(this.low + (word | 0) + 1) | 0;
    this.high = scramble((this.high ^ this.low) + ((word / 2 ** 32) | 0)) | 0;
  }

  addText(text: string): this {
    for (let index = 0; index < text.length; index++) this.addWord(text.charCodeAt(index));
    return this;
  }

  addVector(vector: ExactVector, length: number = vector.length): void {
    for (let index = 0; index < length; index++) {
      if (vector.isWord(index) && vector.isFinite(index)) this.addWord(vector.numerators[index]);
      else this.addText(vector.isFinite(index) ? vector.text(index) : "*");
    }
  }

  toString(): string {
    return [this.high, this.low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

export function digestOfModel({ sense, matrix, cost, lower, upper, rowLower, rowUpper }: Model): string {
  const digest = new Digest().addText(sense);
  const entryCount = matrix.columnStart[matrix.columnCount];
  for (let column = 0; column < matrix.columnCount; column++) digest.addWord(matrix.columnStart[column + 1]);
  for (let entry = 0; entry < entryCount; entry++) digest.addWord(matrix.rowIndex[entry]);
  digest.addVector(matrix.values, entryCount);
  for (const vector of [cost, lower, upper, rowLower, rowUpper]) digest.addVector(vector);
  return `${digest}`;
}

/** Keys are sorted, so that a store which reorders them does no harm. */
export function digestOfContent(...content: readonly unknown[]): string {
  const sortKeys = (_: string, value: unknown): unknown =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([first], [second]) => (first < second ? -1 : 1)))
      : value;
  return `${new Digest().addText(JSON.stringify(content, sortKeys))}`;
}

function nonzerosOf(vector: ExactVector): [number, string][] {
  return [...vector.numerators.keys()]
    .filter((index) => vector.sign(index) !== 0)
    .map((index) => [index, vector.text(index)]);
}

export function saveCheckpoint(model: Model, settings: Settings, live: SolveState, solveMs: number): Checkpoint {
  const { basis, removed, round } = live;
  if (!round) throw new Error("a solve pauses only inside a round");
  const { basis: roundBasis, ...storedRound } = round;
  const codes = basis.map((status, column) =>
    ALPHABET.charCodeAt(status | (roundBasis[column] << 2) | (removed[column] << 4)),
  );
  const state: StoredState = {
    stage: live.stage,
    columns: new TextDecoder().decode(codes),
    round: structuredClone(storedRound),
    isFeasible: live.isFeasible,
    deltaGuess: live.deltaGuess?.toString(),
    ray: live.ray && nonzerosOf(live.ray),
    finished: [...live.finished],
    advisers: [...live.advisers],
    notes: [...live.notes],
    solveMs,
  };
  const checkpoint: StoredCheckpoint = {
    formatVersion: 1,
    modelDigest: digestOfModel(model),
    digest: digestOfContent(settings, state),
    settings,
    state,
  };
  return checkpoint;
}

export interface SavedSolve {
  readonly settings: Settings;
  readonly state: SolveState;
}

export function checkSeal(checkpoint: SealedCheckpoint, content: readonly unknown[], ofModel: string): void {
  const { formatVersion, modelDigest, digest } = checkpoint;
  if (formatVersion !== 1)
    throw new UsageError(`the checkpoint has formatVersion ${formatVersion}; this release reads 1`);
  if (digest !== digestOfContent(...content)) throw new UsageError("the checkpoint is damaged, or is not a checkpoint");
  if (modelDigest !== ofModel) throw new UsageError("the checkpoint was made for another model");
}

export function openCheckpoint(model: Model, checkpoint: Checkpoint): SavedSolve {
  const { settings, state } = checkpoint as StoredCheckpoint;
  checkSeal(checkpoint as StoredCheckpoint, [settings, state], digestOfModel(model));
  const codes = new TextEncoder().encode(state.columns).map((code) => ALPHABET.indexOf(String.fromCharCode(code)));
  const ray = state.ray && ExactVector.filled(codes.length);
  for (const [column, value] of state.ray ?? []) ray?.set(column, Rational.parse(value) as Rational);
  return {
    settings,
    state: {
      stage: state.stage,
      basis: codes.map((code) => code & 3),
      removed: codes.map((code) => code >> 4),
      round: { phase1Lists: {}, ...structuredClone(state.round), basis: codes.map((code) => (code >> 2) & 3) },
      isFeasible: state.isFeasible,
      deltaGuess: state.deltaGuess === undefined ? undefined : BigInt(state.deltaGuess),
      ray,
      finished: [...state.finished],
      advisers: new Map(state.advisers ?? (state.adviser ? [[state.adviser, state.adviserPivots ?? 0]] : [])),
      notes: [...state.notes],
      earlierMs: state.solveMs,
    },
  };
}

export const isOfSearch = (checkpoint: Checkpoint | undefined): boolean =>
  checkpoint !== undefined && "branch" in checkpoint;
