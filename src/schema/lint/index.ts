/**
 * Finds what is legal in a schema but cannot be what was meant. A rule warns only where it is certain, so whatever is
 * unresolved, or is left open for other schemas to fill, counts in the schema's favour. See docs/lint.md.
 */
import type { Diagnostic } from "../../support/index.js";
import { compileAgain } from "../compile.js";
import type { CompiledSchema } from "../components.js";
import { inReadingOrder } from "../problems.js";
import { lintAssertions } from "./assertions.js";
import type { LintCode } from "./codes.js";
import { LintContext } from "./context.js";
import { lintIdentityConstraints } from "./identity-constraints.js";
import { lintPatterns } from "./patterns.js";
import { lintSimpleTypes } from "./simple-types.js";
import { lintParticles } from "./unreachable-particles.js";
import { lintRoots } from "./unsatisfiable-roots.js";
import { lintComplexTypes } from "./unsatisfiable-types.js";
import { lintDefinitions } from "./unused-definitions.js";
import { lintImports } from "./unused-imports.js";

const RULES: readonly (readonly [rule: (context: LintContext) => void, ...gives: LintCode[]])[] = [
  [lintIdentityConstraints, "lint-selector", "lint-field"],
  [lintAssertions, "lint-assertion-name", "lint-assertion-path"],
  [lintPatterns, "lint-pattern-anchor"],
  [lintSimpleTypes, "lint-unsatisfiable-type"],
  [lintComplexTypes, "lint-unsatisfiable-type"],
  [lintRoots, "lint-unsatisfiable-type"],
  [lintParticles, "lint-unreachable-particle"],
  [lintDefinitions, "lint-unused-definition"],
  [lintImports, "lint-unused-import"],
];

export function lint(compiled: CompiledSchema, off: readonly LintCode[]): Diagnostic[] {
  const { schema, assembly, context: build, cache, problems } = compileAgain(compiled);
  if (schema === undefined || problems.errors.length > 0) {
    throw new TypeError("The bytes of a schema document have been changed since the schema was compiled.");
  }
  const context = new LintContext({ ...compiled, ...schema }, assembly, build);
  const isOn = (code: string) => !off.includes(code as LintCode);
  for (const [rule, ...codes] of RULES) if (codes.some(isOn)) rule(context);
  return inReadingOrder(context.warnings.filter(({ code }) => isOn(code))).map((each) => cache.withEnd(each));
}
