// The options of reading. This file is light, so that a service can check them without loading a reader.
import { InputError, UsageError } from "../../core/errors.ts";
import type { ReadOptions, Source } from "../../core/interfaces/format.ts";
import type { Model } from "../../core/model/model.ts";
import { LAYOUTS } from "../../core/model/reading.ts";
import { describeUnknown } from "../../core/suggest.ts";
import { limitsWith } from "./limits.ts";

export { LAYOUTS };

const TYPES: Readonly<Record<keyof ReadOptions, string>> = {
  fileName: "string",
  format: "string",
  literalBounds: "boolean",
  layout: "string",
  roles: "string",
  strict: "boolean",
  maximize: "boolean",
  minimize: "boolean",
  sheet: "string",
  limits: "object",
};

export const isReadOption = (name: string): name is keyof ReadOptions => Object.hasOwn(TYPES, name);

type Settings = Omit<Source, "bytes"> & Pick<ReadOptions, "strict">;

/** Checks the options, and gives them as a format plugin takes them. */
export function settingsOf(options: ReadOptions): Settings {
  for (const [name, value] of Object.entries(options)) {
    if (!isReadOption(name)) throw new UsageError(describeUnknown("option", name, Object.keys(TYPES)));
    if (value !== undefined && value !== null && typeof value !== TYPES[name])
      throw new UsageError(`option ${name} must be of type ${TYPES[name]}`);
  }
  const { fileName, literalBounds = false, maximize, minimize, sheet, roles, strict } = options;
  if (maximize && minimize) throw new UsageError("ask for maximize or minimize, not both");
  const layout = LAYOUTS.find((name) => name === options.layout);
  if (options.layout && !layout) throw new UsageError(describeUnknown("layout", options.layout, LAYOUTS));
  const sense = maximize ? "maximize" : minimize ? "minimize" : undefined;
  return { fileName, literalBounds, layout, roles, strict, sense, sheet, limits: limitsWith(options.limits) };
}

/** The readers of other formats than sheets tell of their assumptions as warnings. */
function assertNothingAssumed({ reading, warnings }: Model): void {
  const assumed = reading ? (reading.assumptions ?? []).map(({ message }) => message) : warnings;
  if (assumed.length > 0) throw new InputError(`--strict allows no assumption, but ${assumed.join(". Also, ")}`);
}

/** Applies the sense that was asked for, and says which options had nothing to act on. */
export function withSettings(
  model: Model,
  { sense, layout, roles, sheet, strict }: Settings,
  earlier: readonly string[] = [],
): Model {
  if (strict) assertNothingAssumed(model);
  const isOverruled = sense !== undefined && sense !== model.sense;
  if (isOverruled && model.reading)
    throw new UsageError("a sheet's sense is settled when it is read: give the option to parse");
  const warnings = [
    ...earlier,
    ...model.warnings,
    ...(isOverruled
      ? [
          `the objective is ${sense}d, as the option asks${model.objectives ? ", and the later ones change their senses with it" : ""}`,
        ]
      : []),
    ...(layout && !model.reading ? ["the layout option was left out, as this is not a table"] : []),
    ...(roles && !model.reading ? ["the roles option was left out, as this is not a table"] : []),
    ...(sheet && !model.reading?.sheets ? ["the sheet option was left out, as this is not a workbook"] : []),
  ];
  if (!isOverruled) return warnings.length === model.warnings.length ? model : { ...model, warnings };
  const objectives = model.objectives?.map((objective) => ({
    ...objective,
    sense: objective.sense === model.sense ? sense : model.sense,
  }));
  return { ...model, sense, warnings, ...(objectives && { objectives }) };
}
