import {
  compileDocuments,
  type LoadFailure,
  type SchemaRequest,
  type SchemaSource,
  type VersionUsed,
} from "../schema/index.js";
import {
  checkOptions,
  LimitError,
  overflowAsLimit,
  resolveLimits,
  resolveLocation,
  STRING,
  type OptionRules,
} from "../support/index.js";
import { SchemaError } from "./errors.js";
import {
  SCHEMA_RULES,
  type CompileOptions,
  type SchemaDocument,
  type SchemaOptions,
  type XmlContent,
} from "./options.js";
import { createSchema, type Schema } from "./schema.js";
import { SuppliedDocuments } from "./supplied.js";

const RULES: OptionRules<CompileOptions> = { ...SCHEMA_RULES, uri: STRING };

/**
 * Compiles a schema held in memory. It touches neither the file system nor the network: the documents that it names
 * come from the list given, or from `resolve`.
 *
 * @param source The schema document itself, or several named documents that are compiled together.
 * @throws {@link SchemaError} with all of the schema's errors.
 */
export function compileSchema(source: XmlContent | readonly SchemaDocument[], options: CompileOptions = {}): Schema {
  checkOptions(options, RULES);
  const supplied = new SuppliedDocuments(options.resolve);
  return compileSources(addEntries(source, options.uri, supplied), options, (request) => load(request, supplied));
}

/** @param source One document, which is named by `uri`, or a list of named ones. */
export function addEntries(source: unknown, uri: string | undefined, supplied: SuppliedDocuments): SchemaSource[] {
  if (!Array.isArray(source)) return [supplied.add(source, uri, "The schema document")];
  const entries = source.map((document) => supplied.add(document, undefined, "Each schema document"));
  if (entries.length > 0 && entries.every((entry) => entry.file !== undefined)) return entries;
  throw new TypeError("A list of schema documents must hold one or more objects of the form { uri, content }.");
}

function load(request: SchemaRequest, supplied: SuppliedDocuments): SchemaSource | LoadFailure | undefined {
  const { location, namespace, base } = request;
  if (location === undefined) return namespace === "" ? undefined : supplied.find(namespace, request);
  const uri = resolveLocation(location, base);
  return (
    supplied.find(uri, request) ?? {
      problem: `${uri} was not supplied`,
      hint: `compileSchema reads no files and fetches nothing. Return that document from the option "resolve", or use loadSchema.`,
    }
  );
}

const versionsOfRefused = new WeakMap<SchemaError, VersionUsed>();

/** The version that a refused schema was read as, for the rest of this package. Absent if compiling never began. */
export function versionOfRefused(error: SchemaError): VersionUsed | undefined {
  return versionsOfRefused.get(error);
}

export function compileSources(
  entries: readonly SchemaSource[],
  { xsdVersion, lenient = false, limits }: SchemaOptions,
  load: (request: SchemaRequest) => SchemaSource | LoadFailure | undefined,
): Schema {
  const settings = { xsdVersion, lenient, limits: resolveLimits(limits), load };
  try {
    const { schema, version, errors, warnings } = compileDocuments([...new Set(entries)], settings);
    if (schema !== undefined) return createSchema(schema, warnings);
    const error = new SchemaError(errors, warnings);
    versionsOfRefused.set(error, version);
    throw error;
  } catch (thrown) {
    const error = overflowAsLimit(thrown, settings.limits);
    if (!(error instanceof LimitError)) throw error;
    const { code, message, hint } = error;
    const file = entries[0]?.file;
    throw new SchemaError([{ code, message, ...(file !== undefined && { file }), line: 1, column: 1, hint }]);
  }
}
