import { Problems } from "../schema/problems.js";
import type { DiagnosticCode } from "../support/index.js";
import type { RuleElement } from "./read/element.js";

/** Collects what is wrong with rule files. */
export class RuleProblems extends Problems {
  constructor() {
    super(false);
  }

  /** Where a parameter of an abstract pattern has had a part in it, that is the error's related location. */
  errorAt(element: RuleElement, code: DiagnosticCode, message: string, hint?: string): void {
    this.error(code, element.span, message, { hint, declaration: element.parameter && startOf(element.parameter) });
  }

  invalid(element: RuleElement, message: string, hint?: string): void {
    this.errorAt(element, "schematron-invalid", message, hint);
  }

  /** @param what Such as "The element <xsl:sort>". */
  unsupported(element: RuleElement, what: string, hint?: string): void {
    this.errorAt(element, "schematron-unsupported", `${what} is not supported.`, hint);
  }
}

export function startOf({ span: { file, line, column } }: RuleElement) {
  return file === undefined ? { line, column } : { file, line, column };
}
