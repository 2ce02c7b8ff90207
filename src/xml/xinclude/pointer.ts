/** The XPointers that pick an element for XInclude (§4.2): a bare ID, the element() scheme, and xpointer(id(…)). */
import { quote, type Span, XML_NAMESPACE } from "../../support/index.js";
import { isNCName } from "../characters.js";
import type { StartTag, XmlHandler } from "../events.js";
import { XmlFault } from "../fault.js";

/** From the element with the ID, or else from the document, down through the children with these numbers. */
export interface Pointer {
  readonly id: string | undefined;
  readonly steps: readonly number[];
}

const PART = /\s*(?:element\(([^/()]*)((?:\/[1-9]\d*)*)\)|xpointer\(id\((?:'([^']*)'|"([^"]*)")\)\)|xmlns\([^()]*\))/gy;

/** The pointers to try in turn. One that cannot be followed is an error, since a fallback would hide what was meant. */
export function parsePointers(written: string): Pointer[] {
  const text = written.trim();
  if (isNCName(text)) return [{ id: text, steps: [] }];
  const parts = [...text.matchAll(PART)];
  const pointers = parts.flatMap(([, start, steps = "", single, double]) => {
    const id = start ?? single ?? double;
    return id === undefined ? [] : { id: id === "" ? undefined : id, steps: steps.split("/").slice(1).map(Number) };
  });
  const isWhole = parts.map(([part]) => part).join("") === text;
  const isSound = ({ id, steps }: Pointer) => (id === undefined ? steps.length > 0 : isNCName(id));
  if (isWhole && pointers.length > 0 && pointers.every(isSound)) return pointers;
  throw new XmlFault("xinclude", `The pointer ${quote(written)} is not supported.`, {
    hint: 'Give an ID, as in xpointer="intro", or the element() scheme, as in xpointer="element(intro/2)".',
    attribute: "xpointer",
  });
}

/** Passes on only the first element that a pointer identifies. */
export class PointerFilter implements XmlHandler {
  hasFound = false;
  private depth = 0;
  /** The depth of the element that the pointer has led to so far; -1 until the ID is met. */
  private reached: number;
  private stepsTaken = 0;
  private children = 0;
  private isOver = false;

  constructor(
    private readonly pointer: Pointer,
    private readonly next: XmlHandler,
    /** Whether the DTD gives this attribute of the current tag the type ID. */
    private readonly isDeclaredId: (element: string, attribute: string) => boolean,
  ) {
    this.reached = pointer.id === undefined ? 0 : -1;
  }

  startElement(tag: StartTag): void {
    this.depth++;
    if (this.isOver) return;
    if (!this.hasFound && this.leadsHere(tag)) {
      this.reached = this.depth;
      this.children = 0;
      this.hasFound = this.stepsTaken === this.pointer.steps.length;
    }
    if (this.hasFound) this.next.startElement(tag);
  }

  text(text: string): void {
    if (this.hasFound && !this.isOver) this.next.text(text);
  }

  comment(text: string, span: Span): void {
    if (this.hasFound && !this.isOver) this.next.comment?.(text, span);
  }

  instruction(target: string, data: string, span: Span): void {
    if (this.hasFound && !this.isOver) this.next.instruction?.(target, data, span);
  }

  endElement(): void {
    if (this.hasFound && !this.isOver) this.next.endElement();
    if (this.depth-- === this.reached) this.isOver = true;
  }

  private leadsHere(tag: StartTag): boolean {
    if (this.reached < 0) return this.hasId(tag);
    if (this.depth !== this.reached + 1 || ++this.children !== this.pointer.steps[this.stepsTaken]) return false;
    this.stepsTaken++;
    return true;
  }

  /** A part has no schema until it is included, so `id`, which most schemas make an ID, is taken for one too. */
  private hasId(tag: StartTag): boolean {
    for (let index = 0; index < tag.attributeCount; index++) {
      const { namespace, local, raw } = tag.attributeNames[index]!;
      const isNamedId = local === "id" && (namespace === "" || namespace === XML_NAMESPACE);
      const isId = isNamedId || this.isDeclaredId(tag.name.raw, raw);
      if (isId && tag.attributeValue(index).trim() === this.pointer.id) return true;
    }
    return false;
  }
}
