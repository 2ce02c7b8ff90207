/** Finds the XML in a repository, and reads from each document what `init` and `vendor` need to know of it. */
import path from "node:path";
import { type HintScan, scanHints, type ScanOptions } from "../../node/hints.js";
import { DEFAULT_LIMITS } from "../../support/index.js";
import { decodeForDisplay, type StartTag } from "../../xml/index.js";
import { readChunks } from "../files/chunks.js";
import { isFileError } from "../files/errors.js";
import { GitIgnore } from "../files/gitignore.js";
import { Glob } from "../files/glob.js";
import { searchFor } from "../files/pattern.js";
import type { Found } from "../files/search.js";

const MOST_NAMES = 50;

export interface Document {
  readonly file: string;
  readonly scan: HintScan;
  /** The local names of the root's children. */
  readonly children: ReadonlySet<string>;
  /** The namespaces of its elements. */
  readonly namespaces: ReadonlySet<string>;
}

/** Every file below the folder that is not hidden, in node_modules, or ignored by Git. It is sorted by path. */
export function filesIn(folder: string): Found[] {
  return searchFor({ text: folder, globs: [new Glob(folder, "**/*")], exceptions: [] }, new GitIgnore(folder).ignores);
}

export function isSchemaFile(file: string): boolean {
  return [".xsd", ".wsdl"].includes(path.extname(file).toLowerCase());
}

export function startsLikeXml(file: string): boolean {
  const found = unlessUnreadable(() => {
    const [head = ""] = readChunks(file);
    return /^\s*<[?!\p{L}_]/u.test(decodeForDisplay(head.slice(0, 1024)));
  });
  return found === true;
}

/** Undefined if the file cannot be read. An ill-formed one gives what came before its fault. */
export function readDocument(file: string, options: ScanOptions = { limits: DEFAULT_LIMITS }): Document | undefined {
  const children = new Set<string>();
  const namespaces = new Set<string>();
  let depth = 0;
  const observer = {
    startElement({ name }: StartTag) {
      if (++depth === 2 && children.size < MOST_NAMES) children.add(name.local);
      if (namespaces.size < MOST_NAMES) namespaces.add(name.namespace);
    },
    endElement() {
      depth--;
    },
  };
  const scan = unlessUnreadable(() => scanHints(readChunks(file), options, observer));
  return scan && { file, scan, children, namespaces };
}

export function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (isFileError(error)) return undefined;
    throw error;
  }
}
