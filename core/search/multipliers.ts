import type { Leaf } from "../check/leaf.ts";
import { overCommonDenominator } from "../exact/scaled.ts";
import type { ExactVector } from "../exact/vector.ts";

/** The leaf of exact duals, or of an exact ray. */
export function exactLeaf(kind: Leaf["kind"], values: ExactVector): Leaf {
  const { numerators, denominator } = overCommonDenominator(values);
  const rows = [...numerators.numerators.keys()].filter((row) => numerators.sign(row) !== 0);
  const multipliers = rows.map((row) => numerators.get(row).numerator);
  return { kind, weight: kind === "bound" ? denominator : 0n, rows, multipliers };
}
