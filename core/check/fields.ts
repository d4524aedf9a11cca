// Reading a document that may hold anything.
import { Rational } from "../exact/rational.ts";
import { ExactVector } from "../exact/vector.ts";
import type { Model, NameList } from "../model/model.ts";
import { Refusal } from "./certificate.ts";
import { checkLength } from "./limits.ts";

export type Fields = Readonly<Record<string, unknown>>;

export function fieldsOf(value: unknown, what: string): Fields {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new Refusal(`${what} is not an object`);
  return value as Fields;
}

export function listIn(value: unknown, what: string): readonly unknown[] {
  if (!Array.isArray(value)) throw new Refusal(`${what} is not a list`);
  return value;
}

/** Says in a refusal where it arose. */
export function within<Value>(place: string, check: () => Value): Value {
  try {
    return check();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${place}: ${error.message}`) : error;
  }
}

/** A list or an object is only named: it may be nested too deeply to write out. */
export function quoted(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "an object";
  return (typeof value === "string" ? JSON.stringify(value.slice(0, 80)) : String(value ?? "nothing")).slice(0, 80);
}

export function exactOf(model: Model, value: unknown, what: string): Rational {
  if (typeof value === "string") checkLength(model, value, what);
  const exact = typeof value === "string" ? Rational.parse(value) : undefined;
  if (!exact) throw new Refusal(`${what} is ${quoted(value)}, not an exact number "p" or "p/q"`);
  return exact;
}

/** `approx` proves nothing, but people read it: it may differ from the exact value only by a double's rounding. */
export function checkApproximation(approx: unknown, exact: Rational, what: string): void {
  if (approx === undefined) return;
  const expected = exact.approximate();
  if (typeof approx === "number" && Math.abs(approx - expected) <= Math.abs(expected) * 2 ** -50) return;
  throw new Refusal(`${what}'s approximation is ${quoted(approx)}, not ${expected}`);
}

export function amountOf(model: Model, stated: unknown, what: string): Rational {
  const { exact, approx } = fieldsOf(stated, what);
  const amount = exactOf(model, exact, what);
  checkApproximation(approx, amount, what);
  return amount;
}

/** A point seldom names more than a few of a large model's variables, so only those go into the map. */
function placesOf(names: NameList, entries: readonly unknown[]): Map<unknown, number | undefined> {
  const places = new Map<unknown, number | undefined>(entries.map((entry) => [Object(entry).name, undefined]));
  for (let index = 0, left = places.size; index < names.length && left > 0; index++) {
    const name = names.get(index);
    if (!places.has(name)) continue;
    places.set(name, index);
    left--;
  }
  return places;
}

/** Reads one of a result's lists of named numbers. */
export function vectorOf(
  model: Model,
  field: "variables" | "constraints" | "ray" | "farkas",
  list: unknown,
): ExactVector {
  const names = field === "constraints" || field === "farkas" ? model.rowNames : model.columnNames;
  const key = field === "constraints" ? "dual" : "value";
  const entries = listIn(list ?? [], field);
  const indices = placesOf(names, entries);
  const isGiven = new Uint8Array(names.length);
  const vector = ExactVector.filled(names.length);
  for (const entry of entries) {
    const { name, [key]: value, approx } = fieldsOf(entry, `an entry of ${field}`);
    const index = typeof name === "string" ? indices.get(name) : undefined;
    if (index === undefined) throw new Refusal(`${field} names ${quoted(name)}, which the model does not have`);
    if (isGiven[index]++ > 0) throw new Refusal(`${field} names ${quoted(name)} twice`);
    const exact = exactOf(model, value, `the ${key} of ${quoted(name)} in ${field}`);
    checkApproximation(approx, exact, quoted(name));
    vector.set(index, exact);
  }
  return vector;
}

/** In a part of the model, which may lack variables that are 0. */
export const pointIn = (part: Model, list: unknown): ExactVector =>
  vectorOf(
    part,
    "variables",
    listIn(list ?? [], "variables").filter((entry) => Object(entry).value !== "0"),
  );
