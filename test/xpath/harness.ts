import { builtInTypes, parseValue, type Value, ValueProblem } from "../../src/datatypes/index.js";
import { type Limits, resolveLimits, XSD_NAMESPACE, XSI_NAMESPACE } from "../../src/support/index.js";
import { EMPTY_SCOPE, scopeOf, XmlReader } from "../../src/xml/index.js";
import { compile } from "../../src/xpath/evaluate/compile.js";
import { Scope } from "../../src/xpath/evaluate/scope.js";
import { type ElementNode, type StaticContext, TreeBuilder, type Typing, XPathError } from "../../src/xpath/index.js";
import { Run } from "../../src/xpath/run.js";
import { parseXPath } from "../../src/xpath/syntax/parser.js";
import { isNode, isString, type Item, textOf } from "../../src/xpath/values/items.js";

export interface Setting {
  /** `null` for no context item. */
  xml?: string | null;
  /** The element that is asserted, if not the outermost. */
  root?: string;
  /** By the name of an element or attribute: a built-in type, or a kind of content. An empty simple element is nil. */
  types?: Record<string, string>;
  value?: [type: string, text: string];
  defaultElementNamespace?: string;
  baseUri?: string;
  limits?: Partial<Limits>;
}

const TYPES = builtInTypes("1.1");

export function contextOf({
  defaultElementNamespace = "",
  baseUri = "file:///schemas/a.xsd",
  limits,
}: Setting = {}): StaticContext {
  return {
    scope: scopeOf([
      ["xs", XSD_NAMESPACE],
      ["xsi", XSI_NAMESPACE],
      ["fn", "http://www.w3.org/2005/xpath-functions"],
      ["p", "urn:p"],
    ]),
    defaultElementNamespace,
    variables: ["value"],
    limits: resolveLimits(limits),
    simpleType: (name) => (name.namespace === XSD_NAMESPACE ? TYPES.get(name.local) : undefined),
    baseUri,
  };
}

export function valueOf(type: string, text: string): Value {
  const value = parseValue(TYPES.get(type)!, text, { scope: EMPTY_SCOPE });
  if (value instanceof ValueProblem) throw new Error(value.message);
  return value;
}

function typingOf(kind: string, text: string): Typing {
  const type = TYPES.get(kind);
  if (!type) return { type, content: kind as Typing["content"], value: undefined, nilled: false };
  return { type, content: "simple", value: text === "" ? undefined : valueOf(kind, text), nilled: text === "" };
}

export function treeOf(xml: string, { root, types = {} }: Setting = {}): ElementNode {
  const builder = new TreeBuilder();
  const open: string[] = [];
  let text = "";
  let chosen: ElementNode | undefined;
  const reader = new XmlReader(
    {
      startElement(tag) {
        const element = builder.open(tag.name, tag.scope);
        if (tag.name.raw === (root ?? tag.name.raw)) chosen ??= element;
        open.push(tag.name.raw);
        text = "";
        for (const [index, name] of tag.attributeNames.slice(0, tag.attributeCount).entries()) {
          const [type, value] = [types[name.raw], tag.attributeValue(index)];
          builder.attribute(name, value, TYPES.get(type), type ? valueOf(type, value) : undefined);
        }
      },
      text(piece) {
        text += piece;
        builder.text(piece);
      },
      endElement: () => void builder.close(typingOf(types[open.pop()!] ?? "untyped", text)),
    },
    { limits: resolveLimits(undefined) },
  );
  reader.write(xml);
  reader.end();
  if (reader.failure) throw new Error(reader.failure.message);
  return chosen!;
}

function show(item: Item): string {
  if (!isNode(item)) return isString(item) ? `"${item.value}"` : textOf(item);
  if (item.kind === "text") return `text(${item.text})`;
  return item.kind === "element" ? `<${item.name.raw}>` : `@${item.name.raw}`;
}

/** The items that an expression gives, or the code of its error. */
export function outcomeOf(source: string, setting: Setting = {}): string {
  const { xml = "<r/>", value } = setting;
  const context = contextOf(setting);
  const node = xml === null ? undefined : treeOf(xml, setting);
  const input = { node, value: value && valueOf(...value), baseUri: "file:///data/d.xml" };
  try {
    const evaluate = compile(parseXPath(source, context), new Scope(context));
    return evaluate(new Run(input, context.limits.assertionWork)).map(show).join(", ") || "()";
  } catch (error) {
    if (error instanceof XPathError) return error.code;
    throw error;
  }
}
