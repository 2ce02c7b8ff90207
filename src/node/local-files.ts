/** Supplies the files that a document names, from one folder and from catalogs. Nothing is fetched. */
import { realpathSync } from "node:fs";
import { isAbsolute, join, parse, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { type FileContext, type FileResolver } from "../api/index.js";
import { checkOptions, describe, isUrl, normalizeUri, resolveLocation } from "../support/index.js";
import type { ExternalFile, UnreadFile } from "../xml/index.js";
import type { Catalog } from "./catalog.js";
import { notFetched } from "./documents.js";
import { localPathOf, pathOfUrl, readRegularFile, realPathOfRegularFile, whyUnreadable } from "./files.js";
import { openCatalogs } from "./loader.js";
import { LOCATION, LOCATIONS, type FileLocation } from "./options.js";
import { pathWithin } from "./paths.js";

/** The options of {@link localFiles}. */
export interface LocalFilesOptions {
  /** OASIS XML catalogs. A file that one of them maps a location or a public identifier to may lie outside the folder. */
  catalogs?: FileLocation | readonly FileLocation[] | undefined;
}

/**
 * Makes a value for the option `resolveFile`. It reads only regular files that lie under the folder once symbolic links
 * are followed, and those that a catalog maps. Any document that is validated with it can include any of those files.
 *
 * @throws {@link SchemaError} if a catalog cannot be used.
 */
export function localFiles(folder: FileLocation, options: LocalFilesOptions = {}): FileResolver {
  if (!LOCATION.accepts(folder)) throw new TypeError(`The folder must be ${LOCATION.wanted}, not ${describe(folder)}.`);
  checkOptions(options, { catalogs: LOCATIONS });
  return localFileResolver(pathOfUrl(String(folder)) ?? String(folder), options.catalogs, () => undefined);
}

/** For the command: `onPath` hears of each file before it is read or looked for. */
export function localFileResolver(
  folder: string,
  catalogs: LocalFilesOptions["catalogs"],
  onPath: (path: string) => void,
): FileResolver {
  const files = new LocalFiles(resolve(folder), openCatalogs(catalogs, onPath), onPath);
  return (uri, context) => files.find(uri, context);
}

type Found = ExternalFile | UnreadFile;

/** A rewriting entry appends what the document wrote, and that must not climb out of the folder that it maps. */
const PARENT_SEGMENT = /\/(?:\.|%2e){2}(?:[/\\]|%2f|%5c|$)/i;
/** Opening a file on another server would open a connection. */
const SHARE = /^[/\\]{2}/;

class LocalFiles {
  private readonly realFolder: string;
  /** By a mapped file's name, the URL that it stands for. The modules of a DTD are looked up relative to that. */
  private readonly standsFor = new Map<string, string>();

  constructor(
    private readonly folder: string,
    private readonly catalog: Catalog,
    private readonly onPath: (path: string) => void,
  ) {
    try {
      this.realFolder = realpathSync.native(folder);
    } catch (error) {
      throw new TypeError(`The folder ${folder} ${whyUnreadable(error)}.`, { cause: error });
    }
  }

  find(uri: string, context: FileContext): Found {
    const mapped = this.inCatalog(uri, context);
    if (mapped !== undefined) return mapped;
    const path = isUrl(uri) ? localPathOf(uri) : uri;
    if (path === undefined || SHARE.test(path)) return notFetched(uri);
    const name = isUrl(context.base) ? uri : path;
    if (this.mayRead(resolve(path))) return this.read(path, name, context.maxLength);
    return {
      problem: `the file ${name} lies outside the folder that may be read`,
      hint: `Move it under ${this.folder}, or map its location in an XML catalog.`,
    };
  }

  private inCatalog(uri: string, { location, publicId, base, maxLength }: FileContext): Found | undefined {
    const original = this.standsFor.get(base);
    const asPublished = original === undefined ? undefined : resolveLocation(location, original);
    const url = isUrl(uri) ? uri : pathToFileURL(uri).href;
    for (const name of location === "" ? [] : [url, asPublished, location, publicId]) {
      const target = name === undefined ? undefined : this.catalog.resolve(name);
      if (target === undefined || PARENT_SEGMENT.test(target)) continue;
      const path = localPathOf(target);
      const found = path === undefined ? notFetched(target) : this.read(path, nameLike(base, path), maxLength);
      if ("problem" in found) {
        return { problem: `a catalog maps ${name!}, but ${found.problem}`, hint: "Correct that entry of the catalog." };
      }
      if (isUrl(name!)) this.standsFor.set(normalizeUri(found.uri), name!);
      return found;
    }
    return undefined;
  }

  /** A file outside the folder is refused in the same words whether or not it exists. */
  private mayRead(path: string): boolean {
    return pathWithin(this.realFolder, realPathOfNearest(path)) !== undefined;
  }

  private read(path: string, uri: string, maxLength: number): Found {
    this.onPath(resolve(path));
    try {
      return { uri, content: readRegularFile(realPathOfRegularFile(path), Math.floor(maxLength) + 1) };
    } catch (error) {
      return { problem: `the file ${uri} ${whyUnreadable(error)}` };
    }
  }
}

/** The real path of the file or, if it has none, of the nearest folder above it that has. */
function realPathOfNearest(path: string): string {
  let real = parse(path).root;
  try {
    for (const segment of path.slice(real.length).split(sep)) real = realpathSync.native(join(real, segment));
  } catch {
    // Reading the file will say why.
  }
  return real;
}

/** Diagnostics name a file in the way that the caller named the document. */
function nameLike(base: string, path: string): string {
  if (isUrl(base)) return pathToFileURL(path).href;
  return isAbsolute(base) ? path : relative("", path);
}
