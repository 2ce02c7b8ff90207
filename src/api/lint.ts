import { LIST_OF_LINT_CODES, type LintCode } from "../schema/lint/codes.js";
import { lint } from "../schema/lint/index.js";
import { checkOptions, type Diagnostic, type OptionRules } from "../support/index.js";
import { compiledOf, type Schema } from "./schema.js";

export type { LintCode };

/** The options of {@link lintSchema}. */
export interface LintOptions {
  /** The kinds of mistake that are not looked for. */
  off?: readonly LintCode[] | undefined;
}

const RULES: OptionRules<LintOptions> = { off: LIST_OF_LINT_CODES };

/** Warnings of what is legal in a schema but cannot be what was meant, each with a mend as its `hint`. */
export function lintSchema(schema: Schema, options: LintOptions = {}): Diagnostic[] {
  const compiled = compiledOf(schema);
  checkOptions(options, RULES);
  return lint(compiled, options.off ?? []);
}
