import { resolve } from "node:path";
import {
  compiledOf,
  compileSources,
  createSchema,
  fileAccessOf,
  SchemaError,
  toXmlInput,
  type Schema,
  type XmlContent,
} from "../api/index.js";
import type { SchemaRequest, SchemaSource } from "../schema/index.js";
import {
  BUILT_IN_NAMESPACES,
  checkOptions,
  describe,
  isObject,
  resolveLimits,
  type Diagnostic,
  type Limits,
} from "../support/index.js";
import type { XmlInput } from "../xml/index.js";
import { CatalogError, loadCatalogs, type Catalog } from "./catalog.js";
import { diagnosticOf, DocumentFinder, isSource } from "./documents.js";
import { pathOfUrl } from "./files.js";
import { followHints, scanHints } from "./hints.js";
import {
  HINT_RULES,
  listOfLocations,
  LOAD_RULES,
  LOCATIONS,
  type FileLocation,
  type HintOptions,
  type LoadOptions,
} from "./options.js";

/** Documents can name any number of schemas in their hints, so a loader's caches need bounds. */
const SETS_KEPT = 64;
const FILES_KEPT = 10_000;

const readListeners = new WeakMap<SchemaLoader, (path: string) => void>();
const sourceListeners = new WeakMap<SchemaLoader, (source: SchemaSource, request?: SchemaRequest) => void>();
const unloadedNamespaces = new WeakMap<Schema, readonly string[]>();

/** For the command: tells `listener` of each file before the loader reads it. `files` lists only the first 10,000. */
export function listenForReads(loader: SchemaLoader, listener: (path: string) => void): void {
  readListeners.set(loader, listener);
}

/** For the command: tells `listener` of each document that is compiled, and of what asked for it unless it is an entry. */
export function listenForSources(
  loader: SchemaLoader,
  listener: (source: SchemaSource, request?: SchemaRequest) => void,
): void {
  sourceListeners.set(loader, listener);
}

/**
 * For the command: the namespaces whose hint or import led nowhere, and of which the schema therefore knows
 * nothing.
 */
export function unloadedNamespacesOf(schema: Schema): readonly string[] {
  return unloadedNamespaces.get(schema) ?? [];
}

function notingUnloaded(schema: Schema, wanted: readonly string[]): Schema {
  const { namespaces } = compiledOf(schema);
  const unloaded = wanted.filter((namespace) => !namespaces.has(namespace) && !BUILT_IN_NAMESPACES.includes(namespace));
  unloadedNamespaces.set(schema, [...new Set(unloaded)]);
  return schema;
}

/**
 * Reads and compiles schema files, with all that they include and import. Nothing is fetched from a network.
 *
 * @param schemas One entry file, or several that are compiled together.
 * @throws {@link SchemaError} with all of the schema's errors.
 */
export function loadSchema(schemas: FileLocation | readonly FileLocation[], options: LoadOptions = {}): Schema {
  return new SchemaLoader(options).load(schemas);
}

/**
 * Loads schemas with one set of options, compiling each set of entry files once (it keeps the 64 last used). It does not
 * notice changes to files: make a new loader for that.
 */
export class SchemaLoader {
  readonly #options: LoadOptions;
  readonly #limits: Readonly<Limits>;
  readonly #outcomes = new Map<string, Schema | SchemaError>();
  readonly #files = new Set<string>();
  #catalog: Catalog | undefined;

  constructor(options: LoadOptions = {}) {
    checkOptions(options, LOAD_RULES);
    this.#limits = resolveLimits(options.limits);
    this.#options = { ...options, limits: this.#limits };
  }

