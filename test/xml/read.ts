import { DEFAULT_LIMITS, type Limits, type Position } from "../../src/support/index.js";
import { XmlReader, type ReaderOptions, type XmlInput } from "../../src/xml/index.js";

export type Options = Omit<ReaderOptions, "limits"> & { limits?: Partial<Limits> };

export const utf8 = (text: string) => new TextEncoder().encode(text);
export const latin1 = (text: string) => Buffer.from(text, "latin1");
export const at = ({ line, column }: Position) => `${line}:${column}`;

/** Reads a document: `content` is its events in a canonical spelling, `trace` the same with every position. */
export function read(input: XmlInput | Iterable<XmlInput>, options: Options = {}) {
  const trace: string[] = [];
  let content = "";
  const reader: XmlReader = new XmlReader(
    {
      startElement(tag) {
        trace.push(`<${tag.name.raw} ${at(tag)}`);
        content += `<${tag.name.expanded}`;
        for (let index = 0; index < tag.attributeCount; index++) {
          trace.push(`@${tag.attributeNames[index].raw} ${at(reader.attributePosition(index))}`);
          content += ` ${tag.attributeNames[index].expanded}="${tag.attributeValues[index]}"`;
        }
        content += ">";
      },
      text(text) {
        trace.push(`text ${at(reader.textPosition())}`);
        content += text;
      },
      endElement() {
        trace.push(`end ${at(reader.endTagPosition())}`);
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
