/** Lines and columns within text as a document has it. Columns count characters, not UTF-16 units. */
import type { Position, Span } from "../support/index.js";
import { skipWhiteSpace } from "./characters.js";
import type { XmlDialect } from "./dialect.js";

export const CDATA_OPENING = "<![CDATA[";

/** The span of a part of `text`, which starts at `start`. */
export function spanWithin(text: string, start: Position, from: number, to: number, dialect: XmlDialect): Span {
  const first = advance(start, text.slice(0, from), dialect);
  const end = advance(first, text.slice(from, to), dialect);
  return { line: first.line, column: first.column, endLine: end.line, endColumn: end.column };
}

/** The position after `text`, if it starts at `start`. */
export function advance(start: Position, text: string, { unicodeLineEnds }: XmlDialect): Position {
  let { line, column } = start;
  let previous = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const isFeed = code === 0x0a || (unicodeLineEnds && code === 0x85);
    if (isFeed || code === 0x0d || (unicodeLineEnds && code === 0x2028)) {
      if (!isFeed || previous !== 0x0d) line++;
      column = 1;
    } else if (code < 0xdc00 || code > 0xdfff) {
      column++;
    }
    previous = code;
  }
  return { line, column };
}

const TAG_NAME = /<[^ \t\r\n\x85\u2028]*/y;
const ATTRIBUTE = /([ \t\r\n\x85\u2028]+)([^ \t\r\n\x85\u2028=]+)[^"']*(?:"[^"]*"|'[^']*')/y;

/** The attributes of a well-formed start tag, in order. */
export function* attributesIn(tag: string, start: Position, dialect: XmlDialect): Generator<[string, Span]> {
  const attribute = new RegExp(ATTRIBUTE);
  attribute.lastIndex = new RegExp(TAG_NAME).exec(tag)?.[0].length ?? 0;
  let position = start;
  let counted = 0;
  for (let match; (match = attribute.exec(tag));) {
    const written = tag.slice(counted, attribute.lastIndex);
    const span = spanWithin(written, position, match.index + match[1]!.length - counted, written.length, dialect);
    position = { line: span.endLine, column: span.endColumn };
    counted = attribute.lastIndex;
    yield [match[2]!, span];
  }
}

/** The index of the first character of a run of text that neither is white space nor refers to some. */
function firstSignificant(text: string, { unicodeLineEnds }: XmlDialect): number {
  const blank = unicodeLineEnds
    ? /[ \t\r\n\x85\u2028]+|&#(?:0*(?:9|10|13|32)|x0*(?:[9aAdD]|20));/y
    : /[ \t\r\n]+|&#(?:0*(?:9|10|13|32)|x0*(?:[9aAdD]|20));/y;
  let index = 0;
  while (blank.test(text)) index = blank.lastIndex;
  return index;
}

/** The span of a run of text or a CDATA section, as written from `start`, without the white space around it. */
export function textSpan(written: string, start: Position, dialect: XmlDialect): Span {
  const isCdata = written.startsWith(CDATA_OPENING);
  const from = isCdata ? skipWhiteSpace(written, CDATA_OPENING.length) : firstSignificant(written, dialect);
  const space = dialect.unicodeLineEnds ? " \t\r\n\x85\u2028" : " \t\r\n";
  let to = written.length - (isCdata ? "]]>".length : 0);
  while (to > from && space.includes(written.charAt(to - 1))) to--;
  return spanWithin(written, start, from, to, dialect);
}
