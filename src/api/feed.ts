/** Gives a validation its document, whole or as a stream. */
import { isObject } from "../support/index.js";
import type { Validation } from "../validate/index.js";
import { toXmlInput } from "./arguments.js";
import type { ValidationResult, XmlContent } from "./options.js";
import { Pacer } from "./pacer.js";
import type { StreamOptions } from "./schema.js";
import { openSource, type XmlStream } from "./source.js";

type Fed = Pick<Validation, "write" | "done" | "end">;

export function feedWhole(validation: Fed, document: XmlContent, { signal }: StreamOptions): ValidationResult {
  validation.write(toXmlInput(document, "The document"));
  signal?.throwIfAborted();
  return validation.end();
}

/** @param start Is called once the stream is open, so that the stream is released even if the options are refused. */
export async function feedStream(
  start: () => Fed,
  stream: XmlStream,
  options: StreamOptions,
): Promise<ValidationResult> {
  const source = openSource(stream, isObject(options) ? options.drain : undefined);
  try {
    const validation = start();
    const pacer = new Pacer(options.signal);
    while (!validation.done) {
      const next = await source.read(options.signal);
      if (next.done === true) break;
      await pacer.write(validation, next.value);
    }
    options.signal?.throwIfAborted();
    return validation.end();
  } finally {
    await source.release();
  }
}
