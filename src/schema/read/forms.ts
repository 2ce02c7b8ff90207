/** The forms that the values of attributes in a schema document may take, such as a QName or a count. */
import { builtInTypes, checkerFor, collapse } from "../../datatypes/index.js";
import { listOf } from "../../support/index.js";
import { isNCName } from "../../xml/index.js";
import type { NamespaceScope } from "../../xml/index.js";
import type { Dialect } from "../dialect.js";
import { localOf, prefixOf } from "./names.js";
import { tokensOf } from "./node.js";

export interface Form {
  /** Completes "it must be …". */
  readonly description: string;
  readonly accepts: (value: string, scope: NamespaceScope, dialect: Dialect) => boolean;
  /** Its white space is kept. */
  readonly verbatim?: true;
  /** It holds QNames, so that an undeclared prefix may be the cause of a refusal. */
  readonly qualified?: true;
}

const SPACE = /\s/;

export function normalized(written: string, { verbatim }: Form): string {
  return verbatim || !SPACE.test(written) ? written : collapse(written);
}

function isQName(value: string, scope: NamespaceScope): boolean {
  return isNCName(localOf(value)) && !value.startsWith(":") && scope.resolve(prefixOf(value)) !== undefined;
}

function builtIn(local: string, description: string): Form {
  return {
    description,
    accepts: (value, scope, { version }) => checkerFor(builtInTypes(version).get(local)!)(value, { scope }),
  };
}

export function oneOf(...words: string[]): Form {
  return { description: listOf(words, "or"), accepts: (value) => words.includes(value) };
}

function wordOr(words: string[], form: Form): Form {
  return {
    ...form,
    description: listOf([...words, form.description], "or"),
    accepts: (value, scope, dialect) => words.includes(value) || form.accepts(value, scope, dialect),
  };
}

function listForm(item: Form): Form {
  return {
    ...item,
    description: `a list whose items are ${item.description}`,
    accepts: (value, scope, dialect) => tokensOf(value).every((token) => item.accepts(token, scope, dialect)),
  };
}

export function derivationSet(...words: string[]): Form {
  return wordOr(["#all"], listForm(oneOf(...words)));
}

export function countAmong(...counts: number[]): Form {
  return {
    description: listOf(counts.map(String), "or"),
    accepts: (value, scope, dialect) => COUNT.accepts(value, scope, dialect) && counts.includes(Number(value)),
  };
}

export const TEXT: Form = { description: "text", accepts: () => true, verbatim: true };
export const TOKEN: Form = { description: "text", accepts: () => true };
export const BOOLEAN = oneOf("true", "false", "1", "0");
export const QUALIFICATION = oneOf("qualified", "unqualified");
export const NAME: Form = { description: "an XML name with no colon", accepts: isNCName };
export const QNAME: Form = { description: "a name, with or without a prefix", accepts: isQName, qualified: true };
export const QNAMES = listForm(QNAME);
export const COUNT: Form = {
  description: "a whole number, 0 or more",
  accepts: (value) => /^(\+?\d+|-0+)$/.test(value),
};
export const MAX_COUNT = wordOr(["unbounded"], COUNT);
export const DECIMAL = builtIn("decimal", "a decimal number");
export const LANGUAGE = builtIn("language", "a language tag");
export const URI = builtIn("anyURI", "a URI");
export const NAMESPACE_NAME: Form = {
  description: "a URI that is not empty (for no namespace, leave the attribute out)",
  accepts: (value, scope, dialect) => value !== "" && URI.accepts(value, scope, dialect),
};

const NOT_A_KEYWORD: Form = {
  description: "URIs",
  accepts: (value, scope, dialect) => !value.startsWith("##") && URI.accepts(value, scope, dialect),
};

const NAMESPACES = listForm(wordOr(["##targetNamespace", "##local"], NOT_A_KEYWORD));
export const SOME_NAMESPACES: Form = {
  description: `${NAMESPACES.description}, with at least one item`,
  accepts: (value, scope, dialect) => value !== "" && NAMESPACES.accepts(value, scope, dialect),
};
export const WILDCARD_NAMESPACES = wordOr(["##any", "##other"], NAMESPACES);
export const XPATH_NAMESPACE = wordOr(["##defaultNamespace", "##targetNamespace", "##local"], URI);
export const EXCLUDED_ATTRIBUTES = listForm(wordOr(["##defined"], QNAME));
export const EXCLUDED_ELEMENTS = listForm(wordOr(["##defined", "##definedSibling"], QNAME));
