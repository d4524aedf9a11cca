// Variables or constraints that are indexed by the user's own keys.
import { UsageError } from "../../../core/errors.ts";

/** For each index, its keys. A string is no list of keys. */
export type Indices = readonly (Iterable<unknown> & object)[];

export type KeysOf<Lists extends Indices> = {
  -readonly [Place in keyof Lists]: Lists[Place] extends Iterable<infer Key> ? Key : never;
};

/** Call it with keys for one member. It lists them all, the last index running fastest. */
export interface Family<Keys extends readonly unknown[], Member> extends Iterable<Member> {
  (...keys: Keys): Member;
  entries(): Iterable<[...Keys, Member]>;
}

/** An object goes by its `name` or `id`, or else by its place. */
function labelOf(key: unknown, place: number): string {
  if (Array.isArray(key)) return key.map((part) => labelOf(part, place)).join("_");
  if (key instanceof Date) return key.toJSON().replace("T00:00:00.000Z", "");
  if (typeof key !== "object" || key === null) return String(key);
  const { name, id } = key as Record<string, unknown>;
  return String([name, id].find((field) => typeof field === "string" || typeof field === "number") ?? place);
}

/** Distinct, and without a comma outside quotes, so that the names that join them are distinct too. */
function labelsOf(keys: readonly unknown[]): string[] {
  if (keys.every((key) => typeof key === "number")) return keys.map(String);
  const taken = new Set<string>();
  return keys.map((key, place) => {
    let label = labelOf(key, place);
    while (taken.has(label)) label += `#${place}`;
    taken.add(label);
    return /[,"]/.test(label) ? JSON.stringify(label) : label;
  });
}

/** All the combinations of some keys, numbered from 0. */
export class Grid {
  readonly name: string;
  readonly size: number;
  private readonly keys: readonly (readonly unknown[])[];
  private readonly places: readonly Pick<Map<unknown, number>, "get">[];
  private labels: string[][] | undefined = undefined;

  constructor(name: string, indices: readonly Iterable<unknown>[]) {
    if (
      !Array.isArray(indices) ||
      indices.length === 0 ||
      !indices.every((keys) => typeof keys === "object" && keys?.[Symbol.iterator])
    )
      throw new UsageError(`${name} needs a list of keys for each index, as in [plants, towns] or [plants]`);
    [this.name, this.keys] = [name, indices.map((keys) => [...keys])];
    this.size = this.keys.reduce((product, { length }) => product * length, 1);
    this.places = this.keys.map((keys) => {
      // A million keys that count from 0 need no table.
      if (keys.every((key, place) => key === place))
        return { get: (key) => (keys[key as number] === key ? (key as number) : undefined) };
      const places = new Map<unknown, number>();
      for (let place = 0; place < keys.length; place++)
        if (places.set(keys[place], place).size <= place)
          throw new UsageError(`${name} has the key ${labelOf(keys[place], place)} twice`);
      return places;
    });
  }

  numberOf(keys: readonly unknown[]): number {
    let number = 0;
    for (let index = 0; index < this.keys.length; index++) {
      const place = this.places[index].get(keys[index]);
      if (place === undefined)
        throw new UsageError(
          `${this.name} has no key ${JSON.stringify(labelOf(keys[index], index))} in place ${index + 1}`,
        );
      number = number * this.keys[index].length + place;
    }
    return number;
  }

  keysAt(number: number): unknown[] {
    return this.pick(this.keys, number);
  }

  nameAt(number: number): string {
    this.labels ??= this.keys.map(labelsOf);
    return `${this.name}[${this.pick(this.labels, number).join(",")}]`;
  }

  family<Keys extends readonly unknown[], Member>(members: readonly Member[]): Family<Keys, Member> {
    const entries = function* (this: Grid): Iterable<[...Keys, Member]> {
      for (let number = 0; number < members.length; number++) {
        const entry = this.pick(this.keys, number, 1);
        entry[this.keys.length] = members[number];
        yield entry as [...Keys, Member];
      }
    };
    return Object.assign((...keys: Keys) => members[this.numberOf(keys)], {
      [Symbol.iterator]: () => members.values(),
      entries: entries.bind(this),
    });
  }

  private pick<Item>(lists: readonly (readonly Item[])[], number: number, room = 0): Item[] {
    const picked = new Array<Item>(lists.length + room);
    for (let index = lists.length - 1, rest = number; index >= 0; rest = Math.floor(rest / lists[index--].length))
      picked[index] = lists[index][rest % lists[index].length];
    return picked;
  }
}

/** The names of a problem's variables, or of its rows. A family's are made only when they are asked for. */
export class Directory {
  length = 0;
  private readonly blocks: { readonly first: number; readonly name: string | Grid }[] = [];
  private readonly singles = new Set<string>();
  private readonly families = new Set<string>();
  /** What comes before the first bracket of a single name. */
  private readonly stems = new Set<string>();

  /** Throws unless the name, or every name of the family, would be new. */
  check(entry: string | Grid): void {
    const name = entry instanceof Grid ? entry.name : entry;
    if (typeof name !== "string" || name === "" || (entry instanceof Grid && name.includes("[")))
      throw new UsageError("a name must be text that is not empty, and a family's cannot hold a bracket");
    const isTaken =
      entry instanceof Grid
        ? this.families.has(name) || this.stems.has(name)
        : this.singles.has(name) || this.families.has(stemOf(name));
    if (isTaken) throw new UsageError(`the name ${JSON.stringify(name)} is taken`);
  }

  add(entry: string | Grid): void {
    this.blocks.push({ first: this.length, name: entry });
    this.length += entry instanceof Grid ? entry.size : 1;
    if (entry instanceof Grid) this.families.add(entry.name);
    else {
      this.singles.add(entry);
      this.stems.add(stemOf(entry));
    }
  }

  get(index: number): string {
    let [low, high] = [0, this.blocks.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.blocks[middle].first <= index) low = middle;
      else high = middle - 1;
    }
    const { first, name } = this.blocks[low];
    return name instanceof Grid ? name.nameAt(index - first) : name;
  }
}

const stemOf = (name: string): string => name.slice(0, Math.max(name.indexOf("["), 0));
