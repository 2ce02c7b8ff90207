import { compileCondition } from "./evaluate/compile.js";
import { Scope, type StaticContext } from "./evaluate/scope.js";
import { XPathError } from "./errors.js";
import { Run, type XPathInput } from "./run.js";
import { parseXPath } from "./syntax/parser.js";

interface NamespaceUse {
  readonly namespace: string;
  readonly ofAttribute: boolean;
}

export interface CompiledXPath {
  readonly source: string;
  /**
   * The namespaces of its names, in order. Two expressions with the same source and the same namespaces mean the same.
   */
  namespaces(): NamespaceUse[];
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
    namespaces: () => namespacesIn(parseXPath(source, context)),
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

function namespacesIn(node: unknown): NamespaceUse[] {
  if (typeof node !== "object" || node === null) return [];
  const { namespace, kind } = node as { namespace?: string; kind?: string };
  const own = namespace === undefined ? [] : [{ namespace, ofAttribute: kind === "attribute" }];
  return [...own, ...Object.values(node).flatMap(namespacesIn)];
}
