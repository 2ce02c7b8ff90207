/** Reads the declarations of a subset (§2.8), with the parameter entities and conditional sections among them. */
import type { ExternalText } from "../external/text.js";
import { shown, XmlFault } from "../fault.js";
import { Cursor } from "./cursor.js";
import {
  attributeListDeclaration,
  elementDeclaration,
  entityDeclaration,
  notationDeclaration,
  type Declarations,
} from "./declarations.js";
import { withParametersReplaced } from "./parameters.js";

const DECLARATIONS: readonly (readonly [string, (cursor: Cursor, declarations: Declarations) => void])[] = [
  ["<!ENTITY", entityDeclaration],
  ["<!ATTLIST", attributeListDeclaration],
  ["<!ELEMENT", elementDeclaration],
  ["<!NOTATION", notationDeclaration],
];

/** The text of a subset, or of a parameter entity that is referred to between declarations. */
interface Input {
  readonly cursor: Cursor;
  readonly entity: string | undefined;
  /** The innermost external file, and the cursor in it. A fault is reported there. */
  readonly external: { readonly file: ExternalText; readonly cursor: Cursor } | undefined;
  /** The INCLUDE sections that are open in this text. */
  sections: number;
}

/** Starts after the "[", and stops after the "]". */
export function readInternalSubset(cursor: Cursor, declarations: Declarations): void {
  readSubset({ cursor, entity: undefined, external: undefined, sections: 0 }, declarations);
}

export function readExternalSubset(file: ExternalText, declarations: Declarations): void {
  readSubset(externalInput(file, undefined), declarations);
}

function externalInput(file: ExternalText, entity: string | undefined): Input {
  const cursor = new Cursor(file.text, "xml-doctype", "The DTD", true);
  cursor.index = file.start;
  return { cursor, entity, external: { file, cursor }, sections: 0 };
}

function readSubset(subset: Input, declarations: Declarations): void {
  const { entities } = declarations;
  const open = [subset];
  try {
    for (let input; (input = open.at(-1));) {
      const { cursor, entity, external } = input;
      entities.declaringFile = external?.file.uri;
      cursor.takeSpace();
      const isInternalSubset = entity === undefined && external === undefined;
      if (isInternalSubset ? cursor.take("]") : cursor.atEnd) leave(open, declarations);
      else if (cursor.sees("%")) enterParameter(open, declarations);
      else if (cursor.sees("<![")) startSection(input, declarations);
      else if (input.sections > 0 && cursor.take("]]>")) input.sections--;
      else if (!cursor.takeCommentOrInstruction()) markupDeclaration(cursor, declarations);
    }
    entities.declaringFile = undefined;
  } catch (error) {
    const external = open.at(-1)?.external;
    if (!(error instanceof XmlFault) || external === undefined) throw error;
    throw error.orAt(() => external.file.span(...external.cursor.faultRange()));
  }
}

/** The cursor stays on the reference while the entity is read, so that a fault in an internal one is reported there. */
function enterParameter(open: Input[], { entities }: Declarations): void {
  const { cursor, external } = open.at(-1)!;
  const start = cursor.index++;
  const entity = cursor.name();
  cursor.expect(";");
  if (entities.skipIfUnread(entity)) return;
  cursor.index = start;
  const text = entities.enter("%", entity);
  if (typeof text !== "string") open.push(externalInput(text, entity));
  else {
    const inner = new Cursor(text, "xml-doctype", `The entity "%${shown(entity)};"`, external !== undefined);
    open.push({ cursor: inner, entity, external, sections: 0 });
  }
}

function leave(open: Input[], { entities }: Declarations): void {
  const { cursor, entity, sections } = open.at(-1)!;
  if (sections > 0) throw cursor.malformed(UNCLOSED_SECTION);
  open.pop();
  if (entity === undefined) return;
  entities.leave("%", entity);
  open.at(-1)!.cursor.expect(`%${entity};`);
}

const UNCLOSED_SECTION = 'a conditional section has no closing "]]>"';

/** §3.4. */
function startSection(input: Input, { entities }: Declarations): void {
  const { cursor } = input;
  if (!cursor.isExternal) throw cursor.malformed("conditional sections are allowed only in an external DTD");
  cursor.expect("<![");
  const isIncluded = withParametersReplaced(cursor, "[", entities, (opening) => {
    opening.takeSpace();
    const includes = opening.take("INCLUDE");
    if (!includes && !opening.take("IGNORE")) throw opening.expected("INCLUDE or IGNORE");
    return includes;
  });
  if (isIncluded) input.sections++;
  else skipSection(cursor);
}

function skipSection(cursor: Cursor): void {
  const bracket = /<!\[|\]\]>/g;
  bracket.lastIndex = cursor.index;
  for (let depth = 1; depth > 0;) {
    const found = bracket.exec(cursor.text);
    if (found === null) throw cursor.malformed(UNCLOSED_SECTION);
    depth += found[0] === "<![" ? 1 : -1;
  }
  cursor.index = bracket.lastIndex;
}

function markupDeclaration(cursor: Cursor, declarations: Declarations): void {
  const read = DECLARATIONS.find(([keyword]) => cursor.take(keyword))?.[1];
  if (read === undefined) throw cursor.expected("an ELEMENT, ATTLIST, ENTITY or NOTATION declaration");
  withParametersReplaced(cursor, ">", declarations.entities, (declaration) => {
    declaration.expectSpace();
    read(declaration, declarations);
  });
}
