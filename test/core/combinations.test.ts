import { describe, expect, test } from "vitest";
import { verifyResult } from "../../core/check/verify.ts";
import { modelFromDense } from "../../core/conformance/dense-model.ts";
import { sampleModel } from "../../core/conformance/samples.ts";
import { scramble } from "../../core/exact/hash.ts";
import { seedCount } from "../support/effort.ts";
import { bruteForce } from "../support/oracle.ts";
import { registry, solveModel } from "../support/solver.ts";

const names = (kind) => registry.all(kind).map(({ name }) => name);
const combinations = ["paper", "fast"].flatMap((profile) =>
  names("pivot").flatMap((pivot) =>
    names("phase1").flatMap((phase1) =>
      names("projection").flatMap((projection) =>
        names("arithmetic").map((arithmetic) => ({ profile, pivot, phase1, projection, arithmetic })),
      ),
    ),
  ),
);

const SEEDS = seedCount(12);

describe.each(["incidence", "interval", "general"])("small %s models", (structure) => {
  test("every combination of plugins agrees with a search of all vertices", async () => {
    const seen = new Set();
    for (let seed = 0; seed < SEEDS; seed++) {
      const dense = sampleModel(seed, { structure, rows: 1 + (seed % 4), columns: 2 + (seed % 3) });
      const model = modelFromDense(dense);
      const expected = bruteForce(dense);
      seen.add(expected.status);
      const suited = (await solveModel(model)).method.arithmetic;
      // Each seed takes a third of the combinations, so each combination meets ten seeds.
      for (const combination of combinations.filter((_, index) => scramble(index) % 3 === seed % 3)) {
        if (
          !["fraction", "bigint", combination.profile === "fast" || suited === "network" ? suited : ""].includes(
            combination.arithmetic,
          )
        )
          continue;
        const options = { ...combination, delta: seed % 2 === 0 ? undefined : 1 };
        const label = `seed ${seed}, ${JSON.stringify(options)}`;
        const result = await solveModel(model, options).catch((error) => expect.fail(`${label}: ${error.stack}`));
        expect([result.status, result.objective?.exact], label).toEqual([expected.status, expected.objective]);
        expect(verifyResult(model, result), label).toEqual({ valid: true });
      }
    }
    expect([...seen].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
  });
});
