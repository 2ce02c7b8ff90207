/** Opens a document in the way that suits its size and kind. */
import { readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { CHUNK_SIZE, readChunks, splitChunks } from "../files/chunks.js";
import type { Task } from "./task.js";

/** Up to this size, one read is faster than a stream and costs no memory that matters. */
export const LARGEST_READ_WHOLE = 2 * 1024 * 1024;

/** How much of a pipe is kept, for finding hints and for showing source lines. */
export const HEAD_MEGABYTES = 8;

export interface Input {
  readonly content: Uint8Array | AsyncIterable<Uint8Array>;
  /** Reads the document (of a pipe, its head) a separate time, to find its schema hints. */
  readonly preview: () => Iterable<Uint8Array>;
  /** The first bytes of a pipe, which are kept because it cannot be read again. */
  readonly head?: Uint8Array;
  /** The pipe holds more than `head`. */
  readonly hasMoreAfterHead?: boolean;
  /** Releases a source that may not have been read to its end. */
  readonly close?: () => unknown;
}

export async function openInput({ file, source, size }: Task, stdin: () => AsyncIterable<Uint8Array>): Promise<Input> {
  if (source !== "file") return openPipe(source === "stdin" ? stdin() : streamOf(file));
  if (size > LARGEST_READ_WHOLE) return { content: streamOf(file), preview: () => readChunks(file) };
  const content = readFileSync(file);
  return { content, preview: () => [content] };
}

/** Opens the file only when it is first read. One buffer serves for every chunk, since Node collects spent ones late. */
async function* streamOf(file: string): AsyncGenerator<Uint8Array> {
  const handle = await open(file);
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
    for (let length; (length = (await handle.read(buffer)).bytesRead) > 0;) yield buffer.subarray(0, length);
  } finally {
    await handle.close();
  }
}

async function openPipe(stream: AsyncIterable<Uint8Array>): Promise<Input> {
  const chunks = stream[Symbol.asyncIterator]();
  // The system backs only the pages that are written, so a short input takes little memory.
  const store = Buffer.allocUnsafeSlow(HEAD_MEGABYTES * 1024 * 1024);
  let length = 0;
  for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
    if (length + next.value.length > store.length) return longPipe(store.subarray(0, length), next.value, chunks);
    store.set(next.value, length);
    length += next.value.length;
  }
  const head = new Uint8Array(store.subarray(0, length));
  return { content: head, preview: () => [head], head };
}

function longPipe(head: Uint8Array, overflow: Uint8Array, rest: AsyncIterator<Uint8Array>): Input {
  async function* content(): AsyncGenerator<Uint8Array> {
    yield* splitChunks(head);
    yield overflow;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return {
    content: content(),
    preview: () => splitChunks(head),
    head,
    hasMoreAfterHead: true,
    close: () => rest.return?.(),
  };
}
