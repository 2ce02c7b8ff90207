/** What the elements of a schema document refer to by name. */
import { getByName, type Limits, type QName } from "../../support/index.js";
import { XmlReader, type XmlHandler } from "../../xml/index.js";
import type { Assembly } from "../compose/assemble.js";
import { symbolSpaceOf, type SymbolSpace } from "../compose/definitions.js";
import type { AttributeName } from "../read/grammar.js";
import { expand, isInWsdl, tokensOf, type SchemaDocument, type SchemaNode } from "../read/node.js";
import type { BuildContext } from "../resolve/context.js";

/** A name, and the symbol space that it is looked up in. An identity constraint has none. */
interface NameUse {
  readonly name: QName;
  readonly space: SymbolSpace | undefined;
}

/** The attributes that hold references, other than `ref`, whose space is that of its element. */
const SPACES: readonly (readonly [AttributeName, SymbolSpace | undefined])[] = [
  ["type", "type"],
  ["base", "type"],
  ["itemType", "type"],
  ["memberTypes", "type"],
  ["substitutionGroup", "element"],
  ["defaultAttributes", "attribute group"],
  ["refer", undefined],
];

export function namesUsedBy(node: SchemaNode): NameUse[] {
  const uses: NameUse[] = [];
  for (const [attribute, space] of [...SPACES, ["ref", symbolSpaceOf(node)] as const]) {
    for (const text of tokensOf(node.attributes[attribute])) uses.push({ name: expand(node, text), space });
  }
  return uses;
}

export function definitionsNamedBy(node: SchemaNode, { definitions }: BuildContext): SchemaNode[] {
  const original = definitions.selfReferences.get(node);
  if (original !== undefined) return [original];
  return namesUsedBy(node).flatMap(({ name, space }) => (space && getByName(definitions.table(space), name)) ?? []);
}

/** The namespaces of the document's own tags and attributes, such as those in its annotations, which nodes do not keep. */
export function namespacesOfMarkup({ source }: SchemaDocument, limits: Readonly<Limits>): Set<string> {
  const namespaces = new Set<string>();
  const handler: XmlHandler = {
    startElement({ name, attributeCount, attributeNames }) {
      namespaces.add(name.namespace);
      for (const { namespace } of attributeNames.slice(0, attributeCount)) if (namespace) namespaces.add(namespace);
    },
    text: () => undefined,
    endElement: () => undefined,
  };
  const reader = new XmlReader(handler, { limits });
  reader.write(source.content);
  reader.end();
  return namespaces;
}

/** Whether the file has parts that were not read, and may hold references: the rest of a WSDL file, or what vc: excludes. */
export function hasUnreadParts(document: SchemaDocument): boolean {
  return isInWsdl(document) || document.exclusions.length > 0;
}

/** Whether some part of the schema was not read, so that its references are unknown. */
export function isPartlyRead({ documents, missingDocuments }: Assembly): boolean {
  return documents.some(hasUnreadParts) || missingDocuments.some(({ directive }) => directive?.tag !== "import");
}
