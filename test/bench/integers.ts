// Integer models under --branch, beside floating solvers. A peer is right if it claims the proved optimum to seven digits.
// Times are of whole processes, but that of HiGHS leaves out starting Node and reading the file.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { readExactly } from "../../core/exact/decimal.ts";
import { dataFolder } from "../support/shared-data.ts";
import { geometricMean, time, times } from "./cells.ts";
import { here, isInstalled, race, scratch } from "./measure.ts";

const CAP = 60;
const PEER_CAP = 5;
const BUILD = here("../../dist/cli.cjs");
const RESULT = `${scratch}/integer-result.json`;

const solverOf = (build) => ({
  command: (file) => [process.execPath, resolve(build), "solve", file, "--branch", "--out", RESULT],
  parse() {
    const text = readFileSync(RESULT, "utf8");
    const { objective, search, stats } = JSON.parse(text);
    return { claimed: objective?.approx, nodes: search?.nodes ?? 0, solveMs: stats.solveMs, size: text.length / 1e6 };
  },
});
const checker = {
  command: (file) => [process.execPath, BUILD, "verify", file, RESULT],
  parse: (output) => ({ isVerified: /^Verified: optimal/m.test(output) }),
};
const cbc = {
  name: "cbc",
  command: (file) => ["cbc", file, "solve"],
  parse(output) {
    const [, objective] = /^Result - Optimal solution found\s+Objective value:\s+(\S+)/m.exec(output) ?? [];
    return objective ? { claimed: Number(objective) } : {};
  },
};
const highs = {
  name: "highs",
  command: (file) => [process.execPath, here("integer-peer.ts"), file],
  parse: (output) => JSON.parse(/^\{.*\}$/m.exec(output)?.[0] ?? "{}"),
};

const agree = (value, optimum) => Math.abs(value - optimum) <= 1e-7 * Math.max(1, Math.abs(optimum));

function verdict({ isCapped, seconds: whole, solveMs, claimed, status }, optimum) {
  if (isCapped) return `over ${whole}`;
  const seconds = (solveMs === undefined ? whole : solveMs / 1000).toFixed(2);
  if (claimed === undefined) return `${seconds}, ${status ? `wrong: ${status}` : "no answer"}`;
  return agree(claimed, optimum) ? seconds : `${seconds}, wrong: ${Number(claimed.toPrecision(10))}`;
}

function unpacked(name) {
  writeFileSync(`${scratch}/${name}.mps`, gunzipSync(readFileSync(`${dataFolder}/miplib/${name}.mps.gz`)));
  return `${scratch}/${name}.mps`;
}

const suiteOf = (list, fileOf) => ({
  peers: [],
  needsData: true,
  run({ baseline, scale, ...settings }) {
    const limits = { ...settings, cap: Math.min(settings.cap, CAP) };
    const peers = [...(isInstalled("cbc") ? [cbc] : []), highs];
    const [, ...listed] = readFileSync(`${dataFolder}/${list}`, "utf8").trim().split("\n");
    const ratios = [];
    const rows = listed.slice(0, Math.ceil(listed.length * scale)).map((line) => {
      const [name, stated] = line.split("\t");
      const [file, optimum] = [fileOf(name), readExactly(stated).toNumber()];
      const builds = [...(baseline ? [baseline] : []), BUILD].map((build) => [solverOf(build), file]);
      const [ours, other] = race(builds, limits).reverse();
      const [check] = ours.isCapped ? [] : race([[checker, file]], limits);
      if (check && !(check.isVerified && agree(ours.claimed, optimum))) throw new Error(`${name}: tardos-lp is wrong`);
      const theirs = race(
        peers.map((peer) => [peer, file]),
        { cap: Math.min(limits.cap, PEER_CAP), repeats: 1 },
      );
      if (other)
        ratios.push([
          ours.seconds / other.seconds,
          (ours.solveMs ?? 1000 * ours.seconds) / (other.solveMs ?? 1000 * other.seconds),
        ]);
      return [
        name.replace(/\.lp$/, ""),
        time(ours),
        ...(check ? [time(check), ours.nodes, ours.size.toFixed(2)] : ["", "", ""]),
        ours.megabytes?.toFixed(0) ?? "n/a",
        ...theirs.map((peer) => verdict(peer, optimum)),
        ...(other ? [time(other)] : []),
      ];
    });
    const own = ["Model", "tardos-lp s", "verify s", "Nodes", "Result MB", "Peak MB"];
    const headings = [...own, ...peers.map(({ name }) => `${name} s`), ...(baseline ? ["Baseline s"] : [])];
    const mean = (place) => times(geometricMean(ratios.map((pair) => pair[place])));
    if (baseline) rows.push([`Against the baseline: ${mean(0)}, and ${mean(1)} in solveMs`]);
    return { headings, rows };
  },
});

export const integerSuites = {
  everyday: suiteOf("everyday/optima.tsv", (name) => `${dataFolder}/everyday/${name}`),
  integers: suiteOf("miplib/optima.tsv", unpacked),
  cuts: suiteOf("miplib/need-cuts.tsv", unpacked),
};
