/** Compiles the expressions of a rule file, with the variables, functions and prefixes that are in scope there. */
import { builtInTypes } from "../../datatypes/index.js";
import { expandName, LimitError, type QName, quote, XSD_NAMESPACE } from "../../support/index.js";
import { isQualifiedName } from "../../xml/index.js";
import {
  compile,
  compileCondition,
  compileConversion,
  type Condition,
  EMPTY,
  type Evaluate,
  type Expression,
  type Host,
  HOST_VARIABLE,
  isConstant,
  Scope,
  type Stage,
  XPathError,
} from "../../xpath/hosting.js";
import type { Compilation } from "../compilation.js";
import { isXslt, type RuleElement, tokenOf } from "../read/element.js";
import { compileXsltCall, XSLT_FUNCTION_NAMES } from "../xslt/functions.js";

export interface Variable {
  readonly read: Evaluate;
  /** How often its value can change: never, for each document, or for each context node or call. */
  readonly changes: "never" | "run" | "local";
}

/** Variables by their expanded names. */
export interface Variables {
  find(name: string): Variable | undefined;
  names(): string[];
}

export interface Compiled {
  readonly evaluate: Evaluate;
  /** It gives the same for every document, and can be evaluated without one. */
  readonly isConstant: boolean;
}

export class Environment {
  /** @param frame Counts the slots of `RuleRun.locals` that the rule, the function or the global variable takes. */
  constructor(
    readonly compilation: Compilation,
    private readonly variables: Variables,
    private readonly frame = { size: 0 },
  ) {}

  newLocalSlot(): number {
    return this.frame.size++;
  }

  with(name: string, variable: Variable): Environment {
    const { variables: outer } = this;
    const variables: Variables = {
      find: (wanted) => (wanted === name ? variable : outer.find(wanted)),
      names: () => [...outer.names(), name],
    };
    return new Environment(this.compilation, variables, this.frame);
  }

  expression(element: RuleElement, attribute: string, source?: string): Compiled {
    const compiled = this.compileWith(element, attribute, source, (expression, scope) => ({
      evaluate: compile(expression, scope),
      isConstant: isConstant(scope.dependencies),
    }));
    return compiled ?? { evaluate: () => EMPTY, isConstant: true };
  }

  condition(element: RuleElement, attribute: string): Condition {
    return this.compileWith(element, attribute, undefined, compileCondition) ?? (() => false);
  }

  /** Converts a value to the type in the element's `as`. Undefined if it has none. */
  conversion(element: RuleElement, role: string): Stage | undefined {
    const type = element.attributes.get("as");
    if (type === undefined) return undefined;
    return this.reporting(element, "as", () => compileConversion(type, role, this.scopeAt(element)));
  }

  /**
   * Reports an expression that is missing or wrong, and gives nothing for it.
   *
   * @param source Takes the place of the attribute's value.
   */
  compileWith<T>(
    element: RuleElement,
    attribute: string,
    source: string | undefined,
    compileTree: (expression: Expression, scope: Scope) => T,
  ): T | undefined {
    const text = source ?? this.compilation.required(element, attribute);
    if (text === undefined) return undefined;
    const scope = this.scopeAt(element);
    return this.reporting(element, attribute, () => compileTree(scope.parse(text), scope));
  }

  private reporting<T>(element: RuleElement, attribute: string, attempt: () => T): T | undefined {
    const { problems } = this.compilation;
    try {
      return attempt();
    } catch (error) {
      if (error instanceof LimitError) problems.errorAt(element, error.code, error.message, error.hint);
      else if (error instanceof XPathError) {
        const message = `The attribute "${attribute}" is not valid XPath 2.0 (${error.code}). ${error.message}`;
        problems.errorAt(element, "xpath-valid", message);
      } else throw error;
      return undefined;
    }
  }

  private scopeAt(element: RuleElement): Scope {
    const { compilation } = this;
    return new Scope({
      scope: compilation.namespacesAt(element),
      defaultElementNamespace: isXslt(element) ? element.defaultNamespace : "",
      limits: compilation.limits,
      variables: [],
      simpleType,
      baseUri: element.source.uri,
      isXPath1Compatible: compilation.isXPath1Compatible,
      host: this.hostAt(element),
    });
  }

  private hostAt(element: RuleElement): Host {
    const { compilation, variables } = this;
    return {
      variable({ expanded }, scope) {
        const variable = variables.find(expanded);
        if (variable?.changes === "local") scope.dependencies.variable = HOST_VARIABLE;
        if (variable?.changes === "run") scope.dependencies.run = true;
        return variable?.read;
      },
      call: (call, scope) =>
        compilation.functions.compileCall(call, scope) ?? compileXsltCall(call, scope, element, compilation),
      variableNames: () => variables.names(),
      functionNames: () => XSLT_FUNCTION_NAMES,
      sharedCode: compilation.sharedCodeAt(element),
      newSlot: () => compilation.newSlot(),
    };
  }
}

export function firstOf(...all: readonly Variables[]): Variables {
  return {
    find: (name) => all.reduce<Variable | undefined>((found, variables) => found ?? variables.find(name), undefined),
    names: () => all.flatMap((variables) => variables.names()),
  };
}

/** The expanded form of the element's `name`. Reports one that is missing or wrong. */
export function declaredName(element: RuleElement, compilation: Compilation): string {
  if (compilation.required(element, "name") === undefined) return "";
  const written = tokenOf(element, "name")!;
  const name = expandedName(written, element, compilation);
  if (name === undefined)
    compilation.problems.invalid(element, `${quote(written)} is no name, or its prefix is not declared.`);
  return name ?? written;
}

export function expandedName(written: string, element: RuleElement, compilation: Compilation): string | undefined {
  if (!isQualifiedName(written)) return undefined;
  const colon = written.indexOf(":");
  const namespace = colon < 0 ? "" : compilation.namespacesAt(element).resolve(written.slice(0, colon));
  return namespace === undefined ? undefined : expandName(namespace, written.slice(colon + 1));
}

function simpleType({ namespace, local }: QName) {
  return namespace === XSD_NAMESPACE ? builtInTypes("1.1").get(local) : undefined;
}
