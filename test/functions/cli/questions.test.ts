import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inProject, runCommand, scratchFolder } from "../../support/command.ts";

const cwd = scratchFolder();
const run = (...args) => runCommand(args, { cwd });
writeFileSync(`${cwd}/short.csv`, "cost,York,Hull,Supply\nLeeds,2,4,60\nStoke,5,6,50\nDemand,70,55,\n");
writeFileSync(`${cwd}/crews.csv`, "cost,Saw,Paint\nAnn,1,2\nBob,3,4\n");

test.each([
  [inProject("docs/examples/tiered-assignment.csv"), [], /Objective 3, .*travel cost: 145/, "from,to,amount"],
  ["crews.csv", ["--unique"], /This is not the only optimum\./, "from,to,amount"],
  ["crews.csv", ["--best", "3"], /has only 2 points/, "rank,from,to,amount"],
  ["short.csv", ["--relax"], /misses 1 row by 15 in total.*Its objective is 410\./, "from,to,amount,status"],
  [
    "short.csv",
    ["--give-way", "from Leeds=2", "--give-way", "from Stoke=3"],
    /by a weighted 30 in total/,
    "from,to,amount,status",
  ],
])("%s %j is told by solve, verify and the report", (model, flags, words, heading) => {
  const solved = run(
    "solve",
    model,
    ...flags,
    "--out",
    "result.json",
    "--csv",
    "plan.csv",
    "--report",
    "plan.html",
    "--xlsx",
    "plan.xlsx",
  );
  for (const { status, stdout } of [solved, run("verify", model, "result.json")])
    expect([status, stdout]).toEqual([0, expect.stringMatching(words)]);
  expect(readFileSync(`${cwd}/plan.html`, "utf8")).toMatch(
    /Objective 3/.test(words.source) ? /travel cost<\/p><p class="objective">145/ : words,
  );
  expect(readFileSync(`${cwd}/plan.csv`, "utf8").split("\n")[0]).toBe(heading);
});

test("an infeasible table tells of its shortage and of --relax, and a stopped question goes on without its flag", () => {
  expect(run("solve", "short.csv").stdout).toMatch(/supply 110, demand 125.*\n.*--relax/);
  let stopped = run("solve", "short.csv", "--relax", "--pivot-limit", "1", "--checkpoint", "paused.json");
  expect(stopped.status).toBe(3);
  stopped = run("solve", "short.csv", "--resume", "paused.json");
  expect(stopped.stdout).toMatch(/Rows that are missed:\n.*\n +to \w+ +at least/);
});
