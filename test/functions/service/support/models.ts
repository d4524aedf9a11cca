import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { verifyResult } from "../../../../core/check/verify.ts";
import type { SolveOptions } from "../../../../core/options.ts";
import type { Result } from "../../../../core/result.ts";
import { solve } from "../../../../core/solve.ts";
import { PROJECT_ROOT } from "../../../../infra/declaration.ts";
import { addLateReaders } from "../../../../plugins/formats/late-readers.ts";
import { readModel } from "../../../../plugins/formats/read.ts";
import { registryWith } from "../../../../plugins/registry.ts";

addLateReaders();

type Text = string | Uint8Array;

const registry = registryWith();

export const transport = readFileSync(`${PROJECT_ROOT}docs/examples/transport.mps`, "utf8");
/** Found by glpsol --exact too. */
export const TRANSPORT_OPTIMUM = "73329/4";

/** Minimise x with 3x ≥ need: the optimum is need/3, so each model's answer is its own. */
export const thirdOf = (need: number): string =>
  `NAME third\nROWS\n N cost\n G need\nCOLUMNS\n x cost 1 need 3\nRHS\n rhs need ${need}\nENDATA\n`;
export const third = (need: number): string => (need % 3 === 0 ? `${need / 3}` : `${need}/3`);

/** Three rows that each take a pivot of their own. The optimum is 6 × step. */
export const ladder = (step: number): string =>
  `Minimize\n x + y + z\nSubject To\n x - w >= ${step}\n y - x >= ${step}\n z - y >= ${step}\nEnd\n`;

export const infeasible = thirdOf(9).replace("ENDATA", "BOUNDS\n UP bound x 2\nENDATA");
/** Its sixth line has a word where a number belongs. */
export const malformed = thirdOf(9).replace("need 3", "need three");

export const network = (size: number, ...flags: string[]): Buffer =>
  execFileSync(process.execPath, [`${PROJECT_ROOT}test/support/make-instance.mjs`, "flow", `${size}`, ...flags], {
    maxBuffer: 2 ** 30,
  });

/** A sparse covering LP with coefficients up to 9, which is no network. */
export function generalLp(rows: number): string {
  const lines = ["NAME cover", "ROWS", " N cost", ...Array.from({ length: rows }, (_, row) => ` G r${row}`), "COLUMNS"];
  for (let column = 0; column < 2 * rows; column++) {
    lines.push(` x${column} cost ${5 + ((column * 37) % 23)}`);
    const covered = new Set(
      [column, column * 3 + 1, column * 7 + Math.floor(column / rows) + 2].map((row) => row % rows),
    );
    for (const row of covered) lines.push(` x${column} r${row} ${1 + ((column * 5 + row * 11) % 9)}`);
  }
  lines.push(
    "RHS",
    ...Array.from({ length: rows }, (_, row) => ` rhs r${row} ${10 + ((row * 13) % 17)}`),
    "ENDATA",
    "",
  );
  return lines.join("\n");
}

const read = (text: Text) => readModel(registry, Buffer.from(text), {});

export const solveDirectly = (text: Text, options: SolveOptions = {}): Promise<Result> =>
  solve(registry, read(text), options);

export const pivotsOf = ({ stats }: Result): number => (stats?.pivots ?? 0) + (stats?.adviserPivots ?? 0);

/** The result has this status, and its certificate proves it for this model. */
export function expectProved(result: Result, text: Text, status: string, objective?: string): void {
  expect(result).toMatchObject({ status, verified: true });
  expect(result.objective?.exact).toBe(objective);
  expect(verifyResult(read(text), result)).toEqual({ valid: true });
}
