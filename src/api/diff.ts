import { compareSchemas, type SchemaDiff } from "../diff/index.js";
import type { ElementDeclaration } from "../schema/index.js";
import { BOOLEAN, checkOptions, likelyMeant, listOf, OBJECT, quote, type OptionRules } from "../support/index.js";
import { namesMeantBy } from "../validate/index.js";
import { SchemaError } from "./errors.js";
import { VALIDATE_RULES } from "./options.js";
import { compiledOf, type Schema } from "./schema.js";

export type { DiffFinding, DiffVerdict, DiffWitness, SchemaDiff } from "../diff/index.js";

/** The options of {@link diffSchemas}. */
export interface DiffOptions {
  /**
   * From namespaces of the old schema to those of the new, with `""` for no namespace. Documents are then taken to
   * have these replaced before the new schema sees them.
   */
  mapNamespaces?: Readonly<Record<string, string>> | ReadonlyMap<string, string> | undefined;
  /**
   * The only element, or elements, that documents have as their root, as `local` or `{namespace}local` in the old
   * schema. What these do not reach is then left out, unless `library` is set.
   */
  root?: string | readonly string[] | undefined;
  /**
   * Compares every named type, attribute and group by its name, as importing schemas refer to it. By default that is
   * done only for those that no element reaches.
   */
  library?: boolean | undefined;
}

const RULES: OptionRules<DiffOptions> = {
  mapNamespaces: {
    wanted: "an object or a Map from old namespaces to new ones",
    accepts: (value) =>
      OBJECT.accepts(value) &&
      entriesOf(value as object)
        .flat()
        .every((part) => typeof part === "string"),
  },
  root: VALIDATE_RULES.root,
  library: BOOLEAN,
};

function entriesOf(mapping: object): unknown[][] {
  return mapping instanceof Map ? [...mapping] : Object.entries(mapping);
}

/**
 * Tells whether `newSchema` accepts every document that `oldSchema` does, and proves it where it does not.
 * The limit `inclusionWork` of the old schema bounds each comparison of two content models or patterns.
 *
 * @throws TypeError if a mapped namespace or a root is not one of its schema's, since the report would then mislead.
 * @throws `SchemaError` if `vc:` conditions exclude a whole entry file of either schema, since it cannot be compared.
 */
export function diffSchemas(oldSchema: Schema, newSchema: Schema, options: DiffOptions = {}): SchemaDiff {
  const [old, now] = [compiledOf(oldSchema), compiledOf(newSchema)];
  checkOptions(options, RULES);
  const excluded = [...old.excludedEntries, ...now.excludedEntries];
  if (excluded.length > 0) throw new SchemaError(excluded);
  const mapping = new Map(entriesOf(options.mapNamespaces ?? {}) as [string, string][]);
  const names = options.root === undefined ? undefined : [options.root].flat();
  const problem = mappingProblem(oldSchema, newSchema, mapping) ?? rootProblem(oldSchema, names ?? []);
  if (problem !== undefined) throw new TypeError(problem);
  const roots = names && [...new Set(names.flatMap((name) => rootsNamed(oldSchema, name)))];
  return compareSchemas(old, now, { mapping, roots, library: options.library ?? false });
}

/** An abstract element stands for its substitutes. */
function rootsNamed(schema: Schema, root: string): ElementDeclaration[] {
  const compiled = compiledOf(schema);
  return namesMeantBy(compiled, root)
    .flatMap(({ expanded }) => compiled.elements.get(expanded) ?? [])
    .flatMap((element) => (element.abstract && element.substitutes.length > 0 ? element.substitutes : element));
}

/** A sentence about the first root that the old schema does not declare. */
export function rootProblem(oldSchema: Schema, roots: readonly string[]): string | undefined {
  const stray = roots.find((root) => rootsNamed(oldSchema, root).length === 0);
  if (stray === undefined) return undefined;
  const names = Array.from(compiledOf(oldSchema).elements.values(), ({ name }) => name);
  const meant = likelyMeant(stray.replace(/^.*[:}]/, ""), names, ({ local }) => local);
  const advice = meant ? ` Did you mean ${stray.startsWith("{") ? meant.expanded : meant.local}?` : "";
  return `The old schema has no global element ${quote(stray, 200)}.${advice}`;
}

/** A sentence about the first namespace of the mapping that its schema does not have. */
export function mappingProblem(
  oldSchema: Schema,
  newSchema: Schema,
  mapping: ReadonlyMap<string, string>,
): string | undefined {
  const sides = [
    ["old", oldSchema, mapping.keys()],
    ["new", newSchema, mapping.values()],
  ] as const;
  for (const [side, schema, mapped] of sides) {
    const { namespaces } = compiledOf(schema);
    const stray = [...mapped].find((namespace) => !namespaces.has(namespace));
    if (stray === undefined) continue;
    const known = listOf(
      Array.from(namespaces.keys(), (namespace) => quote(namespace, Infinity)),
      "and",
    );
    return `The ${side} schema has no target namespace ${quote(stray, Infinity)} to map. It has ${known}.`;
  }
  return undefined;
}
