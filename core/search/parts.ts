// What a search adds to the wiring of a solve on the tightened model: a branching rule, advisers and exact solves.
import type { AdviserPlugin } from "../interfaces/adviser.ts";
import type { BranchingPlugin } from "../interfaces/branching.ts";
import type { SeparatorPlugin } from "../interfaces/separator.ts";
import type { Situation } from "../interfaces/suitability.ts";
import type { Pieces } from "../wiring/assemble.ts";
import { bestSuited, choosePlugin } from "../wiring/choice.ts";
import { type Given, wiring } from "../wiring/container.ts";
import { NONE, separatorNames } from "../wiring/names.ts";
import { ExactRelaxation } from "./exact-relaxation.ts";

export interface SearchPlugins {
  readonly exact: ExactRelaxation;
  readonly branching: BranchingPlugin;
  readonly adviser: AdviserPlugin | undefined;
  readonly proposer: AdviserPlugin | undefined;
  readonly separators: readonly SeparatorPlugin[];
}

function chooseAdviser(
  { registry, options }: Given,
  situation: Situation,
  task: "open" | "propose",
): AdviserPlugin | undefined {
  if (options.adviser === NONE) return undefined;
  if (options.adviser !== undefined) return registry.get("adviser", options.adviser);
  return bestSuited(
    registry.all("adviser").filter((plugin) => plugin[task]),
    situation,
  );
}

function chooseSeparators({ registry, options: { cuts } }: Given, situation: Situation): SeparatorPlugin[] {
  if (cuts !== undefined) return separatorNames(cuts).map((name) => registry.get("separator", name));
  return registry.all("separator").filter((plugin) => (plugin.suits?.(situation) ?? 0) > 0);
}

const { make, assemble } = wiring<Pieces & { search: SearchPlugins }>();

export { assemble };

make("search", ["given", "situation", "bounded", "parts", "state"], (given, situation, form, parts, { basis }) => ({
  exact: new ExactRelaxation(given.model, form, parts, basis),
  branching: choosePlugin(given.registry, "branching", given.options.branching, situation),
  adviser: chooseAdviser(given, situation, "open"),
  proposer: chooseAdviser(given, situation, "propose"),
  separators: chooseSeparators(given, situation),
}));
