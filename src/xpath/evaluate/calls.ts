/** Function calls and constructor functions (XPath 2.0 §3.1.5, §3.10.4). */
import { countOf, listOf } from "../../support/index.js";
import { didYouMean, staticError, type XPathError } from "../errors.js";
import type { Definition, Parameter } from "../functions/definition.js";
import { functionLibrary } from "../functions/library.js";
import type { Evaluate, Run } from "../run.js";
import type { ExpressionOf, Reference } from "../syntax/ast.js";
import { FUNCTION_NAMESPACE } from "../syntax/tokens.js";
import type { Sequence } from "../values/items.js";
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
  const evaluate = compileDefinedCall(definition.specialize?.(operands) ?? definition, call, scope);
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
  const all = (variadic ? operands : parameters).map((_, index) => compileArgument(definition, call, index, scope));
  const varying = all.filter(({ isFixed }) => !isFixed);
  const steps = operands.reduce(
    (sum, operand) => sum + 1 + (operand.kind === "literal" ? operand.text.length / 8 : 0),
    2,
  );
  let fixedValues: unknown[] | undefined;
  /** @param given The value of the only operand, if it has been evaluated already. */
  const apply = (given: Sequence | undefined, run: Run): Sequence => {
    run.charge(steps);
    fixedValues ??= all.map((argument) => (argument.isFixed ? valueOf(argument, given, run) : undefined));
    const values = fixedValues.slice();
    for (const argument of varying) values[argument.index] = valueOf(argument, given, run);
    return body(values, run, context);
  };
  if (operands.length !== 1 || readsItem || !mayRepeat(operands[0]!, scope)) return (run) => apply(undefined, run);
  const only = all[0]!.evaluate!;
  const stage = scope.cachedInLoop(() => apply);
  return (run) => stage(only(run), run);
}

interface Argument {
  readonly index: number;
  /** Absent if the argument is left out. */
  readonly evaluate: Evaluate | undefined;
  readonly parameter: Parameter<unknown>;
  readonly asInXPath1: Parameter<unknown>["asInXPath1"];
  readonly role: string;
  readonly context: StaticContext;
  /** It is a literal or a default, and so is converted only once. */
  readonly isFixed: boolean;
}

function compileArgument(
  { parameters, variadic, demand }: Definition,
  call: Call,
  index: number,
  scope: Scope,
): Argument {
  const { context } = scope;
  const parameter = parameters[variadic ? 0 : index]!;
  const operand = call.operands[index];
  return {
    index,
    evaluate: operand && compile(operand, scope, demand),
    parameter,
    asInXPath1: context.isXPath1Compatible ? parameter.asInXPath1 : undefined,
    role: `${variadic ? "Each argument" : `Argument ${index + 1}`} of ${call.name.raw}()`,
    context,
    isFixed: operand ? operand.kind === "literal" : !parameter.readsItem,
  };
}

function valueOf(
  { evaluate, parameter, asInXPath1, role, context }: Argument,
  given: Sequence | undefined,
  run: Run,
): unknown {
  if (!evaluate) return parameter.fallback!(run, role, context);
  const items = given ?? evaluate(run);
  return parameter.convert(asInXPath1 ? asInXPath1(items, run) : items, run, role, context);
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
