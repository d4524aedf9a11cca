// The types of a model given as a JavaScript object. model.schema.json describes the same shapes as JSON.

/** A JS number means its shortest decimal. A string may be a decimal or "p/q". */
export type NumberInput = number | bigint | string;
/** Null or an infinity means no bound. */
export type BoundInput = NumberInput | null;

export type ByName<Value> = Readonly<Record<string, Value>> | Iterable<readonly [string | number, Value]>;

/** `true` for all variables, their names, or an object with a true value for each. */
export type VariableMarks =
  boolean | Iterable<string | number> | Readonly<Record<string, boolean | number | undefined>>;

export interface LimitsInput {
  readonly min?: BoundInput;
  readonly max?: BoundInput;
  readonly equal?: NumberInput;
}

interface CommonInput {
  readonly name?: string;
  /** Added to the objective. */
  readonly constant?: NumberInput;
}

/** Minimise c·x subject to A·x = b and x ≥ 0, unless `sense`, `lower` or `upper` say otherwise. */
export interface MatrixInput extends CommonInput {
  /** Rows, each in full or by column index; or [row, column, value] entries. Indices count from 0. */
  readonly A:
    | readonly (Iterable<NumberInput> | Readonly<Record<number, NumberInput>>)[]
    | { readonly entries: Iterable<readonly NumberInput[]> };
  readonly b: Iterable<NumberInput>;
  readonly c: Iterable<NumberInput>;
  /** "min" or "max". */
  readonly sense?: string;
  readonly lower?: Iterable<BoundInput>;
  readonly upper?: Iterable<BoundInput>;
}

/** The model of javascript-lp-solver or of YALPS, with `bounds` added. */
export interface NamedInput extends CommonInput {
  /** javascript-lp-solver's objective and sense ("min" by default). */
  readonly optimize?: string | Readonly<Record<string, string>>;
  readonly opType?: string;
  /** YALPS's objective and sense ("maximize" by default). */
  readonly objective?: string | number;
  readonly direction?: string;
  /** In place of those: attributes in order of priority. Later ones may make each worse by the larger of its tolerances. */
  readonly objectives?: readonly {
    readonly name: string;
    readonly sense: string;
    readonly constant?: NumberInput;
    readonly absoluteTolerance?: NumberInput;
    readonly relativeTolerance?: NumberInput;
  }[];
  readonly constraints?: ByName<LimitsInput>;
  readonly variables: ByName<ByName<NumberInput>>;
  /** A variable is 0 or more, unless this or `unrestricted` says otherwise. */
  readonly bounds?: ByName<LimitsInput>;
  readonly unrestricted?: VariableMarks;
  readonly ints?: VariableMarks;
  readonly integers?: VariableMarks;
  readonly binaries?: VariableMarks;
}

/** `type` is GLPK's code for the sides that count: 1 none, 2 `lb`, 3 `ub`, 4 both, 5 fixed at `lb`. */
interface GlpkRange {
  readonly type: number;
  readonly lb?: BoundInput;
  readonly ub?: BoundInput;
}

interface GlpkForm {
  readonly name?: string;
  readonly vars: readonly { readonly name: string; readonly coef: NumberInput }[];
}

/** The model of glpk.js. */
export interface GlpkInput extends CommonInput {
  /** `direction` is 1 for a minimum, and 2 for a maximum. */
  readonly objective: GlpkForm & { readonly direction: number };
  readonly subjectTo: readonly (GlpkForm & { readonly bnds: GlpkRange })[];
  readonly bounds?: readonly (GlpkRange & { readonly name: string })[];
  readonly binaries?: readonly string[];
  readonly generals?: readonly string[];
}

export type ModelInput = MatrixInput | NamedInput;
