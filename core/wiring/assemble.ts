// The whole wiring of one solve: model → structure → form → backend, start, rule, projection → session.
import { openCheckpoint, type SavedSolve, type Settings } from "../checkpoint.ts";
import { type BoundedForm, boundedForm, constraintsOf, type Form } from "../form/form.ts";
import { standardForm } from "../form/standard-form.ts";
import type { Arithmetic } from "../interfaces/arithmetic.ts";
import type { PluginsByKind } from "../interfaces/plugin.ts";
import type { Part, Profile } from "../interfaces/profile.ts";
import type { StructurePlugin } from "../interfaces/structure.ts";
import type { Situation } from "../interfaces/suitability.ts";
import type { Method } from "../result.ts";
import { type Parts, Session } from "../rounds/session.ts";
import type { SolveState } from "../rounds/state.ts";
import { TACTICS } from "../rounds/tactics.ts";
import { describeSideRows, describeStructure } from "../structure/finding.ts";
import { recognise, type Structure } from "../structure/recognise.ts";
import { findSideRows } from "../structure/side-rows.ts";
import { choosePlugin, chooseRecognisers, createBackend, type Names, namesGiven, settingsOf } from "./choice.ts";
import { type Given, wiring } from "./container.ts";
import { firstState } from "./first-state.ts";

/** What a solve is made of, by the name that the container knows it under. */
export interface Pieces extends Pick<PluginsByKind, Part> {
  given: Given;
  saved: SavedSolve | undefined;
  names: Names;
  profile: Profile;
  recognisers: readonly StructurePlugin[];
  structure: Structure | undefined;
  bounded: BoundedForm;
  finding: Pick<Method, "structure" | "finding" | "sideRows">;
  form: Form;
  situation: Situation;
  backend: Arithmetic;
  parts: Parts;
  state: SolveState;
  settings: Settings;
  solve: Pick<Pieces, "finding" | "bounded" | "settings"> & { session: Session };
  ranging: Pick<Pieces, "bounded" | "backend">;
}

const { make, assemble } = wiring<Pieces>();

export { assemble };

make("saved", ["given"], ({ model, options }) => options.resume && openCheckpoint(model, options.resume));
make("names", ["given", "saved"], ({ options }, saved) => namesGiven(options, saved));
make("profile", ["given", "names"], ({ registry }, names) => registry.profile(names.profile));

make("recognisers", ["given", "names"], ({ registry }, names) => chooseRecognisers(registry, names));
make("structure", ["given", "recognisers"], ({ model }, recognisers) => recognise(model.matrix, recognisers));
make("bounded", ["given", "structure", "recognisers"], ({ model }, structure, recognisers) => {
  const form = boundedForm(model, structure);
  return structure ? form : Object.assign(form, { sideRows: findSideRows(form.matrix, recognisers) });
});
make("finding", ["given", "structure", "bounded"], ({ model }, structure, { problem, sideRows }) =>
  sideRows ? describeSideRows(sideRows, model.rowNames, problem) : describeStructure(structure, problem),
);
make("form", ["given", "profile", "bounded"], ({ registry }, profile, bounded) =>
  profile.form === "standard" ? standardForm(bounded, registry.all("structure")) : bounded,
);

make("situation", ["form", "names"], (form, { pivot }) => ({
  ...constraintsOf(form),
  problem: form.problem,
  isRuleNamed: pivot !== undefined,
}));
for (const part of ["arithmetic", "phase1", "pivot", "projection"] as const) {
  make(part, ["given", "names", "profile", "situation"], ({ registry }, names, { plugins }, situation) =>
    choosePlugin(registry, part, names[part] ?? plugins[part], situation),
  );
}
make("backend", ["arithmetic", "form"], (plugin, form) => createBackend(plugin, constraintsOf(form)));

make(
  "parts",
  ["profile", "form", "arithmetic", "backend", "phase1", "pivot", "projection"],
  ({ rounds }, form, plugin, arithmetic, phase1, pivot, projection) => ({
    form,
    arithmetic,
    backendFor: (constraints) => createBackend(plugin, constraints),
    phase1,
    pivot,
    projection,
    tactics: TACTICS[rounds],
  }),
);
make("state", ["given", "saved", "bounded", "parts"], ({ model, options }, ...rest) =>
  firstState(model, options, ...rest),
);
make("settings", ["profile", "structure", "arithmetic", "parts"], settingsOf);

// The finding comes first, so that it is worded before any plugin has seen the form.
make(
  "solve",
  ["given", "finding", "bounded", "parts", "state", "settings"],
  ({ budget }, finding, bounded, parts, state, settings) => ({
    finding,
    bounded,
    settings,
    session: new Session(parts, state, budget),
  }),
);
make("ranging", ["bounded", "backend"], (bounded, backend) => ({ bounded, backend }));
