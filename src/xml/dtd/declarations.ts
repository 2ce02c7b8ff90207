/** The four markup declarations. Each function starts after its keyword and the space, and stops before the ">". */
import { detach } from "../../support/index.js";
import { checkNoColon } from "../namespaces.js";
import { referenceAt, referencedCharacter } from "../references.js";
import type { AttributeLists } from "./attribute-lists.js";
import type { Entities, Entity } from "./entities.js";
import { PARAMETER_HINT, type Scanner } from "./scanner.js";

export interface Declarations {
  readonly entities: Entities;
  readonly attributeLists: AttributeLists;
}

const REPETITION = /[?*+]/y;
const CONNECTOR = /[|,]/y;
const TOKENIZED_TYPE = /IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y;
const PUBLIC_ID = /^[-'()+,./:=?;!*#@$_% \r\na-zA-Z0-9]*$/;

/** §3.2. Only its form is checked: the schema says what is valid, not the DTD. */
export function elementDeclaration(scanner: Scanner): void {
  scanner.name();
  scanner.expectSpace();
  if (scanner.take("EMPTY") || scanner.take("ANY")) return;
  scanner.expect("(");
  scanner.takeSpace();
  if (scanner.take("#PCDATA")) mixedContent(scanner);
  else elementContent(scanner);
}

/** §3.2.2. */
function mixedContent(scanner: Scanner): void {
  const hasNames = furtherAlternatives(scanner, () => scanner.name());
  if (hasNames) scanner.expect("*");
  else scanner.take("*");
}

/** Reads `| a | b )`, and says whether there were any. */
function furtherAlternatives(scanner: Scanner, readOne: () => void): boolean {
  let any = false;
  for (scanner.takeSpace(); scanner.take("|"); scanner.takeSpace()) {
    scanner.takeSpace();
    readOne();
    any = true;
  }
  scanner.expect(")");
  return any;
}

/** §3.2.1, with a stack of each open group's connector in place of recursion. */
function elementContent(scanner: Scanner): void {
  const connectors: (string | undefined)[] = [undefined];
  for (;;) {
    for (scanner.takeSpace(); scanner.take("("); scanner.takeSpace()) connectors.push(undefined);
    scanner.name();
    scanner.match(REPETITION);
    for (scanner.takeSpace(); scanner.take(")"); scanner.takeSpace()) {
      scanner.match(REPETITION);
      connectors.pop();
      if (connectors.length === 0) return;
    }
    const connector = scanner.match(CONNECTOR);
    if (connector === undefined) throw scanner.expected('",", "|" or ")"');
    if ((connectors.pop() ?? connector) !== connector)
      throw scanner.malformed('one group cannot have both "," and "|"');
    connectors.push(connector);
  }
}

/** §3.3. */
export function attributeListDeclaration(scanner: Scanner, { entities, attributeLists }: Declarations): void {
  const element = scanner.name();
  while (scanner.takeSpace() && !scanner.sees(">")) {
    const attribute = scanner.name();
    scanner.expectSpace();
    const tokenized = !scanner.take("CDATA");
    if (tokenized) tokenizedType(scanner);
    scanner.expectSpace();
    let value: string | undefined;
    if (!scanner.take("#REQUIRED") && !scanner.take("#IMPLIED")) {
      if (scanner.take("#FIXED")) scanner.expectSpace();
      const literal = scanner.literal();
      if (entities.ignoresDeclarations) entities.checkAttributeLiteral(literal);
      else value = entities.attributeValue(literal);
    }
    if (!entities.ignoresDeclarations) attributeLists.declare(element, attribute, tokenized, value);
  }
}

/** §3.3.1. */
function tokenizedType(scanner: Scanner): void {
  if (scanner.match(TOKENIZED_TYPE) !== undefined) return;
  const isNotation = scanner.take("NOTATION");
  if (isNotation) scanner.expectSpace();
  if (!scanner.take("(")) throw scanner.expected(isNotation ? '"("' : "an attribute type such as CDATA");
  const readOne = () => (isNotation ? scanner.name() : scanner.nmtoken());
  scanner.takeSpace();
  readOne();
  furtherAlternatives(scanner, readOne);
}

/** §4.2. */
export function entityDeclaration(scanner: Scanner, { entities }: Declarations): void {
  const isParameter = scanner.take("%");
  if (isParameter) scanner.expectSpace();
  const name = detach(scanner.name());
  checkNoColon(name, "entity name");
  scanner.expectSpace();
  const entity: Entity = scanner.seesLiteral
    ? { kind: "internal", text: replacementText(scanner, entities) }
    : externalEntity(scanner, isParameter);
  entities.declare(name, isParameter, entity);
}

/** §4.5: character references are replaced now, and references to general entities when the entity is used. */
function replacementText(scanner: Scanner, { dialect }: Entities): string {
  const literal = scanner.literal();
  if (literal.includes("%")) {
    throw scanner.malformed(
      `an entity's value cannot contain "%"`,
      `Write "&#37;" for a per cent sign. ${PARAMETER_HINT}`,
    );
  }
  return literal.replace(/&[^&;]*;?/g, (reference) => {
    const body = referenceAt(reference, 0);
    return body.startsWith("#") ? referencedCharacter(body, dialect) : reference;
  });
}

function externalEntity(scanner: Scanner, isParameter: boolean): Entity {
  const systemId = externalId(scanner);
  if (isParameter || !scanner.takeSpace() || !scanner.take("NDATA")) return { kind: "external", systemId };
  scanner.expectSpace();
  scanner.name();
  return { kind: "unparsed" };
}

/** §4.7. */
export function notationDeclaration(scanner: Scanner): void {
  checkNoColon(scanner.name(), "notation name");
  scanner.expectSpace();
  if (!scanner.take("PUBLIC")) {
    externalId(scanner);
    return;
  }
  publicId(scanner);
  if (scanner.takeSpace() && scanner.seesLiteral) scanner.literal();
}

/** §4.2.2. Returns the system identifier. */
export function externalId(scanner: Scanner): string {
  if (scanner.take("PUBLIC")) publicId(scanner);
  else if (!scanner.take("SYSTEM")) throw scanner.expected("SYSTEM or PUBLIC");
  scanner.expectSpace();
  return scanner.literal();
}

function publicId(scanner: Scanner): void {
  scanner.expectSpace();
  if (!PUBLIC_ID.test(scanner.literal()))
    throw scanner.malformed("a public identifier has a character that is not allowed in one");
}
