// Memory is a stack. Touching a new page costs as much as many pivots, so what a step has used is handed on to the next.
export type Ints = StaticArray<i32>;
export type Words = StaticArray<f64>;
export type Bytes = StaticArray<u8>;

export const NONE = -1;
/** The most that the runtime gives out at once, less room for a header. */
const LARGEST_BLOCK: usize = (1 << 30) - 64;

export function ints(length: i32): Ints {
  return new StaticArray<i32>(length);
}

export function words(length: i32): Words {
  return new StaticArray<f64>(length);
}

export function bytes(length: i32): Bytes {
  return new StaticArray<u8>(length);
}

/** With whatever the memory held. Pages that are never used are then never touched. */
function unfilled<Item>(length: i32): StaticArray<Item> {
  if (usize(length) > LARGEST_BLOCK / sizeof<Item>()) abort();
  return changetype<StaticArray<Item>>(__new(usize(length) * sizeof<Item>(), idof<StaticArray<Item>>()));
}

export function unfilledInts(length: i32): Ints {
  return unfilled<i32>(length);
}

export function unfilledWords(length: i32): Words {
  return unfilled<f64>(length);
}

export function nones(length: i32): Ints {
  const items = unfilledInts(length);
  memory.fill(changetype<usize>(items), 0xff, usize(length) * sizeof<i32>());
  return items;
}

export function copied<Item>(items: StaticArray<Item>, count: i32, length: i32): StaticArray<Item> {
  const copy = unfilled<Item>(length);
  memory.copy(changetype<usize>(copy), changetype<usize>(items), usize(count) * sizeof<Item>());
  return copy;
}

export function stackTop(): usize {
  return heap.alloc(0);
}

/** Frees all that was made since `stackTop` gave this, by starting again with one block that covers the rest. */
export function releaseTo(top: usize): void {
  if (top > LARGEST_BLOCK) return;
  heap.reset();
  heap.alloc(top - __heap_base);
}
