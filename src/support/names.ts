export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
/** Those that a schema can use without a document for them. */
export const BUILT_IN_NAMESPACES: readonly string[] = [XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE];

/** The name of an element, an attribute or a type. */
export interface QName {
  /** The empty string for no namespace. */
  readonly namespace: string;
  readonly local: string;
  /** `{namespace}local`, or `local` in no namespace. Tables are keyed by it. */
  readonly expanded: string;
}

/**
 * A document writes a namespace once and may put any number of names in it. Where it is long, hashing or comparing the
 * `expanded` of each would cost far more than reading the document did.
 */
export function isLongNamespace(namespace: string): boolean {
  return namespace.length > 200;
}

export function expandName(namespace: string, local: string): string {
  return namespace === "" ? local : `{${namespace}}${local}`;
}

export function qName(namespace: string, local: string): QName {
  return { namespace, local, expanded: expandName(namespace, local) };
}

export const XSI_TYPE = qName(XSI_NAMESPACE, "type");
export const XSI_NIL = qName(XSI_NAMESPACE, "nil");

export function parseExpandedName(expanded: string): QName {
  const close = expanded.startsWith("{") ? expanded.lastIndexOf("}") : -1;
  return close < 0 ? qName("", expanded) : qName(expanded.slice(1, close), expanded.slice(close + 1));
}
