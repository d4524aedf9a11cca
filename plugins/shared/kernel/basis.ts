// Between the host's statuses and the forest.
import { ArcList } from "./arc-list";
import { Ints, nones, releaseTo, stackTop } from "./arrays";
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

/** The method cannot go on afterwards. */
export function deliverForest(forest: Forest): void {
  const arcs = forest.arcs;
  const state = arcs.network.state;
  const packed = changetype<StaticArray<u32>>(state);
  for (let index = 0; index < packed.length; index++) packed[index] &= u32(STATUS_BITS) * 0x01010101;
  for (let arc = 4 * packed.length; arc < state.length; arc++) state[arc] &= STATUS_BITS;
  arcs.recordStatuses();
  const tops = forest.links;
  let topCount = 0;
  for (let node = 0; node < forest.apex; node++) {
    if (forest.parent[node] === forest.apex) tops[topCount++] = node;
    else state[arcs.arcIn(forest.slotOf(node))] = u8(BASIC);
  }
  deliver(STATUSES, state, state.length);
  deliver(TOPS, tops, topCount);
}
