// How much of a document the checker reads, so that no document can keep it busy for long.
import { bitLength } from "../exact/integer.ts";
import type { Model } from "../model/model.ts";
import { Refusal } from "./certificate.ts";

export const DEFAULT_TREE_MEGABYTES = 128;
/** What a node counts for in a tree's size, beside its names and numbers. */
export const NODE_BYTES = 128;
/** In the proof of a cut. */
export const MOST_SPLITS_DEEP = 64;

const LEAST_DIGITS = 100_000;
/** By Hadamard's bound, the terms of a basic solution and of its objective have a few times the model's digits at most. */
const DIGITS_FOR_EACH = 8;

function digitsIn({ matrix, cost, lower, upper, rowLower, rowUpper, constant }: Model): number {
  let bits = bitLength(constant.numerator) + bitLength(constant.denominator);
  for (const vector of [matrix.values, cost, lower, upper, rowLower, rowUpper]) {
    for (let index = 0; index < vector.length; index++) {
      const value = vector.getFinite(index);
      if (value) bits += bitLength(value.numerator) + bitLength(value.denominator);
    }
  }
  return Math.ceil(bits * Math.log10(2));
}

const knownDigits = new WeakMap<Model, number>();

/** Refuses a number that is longer than any that a proof for this model needs. */
export function checkLength(model: Model, text: string, what: string): void {
  if (text.length <= LEAST_DIGITS) return;
  knownDigits.set(model, knownDigits.get(model) ?? digitsIn(model));
  const most = LEAST_DIGITS + DIGITS_FOR_EACH * (knownDigits.get(model) as number);
  if (text.length > most) throw new Refusal(`${what} has ${text.length} digits, over this model's limit of ${most}`);
}

export function checkTreeSize(nodes: readonly unknown[], megabytes: number): void {
  let bytes = NODE_BYTES * nodes.length;
  for (let index = 0; index < nodes.length && bytes <= megabytes * 1e6; index++) {
    const { multipliers, weight, atMost, narrow, terms, split, sides, atLeast } = Object(nodes[index]);
    for (const text of [multipliers, weight, atMost, narrow, terms, split, sides, atLeast])
      if (typeof text === "string") bytes += text.length;
  }
  if (bytes > megabytes * 1e6)
    throw new Refusal(`the tree is over the limit of ${megabytes} MB, which --tree-limit raises`);
}
