/** Cuts a large chunk into slices that are decoded and parsed one at a time. */
import type { XmlInput } from "./events.js";

/**
 * The most bytes or characters in a slice. A short string is cheap to collect, and one character beyond Latin-1 doubles
 * the size of its own slice only.
 */
const SLICE_LENGTH = 32_768;

/** An empty chunk is one slice. */
export function* slicesOf<Chunk extends XmlInput>(chunk: Chunk): Generator<Chunk> {
  let start = 0;
  do {
    const slice = sliceAt(chunk, start);
    yield slice;
    start += slice.length;
  } while (start < chunk.length);
}

/** A slice ends just after a tag if possible, since half a tag is slower to parse. */
export function sliceAt<Chunk extends XmlInput>(chunk: Chunk, start: number): Chunk {
  const end = endOfSlice(chunk, start);
  return (typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end)) as Chunk;
}

function endOfSlice(chunk: XmlInput, start: number): number {
  const limit = start + SLICE_LENGTH;
  if (limit >= chunk.length) return chunk.length;
  const tail = limit - SLICE_LENGTH / 4;
  const index =
    typeof chunk === "string"
      ? chunk.slice(tail, limit).lastIndexOf(">")
      : chunk.subarray(tail, limit).lastIndexOf(0x3e);
  return index < 0 ? limit : tail + index + 1;
}
