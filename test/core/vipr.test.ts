import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { modelFromDense } from "../../core/conformance/dense-model.ts";
import { integerSample, modelFromSample } from "../../core/conformance/integer-samples.ts";
import { sampleModel } from "../../core/conformance/samples.ts";
import { nameList } from "../../core/model/model.ts";
import { vipr } from "../../functions/library/index.ts";
import { seedCount } from "../support/effort.ts";
import { dataFolder } from "../support/shared-data.ts";
import { readFile, solveModel } from "../support/solver.ts";
import { hasViprChecker, viprAccepts } from "../support/vipr.ts";
import { cutSample, knapsack, lp } from "./search/support.ts";

const SEEDS = seedCount(30);

test("an LP's proof is one sum", async () => {
  const model = {
    ...lp("max", "x + 2 y + 5", "st", "room: x + y <= 4", "bounds", "y <= 3"),
    columnNames: nameList(["x", "% y"]),
  };
  expect([...vipr(model, await solveModel(model))].join("").split("\n")).toEqual([
    "% The objective is stated without its constant, 5.",
    ...["VER 1.1", "VAR 2", "x", "__y#1", "INT 0", "", "OBJ max", "2 0 1 1 2", "CON 4 3"],
    ...["B0_x G 0 1 0 1", "B1___y#1 G 0 1 1 1", "B2___y#1 L 3 1 1 1", "C3_room L 4 2 0 1 1 1"],
    ...[
      "RTP range 7 7",
      "SOL 1",
      "best 2 0 1 1 3",
      "DER 2",
      "D4 L 7 OBJ { lin 2 3 1 2 1 } -1",
      "D5 L 7 OBJ { lin 1 4 1 } -1",
      "",
    ],
  ]);
});

test("a result that proves nothing of the kind is refused before anything is written", async () => {
  const model = knapsack(5);
  const [relaxed, proved] = [await solveModel(model), await solveModel(model, { branch: true })];
  expect(() => vipr(model, relaxed)).toThrow(/has none of them/);
  expect(() => vipr(knapsack(5, 2), proved)).toThrow(/does not prove its claim/);
});

describe.skipIf(!hasViprChecker)(
  `VIPR's own checker${hasViprChecker ? "" : " (skipped: it needs the shared data, a compiler and GMP)"}`,
  () => {
    async function expectAccepted(label, model, options, seen = new Set()) {
      const result = await solveModel(model, options);
      if (result.status === "unbounded") return seen;
      expect(viprAccepts(vipr(model, result)), label).toBe(true);
      for (const node of result.tree?.nodes ?? []) seen.add("narrow" in node ? "narrowing" : (node.leaf ?? "branch"));
      for (const { proof } of result.tree?.cuts ?? []) seen.add(proof.length > 1 ? "split" : "sum");
      return seen.add(`${result.status} ${model.sense}`);
    }

    test("accepts every kind of step, under both senses", async () => {
      const seen = new Set();
      for (let seed = 0; seed < SEEDS; seed++) {
        const options = {
          branch: true,
          explain: seed % 5 === 0,
          ...(seed % 3 === 0 && { cuts: "none" }),
          ...(seed % 4 === 0 && { gap: 0.2 }),
        };
        await expectAccepted(`integer sample ${seed}`, modelFromSample(integerSample(seed)), options, seen);
        await expectAccepted(`cut sample ${seed}`, modelFromSample(cutSample(seed)), options, seen);
        await expectAccepted(
          `LP ${seed}`,
          modelFromDense(sampleModel(seed, { structure: "general", rows: 3, columns: 5 })),
          {},
          seen,
        );
      }
      const odd = lp("min", "x", "st", "x + y - 2 z = 0", "x - y - 2 w = 1", "general", "x y z w");
      await expectAccepted("an odd sum", odd, { branch: true }, seen);
      const verdicts = ["optimal", "infeasible"].flatMap((status) => [`${status} minimize`, `${status} maximize`]);
      const kinds = [
        "bound",
        "infeasible",
        "indivisible",
        "branch",
        "narrowing",
        "split",
        "sum",
        "within-gap maximize",
      ];
      expect([...seen]).toEqual(expect.arrayContaining([...verdicts, ...kinds]));
    });

    test.each([
      ["no objective", ["min", "0 x", "st", "2 x + 3 y >= 7", "general", "x y"]],
      ["crossed bounds", ["min", "x", "st", "x + y >= 1", "bounds", "3 <= x <= 2"]],
      ["no integer between the bounds", ["min", "x", "st", "x + y >= 1", "bounds", "0.2 <= x <= 0.8", "general", "x"]],
      ["an odd sum of even terms", ["min", "x", "st", "2 x + 4 y = 7", "general", "x y"]],
      [
        "an odd sum of two rows",
        ["min", "x", "st", "x + y - 2 z = 0", "x - y + f = 4", "bounds", "f = 3", "general", "x y z"],
      ],
    ])("accepts %s", (label, lines) => expectAccepted(label, lp(...lines), { branch: true }));

    test("refuses a changed optimum", async () => {
      const model = knapsack(10);
      const result = await solveModel(model, { branch: true });
      const text = [...vipr(model, result)].join("");
      const claiming = (least, most) => viprAccepts([text.replace(/^RTP .*$/m, `RTP range ${least} ${most}`)]);
      const best = result.objective.approx;
      expect([claiming(best, best), claiming(best + 1, best + 1), claiming(best - 1, best - 1)]).toEqual([
        true,
        false,
        false,
      ]);
    });

    test("accepts the proofs of the quick everyday models", async () => {
      const names = readdirSync(`${dataFolder}/everyday`).filter((name) =>
        /^(lots|packs|depots|seq|knapsack-120)/.test(name),
      );
      for (const name of names)
        await expectAccepted(name, readFile(`${dataFolder}/everyday/${name}`), { branch: true });
      expect(names).toHaveLength(7);
    });
  },
);
