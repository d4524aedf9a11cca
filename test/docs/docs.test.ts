import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { LAYOUTS } from "../../plugins/formats/options.ts";
import { CLI, inProject, runCommand, scratchFolder } from "../support/command.ts";

const cwd = scratchFolder();
mkdirSync(`${cwd}/node_modules`);
symlinkSync(inProject("."), `${cwd}/node_modules/tardos-lp`);
symlinkSync(inProject("docs"), `${cwd}/docs`);

const pages = [
  "README.md",
  ...readdirSync(inProject("docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(inProject(page), "utf8");
const blocksOf = (language) =>
  pages.flatMap((page) =>
    Array.from(textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")), ([, code]) => [
      page,
      code,
    ]),
  );

const programs = readdirSync(inProject("docs/examples")).filter((name) => name.endsWith(".ts"));

test.each([
  ...blocksOf("[jt]s").filter(([, code]) => code.includes('from "tardos-lp"')),
  ...programs.map((name) => [name, textOf(`docs/examples/${name}`)]),
])("a program in %s prints what its comments say", (_, code) => {
  writeFileSync(`${cwd}/snippet.mts`, code);
  const promised = Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, line]) => `${line}\n`);
  expect(promised.length).toBeGreaterThan(0);
  expect(execFileSync(process.execPath, ["snippet.mts"], { cwd, encoding: "utf8", env: { NO_COLOR: "1" } })).toBe(
    promised.join(""),
  );
});

test.each(blocksOf("console").filter(([, code]) => code.includes("tardos-lp ")))(
  "the commands in %s print the lines shown",
  (_, code) => {
    for (const exchange of code.split(/^\$ /m).slice(1)) {
      const [command, ...shown] = exchange.trimEnd().split("\n");
      const script = command.replace(/(npx )?tardos-lp /g, `'${process.execPath}' '${CLI}' `);
      const printed = execFileSync("sh", ["-c", script], { cwd, encoding: "utf8" }).split("\n");
      for (const line of shown.filter((text) => text !== "…")) expect(printed, command).toContain(line);
    }
  },
);

test.each(LAYOUTS)(
  "the example of the layout %s has the optimum that it states, with or without the option",
  (layout) => {
    const section = textOf("docs/formats.md").split(`### ${layout}\n`)[1];
    const [, optimum, input] = /optimum here is (\d+):\s+```csv\n(.*?)```/s.exec(section);
    for (const flags of [[], ["--layout", layout]]) {
      const { objective, reading } = JSON.parse(runCommand(["solve", "--json", ...flags], { input }).stdout);
      expect([objective.exact, reading.layout]).toEqual([optimum, layout === "bare" ? "assignment" : layout]);
    }
  },
);

const listed = Array.from(
  textOf("docs/examples/README.md").matchAll(/^\| \[(\S+)\].*\| `(\S+)` +\|$/gm),
  ([, name, optimum]) => [name, optimum],
);

test("every example is listed", () => {
  expect(
    [
      ...listed.map(([name]) => name),
      ...programs.filter((name) => textOf("docs/examples/README.md").includes(name)),
    ].sort(),
  ).toEqual(readdirSync(inProject("docs/examples")).filter((name) => name !== "README.md"));
});

test.each(listed)("%s has the optimum %s under both profiles", (name, optimum) => {
  for (const profile of ["fast", "paper"]) {
    const result = JSON.parse(
      runCommand(["solve", inProject(`docs/examples/${name}`), "--json", "--branch", "--profile", profile]).stdout,
    );
    expect([result.status, result.objective.exact]).toEqual(["optimal", optimum]);
  }
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const targets = Array.from(textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, target]) => target);
  expect(targets.filter((target) => !existsSync(inProject(`${dirname(page)}/${target}`)))).toEqual([]);
});
