// When a binary variable takes the value that leaves a row less room, the row's other variables get tighter bounds. The
// cut joins such a bound with the variable's own, as in "ship at most the demand, and nothing from a closed depot".
import type { CutProposal, SeparationContext } from "../../../core/interfaces/separator.ts";
import { isFractional, NEAR, Relaxation } from "./relaxation.ts";

/** A variable of a row, measured from the bound at which it takes the least room. */
interface Item {
  readonly column: number;
  readonly sign: number;
  readonly bound: number;
  readonly weight: number;
  readonly range: number;
  readonly value: number;
}

const MOST_PAIRS = 2e6;

/** item + (range − limit)·binary ≤ range, where the item is at most `limit` once the binary variable is 1. */
function cutFor(row: number, way: number, binary: Item, item: Item, limit: number): CutProposal {
  const drop = item.range - limit;
  const [own, other] = [item.sign * item.bound, binary.sign * binary.bound];
  // Where a split's multiplier would have the wrong sign, the variable's own bound serves.
  const byRow = {
    indices: [row],
    values: [-way / item.weight],
    splits: [binary.sign * Math.max(binary.weight / item.weight - drop, 0)],
  };
  const byBounds = { indices: [], values: [], splits: [-binary.sign * drop] };
  const [below, above] = binary.sign > 0 ? [byBounds, byRow] : [byRow, byBounds];
  return {
    terms: { indices: [item.column, binary.column], values: [-item.sign, -binary.sign * drop] },
    atLeast: -item.range - own - drop * other,
    proof: {
      split: { indices: [binary.column], values: [1] },
      atMost: binary.sign > 0 ? binary.bound : binary.bound - 1,
      below,
      above,
    },
  };
}

function itemsOf({ rows, lower, upper, values }: Relaxation, row: number, way: number): Item[] {
  const items: Item[] = [];
  for (let entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
    const [column, sign] = [rows.index[entry], Math.sign(way * rows.value[entry])];
    const [bound, range] = [sign > 0 ? lower[column] : upper[column], upper[column] - lower[column]];
    items.push({
      column,
      sign,
      bound,
      range,
      weight: Math.abs(rows.value[entry]),
      value: sign * (values[column] - bound),
    });
  }
  return items;
}

export function* implied(context: SeparationContext): Iterable<CutProposal> {
  const relaxation = new Relaxation(context);
  const { columnCount, lower, upper } = relaxation;
  for (let [row, pairs] = [0, 0]; row < context.firstCut && pairs < MOST_PAIRS; row++) {
    for (const way of [1, -1]) {
      const side = way > 0 ? upper[columnCount + row] : -lower[columnCount + row];
      const items = side < Infinity ? itemsOf(relaxation, row, way) : [];
      const room = items.reduce((left, { sign, weight, bound }) => left - sign * weight * bound, side);
      const used = room < Infinity ? items.filter(({ value, range }) => value > NEAR && range < Infinity) : [];
      for (const binary of used.filter(({ column, value }) => relaxation.isBinary(column) && isFractional(value))) {
        pairs += used.length;
        for (const item of used) {
          const limit = (room - binary.weight) / item.weight;
          const excess = item.value + (item.range - limit) * binary.value - item.range;
          if (item !== binary && excess > 1e-3 * item.range) yield cutFor(row, way, binary, item, limit);
        }
      }
    }
  }
}
