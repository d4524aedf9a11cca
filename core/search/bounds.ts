// The box of the node in hand, exactly and in floating point, with a trail to go back by.
import type { Bound, Box } from "../check/leaf.ts";
import { Rational } from "../exact/rational.ts";
import type { Exact, ExactVector } from "../exact/vector.ts";
import type { FloatingBox } from "../interfaces/adviser.ts";
import type { Direction } from "../interfaces/branching.ts";
import { floatingBox } from "./floating.ts";

export const sideOfBranch = (column: number, atMost: bigint, direction: Direction): Bound =>
  direction === "up" ? { column, side: "lower", value: atMost + 1n } : { column, side: "upper", value: atMost };

export class Bounds implements Box {
  readonly lower: ExactVector;
  readonly upper: ExactVector;
  readonly floating: FloatingBox;
  private readonly trail: { readonly bound: Bound; readonly replaced: Exact }[] = [];

  constructor(box: Box) {
    [this.lower, this.upper, this.floating] = [box.lower.resized(), box.upper.resized(), floatingBox(box)];
  }

  /** For `backTo`. */
  get mark(): number {
    return this.trail.length;
  }

  narrow(bound: Bound): void {
    const word = Number(bound.value);
    this.trail.push({ bound, replaced: this[bound.side].at(bound.column) });
    this.set(bound, Number.isSafeInteger(word) ? word : Rational.of(bound.value));
  }

  backTo(mark: number): void {
    const { trail } = this;
    for (; trail.length > mark; trail.pop()) this.set(trail[trail.length - 1].bound, trail[trail.length - 1].replaced);
  }

  private set({ column, side }: Bound, value: Exact): void {
    this[side].set(column, value);
    this.floating[side][column] = this[side].estimate(column);
  }
}
