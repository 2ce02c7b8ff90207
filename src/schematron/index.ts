/** Rule files to compiled rules, and running them (ISO/IEC 19757-3). See docs/schematron.md. */
export { DocumentCheck } from "./check.js";
export { compileRules } from "./compile.js";
export { ALL_PATTERNS } from "./phases.js";
export type { RuleFileLoader } from "./read/files.js";
export { RulesOnlyValidation, type SpareNames } from "./rules-only.js";
export type { RuleSet } from "./rules.js";
export type { Trace } from "./svrl/trace.js";
export { writeSvrl } from "./svrl/write.js";
