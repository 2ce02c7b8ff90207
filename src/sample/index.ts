/** Makes small valid documents: samples, and the witnesses of breaking changes. See docs/diff.md. */
export { Builder } from "./builder.js";
export { cached, cachedPair } from "./cache.js";
export type { Form } from "./costs.js";
export { Defeat, elementsOf, TooLarge, type Draft } from "./draft.js";
export { errorsIn, finish } from "./finish.js";
export { declarationOf, Governors, isAbstract, valueTypeOf, type Governor } from "./governor.js";
export { addChild, possibleChildren } from "./grow.js";
export { automatonOf, Guide, type Children, type ContentLeaf, type Siblings } from "./guide.js";
export { hasWildcardStep, namesIn } from "./literals.js";
export { boundsOf, textsAround } from "./neighbours.js";
export { makeSample } from "./sample.js";
export { isTextual, type Values } from "./values.js";
export { writeDocument, type LineRange, type Renaming } from "./write.js";
