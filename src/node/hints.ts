/**
 * `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation` (Structures §4.3.2). They may stand on any element, and a
 * schema never changes, so they are gathered in a pass of their own before anything is compiled.
 */
import { XSI_NAMESPACE, type Diagnostic, type Position } from "../support/index.js";
import { detach, XmlReader, type ReaderOptions, type StartTag, type XmlInput } from "../xml/index.js";

export interface Hint extends Position {
  readonly namespace: string;
  readonly location: string;
}

export interface HintScan {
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
      for (const [namespace, location] of pairsIn(name.local, tag.attributeValues[index]!)) {
        if (hints.has(namespace)) continue;
        const hint = { namespace: detach(namespace), location: detach(location), line, column };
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

function* pairsIn(attribute: string, value: string): Generator<[namespace: string, location: string]> {
  if (attribute === "noNamespaceSchemaLocation" && value.trim() !== "") yield ["", value.trim()];
  if (attribute !== "schemaLocation") return;
  const words = value.match(/[^ \t\r\n]+/g) ?? [];
  for (let index = 1; index < words.length; index += 2) yield [words[index - 1]!, words[index]!];
}

function skip(): void {
  // Only attributes hold hints.
}
