// A list may have several columns of costs, which are then objectives in order of priority.
import { Rational } from "../../../../core/exact/rational.ts";
import { ExactVector } from "../../../../core/exact/vector.ts";
import type { Model, Objective } from "../../../../core/model/model.ts";
import type { Cells } from "../cells.ts";
import type { TableReader } from "../reader.ts";
import { type Lines, withRole } from "../table.ts";

/** `priced` has, for each variable, the cell of its first cost. */
export function objectivesIn(reader: TableReader, costs: Lines, priced: Cells): Objective[] {
  const entryOf = new Map(withRole(costs[0].across, "entry").map((entry) => [costs[0].cellAt(entry), entry]));
  const headings = costs.map(({ heading }) => heading);
  return costs.map((line) => {
    const cost = ExactVector.from(
      priced.map((cell) => reader.number(line.cellAt(entryOf.get(cell) as Lines[number]), line, line)),
    );
    const isNamed = line.heading !== "" && headings.indexOf(line.heading) === headings.lastIndexOf(line.heading);
    return {
      name: isNamed ? line.heading : `${line.axis} ${line.address}`,
      sense: line.sense as Model["sense"],
      cost,
      constant: Rational.ZERO,
    };
  });
}
