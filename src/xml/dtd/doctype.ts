/** Reads a DOCTYPE (§2.8), given whole as text, and then its external subset if external entities are to be read. */
import type { Position } from "../../support/index.js";
import { XmlFault } from "../fault.js";
import { spanWithin } from "../positions.js";
import { AttributeLists } from "./attribute-lists.js";
import { externalId, type Declarations } from "./declarations.js";
import type { Entities } from "./entities.js";
import { Cursor } from "./cursor.js";
import { readExternalSubset, readInternalSubset } from "./subset.js";

export type Doctype = Declarations;

export function readDoctype(text: string, start: Position, entities: Entities): Doctype {
  const cursor = new Cursor(text, "xml-doctype", "The DOCTYPE");
  const declarations = { entities, attributeLists: new AttributeLists(entities) };
  const spanOf = ([from, to]: Range) => spanWithin(text, start, from, to, entities.dialect);
  let identifier: Range | undefined;
  try {
    identifier = doctypeDeclaration(cursor, declarations);
    // The internal subset comes first, so that its declarations bind.
    const file = entities.readExternalSubset();
    if (file !== undefined) readExternalSubset(file, declarations);
    return declarations;
  } catch (error) {
    throw error instanceof XmlFault ? error.orAt(() => spanOf(identifier ?? cursor.faultRange())) : error;
  }
}

type Range = readonly [from: number, to: number];

/** Returns where the identifier of the external subset stands, if there is one. */
function doctypeDeclaration(cursor: Cursor, declarations: Declarations): Range | undefined {
  cursor.expect("<!DOCTYPE");
  cursor.expectSpace();
  cursor.name();
  let identifier: Range | undefined;
  if (cursor.takeSpace() && !cursor.sees("[") && !cursor.sees(">")) {
    const from = cursor.index;
    declarations.entities.externalSubset = externalId(cursor);
    identifier = [from, cursor.index];
    cursor.takeSpace();
  }
  if (cursor.take("[")) {
    readInternalSubset(cursor, declarations);
    cursor.takeSpace();
  }
  cursor.expect(">");
  return identifier;
}
