// The section "multi-objectives": each has a label, perhaps attributes such as Priority=2, and a sum.
import { InputError } from "../../../core/errors.ts";
import type { Rational } from "../../../core/exact/rational.ts";
import { describeUnknown } from "../../../core/suggest.ts";
import { quote } from "../common/faults.ts";
import type { NumberReader } from "../common/numbers.ts";
import { ATTRIBUTES, costsUpTo, type Ranked, rankedObjective } from "../common/priorities.ts";
import { isLabelAhead, readExpression } from "./expressions.ts";
import { headingAhead } from "./sections.ts";
import type { Tokens } from "./tokens.ts";

export const isMultiAhead = (tokens: Tokens): boolean =>
  /^multi-objectives?$/i.test([0, 1, 2].map((distance) => tokens.peek(distance).text).join(""));

function readAttributes(tokens: Tokens, numbers: NumberReader): (Rational | undefined)[] {
  const values: (Rational | undefined)[] = [];
  while (tokens.peek().kind === "name" && tokens.peek(1).text === "=") {
    const { text } = tokens.take();
    const place = (ATTRIBUTES as readonly string[]).indexOf(text.toLowerCase());
    if (place < 0) throw new InputError(describeUnknown("attribute", text, ["Priority", "Weight", "AbsTol", "RelTol"]));
    if (values[place]) throw new InputError(`${text} is given twice`);
    tokens.take();
    const [sign, number] = [tokens.takeIf("sign")?.text ?? "", tokens.takeIf("number")];
    if (!number) throw tokens.unexpected(`a number for ${text}`);
    values[place] = numbers.fromText(sign + number.text);
  }
  return values;
}

export function readObjectives(tokens: Tokens, numbers: NumberReader, columnOf: (name: string) => number): Ranked[] {
  for (let count = 0; count < 3; count++) tokens.take();
  tokens.hyphenated = undefined;
  const objectives: Ranked[] = [];
  while (isLabelAhead(tokens) ? !headingAhead(tokens) : objectives.length === 0 && !headingAhead(tokens)) {
    const name = isLabelAhead(tokens) ? [tokens.take(), tokens.take()][0].text : "objective";
    if (objectives.some((earlier) => earlier.name === name))
      throw new InputError(`two objectives are named ${quote(name)}`);
    const objective = rankedObjective(name, readAttributes(tokens, numbers));
    objectives.push(objective);
    if (isLabelAhead(tokens) || headingAhead(tokens)) continue;
    const { terms, constant } = readExpression(tokens, numbers, false);
    if (typeof constant === "number") throw new InputError("the objective's constant cannot be infinite");
    objective.constant = constant;
    for (const [variable, coefficient] of terms) {
      const column = columnOf(variable);
      const cost = costsUpTo(objective, column);
      cost.set(column, cost.get(column).add(coefficient));
    }
  }
  return objectives;
}
