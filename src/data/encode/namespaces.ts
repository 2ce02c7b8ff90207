/**
 * Spells names, and declares their namespaces. The root declares all that are used before its start tag is handed over.
 * In a stream, one that is first used after that is declared where it is needed.
 */
import { XML_NAMESPACE, type QName } from "../../support/index.js";
import {
  declarationOf,
  escapeXml,
  Prefixes,
  type Binding,
  type NamespaceScope,
  type XmlWriter,
} from "../../xml/index.js";
import type { NameSpeller } from "../values/write.js";

/** What a start tag changed, for its end tag to undo. */
export interface Declared {
  readonly outerDefault: string;
  readonly namespaces: readonly string[];
}

export class Namespaces implements NameSpeller {
  readonly scope: NamespaceScope;
  defaultNamespace: string;
  private readonly prefixes: Prefixes;
  /** The namespaces whose prefix is declared. */
  private readonly inScope = new Set([XML_NAMESPACE]);
  private readonly prefixedNames = new Map<QName, string>();
  /** The declarations that the root is to get. Absent once they have been taken. */
  private onRoot: Map<string, string> | undefined;
  /** The namespaces that the next start tag must declare. */
  private pending: string[] = [];
  /** The next start tag, or its text, has a name in no namespace and without a prefix. */
  private needsNoDefault = false;

  /** @param chosen The caller's bindings, all of which the root declares. */
  constructor(preferred: ReadonlyMap<string, string | undefined>, chosen: readonly Binding[]) {
    const prefixed = chosen.filter(([prefix]) => prefix !== "");
    this.prefixes = new Prefixes(preferred, prefixed);
    this.scope = this.prefixes.scope();
    this.defaultNamespace = chosen.find(([prefix]) => prefix === "")?.[1] ?? "";
    this.onRoot = new Map([["", this.defaultNamespace], ...prefixed]);
    for (const [, namespace] of prefixed) this.inScope.add(namespace);
  }

  spellValue(name: QName): string {
    this.needsNoDefault ||= name.namespace === "";
    return name.namespace === "" ? name.local : this.withPrefix(name);
  }

  spellAttribute(name: QName): string {
    return name.namespace === "" ? name.local : this.withPrefix(name);
  }

  /** The xsi:type of an element. Call it just before `spellElement`, when it is known whether the default stays. */
  spellType(type: QName, element: QName): string {
    this.needsNoDefault ||= element.namespace === "";
    return this.spellElement(type);
  }

  /** Call it after the names in the element's attributes and text have been spelt, and then call `declare`. */
  spellElement(name: QName): string {
    if (name.namespace === this.defaultNamespace && !this.needsNoDefault) return name.local;
    if (name.namespace === "") return this.spellValue(name);
    let spelt = this.prefixedNames.get(name);
    if (spelt === undefined) this.prefixedNames.set(name, (spelt = this.withPrefix(name)));
    return spelt;
  }

  /** Adds what the start tag that has just been written must declare. */
  declare(writer: XmlWriter, isRoot: boolean): Declared | undefined {
    const dropsDefault = this.needsNoDefault && this.defaultNamespace !== "";
    this.needsNoDefault = false;
    if (!dropsDefault && this.pending.length === 0) return undefined;
    const declared = { outerDefault: this.defaultNamespace, namespaces: this.pending };
    this.pending = [];
    for (const namespace of declared.namespaces)
      writer.attribute(...declarationOf(this.prefixes.prefixOf(namespace), namespace));
    if (dropsDefault) {
      this.defaultNamespace = "";
      if (isRoot) this.onRoot!.delete("");
      else writer.attribute(...declarationOf("", ""));
    }
    return declared;
  }

  undo({ outerDefault, namespaces }: Declared): void {
    this.defaultNamespace = outerDefault;
    for (const namespace of namespaces) this.inScope.delete(namespace);
    if (namespaces.length > 0) this.prefixedNames.clear();
  }

  /** The root's declarations, as they go after its name. */
  takeRootDeclarations(): string {
    const bindings = [...this.onRoot!].filter(([prefix, namespace]) => namespace !== "" && prefix !== "xml");
    this.onRoot = undefined;
    return bindings
      .map((binding) => declarationOf(...binding))
      .map(([name, namespace]) => ` ${name}="${escapeXml(namespace)}"`)
      .join("");
  }

  private withPrefix({ namespace, local }: QName): string {
    const prefix = this.prefixes.prefixOf(namespace);
    if (!this.inScope.has(namespace)) {
      this.inScope.add(namespace);
      if (this.onRoot === undefined) this.pending.push(namespace);
      else this.onRoot.set(prefix, namespace);
    }
    return `${prefix}:${local}`;
  }
}
