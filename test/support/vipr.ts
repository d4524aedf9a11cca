// VIPR's own checker, which lies with the shared data and is compiled once for each machine.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dataFolder } from "./shared-data.ts";

const SOURCE = `${dataFolder}/../peers/viprchk.cpp`;
const FOLDER = `${tmpdir()}/tardos-lp-vipr`;
const CHECKER = `${FOLDER}/viprchk`;

function compile() {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/CMakeConfig.hpp`, "");
  // One of its assertions reads a null pointer on every claim of infeasibility, so it is built as for a release.
  const flags = ["-O1", "-DNDEBUG", `-I${FOLDER}`, "-DVIPR_VERSION_MAJOR=1", "-DVIPR_VERSION_MINOR=1"];
  const draft = `${CHECKER}.${process.pid}`;
  if (spawnSync("c++", [...flags, SOURCE, "-lgmpxx", "-lgmp", "-o", draft]).status === 0) renameSync(draft, CHECKER);
}

if (existsSync(SOURCE) && !existsSync(CHECKER)) compile();

export const hasViprChecker = existsSync(CHECKER);

export function viprAccepts(chunks) {
  const file = `${FOLDER}/${process.pid}.vipr`;
  writeFileSync(file, [...chunks].join(""));
  const { status } = spawnSync(CHECKER, [file], { stdio: "ignore" });
  rmSync(file);
  return status === 0;
}
