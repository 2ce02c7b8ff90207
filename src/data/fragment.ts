/**
 * Copies an element that has no declaration to a writer. Each element declares the prefixes that it uses and that the
 * copy still lacks, so the copy stands on its own, and is the same whatever document it was taken from.
 */
import { XSI_TYPE } from "../support/index.js";
import {
  declarationOf,
  valueOfAttribute,
  type NamespaceScope,
  type StartTag,
  type WrittenAttribute,
  type XmlHandler,
  type XmlWriter,
} from "../xml/index.js";

/** What may be the prefix of a name within a value. */
const PREFIX = /(?<![\p{L}\p{N}_.:-])[\p{L}_][\p{L}\p{N}_.-]*(?=:[\p{L}_*])/gu;

/** A start tag waits for its text, which may use prefixes too. */
interface WaitingTag {
  readonly name: string;
  readonly scope: NamespaceScope;
  readonly attributes: readonly WrittenAttribute[];
  readonly prefixes: Set<string>;
  text: string;
}

export class FragmentCopier implements XmlHandler {
  depth = 0;
  private waiting: WaitingTag | undefined = undefined;
  /** The bindings in scope in the copy. */
  private readonly bindings: Map<string, string | undefined>;
  /** For each open element, the bindings that its declarations hide. */
  private readonly hidden: [string, string | undefined][][] = [];

  /** @param defaultNamespace The one in scope where the copy is written. */
  constructor(
    private readonly writer: XmlWriter,
    defaultNamespace = "",
  ) {
    this.bindings = new Map([["", defaultNamespace]]);
  }

  /** @param usesDefault A value may be a name without a prefix, which the default namespace applies to. */
  startElement(tag: StartTag, usesDefault = false): void {
    this.writeWaitingTag();
    const prefixes = new Set([tag.name.prefix]);
    if (usesDefault || valueOfAttribute(tag, XSI_TYPE)?.includes(":") === false) prefixes.add("");
    const attributes = tag.attributeNames.slice(0, tag.attributeCount).map(({ raw, prefix }, index) => {
      if (prefix !== "") prefixes.add(prefix);
      return [raw, tag.attributeValue(index)] as const;
    });
    this.waiting = { name: tag.name.raw, scope: tag.scope, attributes, prefixes, text: "" };
    this.depth++;
  }

  text(text: string): void {
    if (this.waiting === undefined) this.writer.text(text);
    else this.waiting.text += text;
  }

  endElement(): void {
    this.writeWaitingTag();
    this.writer.endElement();
    for (const [prefix, namespace] of this.hidden.pop()!) this.bindings.set(prefix, namespace);
    this.depth--;
  }

  private writeWaitingTag(): void {
    if (this.waiting === undefined) return;
    const { name, scope, attributes, prefixes, text } = this.waiting;
    const { bindings, writer } = this;
    this.waiting = undefined;
    for (const value of [text, ...attributes.map(([, value]) => value)]) {
      if (value.includes(":")) for (const [prefix] of value.matchAll(PREFIX)) prefixes.add(prefix);
    }
    const isLacking = (prefix: string) => ![undefined, bindings.get(prefix)].includes(scope.resolve(prefix));
    const lacking = [...prefixes].filter((prefix) => prefix !== "xml" && isLacking(prefix)).sort();
    this.hidden.push(lacking.map((prefix) => [prefix, bindings.get(prefix)]));
    for (const prefix of lacking) bindings.set(prefix, scope.resolve(prefix));
    writer.startElement(name, [
      ...lacking.map((prefix) => declarationOf(prefix, bindings.get(prefix)!)),
      ...attributes,
    ]);
    writer.stopIndenting();
    writer.text(text);
  }
}
