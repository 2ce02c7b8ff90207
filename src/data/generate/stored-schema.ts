/** The schema that a generated module carries. Later releases must read every version of this format. */
import type { LoadFailure, SchemaRequest, SchemaSource } from "../../schema/index.js";
import type { Limits, XsdVersion } from "../../support/index.js";

/** The schema within a generated module. Only `xsdfa generate` writes one. */
export interface StoredSchema {
  /** The version of the format, which is 1. */
  readonly version: number;
  readonly xsdVersion: XsdVersion;
  readonly lenient?: boolean;
  readonly limits?: Partial<Limits>;
  /** The names of the documents that are compiled together. */
  readonly entries: readonly string[];
  readonly documents: readonly {
    readonly name: string;
    /** Pairs of what an include or an import says, and the name of the document that it led to. */
    readonly links?: readonly (readonly [request: string, name: string])[];
    readonly text: string;
  }[];
}

export const STORED_VERSION = 1;

/** A catalog may find an import by its namespace, so that is part of the request. */
export function linkOf({ kind, location, namespace }: SchemaRequest): string {
  return kind === "import" ? `${namespace} ${location ?? ""}`.trim() : (location ?? "");
}

/** The entries, and a loader that finds each document where it was found when the module was written. */
export function sourcesOf({ entries, documents }: StoredSchema) {
  const sources = new Map<string | undefined, SchemaSource>();
  for (const { name, text } of documents) sources.set(name, { uri: name, file: name, content: text });
  const links = new Map(documents.map(({ name, links }) => [name, new Map(links)]));
  const load = (request: SchemaRequest): SchemaSource | LoadFailure | undefined =>
    sources.get(links.get(request.base)?.get(linkOf(request))) ??
    (request.location === undefined ? undefined : { problem: `${request.location} is not in the module` });
  return { entries: entries.map((name) => sources.get(name)!), load };
}
