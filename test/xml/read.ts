import { DEFAULT_LIMITS, type Limits, type Position, type Span } from "../../src/support/index.js";
import { XmlReader, type ReaderOptions, type XmlInput } from "../../src/xml/index.js";

export type Options = Omit<ReaderOptions, "limits"> & { limits?: Partial<Limits> };

export const utf8 = (text: string) => new TextEncoder().encode(text);
export const latin1 = (text: string) => Buffer.from(text, "latin1");
export const at = ({ line, column }: Position) => `${line}:${column}`;
export const over = (span: Span) => `${at(span)}-${span.endLine}:${span.endColumn}`;

/** Reads a document: `content` is its events in a canonical spelling, `trace` the same with every start,
 * and `spans` where each event starts and ends. */
export function read(input: XmlInput | Iterable<XmlInput>, options: Options = {}) {
  const trace: string[] = [];
  const spans: string[] = [];
  const note = (what: string, span: Span) => {
    trace.push(`${what} ${at(span)}`);
    spans.push(over(span));
  };
  let content = "";
  const reader: XmlReader = new XmlReader(
    {
      startElement(tag) {
        note(`<${tag.name.raw}`, tag);
        content += `<${tag.name.expanded}`;
        for (let index = 0; index < tag.attributeCount; index++) {
          note(`@${tag.attributeNames[index].raw}`, reader.attributeSpan(index));
          content += ` ${tag.attributeNames[index].expanded}="${tag.attributeValue(index)}"`;
        }
        content += ">";
      },
      text(text) {
        note("text", reader.textSpan());
        content += text;
      },
      endElement() {
        note("end", reader.endTagSpan());
        content += "</>";
      },
    },
    { ...options, limits: { ...DEFAULT_LIMITS, ...options.limits } },
  );
  for (const chunk of typeof input === "string" || input instanceof Uint8Array ? [input] : input) reader.write(chunk);
  reader.end();
  return {
    content,
    trace,
    spans,
    failure: reader.failure,
    version: reader.xmlVersion,
    unparsed: [...reader.unparsedEntities],
  };
}

export function* chunksOf(input: XmlInput, ...sizes: number[]): Generator<XmlInput> {
  for (let start = 0, turn = 0; start < input.length; turn++) {
    const size = sizes[turn % sizes.length];
    yield input.slice(start, (start += size));
  }
}
