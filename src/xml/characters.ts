/**
 * XML's classes of characters (§2.2, §2.3). The expressions work on UTF-16 units, without the `u` flag: a loop over
 * such a class needs no backtracking stack, so a name of any length can be matched.
 */
import { textLength, unitAt } from "../support/index.js";
import type { XmlDialect } from "./dialect.js";

const NC_START =
  "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\uD800-\\uDB7F";
const NC_REST = `\\u0300-\\u036F${NC_START}\\-.0-9\\xB7\\u203F\\u2040\\uDC00-\\uDFFF`;

/** Sources of regular expressions. */
export const NAME_CHARACTER = `[${NC_REST}:]`;
export const NAME = `[:${NC_START}]${NAME_CHARACTER}*`;
export const SPACE = "[ \\t\\r\\n]";

const WHOLE_NC_NAME = new RegExp(`^[${NC_START}][${NC_REST}]*$`);
const WHOLE_NAME = new RegExp(`^${NAME}$`);
const WHOLE_NMTOKEN = new RegExp(`^${NAME_CHARACTER}+$`);

export function isNCName(text: string): boolean {
  return WHOLE_NC_NAME.test(text);
}

/** Namespaces §4. */
export function isQualifiedName(text: string): boolean {
  const colon = text.indexOf(":");
  return isNCName(text.slice(colon + 1)) && (colon < 0 || isNCName(text.slice(0, colon)));
}

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

export function isNmtoken(text: string): boolean {
  return WHOLE_NMTOKEN.test(text);
}

/** The index of the first character that is not white space, or the text's length. */
export function skipWhiteSpace(text: string, from = 0): number {
  let index = from;
  for (const length = textLength(text); index < length; index++) {
    const code = unitAt(text, index);
    if (code !== 0x20 && code !== 0x0a && code !== 0x09 && code !== 0x0d) break;
  }
  return index;
}

export function isWhiteSpace(text: string): boolean {
  return skipWhiteSpace(text) === textLength(text);
}

/** §2.11. */
export function normalizeLineEnds(text: string, { unicodeLineEnds }: XmlDialect): string {
  return text.replace(unicodeLineEnds ? /\r[\n\x85]?|[\x85\u2028]/g : /\r\n?/g, "\n");
}

/** §4.1, Legal Character. */
export function mayBeReferenced(code: number, dialect: XmlDialect): boolean {
  if (code < 0x20) return dialect.controlReferences ? code > 0 : code === 0x09 || code === 0x0a || code === 0x0d;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}
