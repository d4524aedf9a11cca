// Lifted covers of a knapsack Σ weight·x ≤ room over binary variables, with their proofs.

export interface Item {
  readonly weight: number;
  /** Its coefficient in the cut. */
  worth: number;
}

/** Shows Σ worth·x ≤ most by the knapsack's row times `price`, and each split above it times its multiplier. */
export type Count<Member> =
  | { readonly price: number; readonly splits: readonly number[] }
  | {
      readonly members: readonly Member[];
      readonly atMost: number;
      readonly below: Count<Member>;
      readonly above: Count<Member>;
    };

const NEAR = 1e-9;
const MOST_SPLITS = 24;

/** Gives each other item in turn the largest worth that keeps the cover's inequality true. Returns its side. */
export function lift(cover: readonly Item[], others: readonly Item[], room: number): number {
  const most = cover.length - 1;
  // For each total worth, the least weight that reaches it.
  const lightest = [0];
  for (const item of cover.toSorted((one, other) => one.weight - other.weight)) {
    item.worth = 1;
    lightest.push(lightest[lightest.length - 1] + item.weight);
  }
  for (const item of others) {
    let reached = most;
    while (reached > 0 && lightest[reached] + item.weight > room * (1 + NEAR)) reached--;
    item.worth = most - reached;
    for (let total = most; total > 0 && item.worth > 0; total--)
      lightest[total] = Math.min(lightest[total], lightest[Math.max(total - item.worth, 0)] + item.weight);
  }
  return most;
}

/** Items of one worth, the lightest first, of which so many are taken at least and at most. */
interface Group<Member> {
  readonly members: Member[];
  least: number;
  most: number;
}

/** A split above: on which group, and whether on its first side. */
type Side<Member> = readonly [group: Group<Member>, isBelow: boolean];

/** The greedy optimum of the relaxation: what it is worth, the price of room, and the group that it ends in. */
function relaxed<Member extends Item>(
  groups: readonly Group<Member>[],
  room: number,
): [worth: number, price: number, last?: Group<Member>, taken?: number] {
  let [left, worth] = [room, 0];
  for (const item of groups.flatMap(({ members, least }) => members.slice(0, least)))
    [left, worth] = [left - item.weight, worth + item.worth];
  const open = groups.flatMap((group) =>
    group.members.slice(group.least, group.most).map((item, at) => ({ item, group, taken: group.least + at })),
  );
  open.sort((one, other) => other.item.worth / other.item.weight - one.item.worth / one.item.weight);
  if (left < -NEAR * room) {
    const price = Math.max(worth / -left, open.length > 0 ? open[0].item.worth / open[0].item.weight : 0);
    return [worth + price * left, price];
  }
  for (const { item, group, taken } of open) {
    if (item.weight > left + NEAR * room)
      return [worth + (item.worth * left) / item.weight, item.worth / item.weight, group, taken];
    [left, worth] = [left - item.weight, worth + item.worth];
  }
  return [worth, 0];
}

/** At this price, what the last split of each kind on a group is worth: the gain of the first item that it keeps out, or in. */
function multipliersOf<Member extends Item>(sides: readonly Side<Member>[], price: number): number[] {
  return sides.map(([group, isBelow], depth) => {
    const item = group.members[isBelow ? group.most : group.least - 1];
    const isLast = sides.findLastIndex(([other, way]) => other === group && way === isBelow) === depth;
    return isLast ? (isBelow ? Math.min : Math.max)(price * item.weight - item.worth, 0) : 0;
  });
}

/** Branches on how many items of one worth are taken. Undefined if that takes too many splits. */
export function proofOf<Member extends Item>(
  items: readonly Member[],
  room: number,
  most: number,
): Count<Member> | undefined {
  const groups = [...new Set(items.map(({ worth }) => worth))].map((worth) => {
    const members = items.filter((item) => item.worth === worth).sort((one, other) => one.weight - other.weight);
    return { members, least: 0, most: members.length };
  });
  let splitsLeft = MOST_SPLITS;
  const prove = (sides: readonly Side<Member>[]): Count<Member> | undefined => {
    const [worth, price, group, atMost = 0] = relaxed(groups, room);
    if (worth < most + 1 - 1e-5) return { price, splits: multipliersOf(sides, price) };
    if (!group || splitsLeft-- === 0) return undefined;
    const { least, most: before, members } = group;
    group.most = atMost;
    const below = prove([...sides, [group, true]]);
    [group.least, group.most] = [atMost + 1, before];
    const above = below && prove([...sides, [group, false]]);
    group.least = least;
    return below && above && { members, atMost, below, above };
  };
  return prove([]);
}
