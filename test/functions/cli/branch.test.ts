import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeProgress } from "../../../functions/report/wording.ts";
import { inProject, runCommand, scratchFolder } from "../../support/command.ts";

const cwd = scratchFolder();
const model = inProject("docs/examples/shift-budget.lp");
const run = (...args) => runCommand(args, { cwd });

test("not-integral tells of --branch, whose tree verify checks", () => {
  expect(run("solve", model).stdout).toMatch(/^Not integral\nBound: .*\n.*--branch/);
  const solved = run("solve", model, "--branch", "--out", "whole.json", "--report", "whole.html");
  expect([solved.status, solved.stdout]).toEqual([
    0,
    expect.stringMatching(/a tree of \d+ nodes? with \d+ cuts shows that no integral point is better/),
  ]);
  expect(readFileSync(`${cwd}/whole.html`, "utf8")).toContain("pseudocost branching");

  const result = JSON.parse(readFileSync(`${cwd}/whole.json`, "utf8"));
  result.tree.nodes = [];
  writeFileSync(`${cwd}/cut.json`, JSON.stringify(result));
  expect(run("verify", model, "cut.json")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Refused: the tree lacks a leaf/),
  });
});

test("a search that is stopped shows its bound, and goes on without the flag", () => {
  const { stats } = JSON.parse(run("solve", model, "--json").stdout);
  const stopped = run(
    "solve",
    model,
    "--branch",
    "--pivot-limit",
    `${stats.pivots + 1}`,
    "--checkpoint",
    "paused.json",
  );
  expect([stopped.status, stopped.stdout]).toEqual([
    3,
    expect.stringMatching(/Bound: no integral point is below \d.*The search is unfinished/s),
  ]);
  expect(run("solve", model, "--resume", "paused.json").stdout).toMatch(/^Optimal \(minimum\)\nObjective: 2621/);
});

test("verify says where unbounded speaks only of the relaxation", () => {
  writeFileSync(`${cwd}/half.lp`, "min\n -y\nst\n 2 x = 1\ngeneral\n x\nend\n");
  run("solve", "half.lp", "--out", "half.json");
  expect(run("verify", "half.lp", "half.json")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Verified: unbounded, but this speaks of the relaxation/),
  });
});

test("the flags reach the solver, and the listing has their names", () => {
  const flags = ["--branch", "--branching", "most-fractional", "--adviser", "none"];
  const { search } = JSON.parse(run("solve", model, "--json", ...flags).stdout);
  expect([search.branching, search.adviser]).toEqual(["most-fractional", undefined]);
  const cover = inProject("docs/examples/shift-cover.lp");
  expect(JSON.parse(run("solve", cover, "--json", "--structure", "general").stdout).method.structure).toBe("general");
  expect(run("solve", model, "--tree-limit", "5")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/needs the option branch/),
  });
  expect(run("plugins").stdout).toMatch(/structure +interval.*branching +pseudocost.*adviser +highs/s);
});

test("a search's progress shows its nodes, best point and bound", () => {
  const progress = { elapsedMs: 2500, search: { nodes: 1200, open: 34, best: 18, bound: 16.5 } };
  expect(describeProgress(progress)).toBe("1,200 nodes, 34 open, best 18, bound 16.5, 2.5 s");
});

test("--gap ends with a status of its own, which verify checks", () => {
  const items = [23, 31, 29, 44, 53, 38, 63, 85, 89, 82];
  const sum = (weightOf) => items.map((weight, item) => `${weightOf(weight, item)} x${item}`).join(" + ");
  const rows = `${sum((weight, item) => 2 * weight + item * item)}\nst\n${sum((weight) => weight)} <= 265`;
  writeFileSync(`${cwd}/sack.lp`, `max\n${rows}\nbinary\n${items.map((_, item) => `x${item}`).join(" ")}\nend\n`);
  expect(run("solve", "sack.lp", "--branch", "--gap", "0.5", "--out", "near.json")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Within.*Best found: \d+.*Bound: no integral point is above \d+/s),
  });
  expect(run("verify", "sack.lp", "near.json")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Verified: within/),
  });
});

test("--start takes a result, the table of --csv or a list, and names the line that it cannot read", () => {
  run("solve", model, "--branch", "--out", "first.json", "--csv", "first.csv");
  writeFileSync(
    `${cwd}/list.txt`,
    '\ufeffsep=;\r\nLast week\r\nName;Value\r\nlunch;\r\nearly;3,0\r\n\r\n"day";6\r\nmid;3\r\nlate;4\r\n',
  );
  for (const start of ["first.json", "first.csv", "list.txt"]) {
    const result = JSON.parse(run("solve", model, "--branch", "--gap", "1", "--start", start, "--json").stdout);
    expect([start, result.objective.exact, result.warnings, result.search.nodes]).toEqual([start, "2621", [], 0]);
  }
  writeFileSync(`${cwd}/bad.txt`, "early 3\nday many\n");
  expect(run("solve", model, "--branch", "--start", "bad.txt")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/bad\.txt.*2.*name and its value/),
  });
});

test("solve and verify write the same VIPR file, and a result without a proof gets none", () => {
  run("solve", model, "--branch", "--out", "proved.json", "--vipr", "solved.vipr");
  run("verify", model, "proved.json", "--vipr", "verified.vipr");
  const [solved, verified] = ["solved", "verified"].map((name) => readFileSync(`${cwd}/${name}.vipr`, "utf8"));
  expect([solved, verified]).toEqual([expect.stringMatching(/^VER 1\.1\n.*\nRTP range 2621 2621\n/s), solved]);
  expect(run("solve", model, "--vipr", "none.vipr").stderr).toMatch(/VIPR/);
  expect(existsSync(`${cwd}/none.vipr`)).toBe(false);
});
