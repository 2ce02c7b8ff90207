/** Read-only views of a compiled schema: its elements, its types and their automata. See docs/inspect.md. */
export type * from "./automaton-model.js";
export type * from "./schema-model.js";
export type { Kind } from "./find.js";
export { Inspection, typeOf, type Entry } from "./inspection.js";
export { walkOutline, type OutlineChild, type OutlineGroup, type OutlineNode } from "./outline.js";
export type { Spelling } from "./spelling.js";
