import { compileCondition } from "./evaluate/compile.js";
import { Scope, type StaticContext } from "./evaluate/scope.js";
import { XPathError } from "./errors.js";
import { Run, type XPathInput } from "./run.js";
import { parseXPath } from "./syntax/parser.js";

export interface CompiledXPath {
  readonly source: string;
  /**
   * The effective boolean value, or the dynamic error. It throws only `LimitError`.
   * @param work Takes the place of the limit `assertionWork` that the expression was compiled with.
   */
  test(input: XPathInput, work?: number): boolean | XPathError;
}

/** Throws `XPathError` for a static error, and `LimitError` for too deep a nesting. */
export function compileXPath(source: string, context: StaticContext): CompiledXPath {
  const holds = compileCondition(parseXPath(source, context), new Scope(context));
  return {
    source,
    test(input, work = context.limits.assertionWork) {
      try {
        return holds(new Run(input, work));
      } catch (error) {
        if (error instanceof XPathError) return error;
        throw error;
      }
    },
  };
}
