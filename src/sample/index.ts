/** Makes small valid documents: samples, and the witnesses of breaking changes. See docs/diff.md. */
export { Builder } from "./builder.js";
export type { TypeChoice } from "./costs.js";
export { NoDocumentError, elementsOf, DocumentTooLargeError, type Draft } from "./draft.js";
export { errorsIn, repair } from "./repair.js";
export { declarationOf, Governors, mayBeNil, valueTypeOf, type Governor } from "./governor.js";
export { addChild, possibleChildren } from "./add-child.js";
export { automatonOf, SchemaAnalysis, type ChildAutomaton, type ContentLeaf, type Siblings } from "./analysis.js";
export { hasWildcardStep, namesIn } from "./xpath-terms.js";
export { boundsOf, textsAround } from "./boundary-values.js";
export { makeSample } from "./sample.js";
export { isTextual, type Values } from "./values.js";
export { writeDocument, type LineRange, type Renaming } from "./write.js";
