/** Names as a message shows them: with the document's own prefixes, or `{namespace}local` where it has none. */
import type { NameSet } from "../../fsm/index.js";
import { typeLabel, type TypeDefinition } from "../../schema/index.js";
import { abridge, listOf, type QName } from "../../support/index.js";
import type { NamespaceScope } from "../../xml/index.js";
import type { Frame } from "../frame.js";

const LONGEST_NAME = 300;

/** An element's or a type's name as the document would write it. */
export function written(name: QName, scope: NamespaceScope): string {
  const prefix = name.namespace === "" ? "" : scope.prefixFor(name.namespace);
  if (prefix === undefined) return name.expanded;
  return prefix === "" ? name.local : `${prefix}:${name.local}`;
}

export function writtenAttribute(name: QName, scope: NamespaceScope): string {
  const prefix = scope.attributePrefixFor(name.namespace);
  if (prefix === undefined) return name.expanded;
  return prefix === "" ? name.local : `${prefix}:${name.local}`;
}

export function showElement(name: QName, scope: NamespaceScope): string {
  return `<${written(name, scope)}>`;
}

export function showAttribute(name: QName, scope: NamespaceScope): string {
  return `"${writtenAttribute(name, scope)}"`;
}

export function tagOf(frame: Frame): string {
  return `<${abridge(frame.name.raw, LONGEST_NAME)}>`;
}

export function showType(type: TypeDefinition, scope: NamespaceScope): string {
  const { name } = type;
  return name === undefined || scope.prefixFor(name.namespace) === undefined ? typeLabel(type) : written(name, scope);
}

/** Follows "in". */
export function showNamespace(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace "${abridge(namespace, LONGEST_NAME)}"`;
}

/** "any element in the namespace "urn:a"". */
export function showWildcard({ negated, namespaces, excluded }: NameSet, kind: "element" | "attribute"): string {
  const listed = [...namespaces].filter((namespace) => namespace !== "").map((namespace) => `"${namespace}"`);
  const hasLocal = namespaces.has("");
  const any = `any ${kind}`;
  const exceptions = excluded.size > 0 ? ` except ${listOf([...excluded], "and", 4)}` : "";
  if (!negated) return `${any} in ${listOf(hasLocal ? [...listed, "no namespace"] : listed, "or", 4)}${exceptions}`;
  if (listed.length === 0) return `${any}${hasLocal ? " that has a namespace" : ""}${exceptions}`;
  return `${any} ${hasLocal ? "in a namespace other than" : "outside"} ${listOf(listed, "and", 4)}${exceptions}`;
}

/** Ends a clause with a full stop, unless it has its own ending. */
export function sentence(clause: string): string {
  return /[.!?]$/.test(clause) ? clause : `${clause}.`;
}
