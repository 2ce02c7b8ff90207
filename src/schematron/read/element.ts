/** The elements of a rule file, as they are written. */
import type { SchemaSource } from "../../schema/index.js";
import { type Diagnostic, LimitError, type Limits, type SourceSpan } from "../../support/index.js";
import { isWhiteSpace, type NamespaceScope, type StartTag, type XmlName, XmlReader } from "../../xml/index.js";

export const SCHEMATRON_NAMESPACE = "http://purl.oclc.org/dsdl/schematron";
/** That of Schematron 1.5, whose elements mean what those of the same names do in the ISO standard. */
const EARLIER_NAMESPACE = "http://www.ascc.net/xml/schematron";
export const XSLT_NAMESPACE = "http://www.w3.org/1999/XSL/Transform";

export interface RuleElement {
  readonly name: XmlName;
  /** The local name for Schematron's elements, `xsl:local` for XSLT's, and "" for any other. */
  readonly tag: string;
  readonly scope: NamespaceScope;
  /** By expanded name. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly attributeNames: readonly XmlName[];
  readonly content: readonly (RuleElement | string)[];
  readonly source: SchemaSource;
  readonly span: SourceSpan;
  /** The `xpath-default-namespace` that is in effect. */
  readonly defaultNamespace: string;
  /** In an instance of an abstract pattern: the last `param` whose value went into an attribute. */
  readonly parameter?: RuleElement | undefined;
}

/** Gives the root, or what is wrong with the XML. */
export function readRuleFile(source: SchemaSource, limits: Readonly<Limits>): RuleElement | Diagnostic {
  const open: { element: RuleElement; content: (RuleElement | string)[] }[] = [];
  let root: RuleElement | undefined;
  const reader = new XmlReader(
    {
      startElement(tag) {
        if (open.length >= limits.schemaNesting) {
          throw new LimitError("schemaNesting", limits.schemaNesting, "The rules are nested too deeply");
        }
        const content: (RuleElement | string)[] = [];
        const element = elementOf(tag, content, source, open.at(-1)?.element);
        open.at(-1)?.content.push(element);
        open.push({ element, content });
        root ??= element;
      },
      text(text) {
        const { content } = open.at(-1)!;
        content.push(typeof content.at(-1) === "string" ? (content.pop() as string) + text : text);
      },
      endElement: () => void open.pop(),
    },
    { limits },
  );
  reader.write(source.content);
  reader.end();
  return reader.failure ?? root!;
}

function elementOf(
  start: StartTag,
  content: RuleElement["content"],
  source: SchemaSource,
  parent: RuleElement | undefined,
): RuleElement {
  const { name, scope, line, column, endLine, endColumn } = start;
  const attributeNames = start.attributeNames.slice(0, start.attributeCount);
  const attributes = new Map<string, string>();
  attributeNames.forEach(({ expanded }, index) => attributes.set(expanded, start.attributeValue(index)));
  const span = { file: source.file, line, column, endLine, endColumn };
  const defaultNamespace = attributes.get("xpath-default-namespace") ?? parent?.defaultNamespace ?? "";
  return { name, tag: tagOf(name), scope, attributes, attributeNames, content, source, span, defaultNamespace };
}

export function isSchematronNamespace(namespace: string): boolean {
  return namespace === SCHEMATRON_NAMESPACE || namespace === EARLIER_NAMESPACE;
}

function tagOf({ namespace, local }: XmlName): string {
  return isSchematronNamespace(namespace) ? local : namespace === XSLT_NAMESPACE ? `xsl:${local}` : "";
}

export function isXslt({ name }: RuleElement): boolean {
  return name.namespace === XSLT_NAMESPACE;
}

/** @param tags If any are given, only the children that have one of them. */
export function childrenOf({ content }: RuleElement, ...tags: string[]): RuleElement[] {
  return content.filter(
    (child): child is RuleElement => typeof child !== "string" && (tags.length === 0 || tags.includes(child.tag)),
  );
}

export function hasContent({ content }: RuleElement): boolean {
  return content.some((child) => typeof child !== "string" || !isWhiteSpace(child));
}

export function textIn({ content }: RuleElement): string {
  return content.map((child) => (typeof child === "string" ? child : textIn(child))).join("");
}

/** The value of an attribute that is a name or a keyword, and so has no white space around it. */
export function tokenOf(element: RuleElement, attribute: string): string | undefined {
  return element.attributes.get(attribute)?.trim();
}

/** The first element, at any depth, for which `isWanted` holds. */
export function findElement(top: RuleElement, isWanted: (element: RuleElement) => boolean): RuleElement | undefined {
  if (isWanted(top)) return top;
  for (const child of childrenOf(top)) {
    const found = findElement(child, isWanted);
    if (found) return found;
  }
  return undefined;
}
