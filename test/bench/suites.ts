// Each suite gives a table.
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Rational } from "../../core/exact/rational.ts";
import { dataFolder } from "../support/shared-data.ts";
import { assertAgree, geometricMean, memory, sized, time, times } from "./cells.ts";
import { digitsSuite } from "./digits.ts";
import { integerSuites } from "./integers.ts";
import { generate, race, scratch } from "./measure.ts";
import { appliedSuite, awkwardSuite, costsSuite, randomSuite, rangingSuite } from "./networks.ts";
import { netlibModels } from "./optima.ts";
import { questionSuites } from "./questions.ts";
import { largeSidesSuite, sidesSuite } from "./sides.ts";
import { smallSuite } from "./small.ts";
import { clp, emptyNode, floatingPeers, glpsol, lemon, otherBuild, qsopt, tardos } from "./solvers.ts";
import { recognitionSuite, unimodularSuite } from "./unimodular.ts";
import { workbooks } from "./workbooks.ts";

const COSTS = ["small", "tiered", "ratio"];
const FAMILIES = [
  ["assign", 300],
  ["transport", 300],
  ["shifts", 2000],
  ["flow", 4096],
  ["flow", 32768],
];

function exactSuite(settings) {
  const runs = sized(FAMILIES, settings).flatMap(([family, size]) =>
    COSTS.map((costs) => {
      const [label, file] = [`${family} ${size}, ${costs}`, generate(family, size, costs, "mps", settings.seed)];
      const [ours, peer] = race(
        [
          [tardos(), file],
          [qsopt, file],
        ],
        settings,
      );
      assertAgree(label, ours, peer);
      if (!peer.isCapped && peer.objective === undefined) throw new Error(`${label}: QSopt_ex gave no answer`);
      return { label, ours, peer, ratio: peer.seconds / ours.seconds };
    }),
  );
  return {
    headings: ["Instance", "tardos-lp s", "QSopt_ex s", "Faster by", "tardos-lp MB", "QSopt_ex MB"],
    rows: [
      ...runs.map(({ label, ours, peer, ratio }) => [
        label,
        time(ours),
        time(peer),
        times(ratio),
        memory(ours),
        memory(peer),
      ]),
      ["Geometric mean", "", "", times(geometricMean(runs.map(({ ratio }) => ratio))), "", ""],
    ],
  };
}

function netlibSuite(settings) {
  const runs = netlibModels().map(({ name, file, matches }) => {
    const plain = `${scratch}/${name}.mps`;
    writeFileSync(plain, gunzipSync(readFileSync(file)));
    const solvers = [tardos(), qsopt, ...(settings.baseline ? [otherBuild(settings.baseline)] : [])];
    const [ours, peer, baseline] = race(
      solvers.map((solver) => [solver, plain]),
      { ...settings, repeats: 1 },
    );
    if (!matches(ours.objective)) throw new Error(`${name}: tardos-lp misses the known optimum`);
    // QSopt_ex leaves out the objective's constant, which only e226 has.
    assertAgree(name, ours, name === "e226" ? {} : peer);
    return { name, ours, peer, baseline };
  });
  const sum = (chosen, side) => chosen.reduce((total, run) => total + run[side].seconds, 0);
  const totalRow = (label, chosen) => [
    `${label} (${chosen.length})`,
    sum(chosen, "ours").toFixed(1),
    sum(chosen, "peer").toFixed(1),
    "",
    Math.max(...chosen.map(({ ours }) => ours.megabytes)).toFixed(0),
  ];
  const slow = runs.filter(({ ours, peer }) => Math.max(ours.seconds, peer.seconds) >= 3);
  return {
    headings: ["Model", "tardos-lp s", "QSopt_ex s", "Adviser + exact pivots", "tardos-lp MB"],
    rows: [
      ...slow.map(({ name, ours, peer }) => [
        name,
        time(ours),
        time(peer),
        `${ours.stats.adviserPivots} + ${ours.stats.pivots}`,
        memory(ours),
      ]),
      totalRow(
        "The others",
        runs.filter((run) => !slow.includes(run)),
      ),
      totalRow(
        "Where QSopt_ex ends sooner",
        runs.filter(({ ours, peer }) => peer.seconds < ours.seconds),
      ),
      totalRow(
        "Where HiGHS advised",
        runs.filter(({ ours }) => ours.method.adviser),
      ),
      totalRow("All", runs),
      ...(settings.baseline ? [["All, with the baseline", sum(runs, "baseline").toFixed(1), "", "", ""]] : []),
    ],
  };
}

