import { expect, test } from "vitest";
import { InputError } from "../../../../core/errors.ts";
import { parse, solve } from "../../../../functions/library/index.ts";
import { optionsOffered } from "../../../support/advice.ts";
import { seedCount } from "../../../support/effort.ts";
import { outline } from "../support.ts";
import { MEANINGS, sheetWithMeaning } from "./meanings.ts";
import { KINDS, sheetFor } from "./sheets.ts";

const SEEDS = seedCount(50);

const outcomeOf = (text, options = {}) =>
  solve(text, { fileName: "sheet.csv", branch: true, ...options }).catch((error) => error);
const answerOf = ({ status, objective, message }) => [status ?? message, objective?.exact];
const assumedOf = ({ reading }) => reading.assumptions.filter(({ about }) => about !== "sense");

/** The roles that a result shows leave nothing to assume, and give the same model. */
function expectRolesToServe(text, { reading }, context) {
  const [inferred, stated] = [{}, { roles: reading.roles, strict: true }].map((options) =>
    parse(text, { fileName: "sheet.csv", ...options }),
  );
  expect([outline(stated), stated.reading.roles], context).toEqual([outline(inferred), reading.roles]);
}

/** No option that a refusal offers leads to that refusal again. */
async function expectAdviceToWork(text, refusal, context) {
  expect(refusal, `${context}${refusal.stack}`).toBeInstanceOf(InputError);
  const causeOf = ({ reason }) => reason?.split(/: give|--/)[0];
  for (const options of optionsOffered(refusal.message)) {
    const next = await outcomeOf(text, options);
    if (next instanceof Error)
      expect(next, `${context}${JSON.stringify(options)}${next.stack}`).toBeInstanceOf(InputError);
    expect(causeOf(next), `${context}${JSON.stringify(options)}`).not.toBe(causeOf(refusal));
  }
}

test.each(KINDS)(
  "a sheet of the kind %s has its model's optimum, or its refusal or an assumption names a line",
  async (kind) => {
    let solved = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const { text, model, isPlain } = sheetFor(kind, seed);
      const context = `seed ${seed}:\n${text}`;
      const outcome = await outcomeOf(text);
      const namesLine = (message) =>
        Array.from(message.matchAll(/"([^"]+)"/g)).some(([, label]) => text.includes(label)) ||
        /column [A-Z]\b|row \d|no objective/.test(message);
      if (outcome instanceof Error) {
        await expectAdviceToWork(text, outcome, context);
        expect(!isPlain && outcome.line > 0 && namesLine(outcome.reason), `${context}${outcome.message}`).toBe(true);
        continue;
      }
      expectRolesToServe(text, outcome, context);
      const expected = answerOf(await solve(model));
      if (isPlain || !assumedOf(outcome).some(({ about, message }) => about === "role" && namesLine(message)))
        expect(answerOf(outcome), context).toEqual(expected);
      solved += Number(`${answerOf(outcome)}` === `${expected}`);
    }
    expect(solved).toBeGreaterThan(0.65 * SEEDS);
  },
);

test.each(MEANINGS)(
  "under an unknown heading, %s are never passed over, and stated roles read them",
  async (meaning) => {
    for (let seed = 0; seed < SEEDS / 2; seed++) {
      const { text, model, heading, roles, losesNodes } = sheetWithMeaning(meaning, seed);
      const context = `seed ${seed}:\n${text}`;
      const [outcome, stated, expected] = [
        await outcomeOf(text),
        await outcomeOf(text, { roles }),
        answerOf(await solve(model, { branch: true })),
      ];
      if (outcome instanceof Error) await expectAdviceToWork(text, outcome, context);
      else if (!assumedOf(outcome).some(({ message }) => message.includes(`"${heading}"`)))
        expect(answerOf(outcome), context).toEqual(expected);
      // With all of its lanes ignored, a node with an amount is in no table, and the model has no point.
      if (losesNodes && /no lane begins or ends/.test(stated.message)) expect(expected[0], context).toBe("infeasible");
      else expect(answerOf(stated), `${context}${roles}`).toEqual(expected);
    }
  },
);
