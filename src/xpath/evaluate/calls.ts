/** Function calls and constructor functions (XPath 2.0 §3.1.5, §3.10.4). */
import { countOf, listOf } from "../../support/index.js";
import { didYouMean, staticError, type XPathError } from "../errors.js";
import type { Definition } from "../functions/definition.js";
import { functionLibrary } from "../functions/library.js";
import type { Evaluate, Run } from "../run.js";
import type { ExpressionOf, Reference } from "../syntax/ast.js";
import { FUNCTION_NAMESPACE } from "../syntax/tokens.js";
import type { Sequence } from "../values/items.js";
import { compile } from "./compile.js";
import type { Scope } from "./scope.js";
import { adviceOnType, hasConstructor } from "./type-names.js";
import { compileCast } from "./type-operators.js";

type Call = ExpressionOf<"call">;

export function compileCall(call: Call, scope: Scope): Evaluate {
  const { name, operands } = call;
  if (hasConstructor(name, scope)) {
    checkArity(call, 1, 1);
    return compileCast({ kind: "cast", isCastable: false, operand: operands[0]!, type: name, optional: true }, scope);
  }
  const definition = name.namespace === FUNCTION_NAMESPACE ? functionLibrary().get(name.local) : undefined;
  if (!definition) throw unknownFunction(name);
  const { parameters, variadic } = definition;
  checkArity(call, parameters.filter(({ fallback }) => !fallback).length, variadic ? Infinity : parameters.length);
  if (definition.reads) scope.dependencies[definition.reads] = true;
  const readsItem = parameters.slice(operands.length).some((parameter) => parameter.readsItem);
  scope.dependencies.item ||= readsItem;
  const values = operands.map((operand) => compile(operand, scope, definition.demand));
  const apply = compileApplication(definition, name, scope);
  if (values.length !== 1 || readsItem)
    return (run) =>
      apply(
        values.map((value) => value(run)),
        run,
      );
  const only = values[0]!;
  const stage = scope.cachedInLoop(() => (items, run) => apply([items], run));
  return (run) => stage(only(run), run);
}

function compileApplication({ parameters, variadic, body }: Definition, name: Reference, { context }: Scope) {
  const roles = parameters.map(
    (_, index) => `${variadic ? "Each argument" : `Argument ${index + 1}`} of ${name.raw}()`,
  );
  return (given: readonly Sequence[], run: Run): Sequence => {
    run.charge(2 + given.length);
    if (variadic) {
      return body(
        given.map((items) => parameters[0]!.convert(items, run, roles[0]!, context)),
        run,
        context,
      );
    }
    const values = parameters.map(({ convert, fallback }, index) =>
      index < given.length
        ? convert(given[index]!, run, roles[index]!, context)
        : fallback!(run, roles[index]!, context),
    );
    return body(values, run, context);
  };
}

function checkArity({ name, operands }: Call, min: number, max: number): void {
  if (operands.length >= min && operands.length <= max) return;
  const counts = max === Infinity ? [`${min}`, "more"] : Array.from({ length: max - min + 1 }, (_, i) => `${min + i}`);
  const takes = min === max ? countOf(min, "argument") : `${listOf(counts, "or")} arguments`;
  throw staticError("XPST0017", name.position, `${name.raw}() takes ${takes}, not ${operands.length}`);
}

function unknownFunction(name: Reference): XPathError {
  const standard = didYouMean(name.local, functionLibrary().keys(), (meant) => `${meant}()`);
  const advice = adviceOnType(name, "()") || standard || "Only the functions of XPath 2.0 are available.";
  return staticError("XPST0017", name.position, `There is no function ${name.raw}()`, advice);
}
