/**
 * One way to read any stream. `for await` will not do: it cannot leave while a read is pending, so an upload that has
 * stalled would outlive its AbortSignal.
 */
import { describe, isObject } from "../support/index.js";
import type { XmlContent } from "./options.js";
import { Pacer } from "./pacer.js";

/** A document in chunks, split anywhere: a Node stream, a web stream, or any other iterable, async or not. */
export type XmlStream = AsyncIterable<XmlContent> | Iterable<XmlContent> | ReadableStream<XmlContent>;

type Chunk = { readonly done?: boolean; readonly value?: unknown };

interface Reader {
  next(): Chunk | Promise<Chunk>;
  /** Asks the stream to stop. An async iterator does so only once its pending read has ended. */
  close(): unknown;
}

export interface Source {
  /** Rejects as soon as `signal` aborts. */
  read(signal: AbortSignal | undefined): Promise<Chunk>;
  /** Never rejects: a stream's trouble in closing changes no verdict and hides no earlier error. */
  release(): Promise<void>;
}

/** @param drain Whether `release` discards the rest of the stream, in place of closing it. */
export function openSource(stream: XmlStream, drain = isServerRequest(stream)): Source {
  const reader = readerOf(stream);
  let betweenReads = false;
  return {
    async read(signal) {
      signal?.throwIfAborted();
      betweenReads = false;
      const chunk = await (signal === undefined ? reader.next() : nextUnlessAborted(reader, signal));
      betweenReads = true;
      return chunk;
    },
    async release() {
      if (drain) return void discardRest(reader);
      const closing = closeQuietly(reader);
      if (betweenReads) await closing;
      else destroyNodeStream(stream);
    },
  };
}

/**
 * A request of node:http or node:http2, or a server's HTTP/2 stream. Destroying one would lose the response, and
 * leaving it unread would block the next request on its connection. A client's response has no method, so it is closed.
 */
function isServerRequest(stream: unknown): boolean {
  if (!isObject(stream)) return false;
  const { method, httpVersion, respond } = stream as Record<string, unknown>;
  return (typeof method === "string" && typeof httpVersion === "string") || typeof respond === "function";
}

async function discardRest(reader: Reader): Promise<void> {
  const pacer = new Pacer();
  try {
    while ((await reader.next()).done !== true) await pacer.giveWay();
  } catch {
    // The sender has gone, which changes no verdict.
  }
  await closeQuietly(reader);
}

function readerOf(stream: unknown): Reader {
  if (isObject(stream) && !ArrayBuffer.isView(stream)) {
    if ("getReader" in stream) return webReader(stream as ReadableStream<unknown>);
    if (Symbol.asyncIterator in stream)
      return iteratorReader((stream as AsyncIterable<unknown>)[Symbol.asyncIterator]());
    if (Symbol.iterator in stream) return iteratorReader((stream as Iterable<unknown>)[Symbol.iterator]());
  }
  throw new TypeError(
    `The stream must be an async iterable or a web stream, not ${describe(stream)}. For a whole document, use validate.`,
  );
}

function webReader(stream: ReadableStream<unknown>): Reader {
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    close() {
      // Not awaited: cancelling one branch of a tee (a cloned Request) settles only when the other branch ends.
      reader.cancel().catch(ignore);
      reader.releaseLock();
    },
  };
}

function iteratorReader(iterator: AsyncIterator<unknown> | Iterator<unknown>): Reader {
  return { next: () => iterator.next(), close: () => iterator.return?.() };
}

/** The listener lasts for one read: racing every read with one long-lived promise would keep every chunk alive. */
async function nextUnlessAborted(reader: Reader, signal: AbortSignal): Promise<Chunk> {
  let onAbort = ignore;
  try {
    return await new Promise<Chunk>((resolve, reject) => {
      onAbort = () => reject(signal.reason as Error);
      signal.addEventListener("abort", onAbort);
      Promise.resolve(reader.next()).then(resolve, reject);
    });
  } finally {
    signal.removeEventListener("abort", onAbort);
  }
}

async function closeQuietly(reader: Reader): Promise<void> {
  try {
    await reader.close();
  } catch {
    // See `Source.release`.
  }
}

/** Closing a Node stream's iterator does not destroy the stream before the first read, or during a read. */
function destroyNodeStream(stream: object): void {
  const { on, destroy } = stream as { on?: unknown; destroy?: unknown };
  if (typeof on !== "function" || typeof destroy !== "function") return;
  on.call(stream, "error", ignore);
  destroy.call(stream);
}

function ignore(): void {
  // The verdict has been given, so a later error of the stream has no receiver.
}
