import type { SeparatorPlugin } from "../../core/interfaces/separator.ts";

type Separators = typeof import("../shared/cuts/separators.ts");

let loaded: Separators | undefined;

async function load(): Promise<Separators> {
  loaded = await import("../shared/cuts/separators.ts");
  return loaded;
}

function separator(name: keyof Separators, description: string): SeparatorPlugin {
  return {
    ...{ kind: "separator", name, description },
    suits: () => 1,
    separate: (context) => loaded?.[name](context) ?? load().then((separators) => separators[name](context)),
  };
}

export const separatorPlugins: readonly SeparatorPlugin[] = [
  separator("implied", "Bounds that a binary variable implies for the others of its row."),
  separator("cover", "Lifted covers of knapsack rows."),
  separator("mir", "Mixed-integer rounding of rows, and of sums of rows along continuous variables."),
  separator("gomory", "Gomory's mixed-integer cuts, from the rows of the tableau."),
];
