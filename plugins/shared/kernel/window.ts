import { ints, words } from "./arrays";
import { fetch, lengthOf } from "./host";
import { COSTS, HEADS, LOWERS, TAILS, UPPERS } from "./protocol";

/** Few enough to stay in the cache. */
export const WINDOW_SIZE = 2048;

/** The problem's arcs stay with the host, and pass through here a stretch at a time. */
export class Window {
  readonly arcCount: i32 = lengthOf(TAILS);
  private readonly size: i32 = min(WINDOW_SIZE, lengthOf(TAILS));
  readonly tail: StaticArray<i32> = ints(this.size);
  readonly head: StaticArray<i32> = ints(this.size);
  readonly cost: StaticArray<f64> = words(this.size);
  readonly lower: StaticArray<f64> = words(this.size);
  readonly upper: StaticArray<f64> = words(this.size);

  /** How many arcs the stretch from `first` has. */
  countFrom(first: i32): i32 {
    return min(WINDOW_SIZE, this.arcCount - first);
  }

  showAll(first: i32): void {
    this.showEnds(first);
    this.showCosts(first);
    this.showBounds(first);
  }

  showEnds(first: i32): void {
    fetch(TAILS, first, this.countFrom(first), this.tail);
    fetch(HEADS, first, this.countFrom(first), this.head);
  }

  showCosts(first: i32): void {
    fetch(COSTS, first, this.countFrom(first), this.cost);
  }

  showBounds(first: i32): void {
    fetch(LOWERS, first, this.countFrom(first), this.lower);
    fetch(UPPERS, first, this.countFrom(first), this.upper);
  }
}
