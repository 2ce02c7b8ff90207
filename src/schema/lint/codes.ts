/** The kinds of mistake that lint finds. This file is apart so that options can be checked without loading the rules. */
import type { DiagnosticCode, OptionRule } from "../../support/index.js";
import { listOf } from "../../support/index.js";

/** The code of a warning from lint. */
export type LintCode = Extract<DiagnosticCode, `lint-${string}`>;

export const LINT_CODES: readonly LintCode[] = [
  "lint-selector",
  "lint-field",
  "lint-assertion-name",
  "lint-assertion-path",
  "lint-pattern-anchor",
  "lint-unsatisfiable-type",
  "lint-unreachable-particle",
  "lint-unused-definition",
  "lint-unused-import",
];

export const LIST_OF_LINT_CODES: OptionRule = {
  wanted: "a list of lint codes",
  accepts: Array.isArray,
  items: {
    wanted: `one of ${listOf(LINT_CODES, "or", Infinity)}`,
    accepts: (value) => LINT_CODES.includes(value as LintCode),
  },
};
