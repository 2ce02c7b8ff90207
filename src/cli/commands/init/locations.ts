/** Chooses a schema of the repository for each location that leads nowhere, where one plainly fits. */
import { groupBy } from "../../../support/index.js";
import type { Reference, ReferenceWalker } from "../../survey/references.js";
import type { LocalSchema, LocalSchemas } from "./schemas.js";
import { fileNameIn, namesIn, normalVersion, stemOf, versionOf } from "./versions.js";

export interface LocationMatch {
  /** What a catalog would map: a URL, a path as it is written, or the namespace of a reference with no location. */
  readonly name: string;
  readonly references: readonly Reference[];
  /** The schema that plainly fits. */
  readonly schema?: LocalSchema;
  /** The location names a version and the schema names none, or the other way round. */
  readonly isVersionAssumed?: boolean;
  /** If none plainly fits: those that might. */
  readonly candidates: readonly LocalSchema[];
}

export function matchLocations(walker: ReferenceWalker, schemas: LocalSchemas): LocationMatch[] {
  const located = walker.unresolved.filter(({ location }) => location !== undefined);
  const byLocation = Array.from(groupBy(located, nameOf), ([name, references]): LocationMatch => {
    // A catalog's entry for a path would also capture the documents in which that same path is right.
    if (walker.resolvedLocations.has(name)) return { name, references, candidates: [] };
    return {
      name,
      references,
      ...choose(name, references[0]!.namespace, candidatesFor(name, references, schemas), schemas),
    };
  });
  // A catalog's entry for a namespace would also stand in for each location of it that was left unmapped.
  const unmapped = new Set(
    byLocation.flatMap(({ schema, references }) => (schema ? [] : references.map((each) => each.namespace))),
  );
  const unlocated = walker.unresolved.filter(({ location, namespace }) => location === undefined && namespace !== "");
  const byNamespace = Array.from(groupBy(unlocated, nameOf), ([name, references]): LocationMatch => {
    const candidates = schemas.distinct(schemas.wholeAmong(schemas.forNamespace(name)));
    const isPlain = candidates.length === 1 && !unmapped.has(name);
    return isPlain ? { name, references, schema: candidates[0], candidates: [] } : { name, references, candidates };
  });
  const named = new Set(byLocation.map(({ name }) => name));
  const all = [...byLocation, ...byNamespace.filter(({ name }) => !named.has(name))];
  return all.sort((a, b) => (a.name < b.name ? -1 : 1));
}

function nameOf({ url, location, namespace }: Reference): string {
  return isPath(url) ? location! : (url ?? namespace);
}

function isPath(url: string | undefined): boolean {
  return url?.startsWith("file:") === true;
}

/** Those with the namespace, narrowed by their file names. One reference with a misspelt namespace spoils nothing. */
function candidatesFor(name: string, references: readonly Reference[], schemas: LocalSchemas): readonly LocalSchema[] {
  const inNamespace = (namespaces: string[]) => [...new Set(namespaces)].flatMap((each) => schemas.forNamespace(each));
  const isInclusion = references.some(({ kind }) => kind !== "hint" && kind !== "import");
  const pool = inNamespace([...references.map(({ namespace }) => namespace), ...(isInclusion ? [""] : [])]);
  const hasName = ({ file }: LocalSchema) => fileNameIn(file) === fileNameIn(name);
  const includers = new Set(
    references.flatMap(({ kind, file }) => (kind === "hint" ? [] : file.replaceAll("\\", "/"))),
  );
  const named = pool.filter((schema) => hasName(schema) && !includers.has(schema.file));
  if (named.length > 0) return named;
  if (pool.length === 0) return inNamespace(references.flatMap(({ root }) => root?.namespace ?? [])).filter(hasName);
  // A path with another file's name is a mistake, and the parts of one namespace differ only in their names.
  if (isInclusion || isPath(references[0]!.url)) return [];
  const roots = references.flatMap(({ root, namespace }) => (root?.namespace === namespace ? root : []));
  const able = pool.filter((schema) => roots.length === 0 || roots.some((root) => schemas.declares(schema, root)));
  const alike = able.filter(({ file }) => stemOf(file) === stemOf(name));
  return alike.length > 0 ? alike : schemas.wholeAmong(able.filter(({ targetNamespace }) => targetNamespace !== ""));
}

function choose(
  name: string,
  namespace: string,
  all: readonly LocalSchema[],
  schemas: LocalSchemas,
): Omit<LocationMatch, "name" | "references"> {
  const wanted = versionOf(name, namespace);
  const versionInPath = ({ file }: LocalSchema) => versionOf(file, namespace);
  const isWanted = (schema: LocalSchema) => wanted === (versionInPath(schema) ?? normalVersion(schema.version ?? ""));
  const ofVersion = all.filter(isWanted);
  const candidates = schemas.distinct(withLongestCommonEnd(ofVersion.length > 0 ? ofVersion : all, name));
  const [schema] = candidates;
  if (schema === undefined || candidates.length > 1) return { candidates };
  const own = versionInPath(schema);
  if (isWanted(schema) || own === wanted) return { schema, candidates: [] };
  return own !== undefined && wanted !== undefined
    ? { candidates }
    : { schema, isVersionAssumed: true, candidates: [] };
}

/** A copy of a site's folders tells its files apart by the folders' names. */
function withLongestCommonEnd(schemas: readonly LocalSchema[], location: string): readonly LocalSchema[] {
  const wanted = namesIn(location).reverse();
  const lengths = schemas.map(({ file }) =>
    [...file.split("/").reverse(), ""].findIndex((name, index) => name !== wanted[index]),
  );
  const longest = Math.max(...lengths);
  return longest < 2 ? schemas : schemas.filter((_, index) => lengths[index] === longest);
}
