import type { Limits, QName, Span } from "../support/index.js";
import type { Origin } from "./external/files.js";
import type { NamespaceScope } from "./scope.js";
import type { NameCache } from "./name-cache.js";

/** A document or a part of one: bytes in any supported encoding, or text that is decoded already. */
export type XmlInput = string | Uint8Array;

/** A name as a document wrote it. Its strings are interned, so it holds on to none of the input. */
export interface XmlName extends QName {
  readonly prefix: string;
  readonly raw: string;
}

/**
 * One object, reused for every tag: copy what you keep. Its span is from "<" to ">", or that of the reference if the
 * tag comes from an entity.
 */
export interface StartTag extends Span {
  readonly name: XmlName;
  readonly scope: NamespaceScope;
  /** Namespace declarations are left out, and the DTD's defaults included. */
  readonly attributeCount: number;
  /** Valid below `attributeCount`. */
  readonly attributeNames: readonly XmlName[];
  attributeValue(index: number): string;
  /** Tries a check on the value without making a string of it. False also if the value is not at hand as bytes. */
  attributePasses(index: number, check: ByteCheck): boolean;
  /** During `takesLeaf`: the text that is offered, as a string. */
  leafText(start: number, end: number): string;
}

/** Looks at a value where it stands, as well-formed UTF-8. It must not keep or change the bytes. */
export type ByteCheck = (bytes: Uint8Array, start: number, end: number) => boolean;

export interface XmlHandler {
  startElement(tag: StartTag): void;
  /** Inside the root only, CDATA too, never empty. One value may come in several pieces. */
  text(text: string): void;
  endElement(): void;
  /** Before and after the root too, but not in the DTD or in an entity's text. */
  comment?(text: string, span: Span): void;
  /** A processing instruction, wherever a comment is reported. */
  instruction?(target: string, data: string, span: Span): void;
  /** True if the next piece of text would make no difference. The reader may then leave it out, and make no string. */
  skipsText?(isWhiteSpace: boolean): boolean;
  /** May be offered, as for a `ByteCheck`, the text just before an end tag. If it returns true, `text` is not called. */
  takesLastText?(bytes: Uint8Array, start: number, end: number): boolean;
  /**
   * May be offered an element that has no children, with its text as for a `ByteCheck`. If it returns true, the element
   * has no other events. If not, `startElement` comes next.
   */
  takesLeaf?(tag: StartTag, bytes: Uint8Array, start: number, end: number): boolean;
}

export interface ReaderOptions {
  limits: Readonly<Limits>;
  forbidDoctype?: boolean;
  /** The cache of an earlier reader that has finished, to be used again. */
  nameCache?: NameCache;
  /** Leaves the whole document to saxes. Only the speed differs. */
  withoutScanner?: boolean;
  /** Present only if the document may bring in other files. */
  origin?: Origin;
}

/** -1 if the tag has no such attribute. */
export function indexOfAttribute(tag: StartTag, { namespace, local }: QName): number {
  for (let i = 0; i < tag.attributeCount; i++) {
    const name = tag.attributeNames[i]!;
    if (name.local === local && name.namespace === namespace) return i;
  }
  return -1;
}

export function valueOfAttribute(tag: StartTag, name: QName): string | undefined {
  const index = indexOfAttribute(tag, name);
  return index < 0 ? undefined : tag.attributeValue(index);
}
