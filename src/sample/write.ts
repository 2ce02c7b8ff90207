/**
 * Writes a draft as XML, with one element to a line. The root's namespace is the default one where possible, and every
 * prefix is declared on the root.
 */
import { mayHoldIdentity, type Value } from "../datatypes/index.js";
import { XML_NAMESPACE, XSI_NAMESPACE, qName, type QName } from "../support/index.js";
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
const INDENT = "  ";
/** Deeper elements are indented no further, which keeps the text linear in the document. */
const DEEPEST_INDENT = 40;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function writeDocument(analysis: SchemaAnalysis, root: Draft, renaming = UNCHANGED): Written {
  const names = new Names(analysis, root, renaming);
  const text = ['<?xml version="1.0" encoding="UTF-8"?>', ...doctypeOf(analysis, root, names.element(root.name))];
  const rootLine = text.length;
  const lines = new Map<Draft, LineRange>();
  const stack: { draft: Draft; depth: number; first?: number }[] = [{ draft: root, depth: 0 }];
  for (let entry = stack.pop(); entry !== undefined; entry = stack.pop()) {
    const { draft, depth, first = text.length + 1 } = entry;
    const indent = INDENT.repeat(Math.min(depth, DEEPEST_INDENT));
    const tag = names.element(draft.name);
    if (entry.first !== undefined) {
      text.push(`${indent}</${tag}>`);
    } else {
      const start = `${indent}<${tag}${attributesOf(draft, names)}`;
      const value = escape(draft.value?.text ?? "", /[&<>\t\n\r\u0085\u2028]/g);
      if (draft.children.length === 0) text.push(value === "" ? `${start}/>` : `${start}>${value}</${tag}>`);
      else {
        text.push(`${start}>${value}`);
        stack.push({ draft, depth, first });
        for (const child of draft.children.toReversed()) stack.push({ draft: child, depth: depth + 1 });
      }
    }
    lines.set(draft, { first, last: text.length });
  }
  const afterName = names.element(root.name).length + 1;
  text[rootLine] = text[rootLine]!.slice(0, afterName) + names.declarations() + text[rootLine]!.slice(afterName);
  return { text: `${text.join("\n")}\n`, lines };
}

function attributesOf({ xsiType, nil, attributes }: Draft, names: Names): string {
  const all = [
    ...(xsiType === undefined ? [] : [{ name: qName(XSI_NAMESPACE, "type"), text: names.element(xsiType) }]),
    ...(nil === undefined ? [] : [{ name: qName(XSI_NAMESPACE, "nil"), text: String(nil) }]),
    ...attributes.values(),
  ];
  return all.map(({ name, text }) => attribute(names.attribute(name), text)).join("");
}

function attribute(name: string, text: string): string {
  return ` ${name}="${escape(text, /[&<"\t\n\r\u0085\u2028]/g)}"`;
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** A value of xs:ENTITY must name an unparsed entity. */
function doctypeOf({ values }: SchemaAnalysis, root: Draft, name: string): string[] {
  const draftValues = elementsOf(root)
    .flatMap(valuesOf)
    .filter(({ type }) => mayHoldIdentity(type));
  const entities = new Set(draftValues.flatMap((draftValue) => identitiesIn(values, draftValue, "ENTITY")));
  if (entities.size === 0) return [];
  const declarations = Array.from(entities, (entity) => `${INDENT}<!ENTITY ${entity} SYSTEM "data" NDATA data>`);
  return [`<!DOCTYPE ${name} [`, `${INDENT}<!NOTATION data SYSTEM "data">`, ...declarations, "]>"];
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

  declarations(): string {
    return [...this.bindings]
      .filter(([prefix]) => prefix !== "xml")
      .map(([prefix, namespace]) => attribute(prefix === "" ? "xmlns" : `xmlns:${prefix}`, namespace))
      .join("");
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