function startupSuite(settings) {
  const afiro = [tardos(), `${dataFolder}/netlib/afiro.mps.gz`];
  const runs = race([afiro, [emptyNode]], { ...settings, repeats: 7 * settings.repeats });
  return { headings: ["afiro ms", "node -e 0 ms"], rows: [runs.map(({ seconds }) => (1000 * seconds).toFixed(0))] };
}

/** An optimum far below floating tolerances. */
function rareSuite(settings) {
  const file = `${dataFolder}/hard/rare-events.lp`;
  const qsoptForLp = { ...qsopt, command: () => ["esolver", "-L", "-O", "answer.sol", file] };
  const [ours, peer] = race([[tardos(), file], [qsoptForLp]], settings);
  assertAgree("rare-events", ours, peer);
  return { headings: ["Model", "tardos-lp s", "QSopt_ex s"], rows: [["rare-events", time(ours), time(peer)]] };
}

const OTHERS_CAP = 20;

function verdict(solver, run, ours) {
  if (run.isCapped) return `over ${run.seconds} s`;
  if (run.objective === undefined) return "no answer";
  // glpsol prints fifteen digits, so it can only be seen to be near.
  const isNear = solver === glpsol && Math.abs(Number(run.objective) / ours.approx - 1) < 1e-13;
  const isRight = Rational.parse(run.objective)?.toString() === ours.objective;
  return `${(run.solveMs ?? 1000 * run.seconds).toFixed(0)} ms, ${isRight ? "right" : isNear ? "15 digits" : "wrong"}`;
}

function othersSuite(settings, { hasGlpsol }) {
  const peers = [...(hasGlpsol ? [glpsol] : []), ...floatingPeers];
  const rows = sized(
    [
      ["assign", 60],
      ["shifts", 200],
      ["flow", 256],
    ],
    settings,
  ).flatMap(([family, size]) =>
    COSTS.map((costs) => {
      const file = generate(family, size, costs, "mps", settings.seed);
      const [ours, ...runs] = race(
        [tardos(), ...peers].map((solver) => [solver, file]),
        { repeats: 1, cap: Math.min(settings.cap, OTHERS_CAP) },
      );
      return [
        `${family} ${size}, ${costs}`,
        `${ours.solveMs.toFixed(0)} ms`,
        ...runs.map((run, index) => verdict(peers[index], run, ours)),
      ];
    }),
  );
  return { headings: ["Instance", "tardos-lp", ...peers.map(({ name }) => name)], rows };
}

export const SUITES = {
  workbooks: { run: workbooks, peers: [] },
  exact: { run: exactSuite, peers: [qsopt] },
  applied: { run: appliedSuite, peers: [lemon] },
  random: { run: randomSuite, peers: [lemon] },
  awkward: { run: awkwardSuite, peers: [lemon] },
  costs: { run: costsSuite, peers: [] },
  ranging: { run: rangingSuite, peers: [] },
  unimodular: { run: unimodularSuite, peers: [clp] },
  recognition: { run: recognitionSuite, peers: [] },
  sides: { run: sidesSuite, peers: [clp] },
  "large-sides": { run: largeSidesSuite, peers: [] },
  rare: { run: rareSuite, peers: [qsopt], needsData: true },
  netlib: { run: netlibSuite, peers: [qsopt], needsData: true },
  ...integerSuites,
  ...questionSuites,
  startup: { run: startupSuite, peers: [], needsData: true },
  small: { run: smallSuite, peers: [] },
  others: { run: othersSuite, peers: [] },
  digits: { run: digitsSuite, peers: [] },
};
