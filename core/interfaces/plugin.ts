import type { AdviserPlugin } from "./adviser.ts";
import type { ArithmeticPlugin } from "./arithmetic.ts";
import type { BranchingPlugin } from "./branching.ts";
import type { FormatPlugin } from "./format.ts";
import type { Phase1Plugin } from "./phase1.ts";
import type { PivotPlugin } from "./pivot-rule.ts";
import type { ProjectionPlugin } from "./projection.ts";
import type { SeparatorPlugin } from "./separator.ts";
import type { StructurePlugin } from "./structure.ts";

export interface PluginsByKind {
  pivot: PivotPlugin;
  phase1: Phase1Plugin;
  arithmetic: ArithmeticPlugin;
  projection: ProjectionPlugin;
  format: FormatPlugin;
  structure: StructurePlugin;
  branching: BranchingPlugin;
  adviser: AdviserPlugin;
  separator: SeparatorPlugin;
}

export type PluginKind = keyof PluginsByKind;

/** A plain object with a `kind`, a `name`, a `description` and what its kind asks for. */
export type Plugin = PluginsByKind[PluginKind];

export interface PluginSummary {
  readonly kind: PluginKind;
  readonly name: string;
  readonly description: string;
}
