// The kernel's only way to the outside: the host copies its arrays in and out.

/** 0 for an array that the host does not have. */
export declare function lengthOf(field: i32): i32;
declare function copyIn(field: i32, first: i32, count: i32, address: usize): void;
declare function copyOut(field: i32, count: i32, address: usize): void;
/** The distance between an arc's bounds. */
export declare function rangeOf(arc: i32): f64;

export function fetch<Item>(field: i32, first: i32, count: i32, into: StaticArray<Item>): void {
  copyIn(field, first, count, changetype<usize>(into));
}

/** Cut, or filled up with zeros, to the given length. */
export function fetchWhole<Item>(field: i32, length: i32): StaticArray<Item> {
  const items = new StaticArray<Item>(length);
  fetch(field, 0, min(length, lengthOf(field)), items);
  return items;
}

export function deliver<Item>(field: i32, items: StaticArray<Item>, count: i32): void {
  copyOut(field, count, changetype<usize>(items));
}
