/**
 * Says why a document is not well-formed. saxes's own messages are terse, and it often notices a fault far from its
 * cause, so the cause is looked for in the source of the current construct. What lies beyond the point at which saxes
 * stopped depends on the chunking, so nothing here reads it, except to recognise a merge conflict.
 */
import { describeCharacter, firstInvisible, quote, showPosition, type Span } from "../../support/index.js";
import { mayBeReferenced, NAME_CHARACTER } from "../characters.js";
import type { Doctype } from "../dtd/doctype.js";
import type { OpenElement } from "../elements.js";
import { CONFLICT_MARKER, HTML_PAGE, invisibleCharacterHint, mergeConflict, shown, XmlFault } from "../fault.js";
import { attributesIn } from "../positions.js";
import { bareAmpersand, illegalCharacterReference, undeclaredEntity } from "../references.js";
import type { Source } from "./source.js";

/** What is known when reading stops. */
export interface ParserState {
  readonly source: Source;
  /** The current construct, as far as it has been read. */
  readonly text: string;
  /** What follows `text`. Only a run of "<" is sure to be there, up to the length of a conflict marker. */
  readonly lookahead: string;
  readonly open: readonly OpenElement[];
  readonly root: string | undefined;
  readonly doctype: Doctype | undefined;
}

export const MISMATCHED_END_TAG = "unexpected close tag.";

const BARE_AMPERSAND = new RegExp(`&(?!#?${NAME_CHARACTER}+;|#?${NAME_CHARACTER}*$)`);
const DECLARATION_FORM = 'Write it as <?xml version="1.0" encoding="UTF-8"?>, with its parts in that order.';
const ESCAPE_LESS_THAN = 'Write "&lt;" for a "<" that does not start a tag.';

function syntaxFault(message: string, span: Span, hint?: string): XmlFault {
  return new XmlFault("xml-syntax", message, { hint, span });
}

/** The faults that saxes reads past: text outside the root, and an "&" that it takes to reach to the next ";". */
export function findEarlierFault(state: ParserState): XmlFault | undefined {
  const { source, text, open } = state;
  if (open.length === 0) {
    const index = text.search(source.dialect.unicodeLineEnds ? /[^ \t\r\n\x85\u2028]/ : /[^ \t\r\n]/);
    if (index >= 0 && text[index] !== "<") return textOutsideRoot(state, index);
  }
  const ampersand = /^<[!?/]/.test(text) ? -1 : text.search(BARE_AMPERSAND);
  return ampersand < 0 ? undefined : bareAmpersand(text, ampersand).at(source.spanOf(ampersand, ampersand + 1));
}

const LEADING_TEXT_HINTS = new Map([
  ["{", "This looks like JSON, not XML."],
  ["[", "This looks like JSON, not XML."],
  ["&", 'If the document starts with "&lt;", it has been escaped once too often.'],
  ["\uFEFF", "That is a second byte-order mark, or one that is not at the very start. Remove it."],
  ["\xEF", "That may be a UTF-8 byte-order mark that was decoded as Latin-1. Pass the bytes, not a string."],
  ["\uFFFD", "The bytes were decoded with the wrong encoding. Pass the bytes, not a string."],
]);

function textOutsideRoot({ source, text, root }: ParserState, index: number): XmlFault {
  const span = source.spanOf(index, index + 1);
  const first = text.charAt(index);
  const what = firstInvisible(first) === undefined ? "text" : `the character ${describeCharacter(first)}`;
  const removal = what === "text" ? undefined : "An editor may not show it. Remove it.";
  if (root !== undefined) {
    const hint =
      first === "\0"
        ? "The file is padded with NUL characters. Cut them off."
        : (removal ?? "Remove it, or move it inside the root.");
    return syntaxFault(`There is ${what} after the end of the root element <${shown(root)}>.`, span, hint);
  }
  const hint =
    LEADING_TEXT_HINTS.get(first) ??
    removal ??
    'An XML document starts with "<". Check that this is XML, and not a file name or a message.';
  return syntaxFault(`There is ${what} before the root element.`, span, hint);
}

