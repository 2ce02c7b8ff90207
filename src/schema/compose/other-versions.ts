/**
 * Tells another version of a namespace's schema from a further part of it. Sets of schemas often each bring their own
 * copy of a common one, and an import's location is only a hint (§4.2.6.2), so such a copy may be skipped.
 */
import { namespaceLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import { at, descendantsOf, globalName, isInWsdl, isTopLevel } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";
import { symbolSpaceOf } from "./definitions.js";

/** Two definitions of one name. */
export interface Clash {
  readonly first: SchemaNode;
  readonly second: SchemaNode;
}

/** The names that the documents of a schema define, indexed only when a second document for a namespace turns up. */
export class DefinedNames {
  private readonly definitions = new Map<string, SchemaNode>();
  private readonly indexed = new Set<SchemaDocument>();

  /** @param documents The documents in use. The list may grow. */
  constructor(private readonly documents: readonly SchemaDocument[]) {}

  /** The first definition in the candidates whose name the schema already defines, with that earlier definition. */
  clashWith(candidates: readonly SchemaDocument[], namespace: string): Clash | undefined {
    for (const document of this.documents) {
      if (document.targetNamespace !== namespace || this.indexed.has(document)) continue;
      this.indexed.add(document);
      for (const node of definitionsIn(document)) this.definitions.set(keyOf(node), node);
    }
    const second = candidates.flatMap(definitionsIn).find((node) => this.definitions.has(keyOf(node)));
    return second && { first: this.definitions.get(keyOf(second))!, second };
  }
}

/** The top-level definitions and the identity constraints: all that has a name in the target namespace. */
export function definitionsIn({ root }: SchemaDocument): SchemaNode[] {
  return descendantsOf(root, ({ tag }) => tag !== "redefine" && tag !== "override").filter(
    (node) => node.attributes.name !== undefined && (isTopLevel(node) || symbolSpaceOf(node) === undefined),
  );
}

export function kindOf(definition: SchemaNode): string {
  return symbolSpaceOf(definition) ?? "identity constraint";
}

function keyOf(definition: SchemaNode): string {
  return `${kindOf(definition)} ${globalName(definition).expanded}`;
}

/** @param supplier The document that the namespace was first loaded from. */
export function warnOfSkipped(
  directive: SchemaNode,
  skipped: SchemaDocument,
  supplier: SchemaDocument,
  { first, second }: Clash,
  problems: Problems,
): void {
  const isEmbedded = isInWsdl(skipped);
  const message =
    `${isEmbedded ? "This schema in" : "The document"} ${nameOf(skipped)} is skipped: it is another version of ` +
    `${isInWsdl(supplier) ? "one in " : ""}${nameOf(supplier)}, which already supplies ` +
    `${namespaceLabel(skipped.targetNamespace)}. Both define the ${kindOf(second)} ${second.attributes.name!}.`;
  problems.warn("sch-props-correct.2", at(directive, "schemaLocation"), message, {
    hint: isEmbedded
      ? "If the two differ, load each WSDL file by itself."
      : "Import the same document everywhere, or map both locations to one in a catalog.",
    declaration: at(first),
  });
}

export function nameOf({ source }: SchemaDocument): string {
  return source.file ?? "the main document";
}
