// Networks with a few side rows, against the same networks without them and against Clp.
import { rmSync } from "node:fs";
import { assertNear, geometricMean, memory, milliseconds, time, times } from "./cells.ts";
import { made, race } from "./measure.ts";
import { clp, tardos } from "./solvers.ts";

const FAMILIES = ["emissions", "regions", "fleet", "products", "fairness", "overtime", "mine"];
const ROWS = 20_000;

const fileFor = (family, rows, { seed, scale }, ...flags) =>
  made("make-side-model", "mps", family, Math.max(100, Math.round(rows * scale)), "--seed", seed, ...flags);

export function sidesSuite(settings) {
  const runs = FAMILIES.map((family) => {
    const [whole, bare] = [fileFor(family, ROWS, settings), fileFor(family, ROWS, settings, "--without-sides")];
    const [ours, network] = race(
      [
        [tardos(), whole],
        [tardos(), bare],
      ],
      settings,
    );
    const [peer] = race([[clp, whole]], { ...settings, repeats: 1 });
    assertNear(family, ours, peer);
    return { family, ours, network, peer, ratio: ours.solveMs / network.solveMs, lead: peer.seconds / ours.seconds };
  });
  const mean = (figure) => times(geometricMean(runs.map((run) => run[figure])));
  return {
    headings: ["Family", "Side rows", "solveMs", "Without them", "Ratio", "Whole process s", "Clp s", "Faster by"],
    rows: [
      ...runs.map(({ family, ours, network, peer, ratio, lead }) => [
        family,
        ours.method.sideRows.length,
        milliseconds(ours),
        milliseconds(network),
        times(ratio),
        time(ours),
        time(peer),
        times(lead),
      ]),
      ["Geometric mean", "", "", "", mean("ratio"), "", "", mean("lead")],
    ],
  };
}

export function largeSidesSuite(settings) {
  const rows = FAMILIES.map((family) => {
    const file = fileFor(family, 10 * ROWS, settings);
    const [run] = race([[tardos(), file]], { ...settings, repeats: 1 });
    rmSync(file);
    return [family, time(run), run.isCapped ? "n/a" : memory(run)];
  });
  return { headings: ["Family", "Whole process s", "Peak MB"], rows };
}
