import { Ints, NONE, nones, unfilledInts, unfilledWords, Words } from "./arrays";

/** Some of the numbers below a count, the least key on top. Keys only fall. */
export class Heap {
  private readonly items: Ints;
  private readonly keys: Words;
  /** By item; NONE for one that is not in the heap. */
  private readonly placeOf: Ints;
  private size: i32 = 0;

  constructor(itemCount: i32) {
    this.items = unfilledInts(itemCount);
    this.keys = unfilledWords(itemCount);
    this.placeOf = nones(itemCount);
  }

  get leastKey(): f64 {
    return this.size > 0 ? this.keys[0] : Infinity;
  }

  has(item: i32): bool {
    return this.placeOf[item] !== NONE;
  }

  /** Adds the item, or lowers its key if this one is less. */
  offer(item: i32, key: f64): void {
    const place = this.placeOf[item];
    if (place === NONE) this.rise(this.size++, item, key);
    else if (key < this.keys[place]) this.rise(place, item, key);
  }

  /** Removes the top item and returns it, or NONE. The hole sinks to a leaf, which needs no guess at a branch. */
  take(): i32 {
    if (this.size === 0) return NONE;
    const items = this.items;
    const keys = this.keys;
    const top = items[0];
    const size = --this.size;
    const lastKey = keys[size];
    keys[size] = Infinity;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      child += i32(keys[child + 1] < keys[child]);
      this.put(hole, items[child], keys[child]);
      hole = child;
    }
    this.rise(hole, items[size], lastKey);
    this.placeOf[top] = NONE;
    return top;
  }

  private rise(start: i32, item: i32, key: f64): void {
    let hole = start;
    for (; hole > 0 && this.keys[(hole - 1) >> 1] > key; hole = (hole - 1) >> 1)
      this.put(hole, this.items[(hole - 1) >> 1], this.keys[(hole - 1) >> 1]);
    this.put(hole, item, key);
  }

  private put(place: i32, item: i32, key: f64): void {
    this.items[place] = item;
    this.keys[place] = key;
    this.placeOf[item] = place;
  }
}
