// A conflict that comes with a tree is proved by it: the tree is checked on those rows, bounds and integer marks alone.
import { ExactVector } from "../exact/vector.ts";
import { indexByName, type Model } from "../model/model.ts";
import { Refusal } from "./certificate.ts";
import { exactOf, fieldsOf, quoted } from "./fields.ts";

/** The model with only what the result's conflict lists, or all of it if there is none. */
export function provedPart(model: Model, result: { readonly status?: unknown; readonly explanation?: unknown }): Model {
  const { conflict, integers = [] } = Object(result.explanation);
  if (result.status !== "infeasible" || conflict === undefined) return model;
  if (!Array.isArray(conflict) || !Array.isArray(integers)) throw new Refusal("the conflict is not a list");
  const [rows, columns] = [indexByName(model.rowNames), indexByName(model.columnNames)];
  const [lower, upper] = [-Infinity, Infinity].map((end) => ExactVector.filled(columns.size, end));
  const [rowLower, rowUpper] = [-Infinity, Infinity].map((end) => ExactVector.filled(rows.size, end));
  const part = { ...model, lower, upper, rowLower, rowUpper, integer: new Uint8Array(columns.size) };
  for (const member of conflict) {
    const { kind, name, side, limit } = fieldsOf(member, "a member of the conflict");
    const index = (kind === "constraint" ? rows : columns).get(name as string) ?? -1;
    const field =
      kind === "constraint" ? (side === "lower" ? "rowLower" : "rowUpper") : side === "lower" ? "lower" : "upper";
    if (index < 0 || !model[field].getFinite(index)?.equals(exactOf(model, limit, "a limit of the conflict")))
      throw new Refusal(`the conflict gives ${quoted(name)} a limit that the model does not`);
    part[field].copy(index, model[field], index);
  }
  for (const name of integers) {
    const column = columns.get(name) ?? -1;
    if (model.integer[column] !== 1)
      throw new Refusal(`the conflict takes ${quoted(name)} for an integer, and the model does not`);
    part.integer[column] = 1;
  }
  return part;
}
