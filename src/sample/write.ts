/**
 * Writes a draft as XML, with one element to a line. The root's namespace is the default one where possible, and every
 * prefix is declared on the root.
 */
import { mayHoldIdentity, type Value } from "../datatypes/index.js";
import { XML_NAMESPACE, XSI_NAMESPACE, qName, type QName } from "../support/index.js";
import { XmlWriter, type WrittenAttribute } from "../xml/index.js";
import { elementsOf, valuesOf, type Draft } from "./draft.js";
import type { SchemaAnalysis } from "./analysis.js";
import { identitiesIn } from "./ids.js";

/** Replaces the namespaces of a document as it is written. */
export interface Renaming {
  readonly element: (namespace: string) => string;
  readonly attribute: (namespace: string) => string;
}

/** The first and last line of an element, from 1. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

export interface Written {
  readonly text: string;
  readonly lines: ReadonlyMap<Draft, LineRange>;
}

const UNCHANGED: Renaming = { element: (namespace) => namespace, attribute: (namespace) => namespace };

/** A start tag with its names spelt, or an end tag. */
type Tag =
  | { readonly kind: "start"; readonly draft: Draft; readonly name: string; readonly attributes: WrittenAttribute[] }
  | { readonly kind: "end" };

export function writeDocument(analysis: SchemaAnalysis, root: Draft, renaming = UNCHANGED): Written {
  const names = new Names(analysis, root, renaming);
  // The root declares every prefix, so all names are spelt before anything is written.
  const tags = [...tagsOf(root, names)];
  const writer = new XmlWriter({ indent: 2, oneLineText: true });
  const declarations = entityDeclarations(analysis, root);
  if (declarations.length > 0) writer.doctype(names.element(root.name), declarations);
  const lines = new Map<Draft, LineRange>();
  const open: { draft: Draft; first: number }[] = [];
  for (const tag of tags) {
    if (tag.kind === "start") {
      writer.startElement(tag.name, open.length === 0 ? [...names.declarations(), ...tag.attributes] : tag.attributes);
      open.push({ draft: tag.draft, first: writer.line });
      writer.text(tag.draft.value?.text ?? "");
    } else {
      writer.endElement();
      const { draft, first } = open.pop()!;
      lines.set(draft, { first, last: writer.line });
    }
  }
  return { text: writer.take(), lines };
}

/** The tags in document order, without recursion. */
function* tagsOf(root: Draft, names: Names): Generator<Tag> {
  const stack: (Draft | "end")[] = [root];
  for (let draft; (draft = stack.pop());) {
    if (draft === "end") {
      yield { kind: "end" };
    } else {
      yield { kind: "start", draft, name: names.element(draft.name), attributes: attributesOf(draft, names) };
      stack.push("end");
      for (const child of draft.children.toReversed()) stack.push(child);
    }
  }
}

function attributesOf({ xsiType, nil, attributes }: Draft, names: Names): WrittenAttribute[] {
  const all = [
    ...(xsiType === undefined ? [] : [{ name: qName(XSI_NAMESPACE, "type"), text: names.element(xsiType) }]),
    ...(nil === undefined ? [] : [{ name: qName(XSI_NAMESPACE, "nil"), text: String(nil) }]),
    ...attributes.values(),
  ];
  return all.map(({ name, text }) => [names.attribute(name), text]);
}

/** A value of xs:ENTITY must name an unparsed entity. */
function entityDeclarations({ values }: SchemaAnalysis, root: Draft): string[] {
  const draftValues = elementsOf(root)
    .flatMap(valuesOf)
    .filter(({ type }) => mayHoldIdentity(type));
  const entities = new Set(draftValues.flatMap((draftValue) => identitiesIn(values, draftValue, "ENTITY")));
  if (entities.size === 0) return [];
  const declarations = Array.from(entities, (entity) => `<!ENTITY ${entity} SYSTEM "data" NDATA data>`);
  return ['<!NOTATION data SYSTEM "data">', ...declarations];
}

/** Gives names their prefixes, and remembers which prefixes need declaring. */
class Names {
  private readonly bindings = new Map<string, string>();
  private readonly defaultNamespace: string;

  constructor(
    private readonly analysis: SchemaAnalysis,
    root: Draft,
    private readonly renaming: Renaming,
  ) {
    const elements = elementsOf(root);
    const prefixes = new Set(
      elements.flatMap(valuesOf).flatMap(({ type, text }) => prefixesIn(analysis.values.read(type, text))),
    );
    const isUnqualified = (name: QName | undefined) => name !== undefined && renaming.element(name.namespace) === "";
    const needsNone = elements.some(({ name, xsiType }) => isUnqualified(name) || isUnqualified(xsiType));
    const wanted = renaming.element(prefixes.has("") ? "" : root.name.namespace);
    this.defaultNamespace = needsNone || wanted === XML_NAMESPACE ? "" : wanted;
    if (this.defaultNamespace !== "") this.bindings.set("", this.defaultNamespace);
    prefixes.delete("");
    for (const prefix of prefixes) this.bindings.set(prefix, renaming.element(analysis.prefixes.namespaceOf(prefix)));
  }

  element(name: QName): string {
    return this.spell(name, this.renaming.element(name.namespace), this.defaultNamespace);
  }

  attribute(name: QName): string {
    return this.spell(name, this.renaming.attribute(name.namespace), "");
  }

  declarations(): WrittenAttribute[] {
    return [...this.bindings]
      .filter(([prefix]) => prefix !== "xml")
      .map(([prefix, namespace]) => [prefix === "" ? "xmlns" : `xmlns:${prefix}`, namespace]);
  }

  private spell({ namespace, local }: QName, renamed: string, unprefixed: string): string {
    if (renamed === unprefixed) return local;
    const prefix = this.analysis.prefixes.prefixOf(namespace);
    this.bindings.set(prefix, renamed);
    return `${prefix}:${local}`;
  }
}

function prefixesIn(value: Value | undefined): string[] {
  if (value?.kind === "list") return value.items.flatMap(prefixesIn);
  return value?.kind === "QName" || value?.kind === "NOTATION" ? [value.value.prefix] : [];
}
