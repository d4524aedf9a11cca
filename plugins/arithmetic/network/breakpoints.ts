import { NONE, type PivotRule } from "../../../core/interfaces/pivot-rule.ts";
import { breakTie } from "../../shared/tie-break.ts";

/** The candidates of one ratio test, handed out by rising ratio. Most steps take one or two, so it is a heap. */
export class Breakpoints {
  /** Of the arc last handed out; Infinity once none is left. */
  ratio = Number.POSITIVE_INFINITY;
  /** No step goes beyond this ratio. */
  limit = Number.POSITIVE_INFINITY;
  private arcs = new Int32Array(256);
  private ratios = new Float64Array(256);
  private count = 0;
  private rule: PivotRule | undefined = undefined;

  clear(): void {
    this.count = 0;
    this.limit = Number.POSITIVE_INFINITY;
  }

  add(arc: number, ratio: number): void {
    if (this.count === this.arcs.length) this.grow();
    this.arcs[this.count] = arc;
    this.ratios[this.count++] = ratio;
  }

  /** Drops the candidates beyond the limit, and orders the rest. */
  order(rule: PivotRule): void {
    const { arcs, ratios, limit } = this;
    let kept = 0;
    for (let index = 0; index < this.count; index++) {
      if (ratios[index] > limit) continue;
      arcs[kept] = arcs[index];
      ratios[kept++] = ratios[index];
    }
    this.count = kept;
    this.rule = rule;
    for (let slot = (kept >> 1) - 1; slot >= 0; slot--) this.sink(slot, arcs[slot], ratios[slot]);
  }

  next(): number {
    const { arcs, ratios } = this;
    this.ratio = this.count > 0 ? ratios[0] : Number.POSITIVE_INFINITY;
    if (this.count === 0) return NONE;
    const first = arcs[0];
    const last = --this.count;
    this.sink(0, arcs[last], ratios[last]);
    return first;
  }

  private precedes(slot: number, arc: number, ratio: number): boolean {
    const own = this.ratios[slot];
    return own < ratio || (own === ratio && breakTie(this.rule as PivotRule, this.arcs[slot], arc) < 0);
  }

  private sink(start: number, arc: number, ratio: number): void {
    const { arcs, ratios, count } = this;
    let hole = start;
    for (let child = 2 * hole + 1; child < count; child = 2 * hole + 1) {
      if (child + 1 < count && this.precedes(child + 1, arcs[child], ratios[child])) child++;
      if (!this.precedes(child, arc, ratio)) break;
      arcs[hole] = arcs[child];
      ratios[hole] = ratios[child];
      hole = child;
    }
    arcs[hole] = arc;
    ratios[hole] = ratio;
  }

  private grow(): void {
    const [arcs, ratios] = [new Int32Array(2 * this.count), new Float64Array(2 * this.count)];
    arcs.set(this.arcs);
    ratios.set(this.ratios);
    this.arcs = arcs;
    this.ratios = ratios;
  }
}
