// A cover is a set of binary variables that do not all fit a row, so one of them must stay out. Lifting brings the row's
// other binary variables into that cut.
import type { CutProposal, Derivation, Disjunction, SeparationContext } from "../../../core/interfaces/separator.ts";
import { type Count, type Item, lift, proofOf } from "./lifting.ts";
import { isFractional, NEAR, Relaxation } from "./relaxation.ts";

/** A binary variable, measured from the bound at which it takes no room. */
interface Member extends Item {
  readonly column: number;
  readonly sign: number;
  readonly bound: number;
  readonly value: number;
}

/** Of the side that `way` times the row is at most. Its other variables take as little room as they can. */
function knapsackOf(relaxation: Relaxation, row: number, way: number): [items: Member[], room: number] {
  const { rows, lower, upper, values, columnCount } = relaxation;
  const items: Member[] = [];
  let room = way > 0 ? upper[columnCount + row] : -lower[columnCount + row];
  for (let entry = rows.start[row]; entry < rows.start[row + 1] && room < Infinity; entry++) {
    const column = rows.index[entry];
    const weight = Math.abs(rows.value[entry]);
    const sign = Math.sign(way * rows.value[entry]);
    const bound = sign > 0 ? lower[column] : upper[column];
    room -= sign * weight * bound;
    if (relaxation.isBinary(column))
      items.push({ column, sign, bound, weight, value: sign * (values[column] - bound), worth: 0 });
  }
  return [items, room];
}

/** Takes items in this order until they do not fit, and then leaves out the emptiest that it can spare. */
function coverAmong(items: readonly Member[], room: number): Member[] | undefined {
  let excess = -room * (1 + NEAR) - NEAR;
  const end = items.findIndex(({ weight }) => {
    excess += weight;
    return excess > 0;
  });
  const needs = ({ weight }: Member): boolean => {
    if (weight >= excess) return true;
    excess -= weight;
    return false;
  };
  return end < 0
    ? undefined
    : items
        .slice(0, end + 1)
        .sort((one, other) => one.value - other.value || one.weight - other.weight)
        .filter(needs);
}

const ORDERS: readonly ((one: Member, other: Member) => number)[] = [
  (one, other) => (1 - one.value) / one.weight - (1 - other.value) / other.weight,
  (one, other) => other.value - one.value || other.weight - one.weight,
  // Light items leave the heavy ones to be lifted high.
  (one, other) => one.weight - other.weight,
];

function written(count: Count<Member>, row: number, way: number): Derivation | Disjunction {
  if ("price" in count) return { indices: [row], values: [-way * count.price], splits: count.splits };
  const { members, atMost, below, above } = count;
  return {
    split: { indices: members.map(({ column }) => column), values: members.map(({ sign }) => sign) },
    atMost: members.reduce((sum, { sign, bound }) => sum + sign * bound, atMost),
    ...{ below: written(below, row, way), above: written(above, row, way) },
  };
}

function* cutsOf(items: Member[], room: number, row: number, way: number): Iterable<CutProposal> {
  const used = items.filter(({ value }) => value > NEAR);
  const lifted = items.sort(ORDERS[1]);
  for (const order of ORDERS) {
    const cover = coverAmong(used.sort(order), room);
    if (!cover || cover.length < 2) continue;
    const most = lift(
      cover,
      lifted.filter((item) => !cover.includes(item)),
      room,
    );
    const terms = items.filter(({ worth }) => worth > 0);
    const proof =
      used.reduce((sum, { worth, value }) => sum + worth * value, 0) > most + 1e-3 && proofOf(terms, room, most);
    if (!proof) continue;
    yield {
      terms: { indices: terms.map(({ column }) => column), values: terms.map(({ sign, worth }) => -sign * worth) },
      atLeast: terms.reduce((side, { sign, worth, bound }) => side - sign * worth * bound, -most),
      proof: written(proof, row, way),
    };
  }
}

export function* cover(context: SeparationContext): Iterable<CutProposal> {
  const relaxation = new Relaxation(context);
  for (let row = 0; row < context.firstCut; row++) {
    for (const way of relaxation.lengthOf(row) <= context.longest ? [1, -1] : []) {
      const [items, room] = knapsackOf(relaxation, row, way);
      const isKnapsack = room < Infinity && items.some(({ weight }) => weight !== items[0].weight);
      if (isKnapsack && items.some(({ value }) => isFractional(value))) yield* cutsOf(items, room, row, way);
    }
  }
}
