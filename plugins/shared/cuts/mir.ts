// Rounds each tight row, and then sums of rows: a continuous variable that lies far from its bounds weakens a cut, so
// another of its rows takes it out. Along a chain of stocks, that gives the cuts of lot sizing.
import type { CutProposal, SeparationContext } from "../../../core/interfaces/separator.ts";
import { Accumulator, NEAR, Relaxation } from "./relaxation.ts";
import { LEAST_EFFICACY, Rounding } from "./rounding.ts";

const MOST_ROWS = 10;
const MOST_CUTS_A_ROW = 3;
/** Longer sums give dense cuts. */
const MOST_TERMS = 1500;
const MOST_WORK = 2e7;

/** The row that takes out the continuous variable furthest from its bounds, with its factor. */
function nextRow(
  relaxation: Relaxation,
  sum: Accumulator,
  firstCut: number,
): [row: number, factor: number] | undefined {
  const { columnCount, columns, integer, link, linkDistance, squares } = relaxation;
  let [furthest, next]: [number, [number, number] | undefined] = [NEAR, undefined];
  for (const column of sum.indices) {
    if (column >= columnCount || integer[column] === 1 || sum.values[column] === 0) continue;
    const distance = Math.min(relaxation.distance(column), linkDistance[column]);
    if (distance <= furthest) continue;
    let least = Infinity;
    for (let entry = columns.start[column]; entry < columns.start[column + 1]; entry++) {
      const row = columns.index[entry];
      if (row >= firstCut || row === link[column] || sum.values[columnCount + row] !== 0) continue;
      const slack = relaxation.distance(columnCount + row);
      const weight = Math.max(slack, 0) / Math.sqrt(squares[columnCount + row]) + NEAR * relaxation.lengthOf(row);
      if (weight >= least || slack / Math.abs(columns.value[entry]) >= distance) continue;
      [least, furthest, next] = [weight, distance, [row, -sum.values[column] / columns.value[entry]]];
    }
  }
  return next;
}

export function* mir(context: SeparationContext): Iterable<CutProposal> {
  const relaxation = new Relaxation(context);
  const { columnCount, rowCount, squares } = relaxation;
  const [rounding, sum] = [new Rounding(relaxation), new Accumulator(columnCount + rowCount)];
  for (let start = 0; start < context.firstCut && rounding.work < MOST_WORK; start++) {
    if (relaxation.distance(columnCount + start) > 0.1 * Math.sqrt(squares[columnCount + start])) continue;
    sum.clear();
    let next: [number, number] | undefined = [start, 1];
    for (let [rows, cuts] = [0, 0]; next && rows < MOST_ROWS && cuts < MOST_CUTS_A_ROW; rows++) {
      relaxation.addRow(sum, ...next);
      if (rows > 0 && sum.indices.length > MOST_TERMS) break;
      const [divisor, efficacy] = rounding.load(sum, true) ? rounding.search() : [0, 0];
      if (efficacy > LEAST_EFFICACY) {
        cuts++;
        yield rounding.cut(divisor);
      }
      next = nextRow(relaxation, sum, context.firstCut);
    }
  }
}
