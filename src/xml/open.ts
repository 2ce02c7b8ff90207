import type { ReaderOptions, XmlHandler } from "./events.js";
import { ExternalFiles, type FileLoader } from "./external/files.js";
import { XmlReader, type DocumentReader } from "./reader.js";
import { IncludingReader } from "./xinclude/reader.js";

/** Which of the files that a document names are read, and how. */
export interface FileAccess {
  /** The base of the locations in the document. */
  readonly uri: string;
  readonly load: FileLoader;
  readonly localEntities: boolean;
  readonly xinclude: boolean;
}

/** The reader for a document that may be allowed to bring in other files. */
export function openReader(
  handler: XmlHandler,
  options: ReaderOptions,
  access: FileAccess | undefined,
): DocumentReader {
  if (access === undefined) return new XmlReader(handler, options);
  const origin = { uri: access.uri, files: new ExternalFiles(access.load, options.limits, access.localEntities) };
  const withOrigin = { ...options, origin };
  return access.xinclude ? new IncludingReader(handler, withOrigin, origin) : new XmlReader(handler, withOrigin);
}
