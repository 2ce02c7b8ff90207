/** The four markup declarations. Each function starts after its keyword and the space, and stops before the ">". */
import { detach } from "../../support/index.js";
import { checkNoColon } from "../namespaces.js";
import type { AttributeLists, AttributeType } from "./attribute-lists.js";
import type { Entities, Entity, ExternalId } from "./entities.js";
import type { Cursor } from "./cursor.js";
import { replacementText } from "./parameters.js";

export interface Declarations {
  readonly entities: Entities;
  readonly attributeLists: AttributeLists;
}

const REPETITION = /[?*+]/y;
const CONNECTOR = /[|,]/y;
const TOKENIZED_TYPE = /IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y;
const PUBLIC_ID = /^[-'()+,./:=?;!*#@$_% \r\na-zA-Z0-9]*$/;

/** §3.2. Only its form is checked: the schema says what is valid, not the DTD. */
export function elementDeclaration(cursor: Cursor): void {
  cursor.name();
  cursor.expectSpace();
  if (cursor.take("EMPTY") || cursor.take("ANY")) return;
  cursor.expect("(");
  cursor.takeSpace();
  if (cursor.take("#PCDATA")) mixedContent(cursor);
  else elementContent(cursor);
}

/** §3.2.2. */
function mixedContent(cursor: Cursor): void {
  const hasNames = furtherAlternatives(cursor, () => cursor.name());
  if (hasNames) cursor.expect("*");
  else cursor.take("*");
}

/** Reads `| a | b )`, and says whether there were any. */
function furtherAlternatives(cursor: Cursor, readOne: () => void): boolean {
  let any = false;
  for (cursor.takeSpace(); cursor.take("|"); cursor.takeSpace()) {
    cursor.takeSpace();
    readOne();
    any = true;
  }
  cursor.expect(")");
  return any;
}

/** §3.2.1, with a stack of each open group's connector in place of recursion. */
function elementContent(cursor: Cursor): void {
  const connectors: (string | undefined)[] = [undefined];
  for (;;) {
    for (cursor.takeSpace(); cursor.take("("); cursor.takeSpace()) connectors.push(undefined);
    cursor.name();
    cursor.match(REPETITION);
    for (cursor.takeSpace(); cursor.take(")"); cursor.takeSpace()) {
      cursor.match(REPETITION);
      connectors.pop();
      if (connectors.length === 0) return;
    }
    const connector = cursor.match(CONNECTOR);
    if (connector === undefined) throw cursor.expected('",", "|" or ")"');
    if ((connectors.pop() ?? connector) !== connector) throw cursor.malformed('one group cannot have both "," and "|"');
    connectors.push(connector);
  }
}

/** §3.3. */
export function attributeListDeclaration(cursor: Cursor, { entities, attributeLists }: Declarations): void {
  const element = cursor.name();
  while (cursor.takeSpace() && !cursor.sees(">")) {
    const attribute = cursor.name();
    cursor.expectSpace();
    const type = attributeType(cursor);
    cursor.expectSpace();
    let value: string | undefined;
    if (!cursor.take("#REQUIRED") && !cursor.take("#IMPLIED")) {
      if (cursor.take("#FIXED")) cursor.expectSpace();
      const literal = cursor.literal();
      if (entities.ignoresDeclarations) entities.checkAttributeLiteral(literal);
      else value = entities.attributeValue(literal);
    }
    if (!entities.ignoresDeclarations) attributeLists.declare(element, attribute, type, value);
  }
}

/** §3.3.1. */
function attributeType(cursor: Cursor): AttributeType {
  if (cursor.take("CDATA")) return "CDATA";
  const keyword = cursor.match(TOKENIZED_TYPE);
  if (keyword !== undefined) return keyword === "ID" ? "ID" : "tokens";
  const isNotation = cursor.take("NOTATION");
  if (isNotation) cursor.expectSpace();
  if (!cursor.take("(")) throw cursor.expected(isNotation ? '"("' : "an attribute type such as CDATA");
  const readOne = () => (isNotation ? cursor.name() : cursor.nmtoken());
  cursor.takeSpace();
  readOne();
  furtherAlternatives(cursor, readOne);
  return "tokens";
}

/** §4.2. */
export function entityDeclaration(cursor: Cursor, { entities }: Declarations): void {
  const isParameter = cursor.take("%");
  if (isParameter) cursor.expectSpace();
  const name = detach(cursor.name());
  checkNoColon(name, "entity name");
  cursor.expectSpace();
  const entity: Entity = cursor.seesLiteral
    ? { kind: "internal", text: replacementText(cursor, entities) }
    : externalEntity(cursor, isParameter);
  entities.declare(name, isParameter, entity);
}

function externalEntity(cursor: Cursor, isParameter: boolean): Entity {
  const id = externalId(cursor);
  if (isParameter || !cursor.takeSpace() || !cursor.take("NDATA")) return { kind: "external", id };
  cursor.expectSpace();
  cursor.name();
  return { kind: "unparsed" };
}

/** §4.7. */
export function notationDeclaration(cursor: Cursor): void {
  checkNoColon(cursor.name(), "notation name");
  cursor.expectSpace();
  if (!cursor.take("PUBLIC")) {
    externalId(cursor);
    return;
  }
  publicId(cursor);
  if (cursor.takeSpace() && cursor.seesLiteral) cursor.literal();
}

/** §4.2.2. */
export function externalId(cursor: Cursor): ExternalId {
  const isPublic = cursor.take("PUBLIC");
  if (!isPublic && !cursor.take("SYSTEM")) throw cursor.expected("SYSTEM or PUBLIC");
  const name = isPublic ? publicId(cursor) : undefined;
  cursor.expectSpace();
  return { location: cursor.literal(), publicId: name };
}

function publicId(cursor: Cursor): string {
  cursor.expectSpace();
  const literal = cursor.literal();
  if (!PUBLIC_ID.test(literal))
    throw cursor.malformed("a public identifier has a character that is not allowed in one");
  return literal.replace(/[ \r\n]+/g, " ").trim();
}
