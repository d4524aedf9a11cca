// The library's entry. Everything exported here is a promise to every later release.
import type { Result as AnyResult, Status as AnyStatus } from "../../core/result.ts";

export type { Tree, TreeBranch, TreeLeaf } from "../../core/check/tree-format.ts";
export type { Verification } from "../../core/check/verify.ts";
export type { ConformanceReport } from "../../core/conformance/check-plugin.ts";
export type { Adviser, AdviserPlugin, FloatingModel } from "../../core/interfaces/adviser.ts";
export type { Arithmetic, ArithmeticPlugin, Prices, Tableau } from "../../core/interfaces/arithmetic.ts";
export type { BranchingNode, BranchingPlugin, BranchingRule } from "../../core/interfaces/branching.ts";
export type { FormatPlugin, Limits, Source } from "../../core/interfaces/format.ts";
export type { Phase1Context, Phase1Outcome, Phase1Plugin } from "../../core/interfaces/phase1.ts";
export type { Pivot, PivotPlugin, PivotRule, PivotView } from "../../core/interfaces/pivot-rule.ts";
export type { Plugin } from "../../core/interfaces/plugin.ts";
export type { Subproblem } from "../../core/interfaces/problem.ts";
export type { ProjectionContext, ProjectionPlugin } from "../../core/interfaces/projection.ts";
export type { CutProposal, SeparationContext, SeparatorPlugin } from "../../core/interfaces/separator.ts";
export type { SignedMatrix, StructurePlugin } from "../../core/interfaces/structure.ts";
export type { Situation } from "../../core/interfaces/suitability.ts";
export type { Model } from "../../core/model/model.ts";
export type { Assumption, Reading } from "../../core/model/reading.ts";
export type { Progress, SearchProgress } from "../../core/options.ts";
export type {
  Amount,
  BasisStatus,
  Checkpoint,
  ConflictMember,
  ConstraintSensitivity,
  ErrorDetail,
  Explanation,
  Gap,
  Limit,
  Method,
  NamedAmount,
  NamedBasis,
  NamedDual,
  NamedValue,
  NearestPlan,
  Range,
  RankedPoint,
  RoundStats,
  SearchSummary,
  Sensitivity,
  SolveResult,
  Stage,
  Stats,
  VariableSensitivity,
  VariableValue,
  WithinGapResult,
} from "../../core/result.ts";
export type { ModelInput } from "../../plugins/formats/json/object.ts";
export { builtInPlugins, checkPlugin, convert, parse, verify, vipr } from "./at-once.ts";
export {
  type Constraint,
  type Expression,
  type Family,
  type Plan,
  Problem,
  type Solution,
  sum,
  type Variable,
} from "./modelling.ts";
export {
  COLUMN_STATUS,
  ExactVector,
  type GapOptions,
  InputError,
  locateHighs,
  type ModelSource,
  type ParseOptions,
  Rational,
  type SolveOptions,
  solve,
  UsageError,
} from "./solve.ts";

/** Without "within-gap", which only `WithinGapResult` has. */
export type Status = Exclude<AnyStatus, "within-gap">;

export interface Result extends AnyResult {
  readonly status: Status;
}
