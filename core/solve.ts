import { isOfSearch } from "./checkpoint.ts";
import type { Model } from "./model/model.ts";
import type { SolveOptions } from "./options.ts";
import { solveRelaxation } from "./relaxation.ts";
import type { Result } from "./result.ts";
import { checkOptions } from "./wiring/names.ts";
import type { Registry } from "./wiring/registry.ts";

const REMEDY = "Solve with --relax, or the option relax, for the plan that misses the rows by the least.";

async function answer(registry: Registry, model: Model, options: SolveOptions): Promise<Result> {
  const { branch, resume, unique, best, relax, giveWay } = options;
  const resumesQuestion = resume !== undefined && "question" in resume;
  const searches = branch || isOfSearch(resume);
  if (model.objectives || unique || best || relax || giveWay !== undefined || resumesQuestion)
    return (await import("./questions/index.ts")).answerQuestions(registry, model, options);
  return searches
    ? (await import("./search/index.ts")).solveIntegers(registry, model, options)
    : solveRelaxation(registry, model, options);
}

/** Solves the model exactly and checks the answer. Throws a UsageError for options that are wrong or do not fit. */
export async function solve(registry: Registry, model: Model, options: SolveOptions = {}): Promise<Result> {
  checkOptions(registry, options);
  const result = await answer(registry, model, options);
  const { status, explanation, relaxed } = result;
  if (status !== "infeasible" || !explanation) return result;
  const { describeShortage } = await import("./answer/shortage.ts");
  const summary = [describeShortage(model, explanation.conflict ?? []), explanation.summary].filter(Boolean).join(" ");
  return { ...result, explanation: { ...explanation, summary, ...(!relaxed && { remedy: REMEDY }) } };
}
