/** Reads a DOCTYPE and its internal subset (§2.8), given whole as text. Nothing external is ever loaded. */
import type { Position } from "../../support/index.js";
import { shown, XmlFault } from "../fault.js";
import { spanWithin } from "../positions.js";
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
import { Cursor } from "./cursor.js";

export type Doctype = Declarations;

const DECLARATIONS: readonly (readonly [string, (cursor: Cursor, declarations: Declarations) => void])[] = [
  ["<!ENTITY", entityDeclaration],
  ["<!ATTLIST", attributeListDeclaration],
  ["<!ELEMENT", elementDeclaration],
  ["<!NOTATION", notationDeclaration],
];

/** What a fault is shown to cover: a reference or a word, or else one character. */
const TOKEN = /%?[^\s<>"'()[\]|,;%]{1,80};?|[^]/uy;

export function readDoctype(text: string, start: Position, entities: Entities): Doctype {
  const cursor = new Cursor(text, "xml-doctype", "The DOCTYPE");
  try {
    return doctypeDeclaration(cursor, { entities, attributeLists: new AttributeLists(entities) });
  } catch (error) {
    if (!(error instanceof XmlFault)) throw error;
    const from = cursor.index;
    cursor.match(TOKEN);
    throw error.at(spanWithin(text, start, from, cursor.index, entities.dialect));
  }
}

function doctypeDeclaration(cursor: Cursor, declarations: Declarations): Doctype {
  cursor.expect("<!DOCTYPE");
  cursor.expectSpace();
  cursor.name();
  if (cursor.takeSpace() && !cursor.sees("[") && !cursor.sees(">")) {
    declarations.entities.externalSubset = externalId(cursor);
    cursor.takeSpace();
  }
  if (cursor.take("[")) {
    internalSubset(cursor, declarations);
    cursor.takeSpace();
  }
  cursor.expect(">");
  return declarations;
}

function internalSubset(subset: Cursor, declarations: Declarations): void {
  const { entities } = declarations;
  const open: { name: string; cursor: Cursor }[] = [];
  for (;;) {
    const cursor = open.at(-1)?.cursor ?? subset;
    cursor.takeSpace();
    if (cursor === subset && cursor.take("]")) return;
    if (cursor !== subset && cursor.atEnd) {
      const { name } = open.pop()!;
      entities.leave("%", name);
      (open.at(-1)?.cursor ?? subset).expect(`%${name};`);
    } else if (cursor.sees("%")) {
      const name = parameterReference(cursor);
      if (entities.skipIfUnread(name)) {
        cursor.expect(`%${name};`);
      } else {
        // The cursor stays on the reference while the entity is read, so that a fault in the entity is reported there.
        const text = entities.enter("%", name);
        open.push({ name, cursor: new Cursor(text, "xml-doctype", `The entity "%${shown(name)};"`) });
      }
    } else if (!cursor.takeCommentOrInstruction()) {
      markupDeclaration(cursor, declarations);
    }
  }
}

function parameterReference(cursor: Cursor): string {
  const start = cursor.index++;
  const name = cursor.name();
  cursor.expect(";");
  cursor.index = start;
  return name;
}

function markupDeclaration(cursor: Cursor, declarations: Declarations): void {
  if (cursor.sees("<![")) throw cursor.malformed("conditional sections are allowed only in an external DTD");
  const read = DECLARATIONS.find(([keyword]) => cursor.take(keyword))?.[1];
  if (read === undefined) throw cursor.expected("an ELEMENT, ATTLIST, ENTITY or NOTATION declaration");
  cursor.expectSpace();
  read(cursor, declarations);
  cursor.takeSpace();
  cursor.expect(">");
}
