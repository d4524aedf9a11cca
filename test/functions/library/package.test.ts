import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { publint } from "publint";
import { beforeAll, expect, test } from "vitest";
import { inProject, scratchFolder } from "../../support/command.ts";
import { installPacked } from "../../support/packed.ts";

const cwd = scratchFolder();
const installed = `${cwd}/node_modules/tardos-lp`;
const run = (program, args) => execFileSync(program, args, { cwd, encoding: "utf8" });

/** The Node that runs the tests, and the machine's own, which may be older. */
const outsidePath = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);
const nodes = [
  ...new Set([
    process.execPath,
    execFileSync("node", ["-p", "process.execPath"], { env: { PATH: outsidePath }, encoding: "utf8" }).trim(),
  ]),
];

const PROGRAM = `import { parse, type PivotPlugin, type Result, solve, verify } from "tardos-lp";
const first: PivotPlugin = { kind: "pivot", name: "first", description: "", create: (view) => ({ chooseLeaving: () => Array.from(view.violations).findIndex((size) => size > 0) }) };
const model = parse({ A: [[3, 1], [1, 2]], b: [10, "7"], c: [1.1, 0.9] });
const result: Result = await solve(model, { plugins: [first], pivot: "first", phase1: "highs" });
// @ts-expect-error The options are typed.
export const wrong = () => solve(model, { profile: "slow" });
console.log(result.objective?.exact, result.method?.adviser, verify(model, result).valid);
`;

/** A status narrows what `solve` gives, while `Result` stays an interface that may be extended and built by hand. */
const TYPES = `import { type Amount, Problem, type Result, type Situation, type SignedMatrix, solve, type Stats, type StructurePlugin, type Tree, type VariableValue } from "tardos-lp";
const result = await solve("min x st x >= 1 end", { branch: true });
// @ts-expect-error Not every status has an objective.
result.objective.exact;
export const parts: [Amount, readonly VariableValue[], Stats, Tree | undefined] | undefined =
  result.status === "optimal" ? [result.objective, result.variables, result.stats, result.tree] : undefined;
export const reason: string = result.status === "limit" ? result.limit.reason : (result.error?.message ?? "");
export const statuses: Record<typeof result.status, 0> = { optimal: 0, infeasible: 0, unbounded: 0, "not-integral": 0, limit: 0, error: 0 };
const near = await solve("min x st x >= 1 end", { branch: true, gap: 0.01 });
export const bound: Amount | undefined = near.status === "within-gap" ? near.bound : undefined;
const ship = new Problem().variables("ship", [["Leeds", "Stoke"], [1, 2]], { max: (town, week) => town.length * week });
// @ts-expect-error A product of two variables is not linear.
ship("Leeds", 1).times(ship("Stoke", 2));
// @ts-expect-error Keys keep their types.
ship("York", 1);
interface Stored extends Result { id: string }
export const stored: Stored[] = [{ ...result, id: "a" }, { formatVersion: 1, status: "optimal", verified: true, warnings: [], id: "b" }];
export const none: StructurePlugin = { kind: "structure", name: "none", description: "", propose: (_: SignedMatrix) => undefined };
export const rows = ({ matrix }: Situation): number => matrix.rowCount;
`;

const TYPED_PAGES = [
  "README.md",
  "docs/plugins.md",
  "docs/library.md",
  "docs/modelling.md",
  "docs/questions.md",
  "docs/tutorial.md",
];
const snippets = TYPED_PAGES.flatMap((page) => [
  ...readFileSync(inProject(page), "utf8").matchAll(/^```[jt]s\n(.*?)^```/gms),
]).map(([, code], index) => [`snippet${index}.${/^import /m.test(code) ? "mts" : "cts"}`, code]);
for (const name of ["transport", "roster", "blend"])
  snippets.push([`${name}.mts`, readFileSync(inProject(`docs/examples/${name}.ts`), "utf8")]);

// Compiling is the test of the types, and of the docs' snippets under --strict.
beforeAll(() => {
  installPacked(cwd);
  writeFileSync(`${cwd}/program.mts`, PROGRAM);
  writeFileSync(`${cwd}/types.mts`, TYPES);
  symlinkSync(inProject("node_modules/@types"), `${cwd}/node_modules/@types`);
  for (const [name, code] of snippets) writeFileSync(`${cwd}/${name}`, code);
  run(process.execPath, [
    inProject("node_modules/typescript/bin/tsc"),
    "--strict",
    "--skipDefaultLibCheck",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "--types",
    "node",
    "program.mts",
    "types.mts",
    ...snippets.map(([name]) => name),
  ]);
});

test.each(nodes)("from the packed files, the command and a TypeScript program solve on %s", (node) => {
  expect(run(node, ["program.mjs"])).toBe("121/25 highs true\n");
  expect(run(node, [`${installed}/dist/cli.cjs`, "solve", inProject("docs/examples/bakery.lp")])).toContain("121/25");
});

test("the package's entries are sound", async () => {
  expect((await publint({ pkgDir: installed, pack: false, level: "warning" })).messages).toEqual([]);
});

test.each(nodes)("CommonJS loads it with import(), and with require() where %s has that", (node) => {
  const use = '.solve("min x st 3 x >= 1 end").then(({ objective }) => console.log(objective.exact))';
  writeFileSync(`${cwd}/imports.cjs`, `import("tardos-lp").then((library) => library${use});`);
  writeFileSync(`${cwd}/requires.cjs`, `require("tardos-lp")${use};`);
  expect(run(node, ["imports.cjs"])).toBe("1/3\n");
  if (run(node, ["-p", "process.features.require_module"]).includes("true"))
    expect(run(node, ["requires.cjs"])).toBe("1/3\n");
});

test("the links of the packed README and docs lead to packed files", () => {
  const pages = readdirSync(installed, { recursive: true }).filter((name) => name.endsWith(".md"));
  const targets = pages.flatMap((page) =>
    Array.from(
      readFileSync(`${installed}/${page}`, "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g),
      ([, target]) => `${dirname(page)}/${target}`,
    ),
  );
  expect(targets).toContain("./docs/library.md");
  expect(targets.filter((target) => !existsSync(`${installed}/${target}`))).toEqual([]);
});
