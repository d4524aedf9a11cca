// Networks against LEMON, with long costs, and with ranging.
import { writeFileSync } from "node:fs";
import { shapeText } from "../support/shapes.ts";
import { assertAgree, geometricMean, memory, milliseconds, sized, solveMs, time, times } from "./cells.ts";
import { generate, made, race, scratch } from "./measure.ts";
import { lemonWith, tardos } from "./solvers.ts";

const APPLIED = Object.entries({
  containers: 730,
  warehouses: 20000,
  earthworks: 256,
  streets: 256,
  pictures: 32,
  distance: 1000,
  couriers: 1000,
  stock: 100000,
  pipes: 128,
});
const RANDOM = [
  ["flow", 32768],
  ["flow", 131072],
  ["transport", 1000],
  ["assign", 1000],
];
const AWKWARD = Object.entries({
  "maximum flow": 256,
  ladder: 10000,
  corridor: 10000,
  hub: 60000,
  ties: 200,
  "sparse transport": 16384,
  jam: 200,
  torus: 128,
});

const applied = (family, size, costs, seed) =>
  made("make-network", "min", family, size, "--costs", costs, "--seed", seed);
const random = (family, size, costs, seed) => generate(family, size, costs, "dimacs", seed);

function awkward(shape, size, _, seed) {
  writeFileSync(`${scratch}/shape.dimacs`, shapeText(shape, size, seed));
  return `${scratch}/shape.dimacs`;
}

const againstLemon = (instances, fileFor) => (settings) => {
  const runs = sized(instances, settings).map(([family, size]) => {
    const [label, file] = [`${family} ${size}`, fileFor(family, size, "small", settings.seed)];
    const entrants = [tardos(), lemonWith("simplex"), lemonWith("scaling")].map((solver) => [solver, file]);
    const [ours, ...peers] = race(entrants, settings);
    for (const peer of peers) assertAgree(label, ours, peer);
    return { label, ours, peers, ratio: ours.solveMs / Math.min(...peers.map(solveMs)) };
  });
  return {
    headings: [
      "Instance",
      "solveMs",
      "LEMON simplex ms",
      "LEMON scaling ms",
      "Against the quicker",
      "Whole process s",
      "MB",
    ],
    rows: [
      ...runs.map(({ label, ours, peers, ratio }) => [
        label,
        ...[ours, ...peers].map(milliseconds),
        times(ratio),
        time(ours),
        memory(ours),
      ]),
      ["Geometric mean", "", "", "", times(geometricMean(runs.map(({ ratio }) => ratio))), "", ""],
    ],
  };
};

export const appliedSuite = againstLemon(APPLIED, applied);
export const randomSuite = againstLemon(RANDOM, random);
export const awkwardSuite = againstLemon(AWKWARD, awkward);

export function costsSuite(settings) {
  const rowFor = ([family, size], fileFor, kinds) => {
    const entrants = ["small", ...kinds].map((costs) => [tardos(), fileFor(family, size, costs, settings.seed)]);
    const [small, ...long] = race(entrants, settings);
    const [tiered, float = ""] = long.map((run) => `${times(solveMs(run) / small.solveMs)} in ${run.stats?.rounds}`);
    return [`${family} ${size}`, milliseconds(small), tiered, float, memory(long[0])];
  };
  return {
    headings: ["Instance", "Small solveMs", "Tiered, and its rounds", "Float, and its rounds", "Tiered MB"],
    rows: [
      ...sized(APPLIED, settings).map((instance) => rowFor(instance, applied, ["tiered", "float"])),
      ...sized(RANDOM, settings).map((instance) => rowFor(instance, random, ["tiered"])),
    ],
  };
}

export function rangingSuite(settings) {
  const rows = sized([["flow", 8192]], settings).map(([family, size]) => {
    const file = random(family, size, "small", settings.seed);
    const [plain, ranged] = race(
      [tardos(), tardos("--sensitivity")].map((solver) => [solver, file]),
      settings,
    );
    return [`${family} ${size}`, time(plain), time(ranged), times(ranged.seconds / plain.seconds)];
  });
  return { headings: ["Instance", "Whole process s", "With --sensitivity s", "Ratio"], rows };
}
