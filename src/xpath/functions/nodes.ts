/** Functions on nodes (Functions and Operators §2, §14, §15.5). */
import { expandName, XML_NAMESPACE } from "../../support/index.js";
import type { XmlName } from "../../xml/index.js";
import { XPathError } from "../errors.js";
import type { Run } from "../run.js";
import { attributeNamed, isNilled, nameOf } from "../tree/accessors.js";
import { parentOf, rootOf } from "../tree/axes.js";
import type { DocumentNode, Node } from "../tree/nodes.js";
import { EMPTY, type Item, qNameItem, stringItem, booleanSequence, uriItem } from "../values/items.js";
import { inDocumentOrder } from "../values/sequences.js";
import { collapseSpace } from "../values/text.js";
import { resolveUri } from "../values/uris.js";
import { define, type Definition, type Definitions, mapping } from "./definition.js";
import { node, optionalNode, orContext, strings, text, values } from "./parameters.js";

export function nodeFunctions(): Definitions {
  const findById = define([strings, orContext(node)], ([lists, given], run) => {
    const { ids } = documentToSearch(given, run);
    const elements = lists.flatMap((list) => collapseSpace(list).split(" ")).flatMap((id) => ids.get(id) ?? []);
    return inDocumentOrder(elements, run);
  });
  return {
    data: define([values], ([atomized]) => atomized),
    "node-name": mapping(optionalNode, (given) => {
      const name = nameOf(given);
      return name?.local ? qNameItem(name.prefix, name.namespace, name.local) : undefined;
    }),
    name: naming((name) => stringItem(name?.raw ?? "")),
    "local-name": naming((name) => stringItem(name?.local ?? "")),
    "namespace-uri": naming((name) => uriItem(name?.namespace ?? "")),
    nilled: mapping(optionalNode, (given, run) =>
      given.kind === "element" ? booleanSequence(isNilled(given, run))[0] : undefined,
    ),
    "base-uri": mapping(orContext(optionalNode), baseUriOf),
    "document-uri": mapping(optionalNode, (given) =>
      given.kind === "document-node" && given.uri !== undefined ? uriItem(given.uri) : undefined,
    ),
    root: mapping(orContext(optionalNode), rootOf),
    lang: define([text, orContext(node)], ([wanted, given], run) => {
      const language = inheritedValues(given, "lang", run)[0];
      return booleanSequence(
        language !== undefined && `${language}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase()),
      );
    }),
    id: findById,
    "element-with-id": findById,
    // No untyped node refers to an ID.
    idref: define([strings, orContext(node)], ([, given], run) => (documentToSearch(given, run), EMPTY)),
  };
}

function documentToSearch(given: Node, run: Run): DocumentNode {
  const root = rootOf(given, run);
  if (root.kind === "document-node") return root;
  throw new XPathError("FODC0001", "IDs can be looked up only in a document, and only the element is in view.");
}

function naming(part: (name: XmlName | undefined) => Item): Definition {
  return define([orContext(optionalNode)], ([given]) => [part(nameOf(given))]);
}

/** The values of an `xml:` attribute on a node and its ancestors, innermost first. */
function inheritedValues(start: Node, local: string, run: Run): string[] {
  const name = expandName(XML_NAMESPACE, local);
  const found: string[] = [];
  for (let at: Node | undefined = start; at; at = parentOf(at, run)) {
    const attribute = at.kind === "element" ? attributeNamed(at, name, run) : undefined;
    run.charge(1);
    run.chargeText(attribute?.text.length ?? 0);
    if (attribute) found.push(attribute.text);
  }
  return found;
}

function baseUriOf(given: Node, run: Run): Item | undefined {
  if (given.kind === "namespace") return undefined;
  const root = rootOf(given, run);
  const uri = inheritedValues(given, "base", run).reduceRight<string | undefined>(
    (base, reference) => (base === undefined ? reference : resolveUri(reference, base, run)),
    root.kind === "document-node" ? root.uri : run.baseUri,
  );
  return uri === undefined ? undefined : uriItem(uri);
}
