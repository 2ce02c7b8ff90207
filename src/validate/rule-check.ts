/**
 * How Schematron joins a validation, so that one reading serves both. It is no `Listener`, because rules see the document
 * as it is written: with its comments and its white space, and without the schema's defaults.
 */
import type { Diagnostic } from "../support/index.js";
import type { DocumentReader, XmlHandler } from "../xml/index.js";
import type { ValidationResult } from "./validation.js";

export interface RuleCheck {
  /** Gives the handler for all of the reader's events. */
  listenTo(reader: () => DocumentReader): XmlHandler;
  /** @param isWhole The document was read to its end, and is well-formed. */
  finish(isWhole: boolean): RuleFindings;
}

export interface RuleFindings {
  readonly errors: Diagnostic[];
  readonly warnings: Diagnostic[];
  readonly truncated: boolean;
}

/** Gives each event to two handlers. Only the second hears of comments and instructions. */
export function forkEvents(first: XmlHandler, second: XmlHandler): XmlHandler {
  return {
    startElement(tag) {
      first.startElement(tag);
      second.startElement(tag);
    },
    text(text) {
      first.text(text);
      second.text(text);
    },
    comment: (text, span) => second.comment?.(text, span),
    instruction: (target, data, span) => second.instruction?.(target, data, span),
    endElement() {
      first.endElement();
      second.endElement();
    },
  };
}

/** The errors of the rules come after the others. */
export function withRuleFindings(result: ValidationResult, rules: RuleFindings, maxErrors: number): ValidationResult {
  const errors = [...result.errors, ...rules.errors];
  return {
    valid: result.valid && rules.errors.length === 0,
    errors: errors.slice(0, maxErrors),
    warnings: rules.warnings,
    truncated: result.truncated || rules.truncated || errors.length > maxErrors,
  };
}
