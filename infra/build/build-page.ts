// Builds dist/page, which any web server can host as it is.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type BuildOptions, build } from "esbuild";

const [SOURCE, TARGET] = ["functions/page", "dist/page"];

/** Runs in the project's folder, after dist/highs.wasm has been written. */
export async function buildPage(browser: BuildOptions): Promise<void> {
  const entryPoints = { main: `${SOURCE}/main.ts`, worker: `${SOURCE}/worker/index.ts`, page: `${SOURCE}/page.css` };
  await build({ ...browser, entryPoints, outdir: TARGET });
  const { STYLE, SCRIPT }: Record<string, string> = await import(pathToFileURL("functions/report/assets.ts").href);
  const document = readFileSync(`${SOURCE}/index.html`, "utf8");
  for (const [name, text] of Object.entries({ "index.html": document, "views.css": STYLE, "views.js": SCRIPT }))
    writeFileSync(`${TARGET}/${name}`, text);
  for (const name of ["highs.wasm", "highs.LICENSE"]) copyFileSync(`dist/${name}`, `${TARGET}/${name}`);
  mkdirSync(`${TARGET}/examples`);
  for (const [, name] of document.matchAll(/value="([\w-]+\.\w+)"/g))
    copyFileSync(`docs/examples/${name}`, `${TARGET}/examples/${name}`);
}
