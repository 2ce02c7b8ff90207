/**
 * Where an element or attribute is, in a form that outlives its frame. Addresses are made only for errors and for
 * references that may yet become errors, and they share their ancestors, so that each costs the same at any depth.
 */
import { abridge, type SourceSpan } from "../../support/index.js";
import type { XmlName } from "../../xml/index.js";
import type { Frame } from "../frame.js";

/** A diagnostic's path keeps about half of this from each end. */
const LONGEST_PATH = 2_000;
const LONGEST_STEP = 200;

export class NodeAddress implements SourceSpan {
  readonly file: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** Empty until `path` is first called. The engine joins strings by reference, so paths share their starts. */
  private wholePath = "";
  /** The longest start of the path that a shortened path can keep. */
  private pathStart = "";

  constructor(
    readonly parent: NodeAddress | undefined,
    /** `cbc:ID`, `@id`, or `*` for an element that is counted among all its siblings. */
    readonly name: string,
    private readonly index: number,
    /** The number of the element's start tag among all the tags of the document. */
    readonly serial: number,
    span: SourceSpan,
  ) {
    this.file = span.file;
    this.line = span.line;
    this.column = span.column;
    this.endLine = span.endLine;
    this.endColumn = span.endColumn;
  }

  attribute(name: string, span: SourceSpan): NodeAddress {
    return new NodeAddress(this, `@${name}`, 1, this.serial, span);
  }

  path(): string {
    const unwritten: NodeAddress[] = this.wholePath === "" ? [this] : [];
    for (let at = unwritten[0]?.parent; at?.wholePath === ""; at = at.parent) unwritten.push(at);
    for (const at of unwritten.reverse()) {
      at.wholePath = (at.parent?.wholePath ?? "") + step(at.name, at.index);
      at.pathStart = at.wholePath.length <= LONGEST_PATH / 2 ? at.wholePath : (at.parent?.pathStart ?? "");
    }
    return this.wholePath;
  }

  /** The path, with "…" for its middle steps if it is very long. */
  shortPath(): string {
    if (this.path().length <= LONGEST_PATH) return this.wholePath;
    const { pathStart } = this;
    let end = step(abridge(this.name, LONGEST_STEP), this.index);
    for (let at = this.parent; at !== undefined && at.wholePath.length > pathStart.length; at = at.parent) {
      if (end.length >= LONGEST_PATH / 2) return `${pathStart}/…${end}`;
      end = step(abridge(at.name, LONGEST_STEP), at.index) + end;
    }
    return pathStart + end;
  }

  /** "Element <a>", or "Attribute "b" of <a>". */
  subject(): string {
    const { name, parent } = this;
    return name.startsWith("@") ? `Attribute "${name.slice(1)}" of <${parent!.name}>` : `Element <${name}>`;
  }
}

function step(name: string, index: number): string {
  return index > 1 ? `/${name}[${index}]` : `/${name}`;
}

export function addressOf(frame: Frame): NodeAddress {
  let known = frame;
  while (known.depth > 0 && known.address === undefined) known = known.parent;
  while (known !== frame) {
    known = known.child!;
    known.address = addressOfChild(known.parent, known.name, known.serial, known);
  }
  return frame.address!;
}

/** The address of the frame's latest child. */
export function addressOfChild(
  { address, children }: Frame,
  name: XmlName,
  serial: number,
  span: SourceSpan,
): NodeAddress {
  const index = children.countOf(name);
  return new NodeAddress(address, index ? name.raw : "*", index ?? children.count, serial, span);
}
