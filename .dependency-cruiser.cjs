// Which way imports point: for each room, what its files may import. The first room that fits a file is the one that
// counts, and $1 stands for what its brackets matched.
const NUMBERS = "core/(exact|model)/";
const INTERFACES = `${NUMBERS}|core/interfaces/|core/result.ts`;
const PACKAGES = "node_modules/(?!@aws|@middy)";

const ROOMS = {
  // The checker shares nothing else with the solver, so that no bug can hide in both.
  "core/check/": `${NUMBERS}|core/check/`,
  [NUMBERS]: NUMBERS,
  "core/(interfaces|structure)/": `${INTERFACES}|core/$1/`,
  "core/form/": `${INTERFACES}|core/(structure|form)/`,
  "core/simplex/": "core/(interfaces/|simplex/|result.ts|options.ts)",
  "core/(rounds|answer)/": `${INTERFACES}|core/($1|check|form|simplex|errors)`,
  "core/wiring/": "core/(?!search/|questions/)|node_modules/inversify/",
  "core/": "core/",

  // The kernel is compiled on its own, and others see only what it compiles to.
  "plugins/shared/kernel/": "plugins/shared/kernel/",
  "plugins/shared/": "core/|plugins/shared/(?!kernel/(?!compiled|protocol))|node_modules/highs/",
  // A plugin never imports another. Only the lists of plugins do.
  "plugins/([\\w-]+/index|formats/(late-readers|read|write)|[\\w-]+)\\.ts$": "core/|plugins/",
  "plugins/formats/platform/": `core/|plugins/formats/|${PACKAGES}|zlib|buffer`,
  "plugins/formats/([\\w-]+)": `core/|plugins/formats/($1|common|table|platform|limits|options)|${PACKAGES}`,
  "plugins/([\\w-]+/[\\w-]+)": "core/|plugins/($1[/.]|shared/(?!kernel/(?!protocol)))|node_modules/fraction.js/",

  "infra/": "(?!plugins/|functions/)",
  "functions/(library|page|report)/": `core/|plugins/|functions/($1|report)/|${PACKAGES}`,
  "functions/lambda/": "(?!functions/(cli|library|local|page)/)",
};

module.exports = {
  forbidden: Object.entries(ROOMS).map(([room, allowed], at, all) => ({
    name: room,
    severity: "error",
    from: {
      path: `^${room}`,
      pathNot:
        all
          .slice(0, at)
          .map(([earlier]) => `^${earlier}`)
          .join("|") || undefined,
    },
    to: { pathNot: `^(?:${allowed})` },
  })),
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    preserveSymlinks: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
