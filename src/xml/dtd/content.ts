/**
 * Parses an entity's replacement text as content (§4.3.2). A document's parser cannot: it would normalise line ends a
 * second time, and refuse the control characters that XML 1.1 lets an entity hold.
 */
import { quote } from "../../support/index.js";
import { shown } from "../fault.js";
import { referenceAt } from "../references.js";
import type { Entities } from "./entities.js";
import { Cursor } from "./cursor.js";

export type ContentToken =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "reference"; readonly name: string }
  | { readonly kind: "start"; readonly name: string; readonly literals: ReadonlyMap<string, string> }
  | { readonly kind: "end" };

const CHARACTER_DATA = /[^<&]+/y;

export function parseContent(entity: string, text: string, entities: Entities): ContentToken[] {
  const cursor = new Cursor(text, "xml-entity", `The entity "&${shown(entity)};"`);
  const tokens: ContentToken[] = [];
  const open: string[] = [];
  while (!cursor.atEnd) {
    if (cursor.takeCommentOrInstruction()) continue;
    if (cursor.take("<![CDATA[")) {
      tokens.push({ kind: "text", text: cursor.until("]]>") });
    } else if (cursor.take("</")) {
      endTag(cursor, open.pop());
      tokens.push({ kind: "end" });
    } else if (cursor.take("<")) {
      const name = cursor.name();
      tokens.push({ kind: "start", name, literals: attributeLiterals(cursor) });
      if (cursor.take("/")) tokens.push({ kind: "end" });
      else open.push(name);
      cursor.expect(">");
    } else {
      tokens.push(cursor.sees("&") ? reference(cursor, entities) : characterData(cursor));
    }
  }
  if (open.length > 0) throw cursor.malformed(`it does not close the element <${shown(open.at(-1)!)}>`);
  return tokens;
}

function endTag(cursor: Cursor, expected: string | undefined): void {
  const name = cursor.name();
  if (name !== expected) throw cursor.malformed(`the end tag </${shown(name)}> matches no start tag in it`);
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

function reference(cursor: Cursor, entities: Entities): ContentToken {
  const name = referenceAt(cursor.text, cursor.index);
  cursor.index += name.length + 2;
  const text = entities.characterFor(name);
  return text === undefined ? { kind: "reference", name } : { kind: "text", text };
}

function characterData(cursor: Cursor): ContentToken {
  const text = cursor.match(CHARACTER_DATA)!;
  if (text.includes("]]>")) throw cursor.malformed('text must not contain "]]>"');
  return { kind: "text", text };
}
