/** Follows hints, imports and includes just as `validate` would, without compiling, to find those that lead nowhere. */
import { resolveLocation } from "../../api/index.js";
import { type Catalog, CatalogError, loadCatalogs } from "../../node/catalog.js";
import { DocumentFinder, type Found, isSource } from "../../node/documents.js";
import { type Directive, outlineOf } from "../../node/outline.js";
import { type QName, XML_NAMESPACE, XSI_NAMESPACE } from "../../support/index.js";
import { CommandError } from "../exit.js";
import { formatLocation } from "../report/wording.js";
import type { Document } from "./files.js";

export interface Reference {
  readonly kind: Directive["kind"] | "hint";
  readonly namespace: string;
  readonly location: string | undefined;
  /** The location, made absolute. */
  readonly url: string | undefined;
  /** The document or schema that has it. */
  readonly file: string;
  /** For a hint, the root of its document. */
  readonly root?: QName;
}

export function isWebUrl(url: string | undefined): url is string {
  return url !== undefined && /^https?:/.test(url) && URL.canParse(url);
}

/** The W3C's schemas for `xml:` and `xsi:` attributes are built in, so an import needs no copy of them. */
export function isBuiltIn({ kind, namespace, url }: Pick<Reference, "kind" | "namespace" | "url">): boolean {
  const isOfW3c = url === undefined || /^https?:\/\/www\.w3\.org\//.test(url);
  return kind === "import" && isOfW3c && [XML_NAMESPACE, XSI_NAMESPACE].includes(namespace);
}

export function openCatalogs(files: readonly string[]): Catalog {
  try {
    return loadCatalogs(files);
  } catch (error) {
    if (!(error instanceof CatalogError)) throw error;
    throw new CommandError("A catalog cannot be used.", [`${formatLocation(error.diagnostic)}: ${error.message}`]);
  }
}

export class ReferenceWalker {
  readonly unresolved: Reference[] = [];
  /** The locations, as written, that led to a file. */
  readonly resolvedLocations = new Set<string>();
  /** The URLs of the schema files that were reached. */
  readonly reached = new Set<string>();
  private readonly finder: DocumentFinder;

  constructor(readonly catalog: Catalog) {
    this.finder = new DocumentFinder(catalog, undefined, () => undefined);
  }

  addDocument({ file, scan }: Document): void {
    for (const { namespace, location, file: holder = file } of scan.hints) {
      const reference = { kind: "hint", namespace, location, file, root: scan.root?.name } as const;
      this.walk(this.follow(reference, this.finder.startAt(holder)));
    }
  }

  addSchema(file: string): void {
    this.walk(this.finder.entry(file));
  }

  /** Whether a schema whose URL is `base` finds a local file for this directive. */
  finds(directive: Directive, base: string): boolean {
    return isSource(this.finder.find({ ...directive, base }));
  }

  private walk(first: Found | undefined): void {
    const pending = [first];
    for (const found of pending) {
      if (!isSource(found) || this.reached.has(found.uri)) continue;
      this.reached.add(found.uri);
      const file = found.file ?? found.uri;
      for (const directive of outlineOf(found.content).directives)
        pending.push(this.follow({ ...directive, file }, found.uri));
    }
  }

  private follow(reference: Omit<Reference, "url">, base: string): Found | undefined {
    const { kind, namespace, location } = reference;
    const found = this.finder.find({ kind, namespace, location, base });
    const url = location === undefined ? undefined : resolveLocation(location, base);
    if (isSource(found) && location !== undefined) this.resolvedLocations.add(location);
    if (!isSource(found) && !isBuiltIn({ kind, namespace, url })) this.unresolved.push({ ...reference, url });
    return found;
  }
}
