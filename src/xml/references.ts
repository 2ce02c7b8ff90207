/** Character and entity references (§4.1), and what can be wrong with one. */
import { codePointOf, quote } from "../support/index.js";
import { isName, mayBeReferenced, NAME } from "./characters.js";
import type { XmlDialect } from "./dialect.js";
import { invisibleCharacterHint, shown, XmlFault } from "./fault.js";

export const PREDEFINED_ENTITIES: ReadonlyMap<string, string> = new Map([
  ["lt", "<"],
  ["gt", ">"],
  ["amp", "&"],
  ["apos", "'"],
  ["quot", '"'],
]);

const REFERENCE = new RegExp(`&(#[0-9a-zA-Z]*|${NAME});`, "y");

/** What stands between the "&" at `index` and its ";". */
export function referenceAt(text: string, index: number): string {
  REFERENCE.lastIndex = index;
  const body = REFERENCE.exec(text)?.[1];
  if (body === undefined) throw bareAmpersand(text, index);
  return body;
}

export function referencedCode(body: string): number | undefined {
  return /^#(?:[0-9]+|x[0-9a-fA-F]+)$/.test(body) ? Number(`0${body.slice(1)}`) : undefined;
}

/** The character that `#38` or `#x26` stands for. */
export function referencedCharacter(body: string, dialect: XmlDialect): string {
  const code = referencedCode(body);
  if (code === undefined || !mayBeReferenced(code, dialect)) throw illegalCharacterReference(body, dialect);
  return String.fromCodePoint(code);
}

/** The fault of the "&" at `index`. */
export function bareAmpersand(text: string, index: number): XmlFault {
  const wouldBeReference = /^&[^ \t\r\n&<;]*(?:;|(?![\t\r\n])\p{Cc})/u.exec(text.slice(index, index + 40))?.[0] ?? "";
  return new XmlFault("xml-syntax", 'This "&" does not start a reference such as "&amp;" or "&#38;".', {
    hint: invisibleCharacterHint(wouldBeReference) ?? 'Write "&amp;" for an ampersand, in URLs too.',
  });
}

export function illegalCharacterReference(body: string, { version }: XmlDialect): XmlFault {
  const code = referencedCode(body);
  const reference = quote(`&${body};`);
  if (code === undefined) {
    return new XmlFault("xml-syntax", `The character reference ${reference} is malformed.`, {
      hint: 'Write it in decimal, as "&#233;", or in hexadecimal with a small x, as "&#xE9;".',
    });
  }
  const what =
    code > 0x10ffff
      ? "no character"
      : `${codePointOf(String.fromCodePoint(code))}, which is not allowed in XML ${version}`;
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return new XmlFault("xml-syntax", `The reference ${reference} stands for ${what}.`, {
    hint: isSurrogate
      ? "Write one reference to the whole character, not one to each half of a surrogate pair."
      : "Remove it.",
  });
}

/** HTML's names for U+00A0 to U+00FF, in order. */
const HTML_LATIN_1 =
  "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute " +
  "micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig " +
  "Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash " +
  "Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute " +
  "ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc " +
  "uuml yacute thorn yuml";
/** Other common ones, each followed by its character. */
const HTML_OTHERS =
  "ndash – mdash — lsquo ‘ rsquo ’ sbquo ‚ ldquo “ rdquo ” bdquo „ dagger † bull • hellip … permil ‰ euro € trade ™ " +
  "larr ← rarr → minus − ne ≠ le ≤ ge ≥ OElig Œ oelig œ Scaron Š scaron š ensp \u2002 emsp \u2003 thinsp \u2009";

function htmlEntityCode(name: string): number | undefined {
  const latin = HTML_LATIN_1.split(" ").indexOf(name);
  if (latin >= 0) return 0xa0 + latin;
  const others = HTML_OTHERS.split(" ");
  const index = others.indexOf(name);
  return index % 2 === 0 ? others[index + 1]!.charCodeAt(0) : undefined;
}

/** Ends a sentence that says what is never loaded. The option applies to documents only. */
export const UNLESS_ASKED = " without the option localEntities (--local-entities)";

/** §4.1, Entity Declared. */
export function undeclaredEntity(name: string, unreadFile: string | undefined): XmlFault {
  if (!isName(name)) return bareAmpersand(`&${name};`, 0);
  const code = htmlEntityCode(name);
  let hint =
    'XML has only &lt; &gt; &amp; &apos; and &quot;. Declare it in the DOCTYPE, or write "&amp;" for an ampersand.';
  if (code !== undefined) {
    hint = `That is an HTML entity, which XML does not have. Write "&#${code};" or the character itself.`;
  }
  if (unreadFile !== undefined) {
    const unread = `If ${quote(unreadFile)} declares it, copy the declaration into the DOCTYPE: external DTDs are never loaded${UNLESS_ASKED}.`;
    hint = code === undefined ? unread : `${hint} ${unread}`;
  }
  return new XmlFault("xml-entity", `The entity "&${shown(name)};" is not declared.`, { hint });
}