  /** The absolute paths of the schema files and catalogs read so far, and of those missed: what a watcher needs. */
  get files(): string[] {
    return [...this.#files];
  }

  /**
   * As {@link loadSchema}.
   *
   * @throws {@link SchemaError} with all of the schema's errors.
   */
  load(schemas: FileLocation | readonly FileLocation[]): Schema {
    if (!LOCATIONS.accepts(schemas)) {
      throw new TypeError(`The schema must be ${LOCATIONS.wanted}, not ${describe(schemas)}.`);
    }
    const locations = listOfLocations(schemas);
    if (locations.length === 0) throw new TypeError("At least one schema file is needed.");
    const finder = this.#newFinder();
    return this.#compile(readEntries(locations, finder), finder);
  }

  /**
   * Loads the schemas that a document names in `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation`, on any
   * element. The document then chooses which local files are read and what it is held to, so it must be one you trust.
   * A hint that leads nowhere is a warning of the schema returned.
   *
   * @param document The XML itself, whole or in chunks.
   * @throws {@link SchemaError} if the schemas have errors or there are none: `schema-hint` for each hint that leads
   * nowhere, `no-schema` for a document without hints, or the XML error that came before any hint.
   */
  loadFromHints(document: XmlContent | Iterable<XmlContent>, options: HintOptions = {}): Schema {
    checkOptions(options, HINT_RULES);
    const file = options.file?.toString();
    const files = fileAccessOf(options, file);
    const scan = scanHints(chunksOf(document), { limits: this.#limits, forbidDoctype: options.forbidDoctype, files });
    const given = listOfLocations(options.schemas);
    const covered = given.length === 0 ? new Map() : compiledOf(this.load(given)).namespaces;
    const finder = this.#newFinder();
    const { sources, problems, unfollowed } = followHints(scan, file, covered, finder);
    const entries = [...readEntries(given, finder), ...sources];
    if (entries.length === 0) throw new SchemaError(problems);
    const schema = this.#compile(entries, finder);
    const warnings = problems.filter(({ code }) => code === "schema-hint");
    if (warnings.length === 0) return schema;
    const warned = createSchema(compiledOf(schema), [...warnings, ...schema.warnings]);
    return notingUnloaded(warned, [...unfollowed, ...unloadedNamespacesOf(schema)]);
  }

  #newFinder(): DocumentFinder {
    this.#catalog ??= openCatalogs(this.#options.catalogs, (path) => this.#note(path));
    return new DocumentFinder(this.#catalog, this.#options.resolve, (path) => this.#note(path));
  }

  #note(path: string): void {
    readListeners.get(this)?.(resolve(path));
    if (this.#files.size < FILES_KEPT) this.#files.add(resolve(path));
  }

  #compile(entries: readonly SchemaSource[], finder: DocumentFinder): Schema {
    const key = [...new Set(entries.map((entry) => entry.uri))].sort().join("\n");
    const outcome = this.#outcomes.get(key) ?? this.#attempt(entries, finder);
    this.#outcomes.delete(key);
    this.#outcomes.set(key, outcome);
    if (this.#outcomes.size > SETS_KEPT) this.#outcomes.delete(this.#outcomes.keys().next().value!);
    if (outcome instanceof SchemaError) throw outcome;
    return outcome;
  }

  #attempt(entries: readonly SchemaSource[], finder: DocumentFinder): Schema | SchemaError {
    const failedImports: string[] = [];
    const listener = sourceListeners.get(this);
    for (const entry of entries) listener?.(entry);
    try {
      const schema = compileSources(entries, this.#options, (request) => {
        const found = finder.find(request);
        if (isSource(found)) listener?.(found, request);
        if (request.kind === "import" && found !== undefined && !isSource(found)) failedImports.push(request.namespace);
        return found;
      });
      return notingUnloaded(schema, failedImports);
    } catch (error) {
      if (error instanceof SchemaError) return error;
      throw error;
    }
  }
}

/** Loads the catalogs that a caller named, and tells `onPath` of each that is read or looked for. */
export function openCatalogs(catalogs: LoadOptions["catalogs"], onPath: (path: string) => void): Catalog {
  const paths = listOfLocations(catalogs).map((location) => pathOfUrl(location) ?? location);
  for (const path of paths) onPath(resolve(path));
  try {
    const catalog = loadCatalogs(paths);
    for (const path of catalog.files) onPath(path);
    return catalog;
  } catch (error) {
    throw error instanceof CatalogError ? new SchemaError([error.diagnostic]) : error;
  }
}

/** @param compiler The function to suggest to a caller who gives XML in place of a path. */
export function readEntries(
  locations: readonly string[],
  finder: DocumentFinder,
  compiler = "compileSchema",
): SchemaSource[] {
  const entries: SchemaSource[] = [];
  const errors: Diagnostic[] = [];
  for (const location of locations) {
    if (location.trimStart().startsWith("<")) {
      throw new TypeError(`A path is needed here, not XML. For a schema held in memory, use ${compiler}.`);
    }
    const found = finder.entry(location);
    const place = { file: location, line: 1, column: 1 };
    if (isSource(found)) entries.push(found);
    else errors.push(diagnosticOf("file-unreadable", "The schema is not loaded", found, place));
  }
  if (errors.length > 0) throw new SchemaError(errors);
  return entries;
}

function* chunksOf(document: unknown): Generator<XmlInput> {
  const inChunks = isObject(document) && !ArrayBuffer.isView(document) && Symbol.iterator in document;
  for (const chunk of inChunks ? (document as Iterable<unknown>) : [document]) yield toXmlInput(chunk, "The document");
}
