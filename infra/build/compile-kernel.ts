// Compiles the network kernel to WebAssembly, unless its sources are as they were. Every bundle then holds it as text.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../../plugins/shared/kernel", import.meta.url));
const OUTPUT = join(FOLDER, "compiled.js");
const FOR_SPEED = ["--optimizeLevel", "3", "--shrinkLevel", "0", "--uncheckedBehavior", "always"];

function fingerprint(): string {
  const sources = readdirSync(FOLDER).filter((name) => name.endsWith(".ts"));
  const tools = [fileURLToPath(import.meta.url), createRequire(import.meta.url).resolve("assemblyscript/package.json")];
  const hash = createHash("sha256");
  for (const file of [...sources.sort().map((name) => join(FOLDER, name)), ...tools]) hash.update(readFileSync(file));
  return `// ${hash.digest("hex")}\n`;
}

/** In hexadecimal, which compresses better than Base64. Without flags, it checks every index. */
export async function compileKernel(flags: readonly string[] = []): Promise<string> {
  const { main } = await import("assemblyscript/asc");
  let binary: Uint8Array | undefined;
  const files = ["index.ts", "--baseDir", FOLDER, "--outFile", "kernel.wasm"];
  const { error, stderr } = await main([...files, "--runtime", "stub", ...flags], {
    writeFile(_name, contents): void {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw new Error(`the kernel does not compile\n${stderr}`);
  return Buffer.from(binary).toString("hex");
}

const stamp = fingerprint();
if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, "utf8").startsWith(stamp)) {
  // Moved into place, so that another build never reads half of it.
  const draft = `${OUTPUT}.${process.pid}`;
  writeFileSync(draft, `${stamp}export const KERNEL = "${await compileKernel(FOR_SPEED)}";\n`);
  renameSync(draft, OUTPUT);
}
