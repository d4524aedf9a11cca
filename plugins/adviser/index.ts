import type { AdviserPlugin } from "../../core/interfaces/adviser.ts";
import { open } from "../shared/floating/dual/guide.ts";
import { open as openHighs, propose } from "../shared/floating/highs/guide.ts";

/** On more rows, HiGHS's pivots are quicker by more than a call to it costs. */
const MOST_ROWS = 20_000;

export const simplex: AdviserPlugin = {
  kind: "adviser",
  name: "simplex",
  description: "A floating dual simplex with sparse factors. It has little to load, and little cost for each node.",
  suits: ({ matrix, sideRows }) => (matrix.rowCount <= MOST_ROWS || sideRows ? 2 : 0),
  open,
};

const dense: AdviserPlugin = {
  kind: "adviser",
  name: "dense",
  description: "Another name for simplex.",
  open,
};

const highs: AdviserPlugin = {
  kind: "adviser",
  name: "highs",
  description: "HiGHS proposes points, branches and multipliers in floating point, which are then checked exactly.",
  suits: () => 1,
  open: openHighs,
  propose,
};

export const adviserPlugins: readonly AdviserPlugin[] = [simplex, dense, highs];
