/** XPath 2.0 over typed values, for assertions and type alternatives. See docs/xpath.md. */
export { XPathError } from "./errors.js";
export type { StaticContext } from "./evaluate/scope.js";
export { type CompiledXPath, compileXPath } from "./expression.js";
export type { XPathInput } from "./run.js";
export { TreeBuilder } from "./tree/builder.js";
export type { ElementNode, TypeAnnotation, Typing } from "./tree/nodes.js";
