import { expandName, type Limits, quote, XSD_NAMESPACE } from "../../support/index.js";
import type { NamespaceScope } from "../../xml/index.js";
import { didYouMean, staticError, type XPathError } from "../errors.js";
import type { Expression, Reference } from "./ast.js";
import { type Token, tokenize } from "./lexer.js";
import { Nesting } from "./nesting.js";

export const FUNCTION_NAMESPACE = "http://www.w3.org/2005/xpath-functions";

/** The part of the static context that parsing needs. */
export interface SyntaxContext {
  readonly scope: NamespaceScope;
  /** For names of elements and types that have no prefix: the effective `xpathDefaultNamespace`. */
  readonly defaultElementNamespace: string;
  readonly limits: Readonly<Limits>;
}

const KEYWORDS =
  "and or div idiv mod eq ne lt le gt ge is to union intersect except instance treat cast castable " +
  "then else in return satisfies";

export const CUSTOMARY_PREFIXES = new Map([
  ["xs", XSD_NAMESPACE],
  ["xsd", XSD_NAMESPACE],
  ["fn", FUNCTION_NAMESPACE],
]);

/** The parser's place among the tokens, and its depth of nesting. */
export class Tokens {
  readonly nesting: Nesting;
  readonly #tokens: readonly Token[];
  #index = 0;

  constructor(
    source: string,
    readonly context: SyntaxContext,
    private readonly texts?: Map<Expression, string>,
  ) {
    this.#tokens = tokenize(source);
    this.nesting = new Nesting(context.limits);
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#index + ahead] ?? this.#tokens.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  /** Whether these words or symbols come next. */
  at(first: string, second?: string): boolean {
    return this.#tokens[this.#index]?.text === first && (second === undefined || this.peek(1).text === second);
  }

  accept(first: string, second?: string): boolean {
    const found = this.at(first, second);
    if (found) this.#index += second === undefined ? 1 : 2;
    return found;
  }

  /** Notes the text of an expression that has just been read, if texts are wanted. */
  since<T extends Expression>({ source, offset }: Token, expression: T): T {
    const last = this.#tokens[this.#index - 1]!;
    this.texts?.set(expression, source.slice(offset, last.offset + last.text.length));
    return expression;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`);
  }

  unexpected(wanted: string): XPathError {
    const token = this.peek();
    if (token.kind === "end") return staticError("XPST0003", token, `Expected ${wanted}, but nothing follows`);
    const keywords = KEYWORDS.split(" ");
    const misspelt = token.kind === "name" && !keywords.includes(token.text);
    const advice = misspelt ? didYouMean(token.text, keywords, quote) : "";
    return staticError("XPST0003", token, `Expected ${wanted}, but found ${quote(token.text)}`, advice);
  }

  /** Reads a QName. */
  reference(wanted: string, defaultNamespace: string): Reference {
    if (this.peek().kind !== "name") throw this.unexpected(wanted);
    const token = this.next();
    const colon = token.text.indexOf(":");
    const namespace = colon < 0 ? defaultNamespace : this.namespaceOf(token.text.slice(0, colon), token);
    const local = token.text.slice(colon + 1);
    return { namespace, local, expanded: expandName(namespace, local), raw: token.text, position: token };
  }

  namespaceOf(prefix: string, token: Token): string {
    const { scope } = this.context;
    const namespace = scope.resolve(prefix);
    if (namespace) return namespace;
    const customary = CUSTOMARY_PREFIXES.get(prefix);
    const advice = customary
      ? `Declare it with xmlns:${prefix}="${customary}".`
      : didYouMean(prefix, [...scope.bindings().keys()].filter(Boolean), quote);
    throw staticError("XPST0081", token, `The prefix ${quote(prefix)} is not declared`, advice);
  }
}
