// Compiles the network kernel to WebAssembly, unless its sources are as they were. Every bundle then holds it as text.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../../plugins/shared/kernel", import.meta.url));
const OUTPUT = join(FOLDER, "compiled.js");
const FLAGS = ["--optimizeLevel", "3", "--shrinkLevel", "0", "--runtime", "stub", "--uncheckedBehavior", "always"];

function fingerprint(): string {
  const hash = createHash("sha256").update(FLAGS.join(" "));
  for (const name of readdirSync(FOLDER).sort())
    if (name.endsWith(".ts")) hash.update(readFileSync(join(FOLDER, name)));
  return `// ${hash.digest("hex")}\n`;
}

async function compile(): Promise<Uint8Array> {
  const { main } = await import("assemblyscript/asc");
  let binary: Uint8Array | undefined;
  const { error, stderr } = await main(["index.ts", "--baseDir", FOLDER, "--outFile", "kernel.wasm", ...FLAGS], {
    writeFile(_name, contents): void {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw new Error(`the kernel does not compile\n${stderr}`);
  return binary;
}

const stamp = fingerprint();
if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, "utf8").startsWith(stamp)) {
  // Moved into place, so that another build never reads half of it.
  const draft = `${OUTPUT}.${process.pid}`;
  writeFileSync(draft, `${stamp}export const KERNEL = "${Buffer.from(await compile()).toString("base64")}";\n`);
  renameSync(draft, OUTPUT);
}
