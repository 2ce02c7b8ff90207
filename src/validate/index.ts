/**
 * Events and a compiled schema to diagnostics (Structures §3.2.4 to §3.13.4).
 *
 * `assessor.ts` is the path that a plain, valid element takes. Everything else is a rule that it calls only when the
 * element needs it, with the rule's error in the same file.
 */
export { firstAlternative } from "./elements/alternatives.js";
export { isRootName, namesMeantBy } from "./elements/root.js";
export type { Frame } from "./frame.js";
export { passes } from "./identity/paths.js";
export type { AssessedAttribute, ElementValue, Listener } from "./listener.js";
export { isErrorType, isInstanceAttribute } from "./plans.js";
export type { Problem } from "./report/error-log.js";
export { forkEvents, type RuleCheck, type RuleFindings, withRuleFindings } from "./rule-check.js";
export { DEFAULT_MAX_ERRORS, Validation, type ValidationOptions, type ValidationResult } from "./validation.js";
