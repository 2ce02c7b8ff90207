/** The parts of the engine that a host language builds on, as Schematron does. */
export { didYouMean, NotANumberError, staticError, XPathError } from "./errors.js";
export { checkArity, compileDefinedCall } from "./evaluate/calls.js";
export { compile, compileCondition, type Condition } from "./evaluate/compile.js";
export { compileConversion } from "./evaluate/conversion.js";
export { indexKeyOf } from "./evaluate/look-ups.js";
export {
  type Compiled as SharedCode,
  type Host,
  HOST_VARIABLE,
  isConstant,
  Scope,
  type Stage,
  type StaticContext,
} from "./evaluate/scope.js";
export { compileNodeTest, constant, type NodeMatcher } from "./evaluate/type-operators.js";
export { define, type Definition } from "./functions/definition.js";
export * as parameters from "./functions/parameters.js";
export { regexFor } from "./regex/cache.js";
export { type Evaluate, Run } from "./run.js";
export type { Expression, ExpressionOf, NodeTest, Reference, Step } from "./syntax/ast.js";
export { isNeverNumeric } from "./syntax/parser.js";
export { CUSTOMARY_PREFIXES, FUNCTION_NAMESPACE } from "./syntax/tokens.js";
export { attributeNamed, nameOf, stringValue } from "./tree/accessors.js";
export { isParent, nextWithin, rootOf } from "./tree/axes.js";
export { TreeBuilder } from "./tree/builder.js";
export type * from "./tree/nodes.js";
export { equalityKey, familyOf } from "./values/compare.js";
export * from "./values/items.js";
export { append, atomize, effectiveBoolean, inDocumentOrder, mismatch, stringOf } from "./values/sequences.js";
