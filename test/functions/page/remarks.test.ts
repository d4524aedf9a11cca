import { expect, test } from "vitest";
import { parse } from "../../../functions/library/index.ts";
import { remarkOf } from "../../../functions/page/worker/remarks.ts";

function refusalOf(sheet, settings = {}) {
  try {
    parse(sheet, { ...settings, strict: true });
  } catch (error) {
    return remarkOf("refusal", error.reason.replace(/^--strict.*?but /, ""), settings);
  }
}

const lanes = (heading) => `From,To,Cost,${heading}\nA,B,1,7\nA,C,2,9\nB,C,3,4\n\nNode,Supply\nA,5\nC,-5\n`;

test.each(["Zone", "Bob's zone", "x; y", "--maximize"])(
  "each choice about a column headed %s is a reading that the reader takes",
  (heading) => {
    for (const settings of [{}, { roles: "decimal=point" }]) {
      const { text, choices } = refusalOf(lanes(heading), settings);
      expect(text).not.toMatch(/--roles|give/);
      expect(choices.map(({ label }) => label)).toContain(`Leave out “${heading}”`);
      for (const choice of choices)
        expect(parse(lanes(heading), choice.settings).reading.roles.includes("decimal")).toBe("roles" in settings);
    }
  },
);

test("a user's text is never taken for a flag", () => {
  expect(remarkOf("warning", 'the cell "give --maximize" was left out', {}).choices).toEqual([]);
});

test("each choice of a priority's sense says which it is", () => {
  const settings = { roles: 'cost=Cost,"Km, by road"' };
  const { assumptions } = parse(lanes('"Km, by road"'), settings).reading;
  const labels = assumptions.flatMap(({ message }) =>
    remarkOf("assumption", message, settings).choices.map(({ label }) => label),
  );
  expect(labels).toEqual(["More of “Km, by road” is better", "Less of “Km, by road” is better"]);
});

test("the number with the odd decimal mark is the one refused", () => {
  expect(refusalOf("Cost;Saw;Paint\nAnn;13.5;2,5\nBob;1,5;7,5\n").text).toContain('"13.5" is not a number');
});
