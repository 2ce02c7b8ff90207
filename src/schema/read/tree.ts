/**
 * A schema document as written: a tree of elements, with no meaning given to them yet.
 *
 * Most elements of a large schema are annotations, and keeping them costs more than parsing them. So one that has
 * nothing to be checked is reduced to its text as soon as it ends.
 */
import { LimitError, XML_NAMESPACE, XSD_NAMESPACE } from "../../support/index.js";
import type { SourceLocation } from "../../support/index.js";
import { isWhiteSpace } from "../../xml/index.js";
import type { NamespaceScope, StartTag, XmlHandler, XmlName } from "../../xml/index.js";

export interface RawElement {
  /** Its number among the document's start tags. */
  readonly ordinal: number;
  readonly name: XmlName;
  /** Its local name if it is in the XML Schema namespace, and otherwise "". */
  readonly tag: string;
  readonly scope: NamespaceScope;
  readonly location: SourceLocation;
  readonly attributeNames: readonly XmlName[];
  readonly attributeValues: readonly string[];
  children: readonly RawElement[];
  /** All the text inside xs:documentation. Elsewhere, any text that is not white space. */
  text: string;
  /** The text of a first child that was an annotation and is not among `children`. */
  annotation: string | undefined;
}

const NONE: readonly never[] = [];
const SIMPLE_LANGUAGE = /^[a-zA-Z]{2}(?:-[a-zA-Z]{2})?$/;

export function locate(file: string | undefined, line: number, column: number): SourceLocation {
  return file === undefined ? { line, column } : { file, line, column };
}

/** The text of an annotation's xs:documentation children, as paragraphs. */
export function documentationIn(notes: readonly RawElement[]): string {
  let text = "";
  for (const note of notes) {
    const paragraph = note.text.trim();
    if (paragraph !== "") text = text === "" ? paragraph : `${text}\n\n${paragraph}`;
  }
  return text;
}

export class TreeHandler implements XmlHandler {
  root: RawElement | undefined;
  private current: RawElement | undefined;
  /** The open elements, each followed by its finished children. */
  private readonly pending: RawElement[] = [];
  /** Where each open element is in `pending`. */
  private readonly starts: number[] = [];
  private count = 0;
  /** Elements open in free-form content, counting the xs:appinfo or xs:documentation that holds it. */
  private freeDepth = 0;

  constructor(
    private readonly file: string | undefined,
    private readonly nesting: number,
  ) {}

  startElement(start: StartTag): void {
    const ordinal = this.count++;
    if (this.freeDepth > 0) {
      this.freeDepth++;
      return;
    }
    if (this.starts.length >= this.nesting) {
      throw new LimitError("schemaNesting", this.nesting, "The schema's elements are nested too deeply");
    }
    const { name, scope, attributeCount } = start;
    const tag = name.namespace === XSD_NAMESPACE ? name.local : "";
    this.current = {
      ordinal,
      name,
      tag,
      scope,
      location: locate(this.file, start.line, start.column),
      attributeNames: attributeCount === 0 ? NONE : start.attributeNames.slice(0, attributeCount),
      attributeValues: attributeCount === 0 ? NONE : start.attributeValues.slice(0, attributeCount),
      children: NONE,
      text: "",
      annotation: undefined,
    };
    this.root ??= this.current;
    this.starts.push(this.pending.push(this.current) - 1);
    if (tag === "" || isNote(tag)) this.freeDepth = 1;
  }

  text(text: string): void {
    const element = this.current!;
    if (this.freeDepth > 0 ? element.tag === "documentation" : !isWhiteSpace(text)) element.text += text;
  }

  endElement(): void {
    if (this.freeDepth > 0 && --this.freeDepth > 0) return;
    const { pending, starts } = this;
    const element = this.current!;
    const index = starts.pop()!;
    if (pending.length > index + 1) element.children = pending.splice(index + 1);
    if (index === 0) return;
    const parentIndex = starts[starts.length - 1]!;
    const parent = (this.current = pending[parentIndex]!);
    const isFirstChild = index === parentIndex + 1 && parent.annotation === undefined;
    if (isFirstChild && parent.tag !== "annotation" && isPlainAnnotation(element)) {
      parent.annotation = documentationIn(element.children);
      pending.pop();
    }
  }
}

function isNote(tag: string): boolean {
  return tag === "documentation" || tag === "appinfo";
}

function isPlainAnnotation({ tag, text, attributeNames, children }: RawElement): boolean {
  return tag === "annotation" && text === "" && attributeNames.length === 0 && children.every(isPlainNote);
}

function isPlainNote({ tag, attributeNames, attributeValues }: RawElement): boolean {
  if (!isNote(tag) || attributeNames.length > 1) return false;
  const name = attributeNames[0];
  if (name === undefined) return true;
  return name.local === "lang" && name.namespace === XML_NAMESPACE && SIMPLE_LANGUAGE.test(attributeValues[0]!);
}
