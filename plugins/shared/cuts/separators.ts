// Loaded by the first search that looks for cuts.
export { cover } from "./cover.ts";
export { gomory } from "./gomory.ts";
export { implied } from "./implied.ts";
export { mir } from "./mir.ts";
