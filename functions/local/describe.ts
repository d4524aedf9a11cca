import type { Result } from "../../core/result.ts";

const SHOWN_VARIABLES = 12;

/** Names come from the model, and must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, "\uFFFD");

/** A result in a few lines. */
export function describeResult(result: Result): string {
  const { status, verified, objective, method, stats, explanation, limit, variables = [], warnings } = result;
  const shown = variables.slice(0, SHOWN_VARIABLES);
  const width = Math.max(...shown.map(({ name }) => name.length));
  return [
    `Status     ${status}${verified ? ", certificate checked" : ""}`,
    objective && `Objective  ${objective.exact}  (about ${objective.approx})`,
    method && `Backend    ${method.arithmetic}, for a matrix recognised as ${method.structure}`,
    stats &&
      `Work       pivots ${stats.pivots + (stats.adviserPivots ?? 0)}, rounds ${stats.rounds}, ${Math.round(stats.solveMs)} ms`,
    explanation?.summary,
    limit?.message,
    ...warnings.map((warning) => `Warning    ${warning}`),
    ...shown.map(({ name, value }) => `  ${name.padEnd(width)}  ${value}`),
    variables.length > shown.length ? `  and ${variables.length - shown.length} more that are not zero` : undefined,
  ]
    .filter((line) => line !== undefined)
    .map(printable)
    .join("\n");
}
