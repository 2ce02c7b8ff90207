/**
 * `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation` (Structures §4.3.2), and `<?xml-model?>`. The attributes may
 * stand on any element, and a compiled schema cannot be extended, so hints are gathered in a pass of their own before
 * anything is compiled.
 */
import type { LoadFailure, SchemaSource } from "../schema/index.js";
import { detach, quote, XSI_NAMESPACE, type Diagnostic, type Position, type QName } from "../support/index.js";
import {
  matchesPath,
  openReader,
  parseElementPath,
  type FileAccess,
  type ReaderOptions,
  type StartTag,
  type XmlHandler,
  type XmlInput,
} from "../xml/index.js";
import { diagnosticOf, isSource, type DocumentFinder } from "./documents.js";
import { modelsIn, type Model } from "./models.js";
import { outlineOf } from "./outline.js";

const PROLOG_PIECE = 1024;
/** Only tags matter here, so the reader need make no string of any text. */
const WITHOUT_TEXT = { text: () => undefined, skipsText: () => true };

export interface Hint extends Position {
  /** A model names no namespace, so it has that of the root. */
  readonly namespace: string;
  /** Absent after the last of an odd number of words, and for a model without `href`. */
  readonly location: string | undefined;
  readonly isModel?: boolean;
  /** The external entity or included file that it stands in, and is relative to. */
  readonly file?: string | undefined;
}

export interface HintScan {
  /** The first attribute's for each namespace, in document order, and then the models that name an XSD. */
  readonly hints: readonly Hint[];
  /** The models in any other language. */
  readonly otherModels: readonly Model[];
  readonly root: (Position & { readonly name: QName }) | undefined;
  /** Why the document could not be read to its end. */
  readonly failure: Diagnostic | undefined;
}

export interface ScanOptions extends ReaderOptions {
  readonly files?: FileAccess | undefined;
}

/** @param observer Hears of each element too, for a caller that wants more from the same pass. */
export function scanHints(
  chunks: Iterable<XmlInput>,
  options: ScanOptions,
  observer?: Omit<XmlHandler, "text">,
): HintScan {
  const hints = new Map<string, Hint>();
  let root: HintScan["root"];
  const startElement = (tag: StartTag): void => {
    const { line, column } = tag;
    root ??= { line, column, name: tag.name };
    observer?.startElement(tag);
    for (let index = 0; index < tag.attributeCount; index++) {
      const name = tag.attributeNames[index]!;
      if (name.namespace !== XSI_NAMESPACE) continue;
      for (const [namespace, location] of pairsIn(name.local, tag.attributeValue(index))) {
        if (hints.get(namespace)?.location !== undefined) continue;
        const file = reader.currentFile;
        const hint = { namespace: detach(namespace), location: location && detach(location), file, line, column };
        hints.set(hint.namespace, hint);
      }
    }
  };
  const handler = { startElement, ...WITHOUT_TEXT, endElement: () => observer?.endElement() };
  const reader = openReader(handler, options, options.files);
  const head: XmlInput[] = [];
  for (const chunk of chunks) {
    let start = 0;
    // The prolog is kept in small pieces, so that little of a large chunk is decoded twice.
    for (let end; root === undefined && !reader.done && start < chunk.length; start = end) {
      end = start + Math.max(PROLOG_PIECE, start);
      head.push(typeof chunk === "string" ? chunk.slice(start, end) : new Uint8Array(chunk.subarray(start, end)));
      reader.write(head.at(-1)!);
    }
    reader.write(typeof chunk === "string" ? chunk.slice(start) : chunk.subarray(start));
    if (reader.done) break;
  }
  reader.end();
  const models = root === undefined ? [] : modelsIn(head);
  const fromModels = models
    .filter(({ language }) => language === "XSD")
    .map(({ location, line, column }) => ({ namespace: root!.name.namespace, location, line, column, isModel: true }));
  const otherModels = models.filter(({ language }) => language !== "XSD");
  return { hints: [...hints.values(), ...fromModels], otherModels, root, failure: reader.failure };
}

