import type { Phase1Plugin } from "../../core/interfaces/phase1.ts";

/** With fewer rows, HiGHS alone ends as soon. */
const LEAST_ROWS = 1000;

export const sideRows: Phase1Plugin = {
  kind: "phase1",
  name: "side-rows",
  description:
    "The network methods price a few side rows, and a floating simplex finishes from their tree. Otherwise as highs.",
  suits: (situation) => (situation.sideRows && situation.matrix.rowCount >= LEAST_ROWS ? 3 : 0),
  start: async (context) => (await import("../shared/sides/start.ts")).startWithSideRows(context),
};
