/**
 * Parses an entity's replacement text as content (§4.3.2). saxes cannot: it would normalise line ends a second time,
 * and refuse the control characters that XML 1.1 lets an entity hold.
 */
import { quote } from "../../support/index.js";
import { shown } from "../fault.js";
import { referenceAt } from "../references.js";
import type { Entities } from "./entities.js";
import { Scanner } from "./scanner.js";

export type ContentToken =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "reference"; readonly name: string }
  | { readonly kind: "start"; readonly name: string; readonly literals: ReadonlyMap<string, string> }
  | { readonly kind: "end" };

const CHARACTER_DATA = /[^<&]+/y;

export function parseContent(entity: string, text: string, entities: Entities): ContentToken[] {
  const scanner = new Scanner(text, "xml-entity", `The entity "&${shown(entity)};"`);
  const tokens: ContentToken[] = [];
  const open: string[] = [];
  while (!scanner.atEnd) {
    if (scanner.takeCommentOrInstruction()) continue;
    if (scanner.take("<![CDATA[")) {
      tokens.push({ kind: "text", text: scanner.until("]]>") });
    } else if (scanner.take("</")) {
      endTag(scanner, open.pop());
      tokens.push({ kind: "end" });
    } else if (scanner.take("<")) {
      const name = scanner.name();
      tokens.push({ kind: "start", name, literals: attributeLiterals(scanner) });
      if (scanner.take("/")) tokens.push({ kind: "end" });
      else open.push(name);
      scanner.expect(">");
    } else {
      tokens.push(scanner.sees("&") ? reference(scanner, entities) : characterData(scanner));
    }
  }
  if (open.length > 0) throw scanner.malformed(`it does not close the element <${shown(open.at(-1)!)}>`);
  return tokens;
}

function endTag(scanner: Scanner, expected: string | undefined): void {
  const name = scanner.name();
  if (name !== expected) throw scanner.malformed(`the end tag </${shown(name)}> matches no start tag in it`);
  scanner.takeSpace();
  scanner.expect(">");
}

function attributeLiterals(scanner: Scanner): Map<string, string> {
  const literals = new Map<string, string>();
  while (scanner.takeSpace() && !scanner.sees(">") && !scanner.sees("/")) {
    const name = scanner.name();
    if (literals.has(name)) throw scanner.malformed(`the attribute ${quote(name)} is given twice`);
    scanner.takeSpace();
    scanner.expect("=");
    scanner.takeSpace();
    literals.set(name, scanner.literal());
  }
  return literals;
}

function reference(scanner: Scanner, entities: Entities): ContentToken {
  const name = referenceAt(scanner.text, scanner.index);
  scanner.index += name.length + 2;
  const text = entities.characterFor(name);
  return text === undefined ? { kind: "reference", name } : { kind: "text", text };
}

function characterData(scanner: Scanner): ContentToken {
  const text = scanner.match(CHARACTER_DATA)!;
  if (text.includes("]]>")) throw scanner.malformed('text must not contain "]]>"');
  return { kind: "text", text };
}