const UNFINISHED: readonly (readonly [opening: string, what: string, closing: string])[] = [
  ["<!--", "comment", "-->"],
  ["<![CDATA[", "CDATA section", "]]>"],
  ["<!DOCTYPE", "DOCTYPE", ">"],
  ["<?", "processing instruction or XML declaration", "?>"],
  ["<", "tag", ">"],
];

/** The fault of a document that ends here, if it has one. */
export function explainEnd(state: ParserState): XmlFault | undefined {
  const { source, text, open, root } = state;
  const earlier = findEarlierFault(state);
  if (earlier) return earlier;
  const cutShort = "Check that the file was not cut short.";
  if (source.offset > source.end)
    return syntaxFault('The document ends before the ">" of a comment.', lastCharacterSpan(state), cutShort);
  const unfinished = UNFINISHED.find(([opening]) => text.startsWith(opening));
  if (unfinished) {
    const [opening, what, closing] = unfinished;
    return syntaxFault(
      `The document ends inside the ${what} that starts here.`,
      source.spanOf(0, opening.length),
      `Close it with "${closing}". ${cutShort}`,
    );
  }
  const innermost = open.at(-1);
  if (innermost) {
    const name = shown(innermost.raw);
    const message = `The document ends before the element <${name}>, which starts at ${showPosition(innermost)}, is closed.`;
    const span = source.spanOf(text.length, text.length);
    return new XmlFault("xml-syntax", message, { hint: `Add </${name}>. ${cutShort}`, span, lacksEndTag: true });
  }
  if (root !== undefined) return undefined;
  if (source.offset > 0)
    return syntaxFault("The document has no root element.", source.spanOf(text.length, text.length), cutShort);
  return syntaxFault(
    text === "" ? "The document is empty." : "The document is empty but for white space.",
    constructSpan(state),
  );
}

/** The last character that saxes read. */
function lastCharacter(text: string): string {
  return /(?:\r[\n\x85]|.)$/su.exec(text.slice(-2))?.[0] ?? "";
}

/** The current construct, as far as it has been read. */
function constructSpan({ source, text }: ParserState): Span {
  return source.spanOf(0, text.length);
}

function lastCharacterSpan({ source, text }: ParserState): Span {
  // Only a comment's last character lies before the start of the current construct.
  const { line, column } = source;
  if (text === "") return { line, column: column - 1, endLine: line, endColumn: column };
  return source.spanOf(text.length - lastCharacter(text).length, text.length);
}

function describeLastCharacter({ text }: ParserState): string {
  const character = lastCharacter(text);
  if (/^[ \t\r\n]/.test(character)) return "white space";
  if (character === '"') return "a quotation mark";
  return /^[!-~]/.test(character) ? `"${character}"` : describeCharacter(character || "\0");
}

/** The current tag without its attributes' values, or the last character of any other construct. */
function markupOf({ text }: ParserState): string {
  return /^<[^!]/.test(text) ? text.replace(/"[^"]*"?|'[^']*'?/g, "") : lastCharacter(text);
}

type Explanation = (state: ParserState) => XmlFault;

/** Reports the last character that saxes read, which "%s" in the message stands for. */
const atLastCharacter =
  (message: string, hint?: string): Explanation =>
  (state) =>
    syntaxFault(
      message.replace("%s", () => describeLastCharacter(state)),
      lastCharacterSpan(state),
      invisibleCharacterHint(markupOf(state)) ?? hint,
    );
/** At the last character read. In the XML declaration, saxes may be a whole word past the cause. */
const inDeclaration =
  (message: string, hint?: string): Explanation =>
  (state) =>
    syntaxFault(message, lastCharacterSpan(state), invisibleCharacterHint(state.text) ?? hint);
