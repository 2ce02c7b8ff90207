/** Reads a DOCTYPE and its internal subset (§2.8), which saxes hands over as text. Nothing external is ever loaded. */
import type { Position } from "../../support/index.js";
import { shown, XmlFault } from "../fault.js";
import { spanWithin } from "../source.js";
import { AttributeLists } from "./attribute-lists.js";
import {
  attributeListDeclaration,
  elementDeclaration,
  entityDeclaration,
  externalId,
  notationDeclaration,
  type Declarations,
} from "./declarations.js";
import type { Entities } from "./entities.js";
import { Scanner } from "./scanner.js";

export type Doctype = Declarations;

const DECLARATIONS: readonly (readonly [string, (scanner: Scanner, declarations: Declarations) => void])[] = [
  ["<!ENTITY", entityDeclaration],
  ["<!ATTLIST", attributeListDeclaration],
  ["<!ELEMENT", elementDeclaration],
  ["<!NOTATION", notationDeclaration],
];

/** What a fault is shown to cover: a reference or a word, or else one character. */
const TOKEN = /%?[^\s<>"'()[\]|,;%]{1,80};?|[^]/uy;

export function readDoctype(text: string, start: Position, entities: Entities): Doctype {
  const scanner = new Scanner(text, "xml-doctype", "The DOCTYPE");
  try {
    return doctypeDeclaration(scanner, { entities, attributeLists: new AttributeLists(entities) });
  } catch (error) {
    if (!(error instanceof XmlFault)) throw error;
    const from = scanner.index;
    scanner.match(TOKEN);
    throw error.at(spanWithin(text, start, from, scanner.index, entities.dialect));
  }
}

function doctypeDeclaration(scanner: Scanner, declarations: Declarations): Doctype {
  scanner.expect("<!DOCTYPE");
  scanner.expectSpace();
  scanner.name();
  if (scanner.takeSpace() && !scanner.sees("[") && !scanner.sees(">")) {
    declarations.entities.externalSubset = externalId(scanner);
    scanner.takeSpace();
  }
  if (scanner.take("[")) {
    internalSubset(scanner, declarations);
    scanner.takeSpace();
  }
  scanner.expect(">");
  return declarations;
}

function internalSubset(subset: Scanner, declarations: Declarations): void {
  const { entities } = declarations;
  const open: { name: string; scanner: Scanner }[] = [];
  for (;;) {
    const scanner = open.at(-1)?.scanner ?? subset;
    scanner.takeSpace();
    if (scanner === subset && scanner.take("]")) return;
    if (scanner !== subset && scanner.atEnd) {
      const { name } = open.pop()!;
      entities.leave("%", name);
      (open.at(-1)?.scanner ?? subset).expect(`%${name};`);
    } else if (scanner.sees("%")) {
      const name = parameterReference(scanner);
      if (entities.skipIfUnread(name)) {
        scanner.expect(`%${name};`);
      } else {
        // The reference is passed only when its text has been read, so that a fault in that text is placed at it.
        const text = entities.enter("%", name);
        open.push({ name, scanner: new Scanner(text, "xml-doctype", `The entity "%${shown(name)};"`) });
      }
    } else if (!scanner.takeCommentOrInstruction()) {
      markupDeclaration(scanner, declarations);
    }
  }
}

function parameterReference(scanner: Scanner): string {
  const start = scanner.index++;
  const name = scanner.name();
  scanner.expect(";");
  scanner.index = start;
  return name;
}

function markupDeclaration(scanner: Scanner, declarations: Declarations): void {
  if (scanner.sees("<![")) throw scanner.malformed("conditional sections are allowed only in an external DTD");
  const read = DECLARATIONS.find(([keyword]) => scanner.take(keyword))?.[1];
  if (read === undefined) throw scanner.expected("an ELEMENT, ATTLIST, ENTITY or NOTATION declaration");
  scanner.expectSpace();
  read(scanner, declarations);
  scanner.takeSpace();
  scanner.expect(">");
}
