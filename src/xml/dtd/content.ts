/**
 * Parses an entity's replacement text as content (§4.3.2). A document's parser cannot: it would normalise line ends a
 * second time, and refuse the control characters that XML 1.1 lets an entity hold.
 */
import { quote } from "../../support/index.js";
import type { ExternalText } from "../external/text.js";
import { CONFLICT_MARKER, mergeConflict, shown, XmlFault } from "../fault.js";
import { referenceAt } from "../references.js";
import type { Entities } from "./entities.js";
import { Cursor } from "./cursor.js";

type Content =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "reference"; readonly name: string }
  | { readonly kind: "start"; readonly name: string; readonly literals: ReadonlyMap<string, string> }
  | { readonly kind: "end" };

/** It is written between these indexes of the entity's text. */
export type ContentToken = Content & { readonly from: number; readonly to: number };

const CHARACTER_DATA = /[^<&]+/y;

export function* parseContent(
  entity: string,
  source: string | ExternalText,
  entities: Entities,
): Generator<ContentToken, undefined> {
  const isInternal = typeof source === "string";
  const cursor = new Cursor(isInternal ? source : source.text, "xml-entity", `The entity "&${shown(entity)};"`);
  if (!isInternal) cursor.index = source.start;
  try {
    yield* tokensAt(cursor, entities);
  } catch (error) {
    throw isInternal || !(error instanceof XmlFault) ? error : error.orAt(() => source.span(...cursor.faultRange()));
  }
}

function* tokensAt(cursor: Cursor, entities: Entities): Generator<ContentToken, undefined> {
  const open: OpenTag[] = [];
  while (!cursor.atEnd) {
    const from = cursor.index;
    const token = (content: Content): ContentToken => ({ from, to: cursor.index, ...content });
    if (cursor.sees(CONFLICT_MARKER)) throw mergeConflict("xml-entity");
    if (cursor.sees("<!DOCTYPE")) throw cursor.malformed("an entity cannot have a DOCTYPE");
    if (cursor.takeCommentOrInstruction()) continue;
    if (cursor.take("<![CDATA[")) {
      yield token({ kind: "text", text: cursor.until("]]>") });
    } else if (cursor.take("</")) {
      endTag(cursor, open.pop());
      yield token({ kind: "end" });
    } else if (cursor.take("<")) {
      const name = cursor.name();
      const literals = attributeLiterals(cursor);
      const closesItself = cursor.take("/");
      cursor.expect(">");
      yield token({ kind: "start", name, literals });
      if (closesItself) yield token({ kind: "end" });
      else open.push({ name, from });
    } else {
      yield token(cursor.sees("&") ? reference(cursor, entities) : characterData(cursor));
    }
  }
  const unclosed = open.at(-1);
  if (unclosed === undefined) return;
  cursor.index = unclosed.from + 1;
  throw cursor.malformed(`it does not close the element <${shown(unclosed.name)}>`);
}

interface OpenTag {
  readonly name: string;
  readonly from: number;
}

function endTag(cursor: Cursor, expected: OpenTag | undefined): void {
  const name = cursor.name();
  if (name !== expected?.name) {
    cursor.index -= name.length;
    const hint = expected && `The element that is open here is <${shown(expected.name)}>.`;
    throw cursor.malformed(`the end tag </${shown(name)}> matches no start tag in it`, hint);
  }
  cursor.takeSpace();
  cursor.expect(">");
}

function attributeLiterals(cursor: Cursor): Map<string, string> {
  const literals = new Map<string, string>();
  while (cursor.takeSpace() && !cursor.sees(">") && !cursor.sees("/")) {
    const name = cursor.name();
    if (literals.has(name)) throw cursor.malformed(`the attribute ${quote(name)} is given twice`);
    cursor.takeSpace();
    cursor.expect("=");
    cursor.takeSpace();
    literals.set(name, cursor.literal());
  }
  return literals;
}

function reference(cursor: Cursor, entities: Entities): Content {
  const name = referenceAt(cursor.text, cursor.index);
  const text = entities.characterFor(name);
  cursor.index += name.length + 2;
  return text === undefined ? { kind: "reference", name } : { kind: "text", text };
}

function characterData(cursor: Cursor): Content {
  const text = cursor.match(CHARACTER_DATA)!;
  const closing = text.indexOf("]]>");
  if (closing < 0) return { kind: "text", text };
  cursor.index -= text.length - closing;
  throw cursor.malformed('text must not contain "]]>"');
}