/** At the start of the construct. */
const atStart =
  (message: string, hint?: string): Explanation =>
  (state) =>
    syntaxFault(message, constructSpan(state), hint);

/** By the start of saxes's message. */
const EXPLANATIONS: readonly (readonly [string, Explanation])[] = [
  [MISMATCHED_END_TAG, mismatchedEndTag],
  [
    "unmatched closing tag",
    (state) => syntaxFault(`The end tag </${shown(endTagName(state))}> has no start tag.`, constructSpan(state)),
  ],
  ["weird empty close tag", atStart("This end tag has no name.")],
  ["disallowed character.", illegalCharacter],
  ["disallowed character in tag name", badTagName],
  [
    "disallowed character in closing tag",
    atLastCharacter('An end tag holds only a name and ">", but this one has %s.'),
  ],
  [
    "disallowed character in attribute name",
    atLastCharacter("A start tag cannot have %s here.", 'Check for a missing ">" or a stray quotation mark.'),
  ],
  [
    "disallowed character in processing",
    atLastCharacter("The target of a processing instruction cannot have %s in it."),
  ],
  ["processing instruction without", atStart('A name must follow "<?" directly.')],
  [
    "attribute without value",
    atLastCharacter('The attribute before this has no value: "=" must follow its name, not %s.', 'Write name="value".'),
  ],
  [
    "unquoted attribute value",
    atLastCharacter(
      "The value of an attribute must be in quotation marks.",
      'Write name="value", with straight quotation marks.',
    ),
  ],
  [
    "no whitespace between",
    atLastCharacter(
      "White space must separate attributes.",
      'Add a space, or write "&quot;" for a quotation mark within the value.',
    ),
  ],
  ["forward-slash in opening tag", atLastCharacter('In a start tag, ">" must follow "/" directly, but here is %s.')],
  ["duplicate attribute", duplicateAttribute],
  [
    "documents may contain only one root",
    atStart("A document has one root element, and this is a second.", "Wrap them in one element, or split the file."),
  ],
  ["text data outside", atStart("A CDATA section is only allowed inside the root element.")],
  ['the string "]]>"', atLastCharacter('Text must not contain "]]>".', 'Write "]]&gt;".')],
  ["malformed comment", atLastCharacter('A comment must not contain "--" or end with "--->".')],
  ["inappropriately located doctype", atStart("A DOCTYPE may come only once, before the root element.")],
  ["incorrect syntax", badDeclaration],
  ["undefined entity", badReference],
  ["disallowed character in entity name", badReference],
  ["malformed character entity", badReference],
  ["an XML declaration must be at the start", misplacedDeclaration],
  [
    "the XML declaration must appear",
    atStart('The XML declaration is written "<?xml", in lower case, and comes first.'),
  ],
  ["version number must match", inDeclaration("The XML version must be 1.0 or 1.1.", DECLARATION_FORM)],
  ["standalone value must match", inDeclaration('The value of standalone must be "yes" or "no".')],
];

export function explainParserError(message: string, state: ParserState): XmlFault {
  // All of saxes's other complaints are about the XML declaration.
  const explain =
    EXPLANATIONS.find(([start]) => message.startsWith(start))?.[1] ??
    inDeclaration("The XML declaration is malformed.", DECLARATION_FORM);
  return findEarlierFault(state) ?? findMergeConflict(state) ?? explain(state);
}

/** Wherever a conflict marker stands, saxes stops at its first or second character. */
function findMergeConflict({ source, text, lookahead }: ParserState): XmlFault | undefined {
  const start = text.length - (text.endsWith("<<") ? 2 : 1);
  if (!(text.slice(start) + lookahead).startsWith(CONFLICT_MARKER)) return undefined;
  const { line, column } = source.positionAt(start);
  const span = { line, column, endLine: line, endColumn: column + CONFLICT_MARKER.length };
  return column === 1 ? mergeConflict("xml-syntax").at(span) : undefined;
}

