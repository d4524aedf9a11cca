// Builds dist/: the command, the library, the page, the declarations and the model schema. `--no-types` skips the declarations.
import { execFileSync } from "node:child_process";
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { buildPage } from "./build-page.ts";
import "./compile-kernel.ts";

/** From Node 22 on, compiled code is kept between runs. That must be asked for before the program loads. */
const LAUNCHER = `#!/usr/bin/env node
require("node:module").enableCompileCache?.();
require("./command.cjs").main(process.argv).then((exitCode) => { process.exitCode = exitCode; });
`;

/** Keeps out of the command's start two of Node's modules that a plain solve does not use. */
const lateLoading: Plugin = {
  name: "late-loading",
  setup({ onResolve, onLoad }): void {
    const namespace = "late";
    const used: Record<string, string> = { "node:child_process": "spawn", "node:zlib": "gunzipSync" };
    onResolve({ filter: /^node:(child_process|zlib)$/ }, (found) =>
      found.namespace === namespace ? undefined : { path: found.path, namespace },
    );
    onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `export const ${used[path]} = (...args) => require("${path}").${used[path]}(...args);`,
    }));
  },
};

/** Leaves a module out of a bundle, in favour of its own file in dist/. */
const apart = (filter: RegExp, path: string): Plugin => ({
  name: `apart ${path}`,
  setup: ({ onResolve }): void => onResolve({ filter }, () => ({ path, external: true })),
});

/** What only a workbook or a report needs. */
const LATE_LIBRARIES = { fflate: "fflate", saxes: "saxes", ssf: "ssf", fx: "@borgar/fx/xlsx", dagre: "@dagrejs/dagre" };
const librariesApart = Object.entries(LATE_LIBRARIES).map(([name, module]) =>
  apart(new RegExp(`^${module}$`), `./${name}.cjs`),
);

/** HiGHS's loader asks for a module of Node's on a path that browsers never take, and at which bundlers fail. */
const withoutNodeModule: Plugin = {
  name: "without-node-module",
  setup({ onResolve, onLoad }): void {
    onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path: path.replace(":", "-"), namespace: "absent" }));
    onLoad({ filter: /./, namespace: "absent" }, () => ({ contents: "export const createRequire = undefined;" }));
  },
};

const COMMON: BuildOptions = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: ["highs"],
  // Inlines constants in the hot loops.
  minifySyntax: true,
  logLevel: "warning",
};
/** One CommonJS file starts sooner than ES modules do. */
const COMMAND: BuildOptions = {
  ...COMMON,
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  minifyWhitespace: true,
  lineLimit: 200,
};

const BROWSER: BuildOptions = {
  ...COMMON,
  format: "esm",
  platform: "browser",
  target: "es2023",
  external: [],
  minify: true,
  lineLimit: 200,
};

const { resolve } = createRequire(import.meta.url);
const LIBRARY = "functions/library/index.ts";
const PARTS = ["solve", "at-once", "modelling"];

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({
    ...COMMON,
    entryPoints: { library: LIBRARY },
    format: "esm",
    plugins: [apart(/load-libraries\.cjs$/, "./load-libraries.cjs")],
  }),
  // In parts behind a bare index, so that a page's bundler can leave out or put off what the page does not use.
  build({
    ...BROWSER,
    entryPoints: { "library.browser": LIBRARY },
    plugins: PARTS.map((part) => apart(new RegExp(`/${part}.ts$`), `./${part}.js`)),
  }),
  build({
    ...BROWSER,
    entryPoints: PARTS.map((part) => `functions/library/${part}.ts`),
    splitting: true,
    plugins: [withoutNodeModule],
  }),
  build({
    ...COMMAND,
    entryPoints: { command: "functions/cli/main.ts" },
    plugins: [lateLoading, apart(/^\.\/submit\.ts$/, "./submit.cjs"), ...librariesApart],
  }),
  build({ ...COMMAND, entryPoints: ["functions/cli/submit.ts"], plugins: librariesApart }),
  build({ ...COMMAND, entryPoints: ["plugins/formats/xlsx/load-libraries.cjs"], plugins: librariesApart }),
  build({ ...COMMAND, entryPoints: LATE_LIBRARIES }),
]);
writeFileSync("dist/cli.cjs", LAUNCHER, { mode: 0o755 });
// The loader in the browsers' build looks for this file beside itself, and the two must be of one version.
copyFileSync(resolve("highs/runtime"), "dist/highs.wasm");
copyFileSync(resolve("highs/runtime").replace(/build.highs\.wasm$/, "LICENSE"), "dist/highs.LICENSE");
copyFileSync("plugins/formats/json/model.schema.json", "dist/model.schema.json");
await buildPage({ ...BROWSER, plugins: [withoutNodeModule] });

if (!process.argv.includes("--no-types")) {
  const compiler = resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [compiler, "--project", "tsconfig.build.json"], { stdio: "inherit" });
}
