import { Container, ContainerModule } from "inversify";
import { UsageError } from "../errors.ts";
import type { Plugin, PluginKind, PluginSummary, PluginsByKind } from "../interfaces/plugin.ts";
import type { Profile } from "../interfaces/profile.ts";
import { describeUnknown } from "../suggest.ts";

/** The method that each kind of plugin must have. */
const ENTRY_POINTS: Readonly<Record<PluginKind, string>> = {
  pivot: "create",
  phase1: "start",
  arithmetic: "create",
  projection: "project",
  format: "read",
  structure: "propose",
  branching: "create",
  adviser: "open",
  separator: "separate",
};
const KINDS = Object.keys(ENTRY_POINTS) as PluginKind[];

/** Plugins by kind and name. It is asked when a solve is put together, never in the pivot loop. */
export interface Registry {
  /** Throws a UsageError that suggests the nearest name. */
  get<Kind extends PluginKind>(kind: Kind, name: string): PluginsByKind[Kind];
  all<Kind extends PluginKind>(kind: Kind): readonly PluginsByKind[Kind][];
  list(): PluginSummary[];
  /** Without a name, the default one. */
  profile(name: string | undefined): Profile;
}

const everyOfKind = (kind: PluginKind): string => `every ${kind}`;

function assertWellFormed(plugin: Plugin): void {
  if (typeof plugin?.name !== "string" || plugin.name === "") throw new UsageError("a plugin must have a name");
  if (!KINDS.includes(plugin.kind)) throw new UsageError(describeUnknown("plugin kind", `${plugin.kind}`, KINDS));
  const entryPoint = ENTRY_POINTS[plugin.kind];
  if (typeof Reflect.get(plugin, entryPoint) !== "function") {
    throw new UsageError(`the ${plugin.kind} plugin "${plugin.name}" has no ${entryPoint} method`);
  }
}

function moduleOf(plugin: Plugin): ContainerModule {
  return new ContainerModule(({ bind, isBound }) => {
    if (isBound(plugin.kind, { name: plugin.name })) {
      throw new UsageError(`two ${plugin.kind} plugins are named "${plugin.name}"`);
    }
    bind(plugin.kind).toConstantValue(plugin).whenNamed(plugin.name);
    bind(everyOfKind(plugin.kind)).toConstantValue(plugin);
  });
}

/** The first profile is the default. */
export function createRegistry(plugins: readonly Plugin[], profiles: readonly Profile[]): Registry {
  plugins.forEach(assertWellFormed);
  const container = new Container({ jitless: true });
  container.load(...plugins.map(moduleOf));
  const all: Registry["all"] = (kind) => container.getAll(everyOfKind(kind), { optional: true });
  return {
    all,
    get<Kind extends PluginKind>(kind: Kind, name: string): PluginsByKind[Kind] {
      if (container.isBound(kind, { name })) return container.get(kind, { name });
      const known = all(kind).map((plugin) => plugin.name);
      throw new UsageError(describeUnknown(`${kind} plugin`, name, known));
    },
    profile(name: string | undefined): Profile {
      const known = profiles.map((profile) => profile.name as string);
      const found = profiles[name === undefined ? 0 : known.indexOf(name)];
      if (!found) throw new UsageError(describeUnknown("profile", `${name}`, known));
      return found;
    },

    list: () => KINDS.flatMap((kind) => all(kind).map(({ name, description }) => ({ kind, name, description }))),
  };
}
