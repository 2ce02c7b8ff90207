/** Sequence constructors (XSLT 2.0 §5.7): the content of functions and variables, and the text of assertions. */
import { quote } from "../../support/index.js";
import { isWhiteSpace } from "../../xml/index.js";
import { append, EMPTY, type Evaluate, type Item, type Run } from "../../xpath/hosting.js";
import type { Environment } from "../expressions/environment.js";
import { asRuleRun } from "../expressions/run.js";
import { compileLocalVariable } from "../expressions/variables.js";
import { childrenOf, hasContent, isXslt, type RuleElement, textIn, XSLT_NAMESPACE } from "../read/element.js";
import { elementOf, joinedText } from "./trees.js";

type CompileInstruction = (element: RuleElement, environment: Environment, keepsSpace: boolean) => Evaluate;

/** @param keepsSpace Text that is only white space is kept, as it is in a message. XSLT leaves it out. */
export function compileContent(parent: RuleElement, outer: Environment, keepsSpace = false): Evaluate {
  let environment = outer;
  const parts: Evaluate[] = [];
  for (const child of parent.content) {
    if (typeof child === "string") {
      if (keepsSpace || !isWhiteSpace(child)) parts.push((run) => textNode(child, run));
    } else if (child.tag === "xsl:variable") {
      const { name, variable, bind } = compileLocalVariable(child, environment);
      environment = environment.with(name, variable);
      parts.push((run) => (bind(asRuleRun(run)), EMPTY));
    } else {
      parts.push(compileInstruction(child, environment, keepsSpace && !isXslt(child)));
    }
  }
  if (parts.length === 1) return parts[0]!;
  return (run) => {
    const items: Item[] = [];
    for (const part of parts) append(items, part(run), run);
    return items;
  };
}

const INSTRUCTIONS = new Map(
  Object.entries<CompileInstruction>({
    "value-of": compileValueOf,
    name: (element, environment) =>
      compileText(
        environment.expression(element, "path", element.attributes.get("path") ?? "name()").evaluate,
        environment,
      ),
    emph: compileContent,
    dir: compileContent,
    span: compileContent,
    "xsl:value-of": compileValueOf,
    "xsl:sequence": compileSelect,
    "xsl:copy-of": compileSelect,
    "xsl:text": (element) => {
      const text = textIn(element);
      return (run) => textNode(text, run);
    },
    "xsl:if": (element, environment) => compileChoice([element], environment),
    "xsl:choose": compileChoose,
    "xsl:for-each": compileForEach,
  }),
);

function compileInstruction(element: RuleElement, environment: Environment, keepsSpace: boolean): Evaluate {
  const { problems } = environment.compilation;
  if (element.tag === "") return compileLiteralElement(element, environment, keepsSpace);
  if (element.attributes.has("use-when")) problems.unsupported(element, 'The attribute "use-when"');
  const compile = INSTRUCTIONS.get(element.tag);
  if (compile) return compile(element, environment, keepsSpace);
  if (isXslt(element)) problems.unsupported(element, `The instruction <${element.name.raw}>`);
  else problems.invalid(element, `<${element.name.raw}> is not allowed here.`);
  return () => EMPTY;
}

function textNode(text: string, run: Run): Item[] {
  run.allocate(1);
  return [asRuleRun(run).build((trees) => trees.looseText(text))];
}

function compileSelect(element: RuleElement, environment: Environment): Evaluate {
  if (hasContent(element)) environment.compilation.problems.unsupported(element, `Content in <${element.name.raw}>`);
  return environment.expression(element, "select").evaluate;
}

/** §11.4.3. */
function compileValueOf(element: RuleElement, environment: Environment): Evaluate {
  const hasExpression = !isXslt(element) || element.attributes.has("select");
  const items = hasExpression ? compileSelect(element, environment) : compileContent(element, environment);
  if (hasExpression && !element.attributes.has("separator")) return compileText(items, environment);
  const separator = compileTemplate(element, "separator", environment);
  return (run) => textNode(joinedText(items(run), separator(run), run), run);
}

function compileText(items: Evaluate, environment: Environment): Evaluate {
  const text = textOfItems(items, environment);
  return (run) => textNode(text(run), run);
}

/** XSLT 1.0 takes only the first item. */
function textOfItems(items: Evaluate, { compilation }: Environment): (run: Run) => string {
  const count = compilation.isXPath1Compatible ? 1 : Infinity;
  return (run) => joinedText(items(run).slice(0, count), " ", run);
}

function compileChoose(element: RuleElement, environment: Environment): Evaluate {
  const branches = childrenOf(element);
  if (!/^(xsl:when )+(xsl:otherwise )?$/.test(branches.map(({ tag }) => `${tag} `).join(""))) {
    const message = `<${element.name.raw}> must hold one or more xsl:when, and then at most one xsl:otherwise.`;
    environment.compilation.problems.invalid(element, message);
    return () => EMPTY;
  }
  return compileChoice(branches, environment);
}

function compileChoice(elements: readonly RuleElement[], environment: Environment): Evaluate {
  const branches = elements.map((branch) => ({
    holds: branch.tag === "xsl:otherwise" ? () => true : environment.condition(branch, "test"),
    content: compileContent(branch, environment),
  }));
  return (run) => branches.find(({ holds }) => holds(run))?.content(run) ?? EMPTY;
}

function compileForEach(element: RuleElement, environment: Environment): Evaluate {
  const select = environment.expression(element, "select").evaluate;
  const body = compileContent(element, environment);
  return (given) => {
    const run = asRuleRun(given);
    const results: Item[] = [];
    select(run).forEach((item, index, { length }) => {
      append(results, run.apart(body, run.locals, item, index + 1, length), run);
    });
    return results;
  };
}

/** §11.1. */
function compileLiteralElement(element: RuleElement, environment: Environment, keepsSpace: boolean): Evaluate {
  // Only XSLT gives braces a meaning; the markup in a message is as it is written.
  const attributes = element.attributeNames
    .filter(({ namespace }) => namespace !== XSLT_NAMESPACE)
    .map((name) => {
      const written = element.attributes.get(name.expanded)!;
      return { name, value: keepsSpace ? () => written : compileTemplate(element, name.expanded, environment) };
    });
  const content = compileContent(element, environment, keepsSpace);
  return (run) => {
    const values = attributes.map(({ name, value }) => [name, value(run)] as const);
    return [elementOf(element, values, content(run), asRuleRun(run))];
  };
}

const TEMPLATE_PART = /\{\{|\}\}|\{((?:[^}"']|"[^"]*"|'[^']*')*)\}|[^{}]+|[{}]/g;

/** An attribute value template (§5.6). */
function compileTemplate(element: RuleElement, attribute: string, environment: Environment): (run: Run) => string {
  const written = element.attributes.get(attribute) ?? "";
  const parts = Array.from(written.matchAll(TEMPLATE_PART), ([part, expression]) => {
    if (expression !== undefined)
      return textOfItems(environment.expression(element, attribute, expression).evaluate, environment);
    if (part === "{" || part === "}") {
      environment.compilation.problems.invalid(
        element,
        `In ${quote(written)}, a lone "${part}" must be written twice.`,
      );
    }
    const text = part === "{{" || part === "}}" ? part.slice(1) : part;
    return () => text;
  });
  return (run) => parts.map((part) => part(run)).join("");
}
