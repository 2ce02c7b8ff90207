/** Built-in types, value spaces, facets and patterns. */
export { byteCheckerFor } from "./check/byte-checker.js";
export { checkerFor, type Checker } from "./check/checker.js";
export { tryParseValue } from "./check/evaluate.js";
export { valueOfValid } from "./check/valid-value.js";
export { builtInTypes } from "./derive/built-in.js";
export type { DerivationContext, DerivationProblem, FacetSpec, TypeHeader } from "./derive/context.js";
export { listType, restrictType, unionType } from "./derive/derive.js";
export { parseValue, ValueProblem } from "./explain/problem.js";
export type { ValueContext } from "./lexical/primitives.js";
export { uriFault } from "./lexical/uri.js";
export { applyWhiteSpace, collapse, normalizeSpace, whiteSpaceOf } from "./lexical/white-space.js";
export { parsePattern, parseXPathPattern, Pattern, PatternError } from "./pattern/index.js";
export type { CharSet, PatternNode, XPathPatternNode } from "./pattern/index.js";
export { comparePatterns, hasNoText, samplePattern, type PatternComparison } from "./search/index.js";
export type * from "./simple-type.js";
export { acceptsAnything, builtInAncestor, constituentsOf, isSpecial, mayHoldIdentity } from "./traits.js";
export * from "./values/index.js";
