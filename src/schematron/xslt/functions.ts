/** The functions that XSLT adds to XPath (XSLT 2.0 §16), and those of XPath for which more is done when rules are compiled. */
import { quote } from "../../support/index.js";
import {
  checkArity,
  compileDefinedCall,
  define,
  type Evaluate,
  type Expression,
  type ExpressionOf,
  floatItem,
  FUNCTION_NAMESPACE,
  HOST_VARIABLE,
  parameters,
  regexFor,
  type Scope,
  staticError,
  stringItem,
  XPathError,
} from "../../xpath/hosting.js";
import type { Compilation } from "../compilation.js";
import { expandedName } from "../expressions/environment.js";
import { asRuleRun, RuleRun } from "../expressions/run.js";
import type { RuleElement } from "../read/element.js";
import { DEFAULT_FORMAT, formatNumber } from "./format-number.js";

type CompileCall = (
  call: ExpressionOf<"call">,
  scope: Scope,
  element: RuleElement,
  compilation: Compilation,
) => Evaluate | undefined;

const { node, optionalNode, optionalNumber, orContext, orElse, string, values } = parameters;

const FUNCTIONS = new Map<string, CompileCall>(
  Object.entries<CompileCall>({
    current(call, scope) {
      checkArity(call, 0, 0);
      scope.dependencies.variable = HOST_VARIABLE;
      return (run) => {
        const { current } = asRuleRun(run);
        if (!current) throw new XPathError("XTDE1360", "current() has no value in a function.");
        return [current];
      };
    },

    key(call, scope, element, compilation) {
      const find = compileLookUp(call.operands[0], "key", element, compilation, (name) => compilation.keys.find(name));
      scope.dependencies.run = true;
      const hasTop = call.operands.length > 2;
      const key = define([string, values, orContext(node)], ([name, wanted, origin], run) =>
        find(name).select(wanted, origin, hasTop, asRuleRun(run)),
      );
      return compileDefinedCall(key, call, scope);
    },

    "generate-id"(call, scope) {
      const generate = define([orContext(optionalNode)], ([given]) => [
        stringItem(given ? `n${given.order}`.replace("-", "c").replace(".", "s") : ""),
      ]);
      return compileDefinedCall(generate, call, scope);
    },

    "format-number"(call, scope, element, compilation) {
      const { decimalFormats } = compilation;
      const find = compileLookUp(call.operands[2], "decimal format", element, compilation, (name) =>
        decimalFormats.get(name),
      );
      const format = define([optionalNumber, string, orElse(string, undefined)], ([number, picture, name], run) => {
        const symbols = name === undefined ? (decimalFormats.get("") ?? DEFAULT_FORMAT) : find(name);
        return [stringItem(formatNumber(number ?? floatItem("double", NaN), picture, symbols, run))];
      });
      return compileDefinedCall(format, call, scope);
    },

    document(call, scope, element, { codeLists }) {
      checkArity(call, 1, 2);
      return codeLists.compileReading(call, scope, element);
    },

    doc(call, scope, element, { codeLists }) {
      checkArity(call, 1, 1);
      return codeLists.compileReading(call, scope, element);
    },

    "doc-available"(call, scope, element, { codeLists }) {
      checkArity(call, 1, 1);
      return codeLists.compileTest(call, scope, element);
    },

    matches: checkingPattern(2),
    tokenize: checkingPattern(2),
    replace: checkingPattern(3),

    collection: refuse,
    idref: refuse,
  }),
);

export const XSLT_FUNCTION_NAMES = [...FUNCTIONS.keys()];

export function compileXsltCall(...parts: Parameters<CompileCall>): Evaluate | undefined {
  const [{ name }] = parts;
  return name.namespace === FUNCTION_NAMESPACE ? FUNCTIONS.get(name.local)?.(...parts) : undefined;
}

/** Refuses a regular expression that is written out and is not valid, and leaves the call to the standard library. */
function checkingPattern(flagsIndex: number): CompileCall {
  return ({ operands }, { context }, _, { limits }) => {
    const [pattern, flags] = [operands[1], operands[flagsIndex]];
    if (pattern?.kind === "literal" && (!flags || flags.kind === "literal")) {
      regexFor(pattern.text, flags?.text ?? "", context, new RuleRun(undefined, limits, 0));
    }
    return undefined;
  };
}

function refuse({ name }: ExpressionOf<"call">): never {
  throw staticError("XPST0017", name.position, `The function ${name.raw}() is not supported`);
}

/** Finds a declaration by the name in an argument. A name that is written out is checked at once. */
function compileLookUp<T>(
  argument: Expression | undefined,
  kind: string,
  element: RuleElement,
  compilation: Compilation,
  find: (expanded: string) => T | undefined,
): (written: string) => T {
  const lookUp = (written: string) => {
    const name = expandedName(written.trim(), element, compilation);
    const found = name === undefined ? undefined : find(name);
    if (found) return found;
    throw new XPathError(kind === "key" ? "XTDE1260" : "XTDE1280", `There is no ${kind} named ${quote(written)}.`);
  };
  if (argument?.kind !== "literal") return lookUp;
  const found = lookUp(argument.text);
  return () => found;
}
