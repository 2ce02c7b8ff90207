/** The four markup declarations. Each function starts after its keyword and the space, and stops before the ">". */
import { detach } from "../../support/index.js";
import { checkNoColon } from "../namespaces.js";
import { referenceAt, referencedCharacter } from "../references.js";
import type { AttributeLists } from "./attribute-lists.js";
import type { Entities, Entity } from "./entities.js";
import { PARAMETER_HINT, type Cursor } from "./cursor.js";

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
    const tokenized = !cursor.take("CDATA");
    if (tokenized) tokenizedType(cursor);
    cursor.expectSpace();
    let value: string | undefined;
    if (!cursor.take("#REQUIRED") && !cursor.take("#IMPLIED")) {
      if (cursor.take("#FIXED")) cursor.expectSpace();
      const literal = cursor.literal();
      if (entities.ignoresDeclarations) entities.checkAttributeLiteral(literal);
      else value = entities.attributeValue(literal);
    }
    if (!entities.ignoresDeclarations) attributeLists.declare(element, attribute, tokenized, value);
  }
}

/** §3.3.1. */
function tokenizedType(cursor: Cursor): void {
  if (cursor.match(TOKENIZED_TYPE) !== undefined) return;
  const isNotation = cursor.take("NOTATION");
  if (isNotation) cursor.expectSpace();
  if (!cursor.take("(")) throw cursor.expected(isNotation ? '"("' : "an attribute type such as CDATA");
  const readOne = () => (isNotation ? cursor.name() : cursor.nmtoken());
  cursor.takeSpace();
  readOne();
  furtherAlternatives(cursor, readOne);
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

/** §4.5: character references are replaced now, and references to general entities when the entity is used. */
function replacementText(cursor: Cursor, { dialect }: Entities): string {
  const literal = cursor.literal();
  if (literal.includes("%")) {
    throw cursor.malformed(
      `an entity's value cannot contain "%"`,
      `Write "&#37;" for a per cent sign. ${PARAMETER_HINT}`,
    );
  }
  return literal.replace(/&[^&;]*;?/g, (reference) => {
    const body = referenceAt(reference, 0);
    return body.startsWith("#") ? referencedCharacter(body, dialect) : reference;
  });
}

function externalEntity(cursor: Cursor, isParameter: boolean): Entity {
  const systemId = externalId(cursor);
  if (isParameter || !cursor.takeSpace() || !cursor.take("NDATA")) return { kind: "external", systemId };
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

/** §4.2.2. Returns the system identifier. */
export function externalId(cursor: Cursor): string {
  if (cursor.take("PUBLIC")) publicId(cursor);
  else if (!cursor.take("SYSTEM")) throw cursor.expected("SYSTEM or PUBLIC");
  cursor.expectSpace();
  return cursor.literal();
}

function publicId(cursor: Cursor): void {
  cursor.expectSpace();
  if (!PUBLIC_ID.test(cursor.literal()))
    throw cursor.malformed("a public identifier has a character that is not allowed in one");
}
