import { compareSchemas, type SchemaDiff } from "../diff/index.js";
import { checkOptions, listOf, OBJECT, quote, type OptionRules } from "../support/index.js";
import { SchemaError } from "./errors.js";
import { compiledOf, type Schema } from "./schema.js";

export type { DiffFinding, DiffVerdict, DiffWitness, SchemaDiff } from "../diff/index.js";

/** The options of {@link diffSchemas}. */
export interface DiffOptions {
  /**
   * From namespaces of the old schema to those of the new, with `""` for no namespace. Documents are then taken to
   * have these replaced before the new schema sees them.
   */
  mapNamespaces?: Readonly<Record<string, string>> | ReadonlyMap<string, string> | undefined;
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
};

function entriesOf(mapping: object): unknown[][] {
  return mapping instanceof Map ? [...mapping] : Object.entries(mapping);
}

/**
 * Tells whether `newSchema` accepts every document that `oldSchema` does, and proves it where it does not.
 * The limit `inclusionWork` of the old schema bounds each comparison of two content models or patterns.
 *
 * @throws TypeError if a mapped namespace is not one of its schema's, since the report would then mislead.
 * @throws `SchemaError` if `vc:` conditions exclude a whole entry file of either schema, since it cannot be compared.
 */
export function diffSchemas(oldSchema: Schema, newSchema: Schema, options: DiffOptions = {}): SchemaDiff {
  const [old, now] = [compiledOf(oldSchema), compiledOf(newSchema)];
  checkOptions(options, RULES);
  const excluded = [...old.excludedEntries, ...now.excludedEntries];
  if (excluded.length > 0) throw new SchemaError(excluded);
  const mapping = new Map(entriesOf(options.mapNamespaces ?? {}) as [string, string][]);
  const problem = mappingProblem(oldSchema, newSchema, mapping);
  if (problem !== undefined) throw new TypeError(problem);
  return compareSchemas(old, now, mapping);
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
