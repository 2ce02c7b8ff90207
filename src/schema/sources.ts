/** How schema documents are asked for and handed over. This folder knows nothing of URIs or files. */
import type { XmlInput } from "../xml/index.js";

export interface SchemaSource {
  /** The document's identity, and the base of the locations in it. */
  readonly uri: string;
  /** Its name in diagnostics. */
  readonly file: string | undefined;
  readonly content: XmlInput;
}

export interface SchemaRequest {
  readonly kind: "include" | "import" | "redefine" | "override";
  /** As written. */
  readonly location: string | undefined;
  /** The namespace that the document is wanted for. */
  readonly namespace: string;
  /** The `uri` of the document that asks. */
  readonly base: string;
}

export interface LoadFailure {
  /** A clause, such as "the file x.xsd does not exist". */
  readonly problem: string;
  readonly hint?: string | undefined;
}

/** Gives `undefined` for an import with no location whose namespace nothing maps. */
export type SchemaLoader = (request: SchemaRequest) => SchemaSource | LoadFailure | undefined;

/** All that a schema was compiled from. A compilation asks for the same documents in the same order every time. */
export interface SchemaInputs {
  readonly entries: readonly SchemaSource[];
  /** What the loader gave for each request. */
  readonly answers: readonly ReturnType<SchemaLoader>[];
}
