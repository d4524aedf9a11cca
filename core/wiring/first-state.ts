// The state in which a solve begins: a checkpoint's, an earlier result's basis, or the plain start.
import { basisFromResult } from "../answer/named-basis.ts";
import type { SavedSolve } from "../checkpoint.ts";
import type { BoundedForm } from "../form/form.ts";
import { BASIC, logicalBasis } from "../interfaces/problem.ts";
import type { Model } from "../model/model.ts";
import type { SolveOptions } from "../options.ts";
import type { Parts } from "../rounds/session.ts";
import { addNote, initialState, type SolveState } from "../rounds/state.ts";

/** Scaling columns changes no status, but a ray in the old units must be found again. */
function resumedState({ settings, state }: SavedSolve, { columnFactors }: BoundedForm): SolveState {
  return settings.structure === undefined && columnFactors ? { ...state, ray: undefined } : state;
}

export function firstState(
  model: Model,
  options: SolveOptions,
  saved: SavedSolve | undefined,
  bounded: BoundedForm,
  { form, arithmetic }: Parts,
): SolveState {
  if (saved) return resumedState(saved, bounded);
  const { columnCount, rowCount } = form.matrix;
  const warm = options.warmStart && basisFromResult(model, options.warmStart);
  const basis = warm ? form.basisFor(warm.basis) : logicalBasis(columnCount, rowCount);
  // The paper has no logicals: its standard form starts from any basis of A.
  if (!warm && form !== bounded) basis.fill(0).fill(BASIC, 0, columnCount);
  if (warm || form !== bounded) arithmetic.complete(basis);
  const state = initialState(basis, options.delta === undefined ? undefined : BigInt(options.delta));
  state.isWarm = warm !== undefined;
  if (warm) addNote(state, `warm start: ${warm.matched} names of the earlier basis are in this model`);
  return state;
}
