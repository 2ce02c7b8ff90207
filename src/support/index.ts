/** What every other folder shares: diagnostics, names, limits, option checking, memoising and the wording of messages. */
export * from "./characters.js";
export type * from "./codes.js";
export * from "./collections.js";
export * from "./diagnostic.js";
export * from "./limits.js";
export * from "./locations.js";
export * from "./map-key.js";
export * from "./memoize.js";
export * from "./name-tables.js";
export * from "./names.js";
export * from "./options.js";
export * from "./spelling.js";
export * from "./strings.js";
export * from "./version.js";
export * from "./wording.js";
export * from "./text-map.js";
