// The field "objectives" of a named model: attributes in order of priority.
import { InputError } from "../../../core/errors.ts";
import { toRational } from "../../../core/exact/mixed.ts";
import type { Rational } from "../../../core/exact/rational.ts";
import type { Objective } from "../../../core/model/model.ts";
import { quote } from "../common/faults.ts";
import type { ValueReader } from "./values.ts";

const FIELDS = ["name", "sense", "constant", "absoluteTolerance", "relativeTolerance"];

/** By name. Their costs are among the variables' amounts. */
export function readObjectives(reader: ValueReader, list: unknown): Map<string, Omit<Objective, "cost">> {
  const objectives = new Map<string, Omit<Objective, "cost">>();
  const tolerance = (value: unknown): Rational => {
    const amount = toRational(reader.number(value));
    if (amount.sign < 0) throw new InputError("a tolerance cannot be negative");
    return amount;
  };
  reader.eachItem(list, (item) => {
    const fields = reader.fields(item, FIELDS);
    const [name, sense] = [
      reader.field(fields, "name", (value) => reader.name(value)),
      reader.field(fields, "sense", (value) => reader.sense(value)),
    ];
    if (name === undefined || !sense)
      throw new InputError('an objective needs the "name" of an attribute, and a "sense"');
    if (objectives.has(name)) throw new InputError(`${quote(name)} is an objective twice`);
    objectives.set(name, {
      ...{ name, sense, constant: toRational(reader.field(fields, "constant", (value) => reader.number(value)) ?? 0) },
      absoluteTolerance: reader.field(fields, "absoluteTolerance", tolerance),
      relativeTolerance: reader.field(fields, "relativeTolerance", tolerance),
    });
  });
  if (objectives.size === 0) throw new InputError("expected at least one objective");
  return objectives;
}
