/** Function calls and constructor functions (XPath 2.0 §3.1.5, §3.10.4). */
import { countOf, listOf } from "../../support/index.js";
import { didYouMean, staticError, type XPathError } from "../errors.js";
import type { Definition } from "../functions/definition.js";
import { functionLibrary } from "../functions/library.js";
import type { Evaluate, Run } from "../run.js";
import type { ExpressionOf, Reference } from "../syntax/ast.js";
import { FUNCTION_NAMESPACE } from "../syntax/tokens.js";
import { EMPTY, type Sequence } from "../values/items.js";
import { compile } from "./compile.js";
import { mayRepeat } from "./repetition.js";
import { type Host, isConstant, type Scope, type StaticContext } from "./scope.js";
import { adviceOnType, hasConstructor } from "./type-names.js";
import { compileCast, constant } from "./type-operators.js";

type Call = ExpressionOf<"call">;

export function compileCall(call: Call, scope: Scope): Evaluate {
  const { name, operands } = call;
  const { host } = scope.context;
  const hosted = host?.call(call, scope);
  if (hosted) return hosted;
  if (hasConstructor(name, scope)) {
    checkArity(call, 1, 1);
    return compileCast({ kind: "cast", isCastable: false, operand: operands[0]!, type: name, optional: true }, scope);
  }
  const definition = name.namespace === FUNCTION_NAMESPACE ? functionLibrary().get(name.local) : undefined;
  if (!definition) throw unknownFunction(name, host);
  const evaluate = compileDefinedCall(definition, call, scope);
  // Rule sets write their code lists as tokenize('AED AFN …', ' '), which need not be split for each document.
  return host && isConstant(scope.dependencies) ? constant(evaluate) : evaluate;
}

export function compileDefinedCall(definition: Definition, call: Call, scope: Scope): Evaluate {
  const { operands } = call;
  const { parameters, variadic, body } = definition;
  const { context } = scope;
  checkArity(call, parameters.filter(({ fallback }) => !fallback).length, variadic ? Infinity : parameters.length);
  if (definition.reads) scope.dependencies[definition.reads] = true;
  const readsItem = parameters.slice(operands.length).some((parameter) => parameter.readsItem);
  scope.dependencies.item ||= readsItem;
  const values = operands.map((operand) => compile(operand, scope, definition.demand));
  const converters = (variadic ? operands : parameters).map((_, index) =>
    converterOf(definition, call, index, context),
  );
  const steps = 2 + operands.length;
  const apply = (first: Sequence, run: Run): Sequence => {
    run.charge(steps);
    const converted = new Array<unknown>(converters.length);
    for (let index = 0; index < converters.length; index++) {
      converted[index] = converters[index]!(index > 0 && index < values.length ? values[index]!(run) : first, run);
    }
    return body(converted, run, context);
  };
  const [first] = values;
  if (!first) return (run) => apply(EMPTY, run);
  const stage = scope.cachedInLoop(() => apply, values.length === 1 && !readsItem && mayRepeat(operands[0]!, scope));
  return (run) => stage(first(run), run);
}

/** Turns an argument into the value of its parameter. For one that is left out, it gives the default. */
function converterOf({ parameters, variadic }: Definition, call: Call, index: number, context: StaticContext) {
  const { convert, fallback, asInXPath1 } = parameters[variadic ? 0 : index]!;
  const role = `${variadic ? "Each argument" : `Argument ${index + 1}`} of ${call.name.raw}()`;
  if (index >= call.operands.length) return (_: Sequence, run: Run) => fallback!(run, role, context);
  if (context.isXPath1Compatible && asInXPath1) {
    return (items: Sequence, run: Run) => convert(asInXPath1(items, run), run, role, context);
  }
  return (items: Sequence, run: Run) => convert(items, run, role, context);
}

export function checkArity({ name, operands }: Call, min: number, max: number): void {
  if (operands.length >= min && operands.length <= max) return;
  const counts = max === Infinity ? [`${min}`, "more"] : Array.from({ length: max - min + 1 }, (_, i) => `${min + i}`);
  const takes = min === max ? countOf(min, "argument") : `${listOf(counts, "or")} arguments`;
  throw staticError("XPST0017", name.position, `${name.raw}() takes ${takes}, not ${operands.length}`);
}

function unknownFunction(name: Reference, host: Host | undefined): XPathError {
  const known = [...functionLibrary().keys(), ...(host?.functionNames() ?? [])];
  const others = host ? ", a few of XSLT and those that the rules define" : "";
  const advice =
    adviceOnType(name, "()") ||
    didYouMean(name.local, known, (meant) => `${meant}()`) ||
    `Only the functions of XPath 2.0${others} are available.`;
  return staticError("XPST0017", name.position, `There is no function ${name.raw}()`, advice);
}
