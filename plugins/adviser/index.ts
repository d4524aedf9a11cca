import type { AdviserPlugin } from "../../core/interfaces/adviser.ts";

/** On more rows, HiGHS's pivots are quicker by more than a call to it costs. */
const MOST_ROWS = 20_000;

type Open = AdviserPlugin["open"];

/** Fetched at the first search, which most pages never make. */
let open: Open = async (model, start) => (await import("../shared/floating/dual/guide.ts")).open(model, start);

/** For plugins that build on a built-in one, and expect its session at once. */
export function openSimplexWith(loaded: Open): void {
  open = loaded;
}

export const simplex: AdviserPlugin = {
  kind: "adviser",
  name: "simplex",
  description: "A floating dual simplex with sparse factors. It has little to load, and little cost for each node.",
  suits: ({ matrix, sideRows }) => (matrix.rowCount <= MOST_ROWS || sideRows ? 2 : 0),
  open: (model, start) => open(model, start),
};

const dense: AdviserPlugin = {
  kind: "adviser",
  name: "dense",
  description: "Another name for simplex.",
  open: simplex.open,
};

const highs: AdviserPlugin = {
  kind: "adviser",
  name: "highs",
  description: "HiGHS proposes points, branches and multipliers in floating point, which are then checked exactly.",
  suits: () => 1,
  open: async (model, start) => (await import("../shared/floating/highs/guide.ts")).open(model, start),
  propose: async (model, best, effort) =>
    (await import("../shared/floating/highs/guide.ts")).propose(model, best, effort),
};

export const adviserPlugins: readonly AdviserPlugin[] = [simplex, dense, highs];
