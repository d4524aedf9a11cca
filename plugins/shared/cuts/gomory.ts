// A row of the tableau gives one basic integer variable by non-basic ones. Rounding it always cuts the point off.
import { BASIC } from "../../../core/interfaces/problem.ts";
import type { CutProposal, SeparationContext } from "../../../core/interfaces/separator.ts";
import { BasisInverse } from "../floating/dual/inverse.ts";
import { columnsOf, problemOf } from "../floating/problem.ts";
import { Accumulator, Relaxation } from "./relaxation.ts";
import { Rounding } from "./rounding.ts";

/** Nearer to an integer than this, a variable gives a cut whose coefficients are too far apart. */
const LEAST_FRACTION = 0.005;
const MOST_ROWS = 200;
const MOST_WORK = 4e6;

export function* gomory(context: SeparationContext): Iterable<CutProposal> {
  const { basis } = context;
  if (!basis) return;
  const relaxation = new Relaxation(context);
  const { columnCount, rowCount, values, integer } = relaxation;
  const inverse = new BasisInverse(columnsOf(problemOf(context.model)), rowCount);
  inverse.rebuild(basis);
  const { basics } = inverse;
  const fractionAt = (position: number): number =>
    Math.abs(values[basics[position]] - Math.round(values[basics[position]]));
  const positions = [...basics.keys()]
    .filter((position) => integer[basics[position]] === 1 && fractionAt(position) > LEAST_FRACTION)
    .filter((position) => basics[position] < columnCount + context.firstCut)
    .sort((one, other) => fractionAt(other) - fractionAt(one));
  const [rounding, sum] = [new Rounding(relaxation), new Accumulator(columnCount + rowCount)];
  for (const position of positions.slice(0, MOST_ROWS)) {
    if (rounding.work > MOST_WORK) return;
    const multipliers = inverse.rowOf(position);
    sum.clear();
    for (let row = 0; row < rowCount; row++) if (multipliers[row] !== 0) relaxation.addRow(sum, row, multipliers[row]);
    for (const variable of sum.indices)
      if (basis[variable] === BASIC) sum.values[variable] = variable === basics[position] ? 1 : 0;
    const isTooLong = sum.indices.filter((variable) => sum.values[variable] !== 0).length > 3 * context.longest;
    rounding.work += sum.indices.length;
    const [divisor] = !isTooLong && rounding.load(sum, false) ? rounding.bestOf([1]) : [0];
    if (divisor !== 0) yield rounding.cut(divisor);
  }
}
