// Further questions, each beside a plain solve; the builder; and the writers on the public models.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import loadHighs from "highs";
import { Dice } from "../../core/conformance/samples.ts";
import { dataFolder } from "../support/shared-data.ts";
import { memory, milliseconds, time, times } from "./cells.ts";
import { generate, here, race, scratch } from "./measure.ts";
import { glpsol, tardos } from "./solvers.ts";

/** The three tiers of the generator's costs, as objectives of their own. */
function unfolded(file) {
  const tiers = (cost) => [cost / 10n ** 30n, (cost / 10n ** 15n) % 10n ** 15n, cost % 10n ** 15n];
  const text = readFileSync(file, "utf8")
    .replace(/^ N +COST$/m, " N C0 3 1 0 0\n N C1 2 1 0 0\n N C2 1 1 0 0")
    .replace(/^ (\S+) COST (\d+)$/gm, (_, column, cost) => {
      const [first, second, third] = tiers(BigInt(cost));
      return ` ${column} C0 ${first} C1 ${second}\n ${column} C2 ${third}`;
    });
  writeFileSync(`${scratch}/priorities.mps`, text);
  return `${scratch}/priorities.mps`;
}

function assignmentTable(size, seed) {
  const [dice, places] = [new Dice(seed), [...Array(size).keys()]];
  const rows = places.map((row) => `w${row},${places.map(() => dice.between(1, 1000))}`);
  writeFileSync(`${scratch}/assignment.csv`, [`Cost,${places.map((column) => `t${column}`)}`, ...rows].join("\n"));
  return `${scratch}/assignment.csv`;
}

function questionsSuite(settings) {
  const { scale, seed } = settings;
  const [large, small] = [1000, 100].map((size) => Math.max(4, Math.round(size * scale)));
  const [tiered, plain] = ["tiered", "small"].map((costs) => generate("transport", large, costs, "mps", seed));
  const assignment = assignmentTable(small, Number(seed));
  const rows = [
    [`Three priorities on transport ${large}, against tiered costs`, [tardos(), unfolded(tiered)], tiered],
    [`--unique on transport ${large}`, [tardos("--unique"), plain], plain],
    [`--best ${small} on assign ${small}`, [tardos("--best", `${small}`), assignment], assignment],
  ].map(([name, entrant, file]) => {
    const [asked, base] = race([entrant, [tardos(), file]], settings);
    return [
      name,
      milliseconds(asked),
      milliseconds(base),
      times(asked.solveMs / base.solveMs),
      time(asked),
      time(base),
      memory(asked),
    ];
  });
  return { headings: ["Question", "solveMs", "Plain solveMs", "Ratio", "Whole process s", "Plain s", "MB"], rows };
}

function builderSuite(settings) {
  const builder = {
    command: (args) => [process.execPath, here("builder.ts"), ...args],
    parse: (output) => JSON.parse(output),
  };
  const rows = [
    ["transport", 1000],
    ["chain", 250_000],
    ["chain", 500_000],
    ["chain", 1_000_000],
  ].map(([shape, size]) => {
    const [run] = race([[builder, [shape, `${Math.ceil(size * settings.scale)}`]]], settings);
    return [shape, run.columns, milliseconds(run), memory(run)];
  });
  return { headings: ["Shape", "Variables", "ms", "Peak MB"], rows };
}

/** Each row and variable with its numbers, in an order that no format changes. Rows that a writer parts are joined again. */
function contentOf({ matrix, cost, lower, upper, integer, rowLower, rowUpper, constant }) {
  const terms = Array.from({ length: matrix.rowCount }, () => []);
  const columns = [];
  let total = constant;
  for (let column = 0; column < cost.length; column++) {
    const isConstant =
      matrix.columnStart[column] === matrix.columnStart[column + 1] &&
      lower.text(column) === "1" &&
      upper.text(column) === "1";
    if (isConstant) total = total.add(cost.get(column));
    else columns.push([cost, lower, upper].map((vector) => vector.text(column)) + integer[column]);
    for (let entry = matrix.columnStart[column]; entry < matrix.columnStart[column + 1]; entry++)
      terms[matrix.rowIndex[entry]].push(`${column}:${matrix.values.text(entry)}`);
  }
  const sides = terms.flatMap((row, at) =>
    [rowLower, rowUpper].flatMap((side, which) => (side.isFinite(at) ? `${row} ${which} ${side.text(at)}` : [])),
  );
  return `${total} ${columns.join(";")} ${sides.join(";")}`;
}

/** Equal content gives an equal optimum, without the time of solving each model three times more. */
async function convertSuite({ scale }) {
  const [{ convert, parse }, highs] = [await import("../../dist/library.js"), await loadHighs()];
  const files = ["netlib", "miplib"].flatMap((set) =>
    readdirSync(`${dataFolder}/${set}`).flatMap((name) => (/\.mps/.test(name) ? `${dataFolder}/${set}/${name}` : [])),
  );
  const counts = { lp: [0, 0, 0], mps: [0, 0, 0], json: [0] };
  for (const file of files.slice(0, Math.ceil(files.length * scale))) {
    const model = parse(readFileSync(file));
    for (const [format, count] of Object.entries(counts)) {
      const { text } = convert(model, format);
      const again = parse(text);
      if (contentOf(again) !== contentOf(model)) throw new Error(`${file} changed in ${format}`);
      count[0]++;
      if (format === "json") continue;
      const { rowCount, columnCount } = again.matrix;
      writeFileSync(`${scratch}/converted`, text);
      const { status, stdout } = spawnSync(
        "glpsol",
        [format === "lp" ? "--lp" : "--freemps", `${scratch}/converted`, "--check"],
        { encoding: "utf8" },
      );
      count[1] += Number(status === 0 && new RegExp(`Number of columns += +${columnCount}\\b`).test(stdout));
      const read = highs.createModel({ format, data: text });
      const { numCols, numRows } = read.getDimensions();
      count[2] += Number(numCols === columnCount && numRows === rowCount);
      read.dispose();
    }
  }
  const rows = Object.entries(counts).map(([format, count]) => [format, ...count]);
  return { headings: ["Format", "Read back the same", "Read by glpsol", "Read by HiGHS"], rows };
}

export const questionSuites = {
  questions: { run: questionsSuite, peers: [] },
  builder: { run: builderSuite, peers: [] },
  convert: { run: convertSuite, peers: [glpsol], needsData: true },
};
