/** The constraints of Namespaces in XML. saxes can check them, but at a quarter of its speed and quadratically in depth. */
import {
  LimitError,
  quote,
  textLength,
  XML_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
  type Limits,
} from "../support/index.js";
import { FEW_ATTRIBUTES } from "./attributes.js";
import { isNCName } from "./characters.js";
import type { XmlDialect } from "./dialect.js";
import type { XmlName } from "./events.js";
import { shown, XmlFault } from "./fault.js";

const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

const CUSTOMARY_NAMESPACES = new Map([
  ["xs", XSD_NAMESPACE],
  ["xsd", XSD_NAMESPACE],
  ["xsi", XSI_NAMESPACE],
  ["xlink", "http://www.w3.org/1999/xlink"],
]);

/** §4. `raw` is known to be a Name. */
export function checkQualifiedName(raw: string, colon: number): void {
  if (colon < 0 || (colon > 0 && isNCName(raw.slice(colon + 1)))) return;
  throw new XmlFault("xml-namespace", `The name ${quote(raw)} is not of the form name or prefix:name.`, {
    hint: "A name has at most one colon, and the part on each side of it starts with a letter or an underscore.",
    attribute: raw,
  });
}

/** Names have a lower limit than values because each is copied many times: into keys, paths and expanded names. */
export function checkNameLength(name: string, { nameLength }: Readonly<Limits>, what = "name"): void {
  if (textLength(name) > nameLength)
    throw new LimitError("nameLength", nameLength, `The ${what} ${quote(name)} is too long`);
}

/** §7: the names of entities and notations and the targets of processing instructions. */
export function checkNoColon(name: string, what: string): void {
  if (name.includes(":")) throw new XmlFault("xml-namespace", `The ${what} ${quote(name)} must not contain a colon.`);
}

/** §3, Reserved Prefixes and Namespace Names; §5, No Prefix Undeclaring. */
export function checkDeclaration(attribute: string, prefix: string, namespace: string, dialect: XmlDialect): void {
  const refuse = (message: string, hint?: string) => new XmlFault("xml-namespace", message, { hint, attribute });
  if (prefix === "xmlns") throw refuse('The prefix "xmlns" is reserved and must not be declared.');
  if (namespace === XMLNS_NAMESPACE)
    throw refuse(`The namespace ${XMLNS_NAMESPACE} is reserved and must not be declared.`);
  if ((prefix === "xml") !== (namespace === XML_NAMESPACE)) {
    throw refuse(`The prefix "xml" and the namespace ${XML_NAMESPACE} may only be bound to each other.`);
  }
  if (prefix !== "" && namespace === "" && !dialect.undeclaresPrefixes) {
    throw refuse(
      `The prefix ${quote(prefix)} is bound to an empty namespace name, which XML 1.0 does not allow.`,
      "Give it a namespace, or remove the declaration.",
    );
  }
}

/** §5, Prefix Declared. */
export function undeclaredPrefix(raw: string, prefix: string, isAttribute: boolean): XmlFault {
  if (prefix === "xmlns") return new XmlFault("xml-namespace", 'An element must not have the prefix "xmlns".');
  const namespace = CUSTOMARY_NAMESPACES.get(prefix) ?? "…";
  const owner = isAttribute ? `attribute ${quote(raw)}` : `element <${shown(raw)}>`;
  return new XmlFault("xml-namespace", `The prefix ${quote(prefix)} of the ${owner} is not declared.`, {
    hint: `Add xmlns:${shown(prefix)}="${namespace}" to this element or to one that encloses it.`,
    attribute: isAttribute ? raw : undefined,
  });
}

/** §6.3, Attributes Unique. Expanded names are not used as keys, since each would copy a namespace of any length. */
export function checkAttributesUnique(names: readonly XmlName[], count: number): void {
  if (count <= FEW_ATTRIBUTES && !hasLocalNameTwice(names, count)) return;
  const byNamespace = new Map<string, Map<string, string>>();
  for (const { namespace, local, raw } of names.slice(0, count)) {
    const seen = byNamespace.get(namespace) ?? new Map<string, string>();
    const twin = seen.get(local);
    if (twin !== undefined) throw sameAttributeTwice(twin, raw);
    byNamespace.set(namespace, seen.set(local, raw));
  }
}

function hasLocalNameTwice(names: readonly XmlName[], count: number): boolean {
  for (let second = 1; second < count; second++) {
    for (let first = 0; first < second; first++) if (names[first]!.local === names[second]!.local) return true;
  }
  return false;
}

function sameAttributeTwice(first: string, second: string): XmlFault {
  return new XmlFault(
    "xml-namespace",
    `The attributes ${quote(first)} and ${quote(second)} are the same: their prefixes stand for one namespace.`,
    { hint: "Remove one of them.", attribute: second },
  );
}
