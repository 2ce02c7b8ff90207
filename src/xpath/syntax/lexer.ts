/** Text to tokens (XPath 2.0 §A.2). XPath reserves no words, so keywords are names here and the parser tells them apart. */
import { quote } from "../../support/index.js";
import { isNCName, skipWhiteSpace } from "../../xml/index.js";
import { type SourcePosition, staticError } from "../errors.js";

export interface Token extends SourcePosition {
  /** A wildcard is `prefix:*` or `*:local`; a lone `*` is a symbol. */
  readonly kind: "name" | "wildcard" | "symbol" | "string" | "integer" | "decimal" | "double" | "end";
  /** As written; a string keeps its quotes, so that it never passes for a keyword or a symbol. */
  readonly text: string;
}

// Wider than XML's name characters: isNCName has the last word.
const NAME_START = "[A-Za-z_\\u00C0-\\uFFFF]";
const NAME = `${NAME_START}[\\w.\\-\\u00B7\\u00C0-\\uFFFF]*`;
const NAME_OR_WILDCARD = new RegExp(`${NAME}(?::(?:${NAME}|\\*))?|\\*:${NAME}`, "y");
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const SYMBOL = /!=|<=|>=|<<|>>|::|\.\.|\/\/|[()[\],=<>+\-*|/@$.?]/y;
/** The commonest symbols, which start no other token. */
const LONE_SYMBOLS = "()[],@$";
const BEYOND_ASCII = /[^ -~]/;

/** What people who know other languages, or a later XPath, write instead. */
const FOREIGN_SYMBOLS: readonly (readonly [symbol: string, advice: string])[] = [
  ["==", 'Write "=" or "eq".'],
  ["=>", 'For "greater or equal" write ">=".'],
  ["<>", 'Write "!=" or "ne".'],
  ["&&", 'Write "and".'],
  ["||", 'Write "or", or concat() to join strings.'],
  [":=", "XPath 2.0 has no let; write for $name in … return …."],
  ["%", 'Write "mod".'],
];

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let offset = skipSpace(source, 0);
  while (offset < source.length) {
    const token = readToken({ source, offset });
    tokens.push(token);
    offset = skipSpace(source, offset + token.text.length);
  }
  tokens.push({ kind: "end", text: "", source, offset });
  return tokens;
}

export function stringValueOf({ text }: Token): string {
  const mark = text[0]!;
  return text.slice(1, -1).replaceAll(mark + mark, mark);
}

function matchAt(pattern: RegExp, source: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(source) ? source.slice(offset, pattern.lastIndex) : undefined;
}

function readToken(position: SourcePosition): Token {
  const { source, offset } = position;
  if (source[offset] === '"' || source[offset] === "'") return readString(position);
  if (LONE_SYMBOLS.includes(source[offset]!)) return { kind: "symbol", text: source[offset]!, source, offset };
  const number = matchAt(NUMBER, source, offset);
  if (number !== undefined) return numberToken(number, position);
  const name = matchAt(NAME_OR_WILDCARD, source, offset);
  if (name !== undefined) return nameToken(name, position);
  const foreign = FOREIGN_SYMBOLS.find(([symbol]) => source.startsWith(symbol, offset));
  if (foreign) throw staticError("XPST0003", position, `XPath 2.0 has no operator "${foreign[0]}"`, foreign[1]);
  const symbol = matchAt(SYMBOL, source, offset);
  if (symbol !== undefined) return { kind: "symbol", text: symbol, source, offset };
  throw staticError("XPST0003", position, `The character ${quote(source[offset]!)} is not allowed here`);
}

function readString(position: SourcePosition): Token {
  const { source, offset } = position;
  const mark = source[offset]!;
  let close = source.indexOf(mark, offset + 1);
  while (close >= 0 && source[close + 1] === mark) close = source.indexOf(mark, close + 2);
  if (close < 0) throw staticError("XPST0003", position, "A string is never closed");
  return { kind: "string", text: source.slice(offset, close + 1), source, offset };
}

function numberToken(text: string, position: SourcePosition): Token {
  // §A.2.2: "10div 3" is no division.
  if (/[A-Za-z_.]/.test(position.source.charAt(position.offset + text.length))) {
    throw staticError("XPST0003", position, `The number ${quote(text)} runs into what follows it`);
  }
  const kind = /e/i.test(text) ? "double" : text.includes(".") ? "decimal" : "integer";
  return { kind, text, source: position.source, offset: position.offset };
}

function nameToken(text: string, position: SourcePosition): Token {
  if (BEYOND_ASCII.test(text) && !text.split(":").every((part) => part === "*" || isNCName(part))) {
    throw staticError("XPST0003", position, `${quote(text)} is not a name`);
  }
  return { kind: text.includes("*") ? "wildcard" : "name", text, source: position.source, offset: position.offset };
}

function skipSpace(source: string, from: number): number {
  let offset = from;
  for (;;) {
    offset = skipWhiteSpace(source, offset);
    if (!source.startsWith("(:", offset)) return offset;
    offset = skipComment({ source, offset });
  }
}

/** Comments nest (§2.6). */
function skipComment(position: SourcePosition): number {
  const { source } = position;
  let depth = 0;
  for (let offset = position.offset; offset < source.length; offset++) {
    const change = source.startsWith("(:", offset) ? 1 : source.startsWith(":)", offset) ? -1 : 0;
    if (change === 0) continue;
    offset++;
    depth += change;
    if (depth === 0) return offset + 1;
  }
  throw staticError("XPST0003", position, "A comment is never closed");
}
