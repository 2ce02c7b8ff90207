/**
 * URIs and QNames (Functions and Operators §7.4.10 to §7.4.12, §8, §11), and `doc` and `collection` (§15.5), which
 * never find anything.
 */
import { uriFault } from "../../datatypes/index.js";
import { quote } from "../../support/index.js";
import { XPathError } from "../errors.js";
import { namespacesInScope } from "../tree/axes.js";
import { EMPTY, stringItem, booleanSequence, uriItem } from "../values/items.js";
import { resolveQName } from "../values/qnames.js";
import { collapseSpace } from "../values/text.js";
import { baseFault, isAbsoluteUri, resolveUri } from "../values/uris.js";
import { define, type Definition, type Definitions, mapping } from "./definition.js";
import { element, optionalQName, optionalString, orElse, string, text } from "./parameters.js";
import { rewriting } from "./strings.js";

export function uriFunctions(): Definitions {
  return {
    "encode-for-uri": escaping(/[^A-Za-z0-9\-_.~]+/g),
    "iri-to-uri": escaping(/[^!#-;=?-[\]_a-z~]+/g),
    "escape-html-uri": escaping(/[^ -~]+/g),
    "resolve-uri": define([optionalString, orElse(string, undefined)], ([reference, base], run, context) => {
      if (reference === undefined) return EMPTY;
      const against = base ?? context.baseUri;
      checkUri(reference, uriFault(reference));
      if (base !== undefined) checkUri(base, uriFault(base));
      if (isAbsoluteUri(reference)) return [uriItem(reference)];
      if (against === undefined) throw new XPathError("FONS0005", "The schema has no base URI.");
      checkUri(against, baseFault(against));
      return [uriItem(resolveUri(reference, against, run))];
    }),

    QName: define([text, string], ([namespace, name], run) => {
      if (namespace === "" && name.includes(":")) {
        throw new XPathError("FOCA0002", `The name ${quote(name)} has a prefix, so it needs a namespace.`);
      }
      return [resolveQName(name, () => namespace, run)];
    }),
    "resolve-QName": define([optionalString, element], ([name, { scope }], run) =>
      name === undefined ? EMPTY : [resolveQName(collapseSpace(name), (prefix) => scope.resolve(prefix), run)],
    ),
    "prefix-from-QName": mapping(optionalQName, ({ value }) =>
      value.prefix ? stringItem(value.prefix, "NCName") : undefined,
    ),
    "local-name-from-QName": mapping(optionalQName, ({ value }) => stringItem(value.local, "NCName")),
    "namespace-uri-from-QName": mapping(optionalQName, ({ value }) => uriItem(value.namespace)),
    "namespace-uri-for-prefix": define([text, element], ([prefix, { scope }]) => {
      const namespace = scope.resolve(prefix);
      return namespace ? [uriItem(namespace)] : EMPTY;
    }),
    "in-scope-prefixes": define([element], ([given], run) =>
      Array.from(namespacesInScope(given, run).keys(), (prefix) => stringItem(prefix)),
    ),

    doc: mapping(optionalString, unavailable("FODC0002", "document")),
    "doc-available": define([optionalString], () => booleanSequence(false)),
    collection: mapping(orElse(optionalString, undefined), unavailable("FODC0004", "collection")),
  };
}

function checkUri(uri: string, fault: string | undefined): void {
  if (fault !== undefined) throw new XPathError("FORG0002", `resolve-uri() cannot use ${quote(uri)}. ${fault}`);
}

function unavailable(code: string, what: string): (uri: string) => never {
  return (uri) => {
    throw new XPathError(code, `The ${what} ${quote(uri)} is not available: an expression in a schema can read none.`);
  };
}

function escaping(unsafe: RegExp): Definition {
  // encodeURIComponent gives the octets of UTF-8, but leaves a few ASCII marks as they are.
  const escapeMark = (mark: string) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  const escape = (characters: string) => encodeURIComponent(characters).replace(/[!'()*]/g, escapeMark);
  return rewriting(text, (given) => given.replace(unsafe, escape), 8);
}
