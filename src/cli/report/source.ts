/** Reads a file's text in pieces. It is decoded, and its line ends become "\n", just as in the XML reader. */
import { normalizeLineEnds } from "../../xml/characters.js";
import { dialectOf } from "../../xml/dialect.js";
import { type Detection, detectEncoding } from "../../xml/encoding/detect.js";
import { XmlFault } from "../../xml/fault.js";
import { readChunks, splitChunks } from "../files/chunks.js";
import { isFileError } from "../files/errors.js";
import { statOf } from "../files/paths.js";

/** Gives nothing for a source that is not text, or not a regular file that can be read. */
export function* sourceText(source: string | Uint8Array): Generator<string> {
  if (typeof source === "string" && !statOf(source)?.isFile()) return;
  try {
    yield* decode(typeof source === "string" ? readChunks(source) : splitChunks(source));
  } catch (error) {
    if (!isFileError(error)) throw error;
  }
}

function* decode(chunks: Iterable<Uint8Array>): Generator<string> {
  let decoder: DisplayDecoder | undefined;
  for (let chunk of chunks) {
    if (decoder === undefined) {
      const detection = detectEncoding(chunk, true);
      if (detection === undefined || detection instanceof XmlFault) return;
      decoder = displayDecoder(detection);
      chunk = chunk.subarray(detection.skip);
    }
    const { text, last } = decoder(chunk);
    yield text;
    if (last) return;
  }
}

type DisplayDecoder = (chunk: Uint8Array) => { text: string; last: boolean };

function displayDecoder({ encoding, declaration }: Detection): DisplayDecoder {
  const decoder = encoding.createDecoder();
  const dialect = dialectOf(declaration.version);
  let afterReturn = false;
  return (chunk) => {
    let raw = decoder.decode(chunk);
    // No finding lies beyond the first bad byte, but the rest of its line is worth showing.
    if (decoder.failed) raw += /\uFFFD.*/.exec(encoding.decodeLoosely(chunk).slice(raw.length))?.[0] ?? "\uFFFD";
    // A CR that ended the last chunk has been counted, and may have its LF in this one.
    const text = afterReturn ? normalizeLineEnds(`\r${raw}`, dialect).slice(1) : normalizeLineEnds(raw, dialect);
    afterReturn = raw.endsWith("\r");
    return { text, last: decoder.failed };
  };
}
