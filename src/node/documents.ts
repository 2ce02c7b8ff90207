/**
 * Finds the schema documents of one compilation. For each location it tries, in turn: the caller's `resolve`, the
 * catalogs, the file that it names and, for an import or a hint, the catalogs by namespace. Nothing is fetched.
 */
import { dirname, isAbsolute, relative, resolve as resolvePath } from "node:path";
import { pathToFileURL } from "node:url";
import { resolveLocation, SuppliedDocuments, withSlashes, type ResolveContext, type Resolver } from "../api/index.js";
import type { LoadFailure, SchemaSource } from "../schema/index.js";
import { cached, type Diagnostic, type DiagnosticCode, type SourceLocation } from "../support/index.js";
import { escapeXml } from "../xml/index.js";
import type { Catalog } from "./catalog.js";
import { pathOfUrl, readRegularFile, realPathOfRegularFile, serverOf, urlOfLocation, whyUnreadable } from "./files.js";

export type Found = SchemaSource | LoadFailure;

export function isSource(found: Found | undefined): found is SchemaSource {
  return found !== undefined && "uri" in found;
}

export function diagnosticOf(
  code: DiagnosticCode,
  opening: string,
  failure: LoadFailure,
  place: SourceLocation,
): Diagnostic {
  const { problem, hint } = failure;
  return { code, message: `${opening}: ${problem}.`, ...place, ...(hint === undefined ? {} : { hint }) };
}

export class DocumentFinder {
  private readonly supplied: SuppliedDocuments;
  private readonly catalog: Catalog;
  private readonly onPath: (path: string) => void;
  private readonly byPath = new Map<string, Found>();
  /** By a document's real URL, the URL of the link that led to it. Relative locations are tried from the link first. */
  private readonly reachedAs = new Map<string, string>();
  /** Diagnostics name files relative to the working directory if the caller did. */
  private relativeNames = false;

  constructor(catalog: Catalog, resolve: Resolver | undefined, onPath: (path: string) => void) {
    this.supplied = new SuppliedDocuments(resolve);
    this.catalog = catalog;
    this.onPath = onPath;
  }

  /** Notes a path or URL that the caller gave, and returns its URL. */
  startAt(location: string): string {
    const url = urlOfLocation(location);
    this.relativeNames ||= !isAbsolute(location) && url === pathToFileURL(location).href;
    return url;
  }

  entry(location: string): Found {
    const url = this.startAt(location);
    if (!url.startsWith("file:")) return this.atLocation(url, { kind: "entry", location, namespace: "", base: "" });
    const isPath = url === pathToFileURL(location).href;
    return isPath ? this.atPath(resolvePath(location), location) : this.atUrl(url);
  }

  find(context: ResolveContext): Found | undefined {
    const { kind, location, namespace } = context;
    const byLocation = location === undefined ? undefined : this.atLocation(location, context);
    if (isSource(byLocation) || namespace === "" || (kind !== "import" && kind !== "hint")) return byLocation;
    const supplied = location === undefined ? this.supplied.find(namespace, context) : undefined;
    return supplied ?? this.inCatalog(namespace) ?? byLocation;
  }

  private atLocation(location: string, context: ResolveContext): Found {
    const base = this.reachedAs.get(context.base) ?? context.base;
    const url = resolveLocation(location, base);
    const mapped = this.alreadyRead(url) ?? this.supplied.find(url, context) ?? this.inCatalog(url, location);
    if (mapped !== undefined) return mapped;
    // Opening a file on another server would open a connection.
    if (!url.startsWith("file:") || ![serverOf(base), ""].includes(serverOf(url))) return notFetched(url);
    const found = this.atUrl(url);
    return isSource(found) ? found : (this.atAlternativePaths(location, [base, context.base]) ?? found);
  }

  /**
   * An entry file that a cycle of imports leads back to is reused, or the caller's `resolve` would supply a second
   * copy.
   */
  private alreadyRead(url: string): SchemaSource | undefined {
    const found = this.catalog.resolve(url) === undefined ? this.byPath.get(pathOfUrl(url) ?? "") : undefined;
    return isSource(found) ? found : undefined;
  }

  private inCatalog(...names: string[]): Found | undefined {
    for (const name of names) {
      const target = this.catalog.resolve(name);
      if (target === undefined) continue;
      const found = target.startsWith("file:") ? this.atUrl(target) : { problem: `${target} is not fetched` };
      if (isSource(found)) return found;
      return { problem: `a catalog maps ${name}, but ${found.problem}`, hint: "Correct that entry of the catalog." };
    }
    return undefined;
  }

  /**
   * Tries the location relative to a symbolic link's target, and as a plain path in which `%` and `#` are not
   * special.
   */
  private atAlternativePaths(location: string, bases: readonly string[]): SchemaSource | undefined {
    for (const base of new Set(bases)) {
      const basePath = pathOfUrl(base);
      if (basePath === undefined) continue;
      const folder = base.endsWith("/") ? basePath : dirname(basePath);
      const literal = resolvePath(folder, withSlashes(location.trim()));
      for (const path of [pathOfUrl(resolveLocation(location, base)), literal]) {
        const found = path === undefined ? undefined : this.atPath(path);
        if (isSource(found)) return found;
      }
    }
    return undefined;
  }

  private atUrl(url: string): Found {
    const path = pathOfUrl(resolveLocation(url, ""));
    return path === undefined ? { problem: `${url} does not name a local file` } : this.atPath(path);
  }

  private atPath(path: string, file = this.relativeNames ? relative("", path) || "." : path): Found {
    return cached(this.byPath, path, () => this.read(path, file));
  }

  private read(path: string, file: string): Found {
    this.onPath(path);
    try {
      const realPath = realPathOfRegularFile(path);
      const known = this.byPath.get(realPath);
      if (known !== undefined) return known;
      const source = { uri: pathToFileURL(realPath).href, file, content: readRegularFile(realPath) };
      if (realPath === path) return source;
      this.onPath(realPath);
      this.byPath.set(realPath, source);
      this.reachedAs.set(source.uri, pathToFileURL(path).href);
      return source;
    } catch (error) {
      return { problem: `the file ${file} ${whyUnreadable(error)}` };
    }
  }
}

export function notFetched(url: string): LoadFailure {
  const copy = /[\w.-]+\.\w+$/.exec(url.slice(-100))?.[0] ?? "schema.xsd";
  return {
    problem: `${url} is not a local file, and nothing is fetched`,
    hint:
      `Save a copy and map it with the line <uri name="${escapeXml(url)}" uri="${copy}"/> in an XML catalog ` +
      `(--catalog, or the option "catalogs").`,
  };
}
