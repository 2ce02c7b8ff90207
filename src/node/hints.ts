/**
 * `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation` (Structures §4.3.2). They may stand on any element, and a
 * compiled schema cannot be extended, so they are gathered in a pass of their own before anything is compiled.
 */
import type { SchemaSource } from "../schema/index.js";
import { detach, quote, XSI_NAMESPACE, type Diagnostic, type Position } from "../support/index.js";
import { XmlReader, type ReaderOptions, type StartTag, type XmlInput } from "../xml/index.js";
import { diagnosticOf, isSource, type DocumentFinder } from "./documents.js";

interface Hint extends Position {
  readonly namespace: string;
  /** Absent after the last of an odd number of words. */
  readonly location: string | undefined;
}

interface HintScan {
  /** The first for each namespace, in document order. */
  readonly hints: readonly Hint[];
  readonly root: Position | undefined;
  /** Why the document could not be read to its end. */
  readonly failure: Diagnostic | undefined;
}

export function scanHints(chunks: Iterable<XmlInput>, options: ReaderOptions): HintScan {
  const hints = new Map<string, Hint>();
  let root: Position | undefined;
  const startElement = (tag: StartTag): void => {
    const { line, column } = tag;
    root ??= { line, column };
    for (let index = 0; index < tag.attributeCount; index++) {
      const name = tag.attributeNames[index]!;
      if (name.namespace !== XSI_NAMESPACE) continue;
      for (const [namespace, location] of pairsIn(name.local, tag.attributeValue(index))) {
        if (hints.get(namespace)?.location !== undefined) continue;
        const hint = { namespace: detach(namespace), location: location && detach(location), line, column };
        hints.set(hint.namespace, hint);
      }
    }
  };
  const reader = new XmlReader({ startElement, text: skip, endElement: skip }, options);
  for (const chunk of chunks) {
    reader.write(chunk);
    if (reader.done) break;
  }
  reader.end();
  return { hints: [...hints.values()], root, failure: reader.failure };
}

function* pairsIn(attribute: string, value: string): Generator<[namespace: string, location: string | undefined]> {
  if (attribute === "noNamespaceSchemaLocation" && value.trim() !== "") yield ["", value.trim()];
  if (attribute !== "schemaLocation") return;
  const words = value.match(/[^ \t\r\n]+/g) ?? [];
  for (let index = 0; index < words.length; index += 2) yield [words[index]!, words[index + 1]];
}

function skip(): void {
  // Only attributes hold hints.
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
  const base = finder.startAt(file ?? "./");
  const place = file === undefined ? {} : { file };
  const sources: SchemaSource[] = [];
  const unfollowed: string[] = [];
  const problems = scan.hints.length === 0 ? [{ ...whyNoHints(scan), ...place }] : [];
  for (const { namespace, location, line, column } of scan.hints) {
    if (covered.has(namespace)) continue;
    const found = finder.find({ kind: "hint", location, namespace, base }) ?? {
      problem: `${quote(namespace)} is taken for a namespace, and no location follows it`,
      hint: "xsi:schemaLocation holds pairs: a namespace, then a location. For no namespace, use xsi:noNamespaceSchemaLocation.",
    };
    if (isSource(found)) {
      sources.push(found);
      continue;
    }
    unfollowed.push(namespace);
    problems.push(diagnosticOf("schema-hint", "A schema hint is not followed", found, { ...place, line, column }));
  }
  return { sources, problems, unfollowed };
}

function whyNoHints({ root, failure }: HintScan): Diagnostic {
  return (
    failure ?? {
      code: "no-schema",
      message: "The document names no schema in xsi:schemaLocation or xsi:noNamespaceSchemaLocation.",
      ...root!,
      hint: "Name the schema yourself, with --schema or loadSchema.",
    }
  );
}
