/** `xsl:function` (XSLT 2.0 §10.3). */
import { cached, countOf, listOf } from "../../support/index.js";
import { isWhiteSpace } from "../../xml/index.js";
import {
  compile,
  type Evaluate,
  type ExpressionOf,
  type Scope,
  type Sequence,
  staticError,
} from "../../xpath/hosting.js";
import type { Compilation } from "../compilation.js";
import { declaredName, type Environment } from "../expressions/environment.js";
import { asRuleRun, type RuleRun } from "../expressions/run.js";
import { localAt } from "../expressions/variables.js";
import { childrenOf, hasContent, type RuleElement, tokenOf } from "../read/element.js";
import { compileContent } from "./content.js";

interface UserFunction {
  readonly element: RuleElement;
  /** Set once the function is compiled, which may be after its callers are. */
  invoke?: (parameters: Sequence[], run: RuleRun) => Sequence;
}

export class UserFunctions {
  /** By expanded name, and then by the number of parameters. */
  private readonly byName = new Map<string, Map<number, UserFunction>>();

  constructor(private readonly compilation: Compilation) {}

  /** Makes the name known, and gives what compiles the rest once all names are. */
  declare(element: RuleElement): (environment: Environment) => void {
    const { problems } = this.compilation;
    const name = declaredName(element, this.compilation);
    const arity = childrenOf(element, "xsl:param").length;
    const byArity = cached(this.byName, name, () => new Map<number, UserFunction>());
    const earlier = byArity.get(arity)?.element;
    // Two files may each include the same stylesheet.
    if (earlier?.span === element.span) return () => undefined;
    if (name !== "" && !name.startsWith("{"))
      problems.invalid(element, `The name of the function ${name}() needs a prefix.`);
    if (earlier) problems.invalid(element, `The function ${tokenOf(element, "name") ?? ""}() is defined twice.`);
    const definition: UserFunction = { element };
    byArity.set(arity, definition);
    return (environment) => (definition.invoke = compileFunction(element, environment));
  }

  compileCall({ name, operands }: ExpressionOf<"call">, scope: Scope): Evaluate | undefined {
    const byArity = this.byName.get(name.expanded);
    if (!byArity) return undefined;
    const definition = byArity.get(operands.length);
    if (!definition) {
      const counts = Array.from(byArity.keys(), (count) => countOf(count, "argument"));
      throw staticError(
        "XPST0017",
        name.position,
        `${name.raw}() takes ${listOf(counts, "or")}, not ${operands.length}`,
      );
    }
    const values = operands.map((operand) => compile(operand, scope));
    // The body may use global variables.
    scope.dependencies.run = true;
    return (run) =>
      definition.invoke!(
        values.map((value) => value(run)),
        asRuleRun(run),
      );
  }
}

function compileFunction(element: RuleElement, outer: Environment): NonNullable<UserFunction["invoke"]> {
  const { compilation } = outer;
  const name = `${tokenOf(element, "name") ?? ""}()`;
  let environment = outer;
  const parameters = childrenOf(element, "xsl:param");
  const conversions = parameters.map((parameter, index) => {
    if (parameter.attributes.has("select") || hasContent(parameter)) {
      compilation.problems.invalid(parameter, "The parameter of a function cannot have a default.");
    }
    environment = environment.with(declaredName(parameter, compilation), localAt(environment.newLocalSlot()));
    return environment.conversion(parameter, `Argument ${index + 1} of ${name}`);
  });
  const content = element.content.filter((child) =>
    typeof child === "string" ? !isWhiteSpace(child) : child.tag !== "xsl:param",
  );
  const body = compileContent({ ...element, content }, environment);
  const convertResult = environment.conversion(element, `The result of ${name}`);
  return (given, run) => {
    for (let index = 0; index < given.length; index++) {
      const convert = conversions[index];
      if (convert) given[index] = convert(given[index]!, run);
    }
    const result = run.apart(body, given, undefined);
    return convertResult ? convertResult(result, run) : result;
  };
}