function endTagName({ text }: ParserState): string {
  return /^<\/([^ \t\r\n\x85\u2028>]*)/.exec(text)?.[1] ?? "";
}

function mismatchedEndTag(state: ParserState): XmlFault {
  const written = endTagName(state);
  const name = shown(written);
  const innermost = state.open.at(-1)!;
  const expected = shown(innermost.raw);
  const lacksEndTag = state.open.some(({ raw }) => raw === written);
  let hint = `Write </${expected}>, or add the missing start tag <${name}>.`;
  if (name.toLowerCase() === expected.toLowerCase()) hint = `Upper and lower case differ in XML: write </${expected}>.`;
  else if (lacksEndTag) hint = `Close <${expected}> first, with </${expected}> or by writing it as <${expected}/>.`;
  const message = `The end tag </${name}> does not match the start tag <${expected}> at ${showPosition(innermost)}.`;
  return new XmlFault("xml-syntax", message, { hint, span: constructSpan(state), lacksEndTag });
}

function illegalCharacter(state: ParserState): XmlFault {
  const code = lastCharacter(state.text).codePointAt(0);
  if (code === undefined) return atLastCharacter('A comment must end with "-->".')(state);
  if (code === 0x3c) {
    return atLastCharacter(
      'The value of an attribute must not contain "<".',
      'Write "&lt;", or add the missing quotation mark before this.',
    )(state);
  }
  const { dialect } = state.source;
  let hint = "Remove it. Binary data needs an encoding such as base64.";
  if (mayBeReferenced(code, dialect)) hint = `Write it as "&#${code};".`;
  else if (code === 0) hint = "The file may be binary, or UTF-16 that was read as something else.";
  const character = describeCharacter(String.fromCodePoint(code));
  return syntaxFault(
    `The character ${character} is not allowed in XML ${dialect.version}.`,
    lastCharacterSpan(state),
    hint,
  );
}

function badTagName(state: ParserState): XmlFault {
  if (state.text.length > 1 + lastCharacter(state.text).length)
    return atLastCharacter("The name of an element cannot have %s in it.")(state);
  return syntaxFault(
    `A name must follow "<", and a name cannot start with ${describeLastCharacter(state)}.`,
    constructSpan(state),
    invisibleCharacterHint(state.text) ?? ESCAPE_LESS_THAN,
  );
}

function duplicateAttribute({ source, text }: ParserState): XmlFault {
  const seen = new Set<string>();
  const [name, span] = [...attributesIn(text, source, source.dialect)].find(
    ([raw]) => seen.size === seen.add(raw).size,
  )!;
  return syntaxFault(`The attribute ${quote(name)} is given twice.`, span, "Remove one of them.");
}

function badDeclaration({ source, text }: ParserState): XmlFault {
  const hint = /^<!doctype/i.test(text) ? `${HTML_PAGE} In XML, DOCTYPE is written in capitals.` : undefined;
  return syntaxFault(
    '"<!" must start a comment ("<!--"), a CDATA section ("<![CDATA[") or a "<!DOCTYPE".',
    source.spanOf(0, text.length),
    invisibleCharacterHint(text) ?? hint,
  );
}

function badReference({ source, text, doctype }: ParserState): XmlFault {
  const index = text.lastIndexOf("&");
  const name = text.slice(index + 1, -1);
  const fault = name.startsWith("#")
    ? illegalCharacterReference(name, source.dialect)
    : (doctype?.entities.undeclared(name) ?? undeclaredEntity(name, undefined));
  return fault.at(source.spanOf(index, text.length));
}

function misplacedDeclaration({ source, text, root }: ParserState): XmlFault {
  const hint =
    root === undefined
      ? 'Remove the blank lines, spaces or comments before "<?xml".'
      : "Two documents may have been joined. Split them, or remove this declaration.";
  return syntaxFault(
    "The XML declaration must be at the very start of the document.",
    source.spanOf(0, text.length),
    hint,
  );
}
