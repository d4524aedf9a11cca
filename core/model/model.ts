import type { Rational } from "../exact/rational.ts";
import type { ExactVector } from "../exact/vector.ts";
import type { Reading, Route } from "./reading.ts";

/** Distinct names by position. A reader may make each on demand, so that a million arcs need no million strings. */
export interface NameList {
  readonly length: number;
  get(index: number): string;
}

/** Compressed columns. Within a column no row repeats and no value is zero; rows come in any order. */
export interface SparseMatrix {
  readonly rowCount: number;
  readonly columnCount: number;
  /** Column j holds the entries from columnStart[j] up to columnStart[j + 1]. */
  readonly columnStart: Int32Array;
  readonly rowIndex: Int32Array;
  readonly values: ExactVector;
}

/** One of several. Later ones may make it worse than its optimum by the larger of its tolerances. */
export interface Objective {
  readonly name: string;
  readonly sense: "minimize" | "maximize";
  readonly cost: ExactVector;
  readonly constant: Rational;
  readonly absoluteTolerance?: Rational | undefined;
  /** As a share of the size of the optimum. */
  readonly relativeTolerance?: Rational | undefined;
}

/**
 * Minimise or maximise cost·x + constant, with rowLower ≤ A·x ≤ rowUpper and lower ≤ x ≤ upper.
 * An absent lower bound is -Infinity and an absent upper one +Infinity; every other number is finite.
 * Bounds may cross: that is an infeasible model, not a malformed one.
 */
export interface Model {
  readonly name: string;
  readonly sense: "minimize" | "maximize";
  readonly constant: Rational;
  readonly matrix: SparseMatrix;
  readonly columnNames: NameList;
  readonly cost: ExactVector;
  readonly lower: ExactVector;
  readonly upper: ExactVector;
  /** 1 for a variable that must be integral. */
  readonly integer: Uint8Array;
  readonly rowNames: NameList;
  readonly rowLower: ExactVector;
  readonly rowUpper: ExactVector;
  /** Where there are several: all of them, the most important first. The sense, costs and constant above are the first's. */
  readonly objectives?: readonly Objective[] | undefined;
  /** The gap at which the file asks a search over integers to stop, as a share. */
  readonly gap?: number;
  /** What was assumed while reading. */
  readonly warnings: readonly string[];
  /** Present for a model that came from a table or a workbook. */
  readonly reading?: Reading;
  readonly routeOf?: (column: number) => Route | undefined;
}

/** Its several objectives, or its only one under this name. */
export const objectivesOf = ({ objectives, sense, cost, constant }: Model, name = "objective"): readonly Objective[] =>
  objectives ?? [{ name, sense, cost, constant }];

/** The model under these objectives, of which there is at least one. */
export function withObjectives(model: Model, objectives: readonly Objective[]): Model {
  const [{ sense, cost, constant }] = objectives;
  return { ...model, sense, cost, constant, objectives: objectives.length > 1 ? objectives : undefined };
}

export function nameList(names: readonly string[]): NameList {
  return { length: names.length, get: (index) => names[index] };
}

export function indexByName(names: NameList): Map<string, number> {
  const indices = new Map<string, number>();
  for (let index = 0; index < names.length; index++) indices.set(names.get(index), index);
  return indices;
}
