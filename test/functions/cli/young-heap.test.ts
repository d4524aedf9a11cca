import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { inProject } from "../../support/command.ts";

/** The young generation's size in MB, after a million objects have survived. */
function youngHeapAfter(modelBytes) {
  const script = `import { getHeapSpaceStatistics } from "node:v8";
    import { keepYoungHeapSmall } from ${JSON.stringify(inProject("functions/cli/young-heap.ts"))};
    keepYoungHeapSmall(${modelBytes});
    globalThis.kept = Array.from({ length: 1e6 }, (_, index) => ({ index }));
    console.log(getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space").space_size / 2 ** 20);`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(stderr).toBe("");
  return Number(stdout);
}

test("the young generation stays small for a large model, and V8 does not complain", () => {
  expect(youngHeapAfter(2 ** 24)).toBeLessThan(youngHeapAfter(100) / 2);
});
