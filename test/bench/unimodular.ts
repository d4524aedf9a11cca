// Totally unimodular models as people state them, shuffled, against Clp and perhaps another build.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { assertAgree, assertNear, geometricMean, milliseconds, solveMs, time, times } from "./cells.ts";
import { here, made, race } from "./measure.ts";
import { clp, otherBuild, tardos } from "./solvers.ts";

const ROWS = 30000;
const CAP = 60;
const INCIDENCE = ["flow", "transport"];
const OTHERS = [
  "flow-repeated-row",
  "flow-node-limits",
  "transport-total",
  "quotas",
  "tree-routes",
  "flow-in-loads",
  "schedule",
  "open-pit",
  "min-cut",
];

const fileFor = (family, rows, costs, { seed, scale }) =>
  made(
    "make-tu-model",
    "mps",
    family,
    Math.max(100, Math.round(rows * scale)),
    "--shuffle",
    "--costs",
    costs,
    "--seed",
    seed,
  );

export function unimodularSuite({ baseline, ...given }) {
  const settings = { ...given, cap: Math.min(given.cap, CAP) };
  const runs = [...INCIDENCE, ...OTHERS].map((family) => {
    const [small, tiered] = ["small", "tiered"].map((costs) => fileFor(family, ROWS, costs, settings));
    const entrants = [[tardos(), small], [tardos(), tiered], ...(baseline ? [[otherBuild(baseline), small]] : [])];
    const [ours, long, other] = race(entrants, settings);
    // Without the word FREE, Clp takes a short line for fixed format.
    writeFileSync(`${small}.free.mps`, readFileSync(small, "utf8").replace(/^NAME.*/, "$& FREE"));
    const [peer] = race([[clp, `${small}.free.mps`]], { ...settings, repeats: 1 });
    assertNear(family, ours, peer);
    if (other) assertAgree(family, ours, other);
    const leads = [peer.seconds / ours.seconds, ...(other ? [solveMs(other) / ours.solveMs] : [])];
    return {
      leads,
      cells: [family, ours.method.structure, milliseconds(ours), milliseconds(long), time(ours), time(peer)],
    };
  });
  const means = runs[0].leads.map((_, at) => geometricMean(runs.slice(INCIDENCE.length).map(({ leads }) => leads[at])));
  return {
    headings: [
      "Family",
      "Found",
      "solveMs",
      "Tiered solveMs",
      "Whole process s",
      "Clp s",
      "Faster by",
      ...(baseline ? ["Than the baseline"] : []),
    ],
    rows: [
      ...runs.map(({ cells, leads }) => [...cells, ...leads.map(times)]),
      ["Geometric mean, without the first two", "", "", "", "", "", ...means.map(times)],
    ],
  };
}

const recogniser = {
  command: (file) => [process.execPath, here("recognition.ts"), file],
  parse: (output) => JSON.parse(output),
};

export function recognitionSuite(settings) {
  const rows = [...INCIDENCE, ...OTHERS].map((family) => {
    const files = [ROWS, 10 * ROWS].map((count) => fileFor(family, count, "small", settings));
    const [small, large] = race(
      files.map((file) => [recogniser, file]),
      settings,
    );
    rmSync(files[1]);
    if (!small.isRecognised || !large.isRecognised) throw new Error(`${family} was not recognised`);
    return [family, milliseconds(small), milliseconds(large), times(large.solveMs / small.solveMs)];
  });
  return { headings: ["Family", "Recognition ms", "Ten times the rows, ms", "Ratio"], rows };
}
