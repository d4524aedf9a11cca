import { verifyResult } from "../check/verify.ts";
import type { Model } from "../model/model.ts";
import type { Result } from "../result.ts";

/** Passes on an answer only if `verify` accepts it as it is written. */
export function checked<Claim extends Pick<Result, "status">>(model: Model, claim: Claim): Claim {
  const verdict = verifyResult(model, { formatVersion: 1, ...claim }, Number.POSITIVE_INFINITY);
  if (!verdict.valid) throw new Error(`the checker refused the solver's answer (${claim.status}): ${verdict.reason}`);
  return claim;
}
