/** Chooses a schema of the repository for the documents that name none, by their root elements. */
import { groupBy, type QName } from "../../../support/index.js";
import { withSlashes } from "../../files/paths.js";
import type { Document } from "../../survey/files.js";
import type { LocalSchema, LocalSchemas } from "./schemas.js";

export interface RootMatch {
  /** An expanded name. */
  readonly root: string;
  readonly documents: readonly Document[];
  /** The schema that plainly fits. */
  readonly schema?: LocalSchema;
  /** The schemas for the other namespaces of the documents, which are loaded with it. */
  readonly companions?: readonly LocalSchema[];
  /** The match holds only below this folder, as other documents with the root have another schema or none. */
  readonly folder?: string;
  /** If none plainly fits: those that might. */
  readonly candidates: readonly LocalSchema[];
}

export function matchRoots(documents: readonly Document[], schemas: LocalSchemas): RootMatch[] {
  const unhinted = documents.filter(({ scan }) => scan.root !== undefined && scan.hints.length === 0);
  const groups = groupBy(unhinted, ({ scan }) => scan.root!.name.expanded);
  const matches = [...groups.keys()].sort().flatMap((root) => matchRoot(groups.get(root)!, schemas));
  return matches.map((match) => {
    const namespaces = match.documents.flatMap((document) => [...document.namespaces]);
    return match.schema ? { ...match, companions: schemas.companionsOf(match.schema, namespaces) } : match;
  });
}

function matchRoot(documents: readonly Document[], schemas: LocalSchemas): RootMatch[] {
  const name = documents[0]!.scan.root!.name;
  const root = name.expanded;
  const all = candidatesFor(name, schemas);
  const fitting = all.filter((schema) => documents.some((document) => resembles(document, schema, schemas)));
  const candidates = schemas.distinct(fitting);
  if (candidates.length === 0) return [];
  const [only] = candidates;
  if (candidates.length === 1 && documents.every((document) => resembles(document, only!, schemas))) {
    return [{ root, documents, schema: only, candidates: [] }];
  }
  const placed = documents.flatMap((document) => {
    const own = fitting.filter((schema) => resembles(document, schema, schemas));
    return own.length === 0 ? [] : { document, ...nearest(document, own, schemas) };
  });
  return Array.from(groupBy(placed, ({ folder, schema }) => `${folder}\n${schema?.file}`).values(), (group) => {
    const { folder, schema } = group[0]!;
    return {
      root,
      documents: group.map(({ document }) => document),
      schema,
      folder,
      candidates: schema ? [] : candidates,
    };
  });
}

/** Of schemas that include each other in a circle, the one with the declaration comes first. */
function candidatesFor(root: QName, schemas: LocalSchemas): LocalSchema[] {
  const declaring = schemas.wholeAmong(
    schemas.forNamespace(root.namespace).filter((each) => schemas.declares(each, root)),
  );
  const rank = ({ globalElements }: LocalSchema) => (globalElements.has(root.local) ? 0 : 1);
  return declaring.sort((a, b) => rank(a) - rank(b));
}

/** Unrelated formats share roots such as <project> in no namespace, so there the root's children must fit too. */
function resembles({ scan, children }: Document, schema: LocalSchema, schemas: LocalSchemas): boolean {
  if (scan.root!.name.namespace !== "") return true;
  const parts = [...schemas.partsOf(schema)];
  const declared = [...children].filter((child) => parts.some(({ elements }) => elements.has(child)));
  return declared.length * 2 >= children.size;
}

/** The one schema that shares the deepest folder with the document. If it has no rival, the document's folder will do. */
function nearest(
  document: Document,
  candidates: readonly LocalSchema[],
  schemas: LocalSchemas,
): { schema?: LocalSchema; folder?: string } {
  const folders = withSlashes(document.file).split("/").slice(0, -1);
  for (let depth = folders.length; depth > 0; depth--) {
    const folder = folders.slice(0, depth).join("/");
    const [schema, rival] = schemas.distinct(candidates.filter(({ file }) => file.startsWith(`${folder}/`)));
    if (schema !== undefined) return rival === undefined ? { schema, folder } : {};
  }
  const [schema, rival] = schemas.distinct(candidates);
  return rival === undefined && folders.length > 0 ? { schema, folder: folders.join("/") } : {};
}
