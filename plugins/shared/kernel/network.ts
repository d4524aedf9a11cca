// The host's flow problem, with every arc at rest on a bound. The methods measure all flow from there.
import { Bytes, Words } from "./arrays";
import { fetchWhole, lengthOf } from "./host";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, DENSE_DEGREE, STATUSES, SUPPLIES, TAILS } from "./protocol";
import { WINDOW_SIZE, Window } from "./window";

/** Beside its resting status, an arc's state may have these flags. */
export const STATUS_BITS: u8 = 3;
export const FIXED: u8 = 4;
export const WAS_BASIC: u8 = 8;
export const LISTED: u8 = 16;

/** On the upper bound or else the lower one, as far as the arc has them. */
function restingStatus(lower: f64, upper: f64, prefersUpper: bool): u8 {
  const hasLower = lower > -Infinity;
  return u8(upper < Infinity && (prefersUpper || !hasLower) ? AT_UPPER : hasLower ? AT_LOWER : AT_ZERO);
}

export class Network {
  readonly window: Window = new Window();
  readonly nodeCount: i32;
  readonly state: Bytes;
  /** What each node has left over while all arcs rest. */
  readonly excess: Words;
  movableCount: i32 = 0;
  basicCount: i32 = 0;
  freeCount: i32 = 0;

  constructor(nodeCount: i32) {
    this.nodeCount = nodeCount;
    this.state = fetchWhole<u8>(STATUSES, lengthOf(TAILS));
    this.excess = fetchWhole<f64>(SUPPLIES, nodeCount);
    for (let first = 0; first < this.window.arcCount; first += WINDOW_SIZE) this.rest(first);
  }

  /** Whether passes over the host's arcs beat listing the movable ones. They do not once rounds have fixed most. */
  get isDense(): bool {
    return this.movableCount / DENSE_DEGREE > this.nodeCount && this.movableCount > this.window.arcCount / 3;
  }

  private rest(first: i32): void {
    const window = this.window;
    const state = this.state;
    const excess = this.excess;
    const count = window.countFrom(first);
    let hasEnds = false;
    let fixedCount = 0;
    window.showBounds(first);
    for (let index = 0; index < count; index++) {
      const lower = window.lower[index];
      const upper = window.upper[index];
      const status = state[first + index];
      if (status === AT_LOWER && lower === 0 && upper > 0) continue;
      const resting = restingStatus(lower, upper, status === BASIC ? abs(upper) < abs(lower) : status === AT_UPPER);
      state[first + index] = resting | (lower === upper ? FIXED : status === BASIC ? WAS_BASIC : 0);
      if (lower === upper) fixedCount++;
      else if (status === BASIC) this.basicCount++;
      if (resting === AT_ZERO) this.freeCount++;
      const flow = resting === AT_ZERO ? 0 : resting === AT_UPPER ? upper : lower;
      if (flow === 0) continue;
      if (!hasEnds) window.showEnds(first);
      hasEnds = true;
      excess[window.tail[index]] -= flow;
      excess[window.head[index]] += flow;
    }
    this.movableCount += count - fixedCount;
  }
}
