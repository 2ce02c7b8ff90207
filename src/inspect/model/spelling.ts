/**
 * How names are displayed and typed: without a prefix in the main namespace, and with the schema's own prefixes in the
 * others.
 */
import type { CompiledSchema } from "../../schema/index.js";
import { parseExpandedName, XML_NAMESPACE, XSD_NAMESPACE, type QName } from "../../support/index.js";

export class Spelling {
  /** The target namespace of the first schema document. */
  readonly main: string;
  private readonly prefixes = new Map<string, string>();
  private readonly namespaces = new Map<string, string>();

  constructor({ namespaces }: CompiledSchema) {
    [this.main = ""] = namespaces.keys();
    this.bind("xs", XSD_NAMESPACE);
    this.bind("xml", XML_NAMESPACE);
    for (const [namespace, prefix] of namespaces) if (prefix !== undefined) this.bind(prefix, namespace);
    let serial = 0;
    for (const namespace of namespaces.keys()) {
      if (namespace === "" || namespace === this.main) continue;
      while (!this.prefixes.has(namespace)) this.bind(`ns${++serial}`, namespace);
    }
  }

  prefixOf(namespace: string): string | undefined {
    const isBare = namespace === "" || (namespace === this.main && namespace !== XSD_NAMESPACE);
    return isBare ? "" : this.prefixes.get(namespace);
  }

  namespaceOf(prefix: string): string | undefined {
    return this.namespaces.get(prefix);
  }

  /** The name as it is displayed. */
  of(name: QName | string): string {
    const { namespace, local, expanded } = typeof name === "string" ? parseExpandedName(name) : name;
    const prefix = this.prefixOf(namespace);
    return prefix === undefined ? expanded : prefix === "" ? local : `${prefix}:${local}`;
  }

  /** Reads a name that a user typed. The namespace is undefined if there is no prefix, or an unknown one. */
  parse(text: string): { readonly namespace: string | undefined; readonly local: string } {
    if (text.startsWith("{") && text.includes("}")) return parseExpandedName(text);
    const colon = text.indexOf(":");
    const namespace = colon < 0 ? undefined : this.namespaceOf(text.slice(0, colon));
    return { namespace, local: namespace === undefined ? text : text.slice(colon + 1) };
  }

  private bind(prefix: string, namespace: string): void {
    if (this.namespaces.has(prefix) || this.prefixes.has(namespace)) return;
    this.namespaces.set(prefix, namespace);
    this.prefixes.set(namespace, prefix);
  }
}
