/** One prefix for each namespace, the schema's own where it has one, so that a QName value can be plain text. */
import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE, type QName } from "../support/index.js";
import type { Binding, NamespaceScope } from "./scope.js";

const CUSTOMARY = [
  [XML_NAMESPACE, "xml"],
  [XSI_NAMESPACE, "xsi"],
  [XSD_NAMESPACE, "xs"],
] as const;

export class Prefixes {
  private readonly byNamespace = new Map<string, string>();
  private readonly byPrefix = new Map<string, string>();

  /** @param chosen Bindings from prefixes to namespaces, which come before all others. */
  constructor(preferred: ReadonlyMap<string, string | undefined>, chosen: Iterable<Binding> = []) {
    for (const [prefix, namespace] of chosen) this.bind(prefix, namespace);
    for (const [namespace, prefix] of [...CUSTOMARY, ...preferred]) {
      if (prefix && !this.byNamespace.has(namespace) && !this.byPrefix.has(prefix)) this.bind(prefix, namespace);
    }
  }

  prefixOf(namespace: string): string {
    const known = this.byNamespace.get(namespace);
    if (known !== undefined) return known;
    let number = 1;
    while (this.byPrefix.has(`ns${number}`)) number++;
    this.bind(`ns${number}`, namespace);
    return `ns${number}`;
  }

  /** An unknown prefix, which comes from a generated value, is bound to a made-up namespace. */
  namespaceOf(prefix: string): string {
    if (prefix === "") return "";
    if (!this.byPrefix.has(prefix)) this.bind(prefix, `urn:example:${encodeURIComponent(prefix)}`);
    return this.byPrefix.get(prefix)!;
  }

  /** The name as a QName value. It gets the prefix `wanted` unless that is bound to another namespace. */
  spell({ namespace, local }: QName, wanted = ""): string {
    if (namespace === "") return local;
    if (wanted !== "" && !this.byPrefix.has(wanted)) this.bind(wanted, namespace);
    return `${this.byPrefix.get(wanted) === namespace ? wanted : this.prefixOf(namespace)}:${local}`;
  }

  /** The scope in which values are read. */
  scope(): NamespaceScope {
    return {
      resolve: (prefix) => this.namespaceOf(prefix),
      prefixFor: (namespace) => this.byNamespace.get(namespace),
      attributePrefixFor: (namespace) => this.byNamespace.get(namespace),
      bindings: () => this.byPrefix,
    };
  }

  private bind(prefix: string, namespace: string): void {
    this.byPrefix.set(prefix, namespace);
    if (!this.byNamespace.has(namespace)) this.byNamespace.set(namespace, prefix);
  }
}
