import { unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { solve, verify } from "../../../../functions/library/index.ts";
import { answerWorkbook } from "../../../../functions/report/workbook.ts";
import { scratchFolder } from "../../../support/command.ts";
import { seedCount } from "../../../support/effort.ts";
import { hasLibreOffice, needsLibreOffice, recalculated } from "../../../support/workbooks.ts";
import { workbookFor } from "./random-workbook.ts";

const [SEEDS, RECALCULATED] = [seedCount(80), 25];
const folder = scratchFolder();
const cases = [];

beforeAll(async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const { bytes, model } = workbookFor(seed);
    const result = await solve(bytes, { branch: true, strict: true });
    cases.push({ seed, bytes, model, result, written: answerWorkbook(result, "solved.xlsx", bytes).bytes });
  }
});

test("a workbook has the optimum of the model that it was built from", async () => {
  for (const { seed, model, result } of cases) {
    const { objective } = await solve(model, { branch: true });
    expect([result.status, result.objective?.exact], `seed ${seed}`).toEqual(["optimal", objective.exact]);
  }
});

test("the written workbook states the same model, and its other sheets are untouched", () => {
  for (const { seed, bytes, result, written } of cases) {
    expect(verify(written, result), `seed ${seed}`).toEqual({ valid: true });
    const [before, after] = [bytes, written].map((zip) => unzipSync(zip));
    for (const part of ["xl/worksheets/sheet2.xml", "xl/worksheets/sheet4.xml"])
      expect(after[part]).toEqual(before[part]);
  }
});

test.skipIf(!hasLibreOffice)(
  needsLibreOffice("recalculating the written workbook, LibreOffice shows that objective"),
  () => {
    const sheets = recalculated(
      folder,
      cases.slice(0, RECALCULATED).map(({ written }) => written),
    );
    for (const [seed, [[, shown]]] of sheets.entries())
      expect(Number(shown), `seed ${seed}`).toBeCloseTo(cases[seed].result.objective.approx, 8);
  },
);
