/** Finds the xi:include elements of one file (XInclude 1.0 §3), and passes on everything else. */
import {
  qName,
  quote,
  resolveLocation,
  XML_NAMESPACE,
  type Limits,
  type QName,
  type SourceSpan,
  type Span,
} from "../../support/index.js";
import { valueOfAttribute, type StartTag, type XmlHandler } from "../events.js";
import type { UnreadFile } from "../external/files.js";
import { shown, XmlFault } from "../fault.js";
import { checkNameLength } from "../namespaces.js";
import { parsePointers, type Pointer } from "./pointer.js";

export const XINCLUDE_NAMESPACE = "http://www.w3.org/2001/XInclude";
const XML_BASE = qName(XML_NAMESPACE, "base");

export function isInclude({ namespace, local }: QName): boolean {
  return local === "include" && namespace === XINCLUDE_NAMESPACE;
}

/** What one xi:include asks for. */
export interface Inclusion {
  /** Empty for the file that has the xi:include. */
  readonly href: string;
  readonly base: string;
  /** Present if the file is to be included as text. */
  readonly textEncoding: string | undefined;
  readonly xpointer: string | undefined;
  readonly pointers: readonly Pointer[];
}

export interface Includer {
  readonly limits: Readonly<Limits>;
  /** The URI of the file, or of the external entity, that the current event comes from. */
  readonly currentUri: string;
  spanOf(tag: StartTag): SourceSpan;
  /** Gives `next` the included content, or else returns the resource error (§4.4) without having given it anything. */
  include(inclusion: Inclusion, next: XmlHandler): UnreadFile | undefined;
}

interface OpenElement {
  /** `passed` goes on to the next handler, and `ignored` is dropped with all that is in it. */
  readonly role: "passed" | "ignored" | "include" | "fallback";
  readonly uri: string;
  readonly base: string;
  /** Of an include that has failed: what to report unless it has a fallback. */
  readonly fault?: XmlFault | undefined;
  hasFallback?: boolean;
}

export class IncludeFilter implements XmlHandler {
  private readonly open: OpenElement[] = [];

  constructor(
    private readonly includer: Includer,
    private readonly next: XmlHandler,
  ) {}

  startElement(tag: StartTag): void {
    const parent = this.open.at(-1);
    const uri = this.includer.currentUri;
    const base = baseOf(tag, parent?.uri === uri ? parent.base : uri, this.includer.limits);
    const role = roleOf(tag, parent);
    const fault = role === "include" ? this.include(tag, base) : undefined;
    this.open.push({ role, uri, base, fault });
    if (role === "passed") this.next.startElement(tag);
  }

  text(text: string): void {
    if (this.passesContent) this.next.text(text);
  }

  comment(text: string, span: Span): void {
    if (this.passesContent) this.next.comment?.(text, span);
  }

  instruction(target: string, data: string, span: Span): void {
    if (this.passesContent) this.next.instruction?.(target, data, span);
  }

  endElement(): void {
    const { role, fault, hasFallback } = this.open.pop()!;
    if (role === "passed") this.next.endElement();
    else if (fault !== undefined && hasFallback !== true) throw fault;
  }

  private get passesContent(): boolean {
    const role = this.open.at(-1)?.role ?? "passed";
    return role === "passed" || role === "fallback";
  }

  private include(tag: StartTag, base: string): XmlFault | undefined {
    const span = this.includer.spanOf(tag);
    const inclusion = inclusionOn(tag, base);
    const failure = this.includer.include(inclusion, this.next);
    if (failure === undefined) return undefined;
    const what = quote(inclusion.href === "" ? `#${inclusion.xpointer ?? ""}` : inclusion.href, 200);
    return new XmlFault("xinclude", `${what} cannot be included: ${failure.problem}.`, { hint: failure.hint, span });
  }
}

/** §3.1, §3.2. */
function roleOf({ name }: StartTag, parent: OpenElement | undefined): OpenElement["role"] {
  if (parent?.role === "ignored") return "ignored";
  const isInInclude = parent?.role === "include";
  if (name.namespace !== XINCLUDE_NAMESPACE) return isInInclude ? "ignored" : "passed";
  const tag = `<${shown(name.raw)}>`;
  if (name.local !== "fallback") {
    if (isInInclude) throw new XmlFault("xinclude", `${tag} is not allowed in an include, where only a fallback is.`);
    if (name.local === "include") return "include";
    throw new XmlFault("xinclude", `XInclude has no element ${tag}, only include and fallback.`);
  }
  if (!isInInclude) throw new XmlFault("xinclude", `${tag} is allowed only directly in an include.`);
  if (parent.hasFallback === true) throw new XmlFault("xinclude", `An include may have only one ${tag}.`);
  parent.hasFallback = true;
  return parent.fault === undefined ? "ignored" : "fallback";
}

/** XML Base §4.2. A base that ends in "." or ".." is a folder. */
function baseOf(tag: StartTag, inherited: string, limits: Limits): string {
  const written = valueOfAttribute(tag, XML_BASE);
  if (written === undefined) return inherited;
  const base = resolveLocation(written.replace(/(?:^|\/)\.\.?$/, "$&/"), inherited);
  // Each xml:base below this one takes time in its length.
  checkNameLength(base, limits, "base");
  return base;
}

function inclusionOn(tag: StartTag, base: string): Inclusion {
  const [href = "", parse = "xml", xpointer, encoding = "UTF-8"] = ["href", "parse", "xpointer", "encoding"].map(
    (local) => valueOfAttribute(tag, qName("", local)),
  );
  if (parse !== "xml" && parse !== "text") {
    throw new XmlFault("xinclude", `The attribute "parse" must be "xml" or "text", not ${quote(parse)}.`, {
      attribute: "parse",
    });
  }
  if (href.includes("#")) {
    throw new XmlFault("xinclude", 'The attribute "href" of an include must not have a fragment.', {
      hint: 'Put the ID in the attribute "xpointer", or write "%23" for a "#" in the name of a file.',
      attribute: "href",
    });
  }
  if (parse === "text" && xpointer !== undefined) {
    throw new XmlFault("xinclude", 'An include with parse="text" cannot have a pointer.', { attribute: "xpointer" });
  }
  if (parse === "xml" && href === "" && xpointer === undefined) {
    throw new XmlFault("xinclude", 'An include needs the attribute "href" or "xpointer".');
  }
  const pointers = xpointer === undefined ? [] : parsePointers(xpointer);
  return { href, base, textEncoding: parse === "text" ? encoding : undefined, xpointer, pointers };
}
