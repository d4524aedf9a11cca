/** The ways in which a table can state a model. */
export const LAYOUTS = ["assignment", "transport", "capacities", "bare", "pairs", "lanes", "coefficients"] as const;
export type Layout = (typeof LAYOUTS)[number];

/** Something that the model rests on, and that the file does not state. */
export interface Assumption {
  /** "sense", "role", "left-out", "hidden", "number", "bound" or "formula". Later releases may add more. */
  readonly about: string;
  /** What was assumed, and what settles it. */
  readonly message: string;
}

/** How a table or a workbook's Solver model was read. Plain JSON: the result repeats it. */
export interface Reading {
  /** All of the below, in plain words. */
  readonly summary: string;
  readonly layout: Layout | "solver";
  readonly sense: "minimize" | "maximize";
  /** How many there are of each thing that the layout has, such as `sources` and `destinations`. */
  readonly sizes: Readonly<Record<string, number>>;
  /** True for a matrix whose sources are its columns. */
  readonly turned?: boolean;
  /** The rows, columns and sheets that play no part. */
  readonly leftOut: readonly string[];
  /** For a workbook: the sheets that were read. */
  readonly sheets?: readonly string[];
  /** For a table: the role of every row and column, as the option `roles` takes them. */
  readonly roles?: string;
  /** Absent only from the results of early releases. */
  readonly assumptions?: readonly Assumption[];
}

/** The labels of the two places that a variable of a table joins. */
export interface Route {
  readonly from: string;
  readonly to: string;
}
