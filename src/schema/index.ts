/** Schema documents to checked components. */
export { declarationOfChild, governorOfChild, localDeclarations, type ChildGovernor } from "./children.js";
export { compileDocuments } from "./compile.js";
export type { Compilation, CompileOptions, VersionUsed } from "./compile.js";
export type * from "./components.js";
export { isAbstract, isAnyType, isDerivedFrom, NOTHING_BLOCKED } from "./derivation.js";
export { documentationOfValues, paragraphsOf } from "./documentation.js";
export { typeLabel } from "./labels.js";
export { ANY_CHILD, occurrencesIn, usableElements } from "./occurrences.js";
export { isEmptiable, isGroup, leavesOf, type Range } from "./particles.js";
export { isWsdlRoot } from "./read/wsdl.js";
export type * from "./sources.js";
export { wildcardAllows } from "./wildcards.js";
export { blockedFor, mayOverride, xsiTypesFor } from "./xsi-types.js";
