// What integrality says before any branch. A sum of integer variables is a multiple of the greatest common divisor
// of its coefficients, so its bounds may be rounded inwards to such multiples.
import { Rational } from "../exact/rational.ts";
import { commonStep } from "../exact/scaled.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Model } from "../model/model.ts";
import { senseSign } from "./certificate.ts";

/** The least multiple of `step` that is not below the value. A step of 0 stands for none. */
export function roundUp(value: Rational, step: Rational): Rational {
  return step.isZero ? value : step.multiply(Rational.of(value.divide(step).ceil()));
}

function roundedInwards(bounds: ExactVector, side: 1 | -1, stepOf: (index: number) => Rational): ExactVector {
  const rounded = bounds.resized();
  for (let index = 0; index < bounds.length; index++) {
    if (!bounds.isFinite(index) || bounds.sign(index) === 0) continue;
    const [bound, step] = [bounds.get(index), stepOf(index)];
    rounded.set(index, side > 0 ? roundUp(bound, step) : roundUp(bound.negate(), step).negate());
  }
  return rounded;
}

/** For each row, what its activity is a multiple of; 0 where it holds a continuous variable. */
function rowSteps({ matrix, integer }: Model): Rational[] {
  const { rowCount, columnCount, columnStart, rowIndex, values } = matrix;
  const steps = new Array<Rational>(rowCount).fill(Rational.ZERO);
  const isMixed = new Uint8Array(rowCount);
  for (let column = 0; column < columnCount; column++) {
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      const row = rowIndex[entry];
      if (integer[column] !== 1) isMixed[row] = 1;
      else if (!(values.isWord(entry) && steps[row].numerator === 1n))
        steps[row] = commonStep(steps[row], values.get(entry));
    }
  }
  return steps.map((step, row) => (isMixed[row] ? Rational.ZERO : step));
}

/** What cost·x is a multiple of at every integral point; 0 where a continuous variable has a cost. */
export function objectiveStep({ cost, integer }: Model): Rational {
  let step = Rational.ZERO;
  for (let column = 0; column < cost.length; column++) {
    if (cost.sign(column) === 0) continue;
    if (integer[column] !== 1) return Rational.ZERO;
    step = commonStep(step, cost.get(column));
  }
  return step;
}

/** A minimisation without a constant, which has the model's integral points and ranks them as the model does. */
export function tighten(model: Model): Model {
  const steps = rowSteps(model);
  const ofRow = (row: number): Rational => steps[row];
  const ofColumn = (column: number): Rational => (model.integer[column] === 1 ? Rational.ONE : Rational.ZERO);
  const cost = ExactVector.filled(model.cost.length);
  for (let column = 0; column < cost.length; column++) cost.copy(column, model.cost, column, senseSign(model));
  return {
    ...model,
    sense: "minimize",
    constant: Rational.ZERO,
    cost,
    lower: roundedInwards(model.lower, 1, ofColumn),
    upper: roundedInwards(model.upper, -1, ofColumn),
    rowLower: roundedInwards(model.rowLower, 1, ofRow),
    rowUpper: roundedInwards(model.rowUpper, -1, ofRow),
  };
}

/** From the model's objective to the tightened model's. */
export function costOf(model: Model, objective: Rational): Rational {
  return model.sense === "minimize" ? objective.subtract(model.constant) : model.constant.subtract(objective);
}

/** And back. */
export function objectiveOf(model: Model, cost: Rational): Rational {
  return model.sense === "minimize" ? model.constant.add(cost) : model.constant.subtract(cost);
}
