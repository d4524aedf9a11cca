import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse, solve } from "../../../functions/library/index.ts";
import { dataFolder } from "../../support/shared-data.ts";

const valuesOf = async (source, options) =>
  (await solve(source, options)).objectives?.map(({ name, exact }) => `${name} ${exact}`);
const ROWS = "st\n staff: day + night <= 9\n beds: 2 day + night <= 13\nend\n";
const mps = (rows, sides = "") =>
  `NAME\nROWS\n${rows}\n G need\nCOLUMNS\n hired wages 30 need 1\n short unmet 1 need 1\nRHS\n R need 9\n${sides}BOUNDS\n UP B hired 7\nENDATA\n`;

test.skipIf(!existsSync(`${dataFolder}/priorities`))("the shared files have their objectives", async () => {
  const [, ...lines] = readFileSync(`${dataFolder}/priorities/expected.tsv`, "utf8").trim().split("\n");
  for (const [file, expected] of lines.map((line) => line.split("\t"))) {
    const { objectives, warnings } = await solve(readFileSync(`${dataFolder}/priorities/${file}`));
    expect([objectives.map(({ exact }) => exact).join(" "), warnings]).toEqual([expected, []]);
  }
});

test.each([
  [
    "the higher priority first",
    `max multi-objectives\n b: Priority=1\n 3 day + night\n a: priority=5\n day + night + 1\n${ROWS}`,
    ["a 10", "b 17"],
  ],
  [
    "a negative weight as the other sense",
    `max multi-objectives\n a: Priority=2\n day + night\n b: Weight=-4\n 3 day + night\n${ROWS}`,
    ["a 9", "b 9"],
  ],
  [
    "equals as their weighted sum",
    `max multi-objectives\n a: Priority=1 Weight=2\n day\n b: Priority=1\n night\n c:\n night\n${ROWS}`,
    ["a + b 13", "c 5"],
  ],
  ["an objective without terms", `min multi-objectives\n a: Priority=1\n b:\n - day\n${ROWS}`, ["a 0", "b -13/2"]],
  ["MPS, with a constant", mps(" N wages 1 1 0 0\n N unmet 2 1 0 0", " R wages -5\n"), ["unmet 2", "wages 215"]],
  ["MPS, with a tolerance", mps(" N wages 1 1 0 0\n N unmet 2 2 2 0"), ["unmet 3", "wages 180"]],
  ["plain N rows as before", mps(" N wages\n N unmet"), undefined],
])("reads %s", async (_, text, values) => expect(await valuesOf(text)).toEqual(values));

test.each([
  [
    `max multi-objectives\n a: Priorty=2\n day\n${ROWS}`,
    /line 2: unknown attribute "Priorty". Did you mean "Priority"/,
  ],
  [`max multi-objectives\n a: AbsTol=-1\n day\n${ROWS}`, /line 2: a tolerance of "a" is negative/],
  [`max multi-objectives\n a:\n day\n a:\n night\n${ROWS}`, /line 4: two objectives are named "a"/],
  [mps(" N wages\n N unmet 2 1 0 0"), /line 4: "unmet" has a priority, beside an objective that has none/],
  ['{"objectives":[{"name":"a"}],"variables":{}}', /objectives\[0\]: an objective needs/],
  ['{"objectives":[{"name":"a","sense":"min"}],"variables":{"x":{"b":1}}}', /no variable has any "a"/],
  ['{"optimize":"a","objectives":[{"name":"a","sense":"min"}],"variables":{"x":{"a":1}}}', /not both/],
])("refuses %j", (text, message) => expect(() => parse(text)).toThrow(message));

test("JSON lists attributes, and the option for the sense turns them all", async () => {
  const model = {
    objectives: [
      { name: "served", sense: "max", relativeTolerance: "1/9" },
      { name: "wages", sense: "min", constant: 1 },
    ],
    constraints: { served: { min: 2, max: 9 } },
    variables: { day: { served: 1, wages: 3 }, night: { served: 1, wages: 4 } },
  };
  expect(await valuesOf(model)).toEqual(["served 8", "wages 25"]);
  expect(await valuesOf(model, { minimize: true })).toEqual(["served 20/9", "wages 89/9"]);
});

const list = (headings) => `Worker,Task,${headings}\nAnn,Saw,1,9\nAnn,Paint,1,2\nBob,Saw,2,3\nBob,Paint,2,5\n`;

test.each([
  [list("Priority 2: hours (min),Priority 1: cost"), undefined, ["Priority 1: cost 5", "Priority 2: hours (min) 3"]],
  [list("Wage,Skill"), "cost=Wage; maximize=Skill", ["Wage 3", "Skill 14"]],
  [list("Wage,Skill"), "sense=max; cost=D,C", ["Skill 14", "Wage 3"]],
  [
    "From,To,Toll,Cost,Two-way\nShop,Mill,0,5,yes\nMill,Shop,1,1,no\n\nNode,Supply\nMill,4\nShop,-4\n",
    "minimize=Toll,Cost",
    ["Toll 0", "Cost 20"],
  ],
])("a list's columns are objectives, and its roles say the same again: %#", async (table, roles, values) => {
  const { reading } = parse(table, { roles });
  expect([reading.summary, reading.assumptions]).toEqual([expect.stringMatching(/First ".*" is m..imised, then/), []]);
  for (const stated of [roles, reading.roles]) expect(await valuesOf(table, { roles: stated })).toEqual(values);
});

test("a list is not given priorities that nothing states, nor a sense for a gain", () => {
  expect(() => parse(list("Cost,Profit"))).toThrow(/in this order of priority --roles cost=Cost,Profit/);
  expect(() => parse(list("Cost,Profit"), { roles: "cost=Cost,Profit" })).toThrow(/maximize=Profit/);
  expect(() => parse(list("Cost,Profit").replace(",9", ","), { roles: "minimize=C,D" })).toThrow(/line 2.*empty/);
  expect(() => parse(",A,B\nP,1,2\nQ,3,4\n", { roles: "maximize=C" })).toThrow(/only the costs of a list/);
});
