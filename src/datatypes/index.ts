/** Built-in types, value spaces, facets and patterns. */
export * from "./pattern/index.js";
export type * from "./simple-type.js";
export * from "./values/index.js";
