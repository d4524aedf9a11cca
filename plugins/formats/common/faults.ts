import { InputError } from "../../../core/errors.ts";

/** A user's text inside a message: quoted, escaped and cut to a readable length. */
export const quote = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

/** Runs a reader, and gives any InputError without a line the one that the reader has reached. */
export function located<Value>(lineReached: () => number, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && error.line === undefined)
      throw new InputError(error.reason, { line: lineReached() });
    throw error;
  }
}

/** Keeps the first warning of each kind, and counts the rest. */
export class Warnings {
  private readonly byKind = new Map<string, { first: string; count: number }>();

  add(kind: string, text: string): void {
    const known = this.byKind.get(kind);
    if (known) known.count++;
    else this.byKind.set(kind, { first: text, count: 1 });
  }

  list(): string[] {
    return Array.from(this.byKind.values(), ({ first, count }) =>
      count > 1 ? `${first} (and ${count - 1} more like it)` : first,
    );
  }
}

export function counted(count: number, noun: string): string {
  return `${`${count}`.replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A word that a POSIX shell passes on as it is. */
export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

const RESTATEMENTS: readonly (readonly [RegExp, string])[] = [
  [
    /^special ordered/,
    "Give each member x a binary y and the row x - U y <= 0, where U bounds x. For type 1, the y add up to at most 1. For type 2, give each pair of neighbours a binary, let those add up to 1, and bound each x by U times the sum of its two",
  ],
  [
    /^indicator/,
    "Write y = 1 -> a x <= b as the row a x + M y <= b + M, where y is binary and M is the most that a x can pass b by",
  ],
  [
    /^semi-continuous/,
    "Give x a lower bound of 0, a binary y, and the rows x - L y >= 0 and x - U y <= 0, where L and U are its limits when it is not 0",
  ],
];

/** The refusal of what is no linear program, with the way to state it as one where there is any. */
export function notLinear(what: string): string {
  const way = RESTATEMENTS.find(([pattern]) => pattern.test(what))?.[1];
  return `${what} are not supported: this is not a linear program${way ? `. ${way}. Then solve with --branch` : ""}`;
}
