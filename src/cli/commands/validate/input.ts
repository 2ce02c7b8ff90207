/** Opens a document in the way that suits its size and kind. */
import { createReadStream, readFileSync } from "node:fs";
import { CHUNK_SIZE, readChunks, splitChunks } from "../../files/chunks.js";
import type { Task } from "./task.js";

/** Up to this size, one read is faster than a stream and costs no memory that matters. */
export const LARGEST_READ_WHOLE = 2 * 1024 * 1024;

/** How much of a pipe is kept, for finding hints and for showing source lines. */
export const HEAD_MEGABYTES = 8;

export interface Input {
  readonly content: Uint8Array | AsyncIterable<Uint8Array>;
  /** A separate pass over the document, or over its head. */
  readonly preview: () => Iterable<Uint8Array>;
  /** What was kept of a source that cannot be read again. */
  readonly head?: Uint8Array;
  /** The head is not the whole document. */
  readonly isCut?: boolean;
  /** Lets go of a source that may not have been read to its end. */
  readonly close?: () => unknown;
}

export async function openInput({ file, source, size }: Task, stdin: () => AsyncIterable<Uint8Array>): Promise<Input> {
  if (source !== "file") return openPipe(source === "stdin" ? stdin() : streamOf(file));
  if (size > LARGEST_READ_WHOLE) return { content: streamOf(file), preview: () => readChunks(file) };
  const content = readFileSync(file);
  return { content, preview: () => [content] };
}

/** Opens the file only when it is first read. */
async function* streamOf(file: string): AsyncGenerator<Uint8Array> {
  yield* createReadStream(file, { highWaterMark: CHUNK_SIZE }) as AsyncIterable<Uint8Array>;
}

async function openPipe(stream: AsyncIterable<Uint8Array>): Promise<Input> {
  const chunks = stream[Symbol.asyncIterator]();
  // Pages that are never written take no memory, so a short input pays only for its own length.
  const store = Buffer.allocUnsafeSlow(HEAD_MEGABYTES * 1024 * 1024);
  let length = 0;
  for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
    if (length + next.value.length > store.length) return cutPipe(store.subarray(0, length), next.value, chunks);
    store.set(next.value, length);
    length += next.value.length;
  }
  const head = new Uint8Array(store.subarray(0, length));
  return { content: head, preview: () => [head], head };
}

function cutPipe(head: Uint8Array, overflow: Uint8Array, rest: AsyncIterator<Uint8Array>): Input {
  async function* content(): AsyncGenerator<Uint8Array> {
    yield* splitChunks(head);
    yield overflow;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { content: content(), preview: () => splitChunks(head), head, isCut: true, close: () => rest.return?.() };
}
