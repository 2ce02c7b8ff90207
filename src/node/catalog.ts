/**
 * OASIS XML Catalogs 1.1, whose section numbers are cited here. Every catalog that can be reached is read at the
 * start. Only local files are read.
 */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { DEFAULT_LIMITS, qName, XML_NAMESPACE, type Diagnostic, type Position } from "../support/index.js";
import { valueOfAttribute, XmlReader, type StartTag, type XmlHandler } from "../xml/index.js";
import { localPathOf, readRegularFile, realPathOfRegularFile, whyUnreadable } from "./files.js";

export interface Catalog {
  /** The absolute URL that a location or a namespace is mapped to. */
  resolve(uriOrNamespace: string): string | undefined;
  /** The absolute paths of the catalogs that were read or looked for. */
  readonly files: readonly string[];
}

/** A catalog that the caller named is unreadable, ill-formed or no catalog. */
export class CatalogError extends Error {
  override readonly name = "CatalogError";

  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

export const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/** Rewrite entries can lengthen a URL for ever, so a chain of mappings needs a bound. */
const LONGEST_CHAIN = 32;

/** The kind of identifier that an entry maps. Real catalogs use all three for schemas. */
type IdentifierKind = "system" | "uri" | "public";
type MatchRule = "exact" | "rewrite" | "suffix" | "delegate";

/** §6.5. */
const ENTRY_KINDS = new Map<
  string,
  readonly [IdentifierKind, MatchRule, keyAttribute: string, targetAttribute: string]
>([
  ["uri", ["uri", "exact", "name", "uri"]],
  ["rewriteURI", ["uri", "rewrite", "uriStartString", "rewritePrefix"]],
  ["uriSuffix", ["uri", "suffix", "uriSuffix", "uri"]],
  ["delegateURI", ["uri", "delegate", "uriStartString", "catalog"]],
  ["system", ["system", "exact", "systemId", "uri"]],
  ["rewriteSystem", ["system", "rewrite", "systemIdStartString", "rewritePrefix"]],
  ["systemSuffix", ["system", "suffix", "systemIdSuffix", "uri"]],
  ["delegateSystem", ["system", "delegate", "systemIdStartString", "catalog"]],
  ["public", ["public", "exact", "publicId", "uri"]],
  ["delegatePublic", ["public", "delegate", "publicIdStartString", "catalog"]],
]);

interface Entry {
  readonly identifierKind: IdentifierKind;
  readonly rule: MatchRule;
  readonly key: string;
  /** An absolute URL. */
  readonly target: string;
}

interface CatalogFile {
  readonly entries: readonly Entry[];
  readonly next: readonly string[];
}

/** By URL. */
type CatalogFiles = ReadonlyMap<string, CatalogFile>;

export function loadCatalogs(paths: readonly string[]): Catalog {
  const files = new Map<string, CatalogFile>();
  const byRealPath = new Map<string, CatalogFile>();
  // Files are known by their real path. Through a linked folder, a catalog could otherwise name itself without end.
  const read = (path: string): CatalogFile => {
    const realPath = reading(path, realPathOfRegularFile);
    const file = byRealPath.get(realPath) ?? readCatalog(path);
    byRealPath.set(realPath, file);
    return file;
  };
  const roots = paths.map((path) => pathToFileURL(path).href);
  paths.forEach((path, index) => files.set(roots[index]!, read(path)));
  const triedPaths = new Set(paths.map((path) => resolve(path)));
  for (const { entries, next } of byRealPath.values()) {
    const delegates = entries.filter(({ rule }) => rule === "delegate").map(({ target }) => target);
    for (const url of [...next, ...delegates]) {
      const path = localPathOf(url);
      if (path === undefined || files.has(url)) continue;
      triedPaths.add(path);
      try {
        files.set(url, read(path));
      } catch (error) {
        // §8: a catalog that another one names, and that cannot be used, is passed over.
        if (!(error instanceof CatalogError)) throw error;
      }
    }
  }
  return { files: [...triedPaths], resolve: (name) => resolveName(name, roots, files) };
}

/**
 * Looks a name up as a system identifier, and then looks up the result, or else the name, as a URI. That is libxml2's
 * order. The look-ups go on in turn until they reach a local file; a chain that never ends gives its first target.
 */
function resolveName(name: string, roots: readonly string[], files: CatalogFiles): string | undefined {
  if (roots.length === 0) return undefined;
  const chain: string[] = [];
  while (chain.length < LONGEST_CHAIN) {
    const length = chain.length;
    for (const identifierKind of ["system", "uri"] as const) {
      const target = lookUp(identifierKind, chain.at(-1) ?? name, roots, files);
      if (target === undefined) continue;
      if (isLocalFile(target)) return target;
      chain.push(target);
    }
    if (chain.length > length) continue;
    if (length > 0) return chain.at(-1);
    const target = lookUp("public", name, roots, files);
    if (target === undefined || isLocalFile(target)) return target;
    chain.push(target);
  }
  return chain[0];
}

function isLocalFile(url: string): boolean {
  const path = localPathOf(url);
  return path !== undefined && existsSync(path);
}

/** §7.1.2, §7.2.2. */
function lookUp(
  identifierKind: IdentifierKind,
  name: string,
  roots: readonly string[],
  files: CatalogFiles,
): string | undefined {
  const key = normalize(identifierKind, name);
  const visited = new Set<CatalogFile>();
  let pending = roots.toReversed();
  for (let url; (url = pending.pop()) !== undefined;) {
    const file = files.get(url);
    if (file === undefined || visited.has(file)) continue;
    visited.add(file);
    const matches = file.entries.filter((entry) => entry.identifierKind === identifierKind && isMatch(entry, key));
    matches.sort((a, b) => b.key.length - a.key.length);
    const by = (wanted: MatchRule) => matches.filter(({ rule }) => rule === wanted);
    const entry = by("exact")[0] ?? by("rewrite")[0] ?? by("suffix")[0];
    if (entry) return entry.rule === "rewrite" ? entry.target + key.slice(entry.key.length) : entry.target;
    const delegates = by("delegate").map(({ target }) => target);
    pending = delegates.length > 0 ? delegates.reverse() : pending.concat(file.next.toReversed());
  }
  return undefined;
}

function isMatch({ rule, key: pattern }: Entry, key: string): boolean {
  if (rule === "exact") return key === pattern;
  return rule === "suffix" ? key.endsWith(pattern) : key.startsWith(pattern);
}

/** §6.4. */
const URN_PUNCTUATION: Readonly<Record<string, string>> = { "+": " ", ":": "//", ";": "::" };

/** §6.2 to §6.4. */
function normalize(identifierKind: IdentifierKind, name: string): string {
  if (identifierKind !== "public") {
    const escape = (run: string) => Buffer.from(run).toString("hex").replace(/../g, "%$&");
    return name.replace(/[^!#-;=?-[\]_a-z~]+/g, escape).replace(/%[\da-f]{2}/gi, (byte) => byte.toUpperCase());
  }
  const wrapped = /^urn:publicid:(.*)/is.exec(name)?.[1];
  const unwrapped = wrapped?.replace(
    /[+:;]|%(?:2[357BF]|3[ABF])/gi,
    (code) => URN_PUNCTUATION[code] ?? decodeURIComponent(code),
  );
  return (unwrapped ?? name).replace(/[ \t\r\n]+/g, " ").trim();
}

function catalogError(file: string, { line, column }: Position, message: string, hint?: string): CatalogError {
  return new CatalogError({ code: "catalog", message, file, line, column, ...(hint === undefined ? {} : { hint }) });
}

function reading<T>(path: string, read: (path: string) => T): T {
  try {
    return read(path);
  } catch (error) {
    throw catalogError(path, { line: 1, column: 1 }, `The catalog ${path} ${whyUnreadable(error)}.`);
  }
}

function readCatalog(path: string): CatalogFile {
  const collector = new EntryCollector(path);
  const reader = new XmlReader(collector, { limits: DEFAULT_LIMITS });
  reader.write(reading(path, readRegularFile));
  reader.end();
  if (reader.failure) throw new CatalogError({ ...reader.failure, file: path });
  return { entries: collector.entries, next: collector.next };
}

class EntryCollector implements XmlHandler {
  readonly entries: Entry[] = [];
  readonly next: string[] = [];
  /** The base URL of each open element; undefined where entries are ignored, as they are in foreign elements (§6.1). */
  private readonly bases: (string | undefined)[];

  constructor(private readonly path: string) {
    this.bases = [pathToFileURL(path).href];
  }

  startElement(tag: StartTag): void {
    const { namespace, local, raw } = tag.name;
    if (this.bases.length === 1 && (namespace !== CATALOG_NAMESPACE || local !== "catalog")) {
      const where = namespace === "" ? "no namespace" : `the namespace ${namespace}`;
      const message = `The file is not an XML catalog: its root is <${raw}> in ${where}.`;
      throw catalogError(this.path, tag, message, `A catalog's root is <catalog xmlns="${CATALOG_NAMESPACE}">.`);
    }
    const outer = namespace === CATALOG_NAMESPACE ? this.bases.at(-1) : undefined;
    const base = outer && absolute(valueOfAttribute(tag, qName(XML_NAMESPACE, "base")) ?? "", outer);
    this.bases.push(base);
    if (base !== undefined) this.collect(tag, base);
  }

  text(): void {
    // Text has no meaning in a catalog.
  }

  endElement(): void {
    this.bases.pop();
  }

  /** An entry that lacks an attribute is passed over. */
  private collect(tag: StartTag, base: string): void {
    if (tag.name.local === "nextCatalog") {
      const url = absolute(valueOfAttribute(tag, qName("", "catalog")), base);
      if (url !== undefined) this.next.push(url);
    }
    const kind = ENTRY_KINDS.get(tag.name.local);
    if (kind === undefined) return;
    const [identifierKind, rule, keyAttribute, targetAttribute] = kind;
    const key = valueOfAttribute(tag, qName("", keyAttribute));
    const target = absolute(valueOfAttribute(tag, qName("", targetAttribute)), base);
    if (key !== undefined && target !== undefined)
      this.entries.push({ identifierKind, rule, key: normalize(identifierKind, key), target });
  }
}

function absolute(reference: string | undefined, base: string): string | undefined {
  // A Windows path's drive would pass for a scheme.
  const url = reference?.replace(/^[a-z]:[\\/]/i, "file:///$&");
  return url !== undefined && URL.canParse(url, base) ? new URL(url, base).href : undefined;
}
