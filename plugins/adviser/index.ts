import type { AdviserPlugin } from "../../core/interfaces/adviser.ts";
import { open as openDense } from "../shared/floating/dual/guide.ts";
import { open as openHighs, propose } from "../shared/floating/highs/guide.ts";

/** Up to here a pivot on the whole inverse costs less than a call to a sparse solver does. */
const DENSE_ROWS = 400;

export const dense: AdviserPlugin = {
  kind: "adviser",
  name: "dense",
  description: "A floating dual simplex for models of few rows. It has nothing to load, and little cost for each node.",
  suits: ({ matrix }) => (matrix.rowCount <= DENSE_ROWS ? 2 : 0),
  open: openDense,
};

const highs: AdviserPlugin = {
  kind: "adviser",
  name: "highs",
  description: "HiGHS proposes points, branches and multipliers in floating point, which are then checked exactly.",
  suits: () => 1,
  open: openHighs,
  propose,
};

export const adviserPlugins: readonly AdviserPlugin[] = [dense, highs];
