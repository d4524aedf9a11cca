import type { Plugin } from "../core/interfaces/plugin.ts";
import { adviserPlugins } from "./adviser/index.ts";
import { arithmeticPlugins } from "./arithmetic/index.ts";
import { branchingPlugins } from "./branching/index.ts";
import { formatPlugins } from "./formats/index.ts";
import { phase1Plugins } from "./phase1/index.ts";
import { pivotPlugins } from "./pivot/index.ts";
import { projectionPlugins } from "./projection/index.ts";
import { separatorPlugins } from "./separator/index.ts";
import { structurePlugins } from "./structure/index.ts";

export const builtInPlugins: readonly Plugin[] = [
  ...pivotPlugins,
  ...phase1Plugins,
  ...arithmeticPlugins,
  ...projectionPlugins,
  ...formatPlugins,
  ...structurePlugins,
  ...branchingPlugins,
  ...adviserPlugins,
  ...separatorPlugins,
];
