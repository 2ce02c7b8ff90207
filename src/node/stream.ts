import type { Transform, TransformCallback } from "node:stream";
import { Checkpoint, type PassThroughOptions, type Schema, type WithResult } from "../api/index.js";

/**
 * A Node stream for `pipeline()` that passes a document on unchanged, with back-pressure, validating it as it flows.
 * It fails with a {@link ValidationError} if the document is not valid.
 */
export function createValidationStream(schema: Schema, options: PassThroughOptions = {}): Transform & WithResult {
  const checkpoint = new Checkpoint(schema, options);
  // Not imported, so that callers without streams do not wait for the module to load.
  const { Transform } = process.getBuiltinModule("node:stream");
  const stream = new Transform({
    signal: options.signal,
    // Text stays text: as UTF-8 bytes it might contradict its own declaration.
    decodeStrings: false,
    transform(written: Buffer | string, encoding, callback) {
      const chunk =
        typeof written === "string" && !/^utf-?8$/i.test(encoding) ? Buffer.from(written, encoding) : written;
      settle(callback, () => {
        if (checkpoint.admits(chunk)) this.push(chunk);
      });
    },
    flush: (callback) => settle(callback, () => checkpoint.finish()),
  });
  return checkpoint.showResultOn(stream);
}

function settle(callback: TransformCallback, work: () => void): void {
  try {
    work();
  } catch (error) {
    callback(error as Error);
    return;
  }
  callback();
}
