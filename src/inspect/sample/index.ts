/** Makes small valid documents: samples, and the witnesses of breaking changes. See docs/diff.md. */
export { Builder } from "./builder.js";
export { cached } from "./cache.js";
export type { Form } from "./costs.js";
export { copyOf, Defeat, elementsOf, type Draft } from "./draft.js";
export { editsOf, leadsFrom, type Edit } from "./edits.js";
export { check, errorsIn, finish, SEARCH_WORK, TRIAL_WORK, type Checked } from "./finish.js";
export { blockedFor, declarationOf, isAbstract, valueTypeOf, type Governor, type Undeclared } from "./governor.js";
export { addChild, possibleChildren } from "./grow.js";
export { automatonOf, Guide, type Children, type ContentLeaf, type Siblings } from "./guide.js";
export { passes, reach, supplyField } from "./keys.js";
export { hasWildcardStep, literalsIn, namesIn } from "./literals.js";
export { boundsOf, textsAround } from "./neighbours.js";
export { makeSample, type Sample } from "./sample.js";
export { isTextual, Values } from "./values.js";
export { writeDocument, type LineRange, type Renaming } from "./write.js";
