/** Finds the schema documents that a WSDL file stands for. */
import { namespaceLabel } from "../labels.js";
import type { ParsedDocument } from "../read/document.js";
import { at, isInWsdl } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";
import type { Wsdl, WsdlReference } from "../read/wsdl.js";
import type { LoadFailure } from "../sources.js";
import type { AssemblyContext } from "./assemble.js";

/** The schemas in a WSDL file and in all the WSDL files that it leads to, with the schema files that they name. */
export function schemasOfWsdl(first: Wsdl, context: AssemblyContext): ParsedDocument[] {
  const files = new Set([first]);
  const schemas = new Set<ParsedDocument>();
  for (const { schemas: embedded, references } of files) {
    for (const schema of embedded) schemas.add(schema);
    for (const reference of references) {
      const found = isOfSibling(reference, embedded) ? undefined : follow(reference, context);
      if (found !== undefined && "schemas" in found) files.add(found);
      else if (found !== undefined) schemas.add(found);
    }
  }
  return [...schemas];
}

/** WSDL 2.0 §3.1.2: an import may name a schema of the same file, by its namespace alone or by its ID. */
function isOfSibling(
  { request: { location, namespace } }: WsdlReference,
  siblings: readonly ParsedDocument[],
): boolean {
  return location === undefined
    ? siblings.some(({ document }) => document.targetNamespace === namespace)
    : location.startsWith("#");
}

function follow(
  { request, location }: WsdlReference,
  { cache, load, problems }: AssemblyContext,
): ParsedDocument | Wsdl | undefined {
  const loaded = load(request);
  if (loaded === undefined) return undefined;
  if (!("problem" in loaded)) return cache.open(loaded, "", problems);
  const message = `The file that this ${request.kind} names cannot be loaded: ${loaded.problem}.`;
  problems.warn("schema-location", location, message, { hint: loaded.hint });
  return undefined;
}

/** Generators keep a service's schemas in files, and embed one that imports them. Those files hold its messages. */
export function onlyImports(document: SchemaDocument): boolean {
  return isInWsdl(document) && document.root.children.every(({ tag }) => tag === "import");
}

export function reportEmptyWsdl({ root }: Wsdl, { problems }: AssemblyContext): void {
  problems.error("s4s-root", at(root), "This WSDL file has no schema in it, and leads to none.", {
    hint: "A schema stands in <types>, as an <xs:schema> in the namespace http://www.w3.org/2001/XMLSchema.",
  });
}

/**
 * The schema in a WSDL file that an include or import means: the one whose ID is the fragment of its location, or else
 * the first other one for the namespace.
 */
export function schemaNamedBy(
  directive: SchemaNode,
  namespace: string,
  { schemas }: Wsdl,
): ParsedDocument | LoadFailure {
  const id = directive.attributes.schemaLocation?.split("#")[1];
  return (
    schemas.find(({ document }) => id !== undefined && document.root.attributes.id === id) ??
    schemas.find(({ document }) => document.targetNamespace === namespace && document !== directive.origin) ?? {
      problem: `the WSDL file has no schema for ${namespaceLabel(namespace)}`,
    }
  );
}
