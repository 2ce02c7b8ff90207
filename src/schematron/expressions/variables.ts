/**
 * `let`, `xsl:variable` and the global `xsl:param`. A variable is evaluated when it is first needed, as XSLT processors
 * do: published rules have variables that would fail on the documents for which they are not used.
 */
import { cached } from "../../support/index.js";
import { constant, EMPTY, type Evaluate, type Sequence, stringItem } from "../../xpath/hosting.js";
import type { Compilation } from "../compilation.js";
import { startOf } from "../problems.js";
import { childrenOf, hasContent, type RuleElement, tokenOf } from "../read/element.js";
import { compileContent } from "../xslt/content.js";
import { documentOf } from "../xslt/trees.js";
import { type Compiled, declaredName, Environment, type Variable, type Variables } from "./environment.js";
import { asRuleRun, type RuleRun } from "./run.js";

export const VARIABLE_TAGS = ["let", "xsl:variable", "xsl:param"];

export interface LocalVariable {
  readonly name: string;
  readonly variable: Variable;
  /** Called where the variable is declared, each time that place is reached. */
  readonly bind: (run: RuleRun) => void;
}

export function compileLocalVariable(element: RuleElement, environment: Environment): LocalVariable {
  const name = declaredName(element, environment.compilation);
  const { evaluate, isConstant } = compileValue(element, environment);
  if (isConstant) return { name, variable: constantVariable(evaluate), bind: () => undefined };
  const slot = environment.newLocalSlot();
  const bind = (run: RuleRun) => {
    const { locals, item, position, size } = run;
    locals[slot] = () => run.apart(evaluate, locals, item, position, size);
  };
  return { name, variable: localAt(slot), bind };
}

export function localAt(slot: number): Variable {
  const read: Evaluate = (run) => {
    const { locals } = asRuleRun(run);
    const value = locals[slot]!;
    return typeof value === "function" ? (locals[slot] = value()) : value;
  };
  return { read, changes: "local" };
}

function constantVariable(evaluate: Evaluate): Variable {
  return { read: constant((run) => asRuleRun(run).apart(evaluate, [], undefined)), changes: "never" };
}

/** XSLT 2.0 §9.3. */
function compileValue(element: RuleElement, environment: Environment): Compiled {
  const attribute = element.tag === "let" ? "value" : "select";
  const convert = environment.conversion(element, `The value of $${tokenOf(element, "name") ?? ""}`);
  const hasExpression = element.attributes.has(attribute);
  if (hasExpression && hasContent(element)) {
    environment.compilation.problems.invalid(element, `<${element.name.raw}> has both "${attribute}" and content.`);
  }
  const { evaluate, isConstant } = hasExpression
    ? environment.expression(element, attribute)
    : compileValueOfContent(element, environment, convert !== undefined);
  return { evaluate: convert ? (run) => convert(evaluate(run), run) : evaluate, isConstant };
}

function compileValueOfContent(element: RuleElement, environment: Environment, hasType: boolean): Compiled {
  if (!hasContent(element)) {
    const value = hasType ? EMPTY : [stringItem("")];
    return { evaluate: () => value, isConstant: true };
  }
  const content = compileContent(element, environment);
  return { evaluate: hasType ? content : (run) => [documentOf(content(run), asRuleRun(run))], isConstant: false };
}

/** The variables of a schema, a phase or a pattern. They are evaluated at the document node, and in any order. */
export class GlobalVariables implements Variables {
  private readonly elements = new Map<string, RuleElement>();
  private readonly compiled = new Map<string, Variable>();
  private readonly compiling = new Set<string>();

  /** @param inScope Gives the variables that these can use, themselves included. */
  constructor(
    parent: RuleElement,
    private readonly compilation: Compilation,
    private readonly inScope: () => Variables,
  ) {
    for (const element of childrenOf(parent, ...VARIABLE_TAGS)) {
      const name = declaredName(element, compilation);
      const earlier = this.elements.get(name);
      if (!earlier) this.elements.set(name, element);
      else {
        const message = `The variable $${tokenOf(element, "name") ?? ""} is defined twice in this ${parent.tag}.`;
        compilation.problems.error("schematron-invalid", element.span, message, { declaration: startOf(earlier) });
      }
    }
  }

  /** A variable's own expression does not see it, and so may use an outer one of the same name. */
  find(name: string): Variable | undefined {
    const element = this.elements.get(name);
    if (!element || this.compiling.has(name)) return undefined;
    return cached(this.compiled, name, () => this.compile(name, element));
  }

  names(): string[] {
    return [...this.elements.keys()].filter((name) => !this.compiling.has(name));
  }

  /** Finds the errors of those that nothing uses too. */
  compileAll(): void {
    for (const name of this.elements.keys()) this.find(name);
  }

  private compile(name: string, element: RuleElement): Variable {
    this.compiling.add(name);
    const { evaluate, isConstant } = compileValue(element, new Environment(this.compilation, this.inScope()));
    this.compiling.delete(name);
    if (isConstant) return constantVariable(evaluate);
    const slot = this.compilation.newSlot();
    const read: Evaluate = (run) =>
      (run.memos[slot] ??= asRuleRun(run).apart(evaluate, [], asRuleRun(run).document)) as Sequence;
    return { read, changes: "run" };
  }
}