/** The name of the root or, with `select`, of the first selected element. Reads no further than its start tag. */
export function rootOf(
  chunks: Iterable<XmlInput>,
  options: ScanOptions,
  select: string | readonly string[] = "*",
): QName | undefined {
  const paths = [select].flat().map((path) => parseElementPath(path)!);
  const open: QName[] = [];
  let root: QName | undefined;
  const startElement = ({ name }: StartTag): void => {
    open.push(name);
    if (!paths.some((path) => matchesPath(path, open))) return;
    root = name;
    reader.stop();
  };
  const reader = openReader({ startElement, ...WITHOUT_TEXT, endElement: () => open.pop() }, options, options.files);
  for (const chunk of chunks) {
    reader.write(chunk);
    if (reader.done) break;
  }
  reader.end();
  return root;
}

function* pairsIn(attribute: string, value: string): Generator<[namespace: string, location: string | undefined]> {
  if (attribute === "noNamespaceSchemaLocation" && value.trim() !== "") yield ["", value.trim()];
  if (attribute !== "schemaLocation") return;
  const words = value.match(/[^ \t\r\n]+/g) ?? [];
  for (let index = 0; index < words.length; index += 2) yield [words[index]!, words[index + 1]];
}

/**
 * Finds the documents that the hints name, apart from those for `covered` namespaces. A hint that leads nowhere adds a
 * problem, and its namespace to `unfollowed`.
 */
export function followHints(
  scan: HintScan,
  file: string | undefined,
  covered: { has(namespace: string): boolean },
  finder: DocumentFinder,
): { sources: SchemaSource[]; problems: Diagnostic[]; unfollowed: string[] } {
  const documentUrl = finder.startAt(file ?? "./");
  const place = file === undefined ? {} : { file };
  const sources: SchemaSource[] = [];
  const unfollowed: string[] = [];
  const problems = scan.hints.length === 0 ? [{ ...place, ...whyNoHints(scan) }] : [];
  const followed = new Set<string>();
  for (const { namespace, location, line, column, isModel, file: inner } of scan.hints) {
    if (covered.has(namespace)) continue;
    const [base, within] = inner === undefined ? [documentUrl, place] : [finder.startAt(inner), { file: inner }];
    const found =
      isModel && !location
        ? MODEL_WITHOUT_LOCATION
        : (finder.find({ kind: "hint", location, namespace, base }) ?? namespaceWithoutLocation(namespace));
    if (!isSource(found)) {
      unfollowed.push(namespace);
      problems.push(diagnosticOf("schema-hint", "A schema hint is not followed", found, { ...within, line, column }));
    } else if (!isModel) {
      sources.push(found);
      followed.add(namespace);
    } else if (followed.size === 0 || !followed.has(outlineOf(found.content).targetNamespace)) {
      sources.push(found);
    }
  }
  problems.push(...scan.otherModels.map((model) => ({ ...notApplied(model), ...place })));
  return { sources, problems, unfollowed };
}

export const MODEL_WITHOUT_LOCATION: LoadFailure = { problem: "this <?xml-model?> has no href", hint: 'Add href="…".' };

function namespaceWithoutLocation(namespace: string): LoadFailure {
  return {
    problem: `${quote(namespace)} is taken for a namespace, and no location follows it`,
    hint: "xsi:schemaLocation holds pairs: a namespace, then a location. For no namespace, use xsi:noNamespaceSchemaLocation.",
  };
}

function notApplied({ language, location = "", line, column }: Model): Diagnostic {
  const reason =
    language === "Schematron" ? "it is loaded with loadSchematron" : "only XSD and Schematron are supported";
  const message = `The ${language} schema ${quote(location, 200)} is not applied: ${reason}.`;
  return { code: "schema-hint", message, line, column };
}

/** For the command: the language of the model that a problem from `followHints` is about, if it is not supported. */
export function unsupportedLanguageOf({ code, message }: Pick<Diagnostic, "code" | "message">): string | undefined {
  return code === "schema-hint" ? /^The (.+?) schema ".*" is not applied: /.exec(message)?.[1] : undefined;
}

function whyNoHints({ root, failure }: HintScan): Diagnostic {
  return (
    failure ?? {
      code: "no-schema",
      message: "The document names no schema in xsi:schemaLocation or xsi:noNamespaceSchemaLocation.",
      line: root!.line,
      column: root!.column,
      hint: "Name the schema yourself, with --schema or loadSchema.",
    }
  );
}
