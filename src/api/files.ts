/** The options with which a document may bring in other files, and the caller's way of supplying those. */
import {
  BOOLEAN,
  describe,
  FUNCTION,
  isObject,
  normalizeUri,
  resolveLocation,
  type OptionRules,
} from "../support/index.js";
import type { ExternalFile, FileAccess, UnreadFile } from "../xml/index.js";
import { toXmlInput } from "./arguments.js";
import type { XmlContent } from "./options.js";

/** Why a document wants a file. */
export interface FileContext {
  /** What the file is: the external DTD, an external entity, or the target of an `xi:include`. */
  readonly kind: "dtd" | "entity" | "xinclude";
  /** The system identifier or the `href`, as written. */
  readonly location: string;
  /** The public identifier of a DTD or an entity, if it has one. */
  readonly publicId: string | undefined;
  /** What the location is relative to: the option `file`, or the URI of the supplied file that names it. */
  readonly base: string;
  /** The bytes or characters that the limit `entityExpansion` still allows. One more is enough to have the file refused. */
  readonly maxLength: number;
}

/**
 * Supplies a file that a document names, synchronously. `uri` is the location resolved against its base, and the document
 * chose it, so return only what that document may see. Return the content; or that with the `uri` that diagnostics and
 * the locations in the file should use; or `undefined`, or a clause such as "it is private", for a file that is not
 * supplied.
 */
export type FileResolver = (
  uri: string,
  context: FileContext,
) => XmlContent | { uri: string; content: XmlContent } | { problem: string; hint?: string | undefined } | undefined;

/** The options with which a document may bring in other files. */
export interface FileOptions {
  /** Reads the external DTD and external entities, for their entities and attribute defaults. It needs `resolveFile`. */
  localEntities?: boolean | undefined;
  /** Replaces each `xi:include` with what it includes. It needs `resolveFile`. */
  xinclude?: boolean | undefined;
  /** Supplies the files for `localEntities` and `xinclude`. In Node, `localFiles` makes one that reads a folder. */
  resolveFile?: FileResolver | undefined;
}

export const FILE_RULES: OptionRules<FileOptions> = {
  localEntities: BOOLEAN,
  xinclude: BOOLEAN,
  resolveFile: FUNCTION,
};

/** Nothing, unless the options allow other files. */
export function fileAccessOf(options: FileOptions, file: string | undefined): FileAccess | undefined {
  const { localEntities = false, xinclude = false, resolveFile } = options;
  if (!localEntities && !xinclude) return undefined;
  if (resolveFile === undefined) {
    throw new TypeError(
      `The option "${xinclude ? "xinclude" : "localEntities"}" needs the option "resolveFile", which supplies the ` +
        `files. To read them from a folder, give resolveFile: localFiles(folder).`,
    );
  }
  return {
    uri: normalizeUri(file ?? ""),
    load: (request, maxLength) => load({ ...request, maxLength }, resolveFile),
    localEntities,
    xinclude,
  };
}

function load(context: FileContext, resolveFile: FileResolver): ExternalFile | UnreadFile {
  const uri = resolveLocation(context.location, context.base);
  const answer = resolveFile(uri, context) ?? undefined;
  const subject = `What "resolveFile" returns`;
  if (answer === undefined) return { problem: `${uri || "the document"} was not supplied by the option "resolveFile"` };
  if (answer instanceof Promise) throw new TypeError(`The option "resolveFile" must not be async.`);
  if (isObject(answer) && "problem" in answer) return answer;
  if (!isObject(answer) || !("content" in answer)) return { uri, content: toXmlInput(answer, subject) };
  if (typeof answer.uri === "string")
    return { uri: normalizeUri(answer.uri), content: toXmlInput(answer.content, subject) };
  throw new TypeError(`${subject} needs a string as its "uri", not ${describe(answer.uri)}.`);
}
