// Between the host's statuses and the forest.
import { ArcList } from "./arc-list";
import { copied, Ints, nones, releaseTo, stackTop, unfilledInts } from "./arrays";
import { Forest } from "./forest";
import { deliver, fetchWhole, lengthOf } from "./host";
import { STATUS_BITS, WAS_BASIC } from "./network";
import { BASIC, STATUSES, TOPS } from "./protocol";

function basicSlots(arcs: ArcList): Ints {
  const state = arcs.network.state;
  const slots = nones(arcs.network.basicCount);
  for (let slot = 0, count = 0; slot < arcs.count; slot++) {
    const arc = arcs.arcIn(slot);
    if (state[arc] & WAS_BASIC) slots[count++] = slot;
    state[arc] &= ~WAS_BASIC;
  }
  return slots;
}

/** The basic arcs must have been listed. */
export function fetchForest(forest: Forest, needsRoomUp: bool): void {
  const scratch = stackTop();
  forest.grow(basicSlots(forest.arcs), fetchWhole<i32>(TOPS, lengthOf(TOPS)), needsRoomUp);
  releaseTo(scratch);
}

export function deliverForest(forest: Forest): void {
  const arcs = forest.arcs;
  const scratch = stackTop();
  const state = copied(arcs.network.state, arcs.network.state.length, arcs.network.state.length);
  const packed = changetype<StaticArray<u32>>(state);
  for (let index = 0; index < packed.length; index++) packed[index] &= u32(STATUS_BITS) * 0x01010101;
  for (let arc = 4 * packed.length; arc < state.length; arc++) state[arc] &= STATUS_BITS;
  arcs.recordStatuses(state);
  const tops = unfilledInts(forest.apex);
  let topCount = 0;
  for (let node = 0; node < forest.apex; node++) {
    if (forest.parent[node] === forest.apex) tops[topCount++] = node;
    else state[arcs.arcIn(forest.slotOf(node))] = u8(BASIC);
  }
  deliver(STATUSES, state, state.length);
  deliver(TOPS, tops, topCount);
  releaseTo(scratch);
}
