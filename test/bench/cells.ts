// What the suites share: sizes, agreement, and the look of a table's cells.
export const time = ({ seconds, isCapped }) => (isCapped ? `${seconds} (cap)` : seconds.toFixed(2));
export const memory = ({ megabytes }) => megabytes?.toFixed(0) ?? "n/a";
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;

/** A capped run counts at its cap. */
export const solveMs = (run) => run.solveMs ?? 1000 * run.seconds;
export const milliseconds = (run) => `${solveMs(run).toFixed(0)}${run.isCapped ? " (cap)" : ""}`;

export const geometricMean = (ratios) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

export const sized = (instances, { scale }) =>
  instances.map(([family, size]) => [family, Math.max(2, Math.round(size * scale))]);

export function assertAgree(label, ours, peer) {
  if (ours.isCapped) throw new Error(`${label}: tardos-lp reached the cap`);
  const own = peer.isCut ? ours.objective.slice(0, peer.objective.length) : (ours.objective ?? "none");
  if (peer.objective !== undefined && peer.objective !== own) throw new Error(`${label}: the answers differ`);
}

/** For a peer that works in floating point. */
export function assertNear(name, ours, peer) {
  const [numerator, denominator = 1] = ours.objective.split("/").map(BigInt);
  const optimum = Number((numerator * 10n ** 6n) / BigInt(denominator)) / 1e6;
  if (!peer.isCapped && !(Math.abs(peer.objective - optimum) <= 1e-6 * Math.abs(optimum)))
    throw new Error(`${name}: the peer's optimum ${peer.objective} is not ${optimum}`);
}
